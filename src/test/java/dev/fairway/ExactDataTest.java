package dev.fairway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.ExactProblem;
import dev.fairway.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's exact numbers are those that were written or passed, through every reader, edit, writer and store. */
class ExactDataTest {
    static final Options EXACT = Options.defaults().withExact(true).withRelaxation(true);

    private static final String BINARY_TENTH = new BigDecimal(0.1).toString();
    private static final String SMALL =
            "min\n 0.1 x + 0.2 y + 0.3\nst\n r: 0.4 <= 0.5 x + 0.6 y <= 0.7\nbounds\n 0.8 <= y <= 0.9\nend";

    static Model read(String text) throws IOException {
        return Fairway.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "text", EXACT);
    }

    /** The costs, the constant, the entries by column, and the bounds of each column and row. */
    private static String numbers(Model model) {
        ExactProblem p = ExactProblem.of(model.data(), () -> {});
        List<String> bounds = new ArrayList<>();
        for (int k = 0; k < p.variables(); k++) {
            bounds.add(text(p.lower()[k]) + ":" + text(p.upper()[k]));
        }
        return String.join(" ; ", text(p.cost()), text(p.constant()), text(p.entries()), String.join(" ", bounds));
    }

    private static String text(BigDecimal... numbers) {
        return String.join(
                " ",
                Stream.of(numbers)
                        .map(number -> number == null ? "" : plain(number))
                        .toList());
    }

    private static String plain(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return bare.scale() < 0 ? bare.toPlainString() : bare.toString();
    }

    private static void assertKeeps(String expected, Model model) throws IOException {
        assertEquals(expected, numbers(model));
        assertEquals(expected, numbers(Model.fromBytes(model.toBytes())));
        assertEquals(expected, numbers(model.toBuilder().build()));
        for (String format : List.of("lp", "mps")) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Fairway.write(model, out, format);
            assertEquals(expected, numbers(read(out.toString(UTF_8))), out.toString(UTF_8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 x + 0.2 x - 0.7 + 0.4 | 0.1 x + 0.2 x - 0.3 x + 0.1 >= 0.3 |                 | 0.3 ; -0.3 ;  ; 0: 0.2:
            1e20 x + x - 1e20 x | 1e17 x - x - 1e17 x = -0.1 | x free                        | 1 ; 0 ; -1 ; : -0.1:-0.1
            - x | 0.1 + 0.2 <= -x + 0.7 <= 1e30 | -0.1 <= x <= 1e20                           | -1 ; 0 ; -1 ; -0.1: -0.4:
            x | 0.3 >= 2.5x >= -inf | x <= 99999999999999999999.5                            | 1 ; 0 ; 2.5 ; 0:99999999999999999999.5 :0.3
            x | 0.1 <= 0.3 | x = 1.000000000000000000000000000001                            | 1 ; 0 ;  ; 1.000000000000000000000000000001:1.000000000000000000000000000001 :0.2
            -1e-400 x | -2e-400 <= 1e-2000 x <= -1e-400 | 1 <= x <= 1.00000000000000000001   | -1E-400 ; 0 ; 1E-2000 ; 1:1.00000000000000000001 -2E-400:-1E-400
            0e-999999999 x | 1 <= x <= 1.00000000000000000001 | 0.1 <= x <= 7 binary x       | 0 ; 0 ; 1 ; 0.1:1 1:1.00000000000000000001
            """)
    void lpFiles(String objective, String row, String bounds, String expected) throws IOException {
        assertKeeps(
                expected,
                read("min\n " + objective + "\nst\n " + row + "\nbounds\n " + (bounds == null ? "" : bounds)
                        + "\nend"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            G | -0.2 | UP b x 0.7     | 0:0.7 0.1:0.3
            L | 0.3  | UP b x -1e-400 | :-1E-400 -0.2:0.1
            E | 0.2  | FX b x 1.1D-1  | 0.11:0.11 0.1:0.3
            E | -0.3 | BV b x 0.3     | 0:1 -0.2:0.1
            G | 1e30 | LO b x -1e30   | : 0.1:
            """)
    void mpsFiles(String type, String range, String bound, String expected) throws IOException {
        String text =
                "ROWS\n N c\n %s r\nCOLUMNS\n x c 0.1 r -0.12345678901234567890123\nRHS\n s r 0.1 c 0.7\n other r 5\n"
                        + "RANGES\n s r %s\nBOUNDS\n %s\nENDATA";
        assertKeeps("0.1 ; -0.7 ; -0.12345678901234567890123 ; " + expected, read(text.formatted(type, range, bound)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "share2b"})
    void netlibsEncodingGivesTheNumbersOfItsExpansion(String name) throws IOException {
        assertEquals(
                numbers(Fairway.read(TestData.data("netlib/" + name + ".mps.gz"), EXACT)),
                numbers(Fairway.read(TestData.data("emps/" + name + ".emps.gz"), EXACT)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lp", "mps", "solve"})
    void everySpellingGivesTheDoublesOfAnOrdinaryReading(String folder) throws IOException {
        int compared = 0;
        try (Stream<Path> files = Files.list(TestData.smallCase(folder))) {
            for (Path file : files.filter(path -> !path.toString().matches(".*(quadratic|duplicate|mid_line).*"))
                    .toList()) {
                Model plain = Fairway.read(file, EXACT.withExact(false));
                Model exact = Fairway.read(file, EXACT);
                assertEquals(plain.toString(), exact.toString(), file.toString());
                assertEquals(plain.warnings(), exact.warnings());
                compared++;
            }
        }
        assertTrue(compared > 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min\\n 1e-999999999 x\\nst\\nend                 | 2000 decimal places
            min\\n x\\nst\\n x >= 1e-2001\\nend              | 2000 decimal places
            min\\n [ 1e20 x^2 + x^2 - 1e20 x^2 ] / 2\\nst\\nend | for linear models
            ROWS\\n G r\\nCOLUMNS\\n x r 1\\nRHS\\n s r 1 r 1.00000000000000000001\\nENDATA | two different
            """)
    void refusals(String text, String reason) {
        String message = assertThrows(ModelFileException.class, () -> read(text.replace("\\n", "\n")))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void anEditReplacesOnlyItsOwnNumbers() throws IOException {
        Model model = read(SMALL);
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        Constraint r = model.constraint("r");
        String whole = "0.1 0.2 ; 0.3 ; 0.5 0.6 ; 0: 0.8:0.9 0.4:0.7";
        double[] two = {1, 2};
        assertKeeps(whole, model.withSense(Sense.MAXIMISE).withoutAnalysis());
        assertKeeps(whole.replace("0.1", BINARY_TENTH), model.withCost(x, 0.1));
        assertKeeps(whole.replace("0.1 0.2", "1 2"), model.withCosts(two));
        assertKeeps(whole.replace("0.8:0.9", "1:2"), model.withBounds(y, 1, 2));
        assertKeeps(whole.replace("0: ", "1:2 "), model.withBounds(x, 1, 2));
        assertKeeps(whole.replace("0.4:0.7", "1:2"), model.withBounds(r, 1, 2));
        assertKeeps(whole.replace("0: 0.8:0.9", "1:1 2:2"), model.withVariableBounds(two, two));
        assertKeeps(whole.replace("0.4:0.7", "0:0"), model.withConstraintBounds(new double[1], new double[1]));
        assertKeeps(whole.replace("0.6", "3"), model.withCoefficient(r, y, 3));
        assertKeeps(whole.replace("0.5", "3"), model.withCoefficient(r, x, 3));
        assertKeeps(whole.replace("0.6", new BigDecimal(0.6).toString()), model.withMatrix(model.matrix()));
        assertKeeps("0.1 0.2 ; 0.3 ; 1 ; 0: 0.8:0.9 1:2", model.withConstraint(r, 1, x, 2));
        assertKeeps(
                "0.2 ; 0.3 ; 0.6 ; 0.8:0.9 0.4:0.7", model.toBuilder().remove(x).build());
        assertKeeps("0.1 0.2 ; 0.3 ;  ; 0: 0.8:0.9", model.toBuilder().remove(r).build());
        assertKeeps(
                whole.replace("0.1 0.2 ; 0.3", "1 0 ; 0"),
                model.toBuilder().minimise(x).build());
        assertKeeps(
                "1.1 2 ; 1.3 ; 0.5 1.6 ; 0: 0.8:0.9 0.4:0.7",
                model.toBuilder()
                        .addToObjective(x.plus(1))
                        .setCost(y, 2)
                        .addTerm(r, 1, y)
                        .build());
        assertKeeps(
                whole.replace("0.6", "3"),
                model.toBuilder().setCoefficient(r, y, 3).build());
    }

    @Test
    void theBuilderTakesDecimalsAsTheyAreAndDoublesAsBinary() throws IOException {
        BigDecimal tenth = new BigDecimal("0.1");
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x", tenth, new BigDecimal("1e999999999"));
        Constraint r = builder.between("r", null, x.plus(1), tenth);
        builder.addTerm(r, tenth, x).addTerm(r, tenth, x).addToObjective(x.times(0.1));
        builder.addToObjective(tenth, Expression.zero().plus(3));
        assertThrows(IllegalArgumentException.class, () -> builder.addTerm(r, new BigDecimal("1e-999999999"), x));
        assertThrows(IllegalArgumentException.class, () -> builder.addToObjective(new BigDecimal("1e400"), x));
        Model model = builder.build();
        assertKeeps(BINARY_TENTH + " ; 0.3 ; 1.2 ; 0.1: :-0.9", model);
        assertEquals(0.3, model.constant());
        assertArrayEquals(new double[] {0.1}, model.variableLowerBounds());
    }

    @Test
    void onlyWhatIsExactNeedsVersionTwo() throws IOException {
        Model plain = Fairway.read(new ByteArrayInputStream(SMALL.getBytes(UTF_8)), "text", Options.defaults());
        assertEquals(1, plain.toBytes()[4]);
        assertEquals(1, Fairway.solve(plain).toBytes()[4]);
        assertEquals(2, read(SMALL).toBytes()[4]);
    }

    @Test
    void aModelThatWasReadInDoublesIsNeverTakenForExact() throws IOException {
        Model plain = Fairway.read(new ByteArrayInputStream(SMALL.getBytes(UTF_8)), "text", Options.defaults());
        Model edited = plain.toBuilder()
                .addToObjective(BigDecimal.TEN, plain.variable("x"))
                .build();
        assertEquals(10.1, edited.costs()[0]);
        for (Model model : List.of(plain, Model.fromBytes(plain.toBytes()), edited)) {
            Result result = Fairway.solve(model, EXACT);
            assertEquals(Status.ERROR, result.status());
            assertTrue(result.message().contains("withExact(true)"), result.message());
            assertTrue(Check.ofExactInfeasibility(model, List.of()).reason().contains("withExact(true)"));
        }
    }
}
