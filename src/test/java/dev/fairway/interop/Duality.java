package dev.fairway.interop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.Model;
import dev.fairway.Sense;
import java.util.Arrays;

/** Judges duals by strong duality, which holds for every right choice where they are not unique. */
final class Duality {
    private static final double TOLERANCE = 1e-6;

    private Duality() {}

    /** Asserts that y, as rates of the model's own objective, proves the optimum. Returns c + Qx - A'y. */
    static double[] assertProves(Model model, double optimum, double[] x, double[] y) {
        double[] d = model.costs();
        double[] bound = {model.constant()};
        MatrixEntries.each(model.quadratic(), (i, j, value) -> {
            d[i] += value * x[j];
            bound[0] -= x[i] * value * x[j] / 2;
        });
        MatrixEntries.each(model.matrix(), (i, j, value) -> d[j] -= value * y[i]);
        double sign = model.sense() == Sense.MINIMISE ? 1 : -1;
        bound[0] += support(sign, y, model.constraintLowerBounds(), model.constraintUpperBounds());
        bound[0] += support(sign, d, model.variableLowerBounds(), model.variableUpperBounds());
        assertEquals(optimum, bound[0], TOLERANCE * (1 + Math.abs(optimum)), () -> Arrays.toString(y));
        return d;
    }

    static void assertProves(Model model, double optimum, double[] x, double[] y, double[] reducedCosts) {
        assertArrayEquals(assertProves(model, optimum, x, y), reducedCosts, TOLERANCE);
    }

    private static double support(double sign, double[] rates, double[] lower, double[] upper) {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            double limit = sign * rates[k] > 0 ? lower[k] : upper[k];
            sum += Double.isInfinite(limit) && Math.abs(rates[k]) <= TOLERANCE ? 0 : rates[k] * limit;
        }
        return sum;
    }
}
