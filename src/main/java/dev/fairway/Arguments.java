package dev.fairway;

import dev.fairway.model.Problem;

/** Refuses bad numbers where they are passed. */
final class Arguments {
    private Arguments() {}

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    static double finite(double value, String what) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " must be finite, not " + value);
        }
        return value;
    }

    static double bound(double value, String what) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(what + " must not be NaN");
        }
        return Problem.asBound(value);
    }

    static void length(int actual, int expected, String what) {
        if (actual != expected) {
            throw new IllegalArgumentException(what + " has " + actual + " entries where " + expected + " are needed");
        }
    }

    /** A checked copy. */
    static double[] finite(double[] values, int length, String what) {
        double[] copy = values.clone();
        length(copy.length, length, what);
        for (int k = 0; k < length; k++) {
            if (!Double.isFinite(copy[k])) {
                finite(copy[k], what + "[" + k + "]");
            }
        }
        return copy;
    }

    /** A checked copy. */
    static double[] bounds(double[] values, int length, String what) {
        double[] copy = values.clone();
        length(copy.length, length, what);
        for (int k = 0; k < length; k++) {
            copy[k] = Double.isNaN(copy[k]) ? bound(copy[k], what + "[" + k + "]") : Problem.asBound(copy[k]);
        }
        return copy;
    }

    static void indices(int[] indices, int count, String what) {
        for (int k = 0; k < indices.length; k++) {
            if (indices[k] < 0 || indices[k] >= count) {
                throw new IllegalArgumentException(
                        what + "[" + k + "] is " + indices[k] + ", but there are only " + count);
            }
        }
    }
}
