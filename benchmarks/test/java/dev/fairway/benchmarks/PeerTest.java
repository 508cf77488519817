package dev.fairway.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Matrix;
import dev.fairway.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PeerTest {
    /** Parses a log whose lines came a millisecond apart. */
    private static Measurement parse(Peer.Dialect dialect, String log) {
        List<Child.Line> lines = new ArrayList<>();
        log.lines().forEach(text -> lines.add(new Child.Line(text, lines.size() * 1e-3)));
        return dialect.parse(lines);
    }

    private static Measurement highs(String status, String runTime) {
        return parse(Peer.Dialect.HIGHS, """
                Running HiGHS 1.15.1
                LP afiro has 27 rows; 32 cols; 83 nonzeros
                    objective value:                                    -1.0e+02
                Model name          : afiro
                Model status        : %s
                IPM       iterations: 7
                Objective value     : -4.6475314285e+02
                HiGHS run time      :          %s
                """.formatted(status, runTime));
    }

    @Test
    void highsIsTimedBetweenItsLinesAndWithinItsOwnRounding() {
        assertEquals(0.002, highs("Optimal", "0.00").seconds(), 1e-12);
        assertEquals(0.245, highs("Optimal", "0.25").seconds(), 1e-12);
    }

    @Test
    void highsClaimsAnOptimumWheneverItHasAnObjective() {
        Measurement unknown = highs("Unknown", "0.00");
        assertEquals("optimal", unknown.status());
        assertEquals(-464.75314285, unknown.objective());
        assertEquals(7, unknown.number("iterations"));
        assertEquals("infeasible", highs("Infeasible", "0.00").status());
    }

    @Test
    void aSolutionOfHighsIsJudgedByTheCheck() throws IOException {
        Model model = Model.builder()
                .variables(new double[] {2}, new double[] {0}, new double[] {9})
                .constraints(new double[] {3}, Matrix.ofRows(new double[] {1}), new double[] {9})
                .build();
        String file = """
                # Primal solution values
                # Columns 1
                x 1 %s
                # Rows 1
                r 3
                # Dual solution values
                # Columns 1
                x 1 0
                # Rows 1
                r 2
                """;
        assertTrue(HighsPdlp.check(model, file.formatted("3").lines().toList()).holds());
        assertFalse(
                HighsPdlp.check(model, file.formatted("2.999").lines().toList()).holds());
        assertThrows(IOException.class, () -> HighsPdlp.check(model, List.of("Model status")));
    }

    @Test
    void soplexIsTimedFromReadingToItsStatus() {
        Measurement soplex = parse(Peer.Dialect.SOPLEX, """
                Reading took 0.00 seconds.
                LP has 27 rows 32 columns and 83 nonzeros.
                Reduced LP has 23 rows 30 columns 77 nonzeros
                Reconstructed solution dual infeasible (3).
                SoPlex status       : problem is solved [optimal]
                Iterations          : 14
                Objective value     : -4.64753143e+02
                """);
        assertEquals("optimal", soplex.status());
        assertEquals(-464.753143, soplex.objective());
        assertEquals(0.003, soplex.seconds(), 1e-12);
    }

    @Test
    void clpGivesItsLongerObjective() {
        Measurement clp = parse(Peer.Dialect.CLP, """
                Coin LP version 1.17.6
                Model was imported from ./e226.mps in 0.002 seconds
                Optimal - objective value -11.638929
                Optimal objective -11.63892907 - 157 iterations time 0.022, Presolve 0.00
                """);
        assertEquals("optimal", clp.status());
        assertEquals(-11.63892907, clp.objective());
        assertEquals(0.002, clp.seconds(), 1e-12);
    }

    @Test
    void csdpNamesPrimalAndDualTheOtherWayRound() {
        assertEquals(
                "infeasible",
                parse(Peer.Dialect.CSDP, "Iter:  0\nSuccess: SDP is dual infeasible")
                        .status());
        assertEquals(
                "unbounded",
                parse(Peer.Dialect.CSDP, "Iter:  0\nSuccess: SDP is primal infeasible")
                        .status());
        assertEquals(
                -9,
                parse(Peer.Dialect.CSDP, "Iter:  0\nSuccess: SDP solved\nDual objective value: -9.0e+00 ")
                        .objective());
    }

    @Test
    void theCommandLineIsTimedByItsSolveAlone() throws Exception {
        Measurement answer =
                Launcher.parse("{\"status\":\"infeasible\",\"objective\":null,\"seconds\":{\"read\":3,\"solve\":0.5}}");
        assertEquals("infeasible", answer.status());
        assertEquals(Double.NaN, answer.objective());
        assertEquals(0.5, answer.seconds());
    }

    @Test
    void aLogThatBreaksOffIsAnError() {
        assertEquals(
                "error",
                parse(Peer.Dialect.HIGHS, "LP a has 2 rows\nSegmentation fault").status());
    }

    @Test
    void aSilentChildIsGivenUpAtItsDeadline() throws Exception {
        try (Child child = new Child(List.of("cat"), Map.of())) {
            assertNull(child.next(Child.now() + 0.01));
            assertFalse(child.hasEnded());
        }
    }
}
