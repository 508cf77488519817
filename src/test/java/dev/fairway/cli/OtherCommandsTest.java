package dev.fairway.cli;

import static dev.fairway.cli.Run.DIET;
import static dev.fairway.testing.TestData.smallCase;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fairway.Status;
import dev.fairway.model.Numerals;
import dev.fairway.report.Figures;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OtherCommandsTest {
    @TempDir
    Path folder;

    @Test
    void convertKeepsTheModelAndSaysWhatItChanged() {
        Path lp = folder.resolve("diet.lp.gz");
        Run.of("convert", DIET, lp).expect(0, "3 rows, 6 columns");
        assertEquals(92.5, Run.of(lp, "--json").json().get("objective").asDouble(), 1e-6);
        Run.of("convert", lp, lp).expect(2, "overwrite the input");
        Run.of("convert", DIET, folder.resolve("diet.txt")).expect(2, ".lp");
        Run.of("convert", smallCase("mps/fixed_spaces_in_names.mps"), lp).expect(0, "warning: renamed");
        Run.of("convert", smallCase("mps/integer_markers.mps"), lp).expect(2, "--relax");
    }

    @Test
    void infoGivesSizesRangesDenseColumnsAndWarnings() {
        JsonNode diet = Run.of("info", DIET, "--json").expect(0).json();
        assertEquals(18, diet.get("nonzeros").asInt());
        assertEquals(6, diet.at("/column_kinds/boxed").asInt());
        assertEquals("[2.0,420.0]", diet.at("/ranges/matrix").toString());
        assertTrue(diet.get("warnings").isEmpty() && diet.get("dense_columns").isEmpty());
        Run.of("info", smallCase("solve/dense_column.mps")).expect(0, "dense       1 column");
        Run.of("info", smallCase("solve/wide_coefficients.mps")).expect(0, "orders of magnitude");
        Run.of("info", smallCase("mps/integer_markers.mps")).expect(0, "--relax");
        Run.of("info", smallCase("solve/no_columns.mps")).expect(0, "0 columns");
    }

    @Test
    void helpAndTheManualNameEveryCommandAndOption() throws IOException {
        String manual = Files.readString(TestData.root().resolve("docs/command-line.md"));
        for (Command command : Main.COMMANDS) {
            Run.of("--help").expect(0, command.summary.substring(0, 20));
            assertTrue(manual.contains("fairway " + command.name), command.name);
            Run help = Run.of(command.name, "--help").expect(0, command.details);
            for (Option option : command.options) {
                help.expect(0, option.name());
                assertTrue(manual.contains("`" + option.name()), option.name() + " is not in the manual");
            }
        }
        Run.of("--version").expect(0, "fairway ");
        Run.of().expect(2, "Usage:");
        Run.of("slove", DIET).expect(2, "did you mean solve?");
    }

    @Test
    void figuresRoundAndCarry() {
        assertEquals("1.0e+01", Numerals.scientific(9.96, 2));
        assertEquals("-4.9e-324", Numerals.scientific(-Double.MIN_VALUE, 2));
        assertEquals("0.0e+00", Numerals.scientific(-0.0, 2));
        assertEquals("92.5", Figures.objective(92.500000000012));
        assertEquals("1e+15", Figures.objective(1e15));
        assertEquals("0", Figures.objective(0));
    }

    @Test
    void theHighsStandInAlwaysLeavesALogThatStartsWithTheStatus() throws IOException {
        Path log = folder.resolve("a log=1");
        Path solution = folder.resolve("p.sol");
        String settings = "solution_file=" + solution + "\nlog_to_console=false\nlog_file=" + log + "\nodd_key=1";
        String options = "--options_file=" + Files.writeString(folder.resolve("p.HiGHS"), settings);

        Run.of("highs", smallCase("mps/integer_markers.mps"), options).expect(2, "mip=False");
        assertEquals("Model status : Model error", Files.readAllLines(log).get(0));
        assertFalse(Files.exists(solution));

        assertEquals(
                "",
                Run.of("highs", DIET, options, "--time_limit", "60").expect(0).err());
        assertEquals("Model status : Optimal", Files.readAllLines(log).get(0));
        assertTrue(Files.readString(log).contains("'odd_key' is not known"));
        assertEquals(
                List.of("# Columns 6", "oats 4.0"), Files.readAllLines(solution).subList(6, 8));
    }

    @Test
    void theHighsStandInRelaxesOnlyForPulpsMipFalse() throws IOException {
        Object integer = smallCase("mps/integer_markers.mps");
        String options = "--options_file=" + Files.writeString(folder.resolve("p.HiGHS"), "solver=simplex");
        Run.of("highs", integer, options, "--time_limit=60", "--solver=simplex", "--parallel=on")
                .expect(0, "the integer variables are relaxed");
        Run.of("highs", integer, options).expect(2, "mip=False");
        Run.of("highs", integer, options, "--parallel=on", "--solver=simplex").expect(2, "mip=False");
        Run.of("highs", integer, "--solver=simplex").expect(2, "solve_relaxation=true");
        Run.of("highs", DIET, options).expect(0, "dual-simplex");
    }

    @Test
    void theHighsStandInKeepsZeroBelowANegativeUpperBound() throws IOException {
        String head = "NAME\nROWS\n N cost\nCOLUMNS\n x cost -1\nBOUNDS\n";
        Path crossed = Files.writeString(folder.resolve("crossed.mps"), head + " UP B x -1\nENDATA\n");
        Path free = Files.writeString(folder.resolve("free.mps"), head + " MI B x\n UP B x -1\nENDATA\n");
        Run.of("highs", crossed).expect(Exit.of(Status.INFEASIBLE), "column 'x' can take no value");
        Run.of("highs", free).expect(0, "free.mps: optimal");
        Run.of("solve", crossed).expect(0, "crossed.mps: optimal");
    }
}
