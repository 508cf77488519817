package dev.fairway.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import dev.fairway.testing.InternalErrors;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class InternalErrorTest {
    private final IllegalStateException bug = new IllegalStateException("planted");

    /** A stop signal that throws once, after a method has begun, stands in for a bug inside that method. */
    private final class Faulty extends CompletableFuture<Void> {
        private int steps;
        private boolean thrown;

        @Override
        public boolean isDone() {
            if (steps > 0 && !thrown) {
                thrown = true;
                throw bug;
            }
            return false;
        }
    }

    private Result solve(Method method) {
        ModelBuilder model = Model.builder();
        Variable x = model.variable("x", 0, 4);
        Variable y = model.variable("y", 0, 6);
        model.atMost("plant", x.times(3).plus(2, y), 18);
        model.maximise(x.times(3).plus(5, y));
        Faulty signal = new Faulty();
        Options options = Options.defaults().withMethod(method).withPresolve(false);
        return Fairway.solve(model.build(), options.withStopSignal(signal).withListener(step -> signal.steps++));
    }

    @Test
    void aBugIsAnErrorAndNoNumericalFailure() {
        Result result = solve(Method.MEHROTRA);
        assertSame(bug, InternalErrors.take());
        assertEquals(Status.ERROR, result.status());
        assertTrue(result.message().startsWith("internal error: " + bug), result.message());
        assertEquals(
                Status.ERROR,
                Result.fromBytes(result.toBytes()).attempts().get(0).status());
    }

    @Test
    void theNextMethodDoesNotHideIt() {
        Result result = solve(Method.AUTO);
        assertEquals(36, result.objective(), 1e-6);
        assertEquals(Status.ERROR, result.attempts().get(0).status());
        assertEquals(List.of(result.attempts().get(0).message()), result.warnings());
        AssertionError failure = assertThrows(AssertionError.class, () -> new InternalErrors().afterEach(null));
        assertSame(bug, failure.getCause());
    }
}
