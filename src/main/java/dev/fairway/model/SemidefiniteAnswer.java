package dev.fairway.model;

import org.jspecify.annotations.Nullable;

/**
 * What a method found for a {@link Semidefinite} program.
 *
 * @param x the optimum, the last point of a stopped solve, or the feasible point beside a ray
 * @param y the dense blocks of Y: the dual of the point or, for an infeasible program, the certificate
 * @param ray for an unbounded program, the improving direction
 */
public record SemidefiniteAnswer(
        Ending ending, String message, double @Nullable [] x, double @Nullable [][] y, double @Nullable [] ray) {

    public static SemidefiniteAnswer optimal(double[] x, double[][] y) {
        return new SemidefiniteAnswer(Ending.OPTIMAL, "", x, y, null);
    }

    public static SemidefiniteAnswer infeasible(double[][] farkas) {
        String message = "no point makes the matrix positive semidefinite";
        return new SemidefiniteAnswer(Ending.INFEASIBLE, message, null, farkas, null);
    }

    public static SemidefiniteAnswer unbounded(double @Nullable [] feasiblePoint, double[] ray) {
        String message = "the objective improves without limit";
        return new SemidefiniteAnswer(Ending.UNBOUNDED, message, feasiblePoint, null, ray);
    }

    /** A stop without a verdict and without a point. */
    public static SemidefiniteAnswer stopped(Ending ending, String message) {
        return new SemidefiniteAnswer(ending, message, null, null, null);
    }
}
