package dev.fairway;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A model that is solved folded, through the front door. */
class SymmetryTest {
    /** Covers a ring of twelve by arcs of four. A quarter of each arc is optimal, and each vertex takes three whole. */
    private static Model ring() {
        ModelBuilder builder = Model.builder();
        List<Variable> arcs =
                IntStream.range(0, 12).mapToObj(k -> builder.variable("x" + k)).toList();
        for (int k = 0; k < 12; k++) {
            double[] covers = new double[12];
            for (int step = 0; step < 4; step++) {
                covers[(k + step) % 12] = 1;
            }
            builder.atLeast("r" + k, Expression.dot(covers, arcs), 1);
            builder.addToObjective(arcs.get(k));
        }
        return builder.build();
    }

    @Test
    void theDefaultsStillEndOnABasis() {
        Model model = ring();
        Result result = Fairway.solve(model);
        assertEquals(3, result.objective());
        assertTrue(result.basis().isPresent());
        assertEquals(
                3, model.variables().stream().filter(x -> result.value(x) == 1).count());
    }

    @Test
    void withoutCrossoverThePointIsSymmetric() {
        Model model = ring();
        Result result = Fairway.solve(model, Options.defaults().withCrossover(false));
        assertFalse(result.basis().isPresent());
        assertEquals(
                1,
                model.variables().stream().mapToDouble(result::value).distinct().count());
        assertEquals(3, result.objective(), 1e-7);
    }
}
