package dev.fairway.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
    @TempDir
    Path folder;

    private static Measurement judged(double objective, double seconds) {
        Measurement row = Measurement.of("optimal", objective, seconds).with("limit", 60.0);
        return Compare.judge(row, new Reference("optimal", 99, 1e-6), false);
    }

    @Test
    void aWrongOrLateAnswerCountsAsTheLimit() {
        assertEquals(2, judged(99.00009, 2).countedSeconds());
        assertEquals(60, judged(99.00011, 2).countedSeconds());
        assertEquals(60, judged(Double.NaN, 2).countedSeconds());
        assertEquals(60, judged(99, 61).countedSeconds());
    }

    @Test
    void aMissDoesNotEnterTheRatioWhereBothSolve() throws IOException {
        List<Measurement> rows = List.of(
                ran("ours", "a", 99, 1), ran("ours", "b", 99, 1), ran("peer", "a", 99, 3.123), ran("peer", "b", 0, 3));
        String summary = Report.write(rows, folder).get("set");
        // With the miss, (3.123 + 1)(60 + 1) has the root 15.9.
        assertTrue(summary.contains("| peer | 1 of 2 | 60.0 | 14.9 | 3.12 | 14.9 |"), summary);
    }

    private static Measurement ran(String solver, String problem, double objective, double seconds) {
        return judged(objective, seconds)
                .with("set", "set")
                .with("solver", solver)
                .with("problem", problem);
    }

    @Test
    void aComparisonChecksReportsAndResumes() throws IOException {
        Path set = Files.createDirectory(folder.resolve("set"));
        for (String name : List.of("right", "a<b")) {
            Files.writeString(set.resolve(name + ".lp"), "Minimize\n obj: x + 2 y\nSubject To\n c: x + y >= 3\nEnd\n");
        }
        Files.writeString(
                set.resolve("reference.tsv"), "name\tstatus\tobjective\nright\toptimal\t3\na<b\toptimal\t4\n");
        Path out = folder.resolve("out");
        String[] command = {
            "compare", "--set", set.toString(), "--solvers", "java", "--warm-up", "0", "--out", out.toString()
        };

        assertEquals(0, Main.run(command));
        assertEquals(
                List.of("wrong", "solved"),
                new Ledger(out).rows().stream().map(row -> row.text("verdict")).toList());
        String report = Files.readString(out.resolve("report.md"));
        assertTrue(report.contains("| java | 1 of 2 |") && report.contains("| a&lt;b | wrong |"), report);

        String before = Files.readString(out.resolve("results.tsv"));
        assertEquals(0, Main.run(command));
        assertEquals(before, Files.readString(out.resolve("results.tsv")));
    }

    @Test
    void anUnknownSolverIsRefusedBeforeAnythingIsWritten() {
        Path out = folder.resolve("out");
        assertEquals(2, Main.run("compare", "--set", "shapes", "--solvers", "nonesuch", "--out", out.toString()));
        assertFalse(Files.exists(out));
    }
}
