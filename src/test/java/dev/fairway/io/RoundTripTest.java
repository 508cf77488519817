package dev.fairway.io;

import static dev.fairway.io.Texts.INF;
import static dev.fairway.io.Texts.assertSameModel;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.sparse.Triplets;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
    private static final String[] NAME_PARTS = {
        "x",
        "y",
        "e1",
        "7",
        ".",
        " ",
        "_",
        "[",
        "]",
        "-",
        ":",
        "\\",
        "$",
        "*",
        "/",
        ",",
        "\n",
        "\u00e9",
        "\u00a0",
        "\ud83d\ude00",
        "end",
        "st",
        "inf",
        "free",
        "subject",
        "to",
        "obj",
        "RHS",
        "BND",
        "RNG",
        "name",
        ";",
        "'MARKER'",
        ""
    };

    @Property(tries = 300, seed = "1")
    void writingThenReadingIsTheIdentity(@ForAll long seed, @ForAll boolean lp) throws IOException {
        NamedProblem model = randomModel(new Random(seed));
        Path file = Files.createTempFile("round-trip", lp ? ".lp" : ".mps");
        try {
            List<String> notes = ModelWriter.write(model, file);
            ModelFile read = ModelReader.read(file, Control.unlimited(1));
            assertEquals(List.of(), read.warnings());
            assertEquals(model.name(), read.model().name());
            assertKeptOrReported(model.columns(), read.model().columns(), notes);
            assertKeptOrReported(model.rows(), read.model().rows(), notes);
            Problem before = model.problem();
            Problem after = read.model().problem();
            if (notes.stream().anyMatch(note -> note.contains("last bit"))) {
                assertWithinOneUlp(before.rowLower(), after.rowLower());
                assertWithinOneUlp(before.rowUpper(), after.rowUpper());
                after = after.withRowBounds(before.rowLower(), before.rowUpper());
            }
            Texts.assertSameNumbers(before, after);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void theCasesSurviveEveryFormat(@TempDir Path folder) throws IOException {
        String[] names = {"m.mps", "m.LP", "m.qps.gz", "m.lp.bz2", "m.mps.gz"};
        int turn = 0;
        for (String[] entry : CasesTest.cases()) {
            if (CasesTest.isReadable(entry) && !entry[0].contains("spaces")) {
                NamedProblem model = Models.named(TestData.smallCase(entry[0]));
                Path file = folder.resolve(names[turn++ % names.length]);
                if (ModelWriter.write(model, file).stream().anyMatch(note -> note.startsWith("renamed"))) {
                    Texts.assertSameNumbers(model.problem(), Models.read(file));
                } else {
                    assertSameModel(model, Models.named(file));
                }
            }
        }
        assertEquals('B', Files.readAllBytes(folder.resolve("m.lp.bz2"))[0]);
        assertEquals(0x1f, Files.readAllBytes(folder.resolve("m.qps.gz"))[0]);
    }

    @Test
    void setsAreNamedLikeNoRowOrColumn(@TempDir Path folder) throws IOException {
        NamedProblem model = Texts.read(
                        "min RHS1: 3 BND + 2 q|st|RNG: 1 <= BND - q <= 4|RHS: BND + q >= 5|bounds|q <= 9|end")
                .model();
        Path file = folder.resolve("m.mps");
        assertEquals(List.of(), ModelWriter.write(model, file));
        String text = Files.readString(file).replaceAll(" +", " ");
        assertTrue(
                text.endsWith("RHS\n RHS2 RNG 1\n RHS2 RHS 5\nRANGES\n RNG1 RNG 3\nBOUNDS\n UP BND1 q 9\nENDATA\n"),
                text);
        assertSameModel(model, Models.named(file));
    }

    @Test
    void setsNamedLikeRowsAndColumnsAreStillRead() throws IOException {
        NamedProblem model = Texts.read("min 3 BND + 2 NAME|st|RHS: BND + NAME >= 5|bounds|BND free|NAME <= 9|end")
                .model();
        String written = "NAME|ROWS| N obj| G RHS|COLUMNS| BND obj 3| BND RHS 1| NAME obj 2| NAME RHS 1"
                + "|RHS| RHS RHS 5|BOUNDS| FR BND BND| UP BND NAME 9|ENDATA";
        assertSameModel(model, Texts.read(written).model());
    }

    @Test
    void namesThatOtherReadersMistakeAreChangedOrNoted(@TempDir Path folder) throws IOException {
        NamedProblem model = Texts.read("min name + OBJSENSE + inflow|st|NAME: name >= 1|;r: inflow >= 2|end")
                .model();
        assertEquals(
                List.of("renamed column 'name' to '_name'", "renamed column 'OBJSENSE' to '_OBJSENSE'"),
                ModelWriter.write(model, folder.resolve("m.mps")));
        List<String> notes = ModelWriter.write(model, folder.resolve("m.lp"));
        assertEquals("renamed row ';r' to '_;r'", notes.get(0));
        Texts.assertOneWarning(notes.subList(1, notes.size()), "names such as 'inflow'");
    }

    @Test
    void whatCannotBeWrittenLeavesNoFile(@TempDir Path folder) throws IOException {
        NamedProblem crossed = Texts.read("min x|st|r: 5 <= x <= 4|end").model();
        for (String name : List.of("m.mps", "m.txt")) {
            Path file = folder.resolve(name);
            IOException e = assertThrows(IOException.class, () -> ModelWriter.write(crossed, file));
            assertTrue(e.getMessage().startsWith(file + ": "), e.getMessage());
            assertFalse(Files.exists(file));
        }
    }

    private static void assertKeptOrReported(Names before, Names after, List<String> notes) {
        assertEquals(before.size(), after.size());
        for (int k = 0; k < before.size(); k++) {
            String change = "'" + before.get(k).replace('\n', ' ') + "' to '" + after.get(k) + "'";
            assertEquals(!before.get(k).equals(after.get(k)), notes.stream().anyMatch(note -> note.endsWith(change)));
        }
    }

    private static void assertWithinOneUlp(double[] before, double[] after) {
        for (int i = 0; i < before.length; i++) {
            assertEquals(before[i], after[i], Double.isFinite(before[i]) ? Math.ulp(before[i]) : 0);
        }
    }

    private static NamedProblem randomModel(Random random) {
        int rows = random.nextInt(8);
        int columns = random.nextInt(8);
        Triplets matrix = new Triplets();
        Triplets quadratic = new Triplets();
        double[] cost = new double[columns];
        for (int j = 0; j < columns; j++) {
            cost[j] = number(random, 900);
            for (int i = 0; i < rows; i++) {
                matrix.add(i, j, number(random, 900));
            }
            if (random.nextInt(3) == 0) {
                int other = random.nextInt(j + 1);
                double value = number(random, 900);
                quadratic.add(j, other, value);
                quadratic.add(other, j, value);
            }
        }
        double[][] columnBounds = bounds(random, columns, true);
        double[][] rowBounds = bounds(random, rows, false);
        Problem problem = new Problem(
                matrix.toMatrix(rows, columns),
                cost,
                quadratic.toMatrix(columns, columns),
                number(random, 900),
                random.nextBoolean(),
                columnBounds[0],
                columnBounds[1],
                rowBounds[0],
                rowBounds[1]);
        String title = random.nextBoolean() ? "" : "a model";
        return new NamedProblem(title, name(random), problem, names(random, columns), names(random, rows));
    }

    private static double[][] bounds(Random random, int count, boolean mayCross) {
        double[][] bounds = new double[2][count];
        for (int k = 0; k < count; k++) {
            double a = number(random, 30);
            double b = random.nextInt(4) == 0 ? a : number(random, 30);
            bounds[0][k] = random.nextInt(3) == 0 ? -INF : mayCross ? a : Math.min(a, b);
            bounds[1][k] = random.nextInt(3) == 0 ? INF : mayCross ? b : Math.max(a, b);
        }
        return bounds;
    }

    private static double number(Random random, int reach) {
        return switch (random.nextInt(5)) {
            case 0, 1 -> 0;
            case 2 -> (random.nextInt(200) - 100) / 10.0;
            case 3 -> random.nextGaussian();
            default -> Math.scalb(random.nextGaussian(), random.nextInt(2 * reach) - reach);
        };
    }

    private static Names names(Random random, int count) {
        Names names = new Names();
        while (names.size() < count) {
            names.add(name(random));
        }
        return names;
    }

    private static String name(Random random) {
        StringBuilder name = new StringBuilder();
        for (int k = random.nextInt(3); k >= 0; k--) {
            name.append(NAME_PARTS[random.nextInt(NAME_PARTS.length)]);
        }
        return name.toString();
    }
}
