package dev.fairway.presolve;

import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;

/** The bounds of a column or a row. */
record Interval(double lower, double upper) {

    Interval times(double factor) {
        return factor > 0 ? new Interval(factor * lower, factor * upper) : new Interval(factor * upper, factor * lower);
    }

    Interval over(double divisor) {
        return divisor > 0
                ? new Interval(lower / divisor, upper / divisor)
                : new Interval(upper / divisor, lower / divisor);
    }

    Interval plus(Interval other) {
        return new Interval(Tolerances.boundSum(lower, other.lower), Tolerances.boundSum(upper, other.upper));
    }

    Interval seenBy(Solution solution) {
        return solution.homogeneous ? new Interval(solution.datum(lower), solution.datum(upper)) : this;
    }

    /** Whether a problem can hold these bounds: neither is so large that it would pass for infinite. */
    boolean isRepresentable() {
        return (lower == Double.NEGATIVE_INFINITY || Math.abs(lower) < Problem.INFINITE_BOUND)
                && (upper == Double.POSITIVE_INFINITY || Math.abs(upper) < Problem.INFINITE_BOUND);
    }

    double clamp(double value) {
        return value < lower ? lower : value > upper ? upper : value;
    }

    /** Where a nonbasic variable rests if nothing pushes it: at the bound nearer zero. */
    byte restingState() {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return Vertex.FREE;
        }
        return Math.abs(lower) <= Math.abs(upper) ? Vertex.AT_LOWER : Vertex.AT_UPPER;
    }

    /** The value of a nonbasic variable. */
    double at(byte state) {
        return state == Vertex.AT_LOWER ? lower : state == Vertex.AT_UPPER ? upper : 0;
    }
}
