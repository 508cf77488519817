package dev.fairway.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.fairway.Fairway;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each example compiles without a warning, and runs with nothing but the main jar's classes. */
class ExamplesTest {
    @TempDir
    Path folder;

    static void compile(Path folder, String example) throws Exception {
        Path source = TestData.root().resolve("examples").resolve(example + ".java");
        Jvm.compile(folder, Jvm.libraryAlone(), source, "-Xlint:all", "-Werror");
    }

    private List<String> run(String example) throws Exception {
        compile(folder, example);
        return Jvm.run(folder, Jvm.libraryAlone(), example);
    }

    /** Oats and then pie are the cheapest energy, and milk at 9/160 cents a unit makes up the rest. */
    @Test
    void diet() throws Exception {
        assertLinesMatch(
                List.of(
                        "The diet costs 92.50 cents.",
                        "4.00 servings of oats",
                        "4.50 servings of milk",
                        "2.00 servings of pie",
                        "0.05625 cents for a unit of energy",
                        "-?0.00000 cents for a unit of protein"),
                run("Diet"));
    }

    /** Prices of 26, 17 and 15 at the markets, less 1 at the second plant, exceed no route's cost and come to 17,125. */
    @Test
    void transport() throws Exception {
        assertLinesMatch(List.of("Shipping costs 17125.00.", " +50 +300 +-?0", " +275 +-?0 +275"), run("Transport"));
    }

    /** At 1.25 for a point of octane, the stocks are worth 7.5, 17.5 and 15 a barrel in either grade: 72,500 in all. */
    @Test
    void blending() throws Exception {
        assertEquals(List.of("The profit is 72500.00.", "5166.7 barrels", "833.3 barrels"), run("Blending"));
    }

    /** Each month takes the cheapest hours left: 1,040 regular, 80 of overtime, and 220 units held for a month. */
    @Test
    void production() throws Exception {
        assertLinesMatch(
                List.of(
                        "The plan costs 11850.00.",
                        "180 \\+ -?0",
                        "180 \\+ -?0",
                        "180 + 20",
                        "180 + 60",
                        "140 \\+ -?0",
                        "180 \\+ -?0"),
                run("Production"));
    }

    /** The prices 1/2, 1/2, 1/4 and 0 make no pattern worth more than 1, and value the orders at 452.25. */
    @Test
    void cuttingStockTakesOnePivotForEachNewPattern() throws Exception {
        assertLinesMatch(
                List.of(
                        "515.31 rolls, pivots: \\d+",
                        "\\d+\\.\\d+ rolls, pivots: 1",
                        "452.25 rolls, pivots: 1",
                        "No plan needs fewer than 452.25 rolls.",
                        ">> the patterns >>"),
                run("CuttingStock"));
    }

    /** The weights solve the Lagrange equations, with bonds held at zero for a return of 8. */
    @Test
    void portfolio() throws Exception {
        assertLinesMatch(
                List.of(
                        "return 4: risk 5.16, bonds 0.759, property 0.149, shares 0.092",
                        "return 6: risk 9.36, bonds 0.310, property 0.380, shares 0.310",
                        "return 8: risk 15.38, bonds -?0.000, property 0.333, shares 0.667",
                        "return 10: infeasible"),
                run("Portfolio"));
    }

    @Test
    void maxCut() throws Exception {
        assertEquals(List.of("No cut has more than 12.500 edges, and one has 12."), run("MaxCut"));
    }

    @Test
    void theInfeasibleModelIsInfeasible() {
        Result result = Fairway.solve(Verdicts.read(TestData.root().resolve("examples/infeasible.lp")));
        Verdicts.assertProved(Status.INFEASIBLE, result);
    }
}
