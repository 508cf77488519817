package dev.fairway;

import dev.fairway.model.Complementarity;
import dev.fairway.model.Problem;
import dev.fairway.sparse.Vectors;

/**
 * An immutable monotone linear complementarity problem: find {@code x >= 0} with {@code w = Mx + q >= 0} and
 * {@code x'w = 0}. M must be positive semidefinite, {@code x'Mx >= 0} for every x, but need not be symmetric.
 */
public final class ComplementarityModel {
    private final Complementarity problem;

    private ComplementarityModel(Complementarity problem) {
        this.problem = problem;
    }

    /**
     * {@return the problem with the given data} Whether M is monotone is found out when it is solved.
     *
     * @param matrix the square M
     * @param offset q; as in any model, each number must be below 1e20 in magnitude to count as finite
     */
    public static ComplementarityModel of(Matrix matrix, double[] offset) {
        Arguments.require(matrix.rows() == matrix.columns(), "the matrix must be square");
        double[] q = Arguments.finite(offset, matrix.rows(), "offset");
        Arguments.require(Vectors.maxNorm(q) < Problem.INFINITE_BOUND, "the offset must be below 1e20 in magnitude");
        return new ComplementarityModel(new Complementarity(matrix.entries(), q));
    }

    /** {@return M} */
    public Matrix matrix() {
        return new Matrix(problem.matrix());
    }

    /** {@return q} */
    public double[] offset() {
        return problem.offset().clone();
    }

    @Override
    public String toString() {
        return "complementarity problem: " + matrix();
    }

    Complementarity problem() {
        return problem;
    }
}
