package dev.fairway.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Check;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Assertions on results of the public API. */
public final class Verdicts {
    /** The relative distance allowed from a known optimum. */
    public static final double ACCURACY = 1e-7;

    private Verdicts() {}

    public static Model read(Path file) {
        try {
            return Fairway.read(file, Options.defaults().withRelaxation(true));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Model netlib(String name) {
        return read(TestData.problem("netlib", name).file());
    }

    /** Asserts the status, and checks the claim again from what the result exposes. */
    public static void assertProved(Status expected, Result result) {
        assertEquals(expected, result.status(), () -> result.message() + " " + result.attempts());
        Model model = result.model();
        Check check = switch (expected) {
            case OPTIMAL -> Check.ofOptimum(model, result.values(), result.duals(), result.tolerance());
            case UNBOUNDED ->
                Check.ofUnboundedness(model, result.values(), result.ray().orElseThrow(), result.tolerance());
            default ->
                Check.ofInfeasibility(
                        model,
                        result.farkas().orElse(new double[model.constraints().size()]));
        };
        assertTrue(check.holds(), check::reason);
    }

    public static void assertOptimum(double expected, Result result) {
        assertOptimum(expected, ACCURACY, result);
    }

    public static void assertOptimum(double expected, double accuracy, Result result) {
        assertProved(Status.OPTIMAL, result);
        assertEquals(expected, result.objective(), accuracy * (1 + Math.abs(expected)), result.attempts()::toString);
    }
}
