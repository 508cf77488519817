package dev.fairway.simplex;

import dev.fairway.sparse.SparseMatrix;

/**
 * The equations of one side of the scaled problem, in one shape: {@code sign * M inner + slack = rhs}. The primal side is
 * Ax + s = 0. The dual side is d - A'd_s = c, where d_s = -y are the reduced costs of the logicals. Both number their
 * entries by variable, so an inner entry of one side is a slack of the other.
 *
 * @param byInner M by columns
 * @param byEquation M by rows
 * @param firstInner the variable of M's first column
 * @param firstSlack the variable that is the slack of the first equation
 */
record Side(boolean isDual, SparseMatrix byInner, SparseMatrix byEquation, int firstInner, int firstSlack) {

    static Side primal(SparseMatrix a, SparseMatrix transposed) {
        return new Side(false, a, transposed, 0, a.columns());
    }

    static Side dual(SparseMatrix a, SparseMatrix transposed) {
        return new Side(true, transposed, a, a.columns(), 0);
    }

    int equations() {
        return byInner.rows();
    }

    int inners() {
        return byInner.columns();
    }

    double sign() {
        return isDual ? -1 : 1;
    }

    /** Whether a basis fixes a variable's entry: the value of a nonbasic one, and the reduced cost of a basic one. */
    boolean isGiven(FactoredBasis basis, int variable) {
        return (basis.position[variable] >= 0) == isDual;
    }
}
