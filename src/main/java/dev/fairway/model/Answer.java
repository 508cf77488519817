package dev.fairway.model;

import org.jspecify.annotations.Nullable;

/**
 * What a method found for a {@link Problem}.
 *
 * @param message why the method ended, for the user; empty for a plain optimum
 * @param x column values: the optimum, the last point of a stopped solve, or the feasible point beside a ray. A ray may
 *     come without one; it then shows only that no optimum exists
 * @param y row duals, with reduced costs c + Qx - A'y; in a minimisation, positive at a row's lower bound
 * @param proof for an infeasible problem the Farkas multipliers of the rows (positive selects the lower bound); for an
 *     unbounded one an improving ray over the columns
 * @param vertex the basis, if the method has one
 */
public record Answer(
        Ending ending,
        String message,
        double @Nullable [] x,
        double @Nullable [] y,
        double @Nullable [] proof,
        @Nullable Vertex vertex) {

    public static Answer optimal(double[] x, double[] y) {
        return new Answer(Ending.OPTIMAL, "", x, y, null, null);
    }

    public static Answer infeasible(double[] farkas) {
        return new Answer(Ending.INFEASIBLE, "no point satisfies all the constraints", null, null, farkas, null);
    }

    public static Answer unbounded(double @Nullable [] feasiblePoint, double[] ray) {
        return new Answer(Ending.UNBOUNDED, "the objective improves without limit", feasiblePoint, null, ray, null);
    }

    /** A stop without a verdict and without a point. */
    public static Answer stopped(Ending ending, String message) {
        return new Answer(ending, message, null, null, null, null);
    }

    public Answer withPoint(double @Nullable [] newX, double @Nullable [] newY) {
        return new Answer(ending, message, newX, newY, proof, vertex);
    }

    public Answer withProof(double @Nullable [] newProof) {
        return new Answer(ending, message, x, y, newProof, vertex);
    }

    public Answer withVertex(@Nullable Vertex newVertex) {
        return new Answer(ending, message, x, y, proof, newVertex);
    }
}
