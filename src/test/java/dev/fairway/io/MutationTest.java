package dev.fairway.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Damaged files give a well-formed model or a located error, and nothing else. */
class MutationTest {
    private static final int TRIES = Integer.getInteger("fairway.mutations", 150);

    private static final String[] INSERTS = {
        " ",
        "\n",
        "\t",
        "\r",
        "-",
        "+",
        "*",
        "[",
        "]",
        ":",
        "<=",
        "=",
        "^",
        "/",
        "\\",
        "$",
        ".",
        "e",
        "0",
        "1e30",
        "-inf",
        "1e308",
        "nan",
        "\377",
        "\0",
        "'MARKER'",
        "\nRANGES\n",
        "\nQMATRIX\n",
        "\nbounds\n",
        "\nend\n"
    };

    @Test
    void mpsAndLp() throws IOException {
        Random random = new Random(1);
        int read = 0;
        int refused = 0;
        for (String[] entry : CasesTest.cases()) {
            String text = Files.readString(TestData.smallCase(entry[0]), ISO_8859_1);
            for (int k = 0; k < TRIES && !text.isEmpty(); k++) {
                if (survives(mutated(text, random), entry[0])) {
                    read++;
                } else {
                    refused++;
                }
            }
        }
        assertTrue(read > refused / 20 && refused > read / 20, read + " read, " + refused + " refused");
    }

    @Test
    void netlibChecksumsCatchNearlyAllDamage() throws IOException {
        Random random = new Random(2);
        for (String name : List.of("afiro", "boeing2-reencoded")) {
            try (InputStream in =
                    new GZIPInputStream(Files.newInputStream(TestData.data("emps/" + name + ".emps.gz")))) {
                String text = new String(in.readAllBytes(), ISO_8859_1);
                int read = 0;
                for (int k = 0; k < 4 * TRIES; k++) {
                    read += survives(mutated(text, random), name) ? 1 : 0;
                }
                assertTrue(read < TRIES / 2, read + " read");
            }
        }
    }

    private static String mutated(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int k = random.nextInt(3); k >= 0 && text.length() > 0; k--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + 1 + random.nextInt(random.nextBoolean() ? 3 : 40));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.setCharAt(from, (char) (' ' + random.nextInt(95)));
                case 3 -> text.replace(from, to, INSERTS[random.nextInt(INSERTS.length)]);
                default -> text.insert(from, INSERTS[random.nextInt(INSERTS.length)]);
            }
        }
        return text.toString();
    }

    private static boolean survives(String text, String name) throws IOException {
        try {
            checkWellFormed(Texts.read(text.getBytes(ISO_8859_1), name).model());
            return true;
        } catch (FormatException e) {
            boolean aboutWholeFile = e.reason().matches(".*(empty|only comments|semidefinite).*");
            assertTrue(e.line() <= text.lines().count() && (e.line() > 0 || aboutWholeFile), e.getMessage());
            return false;
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(text, e);
        }
    }

    private static void checkWellFormed(NamedProblem model) {
        Problem problem = model.problem();
        assertEquals(problem.rows(), model.rows().size());
        assertEquals(problem.columns(), model.columns().size());
        assertTrue(Double.isFinite(Vectors.maxNorm(problem.cost())) && Double.isFinite(problem.constant()));
        for (SparseMatrix matrix : List.of(problem.matrix(), problem.quadratic())) {
            assertTrue(Arrays.stream(matrix.value()).allMatch(value -> Double.isFinite(value) && value != 0));
            for (int j = 0; j < matrix.columns(); j++) {
                for (int p = matrix.start()[j] + 1; p < matrix.start()[j + 1]; p++) {
                    assertTrue(matrix.index()[p - 1] < matrix.index()[p]);
                }
            }
        }
        assertTrue(Arrays.equals(
                problem.quadratic().value(), problem.quadratic().transpose().value()));
        for (double[] lower : List.of(problem.columnLower(), problem.rowLower())) {
            assertTrue(Arrays.stream(lower).allMatch(value -> value < Problem.INFINITE_BOUND));
        }
        for (double[] upper : List.of(problem.columnUpper(), problem.rowUpper())) {
            assertTrue(Arrays.stream(upper).allMatch(value -> value > -Problem.INFINITE_BOUND));
        }
    }
}
