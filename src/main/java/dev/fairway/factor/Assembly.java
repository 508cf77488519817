package dev.fairway.factor;

import dev.fairway.sparse.SparseMatrix;

/**
 * The recipe for a symmetric quasi-definite matrix {@code K = B diag(w) B' + S + diag(d)}, whose pattern stays fixed
 * while the weights w and the diagonal d change. The normal equations are the case without S and without negative
 * pivots.
 *
 * @param product B, with one row for each row of K
 * @param constant the strict lower triangle of S
 * @param positivePivots the leading rows of K that have positive pivots; the rest have negative ones. B has entries in
 *     the leading rows only
 */
public record Assembly(SparseMatrix product, SparseMatrix constant, int positivePivots) {

    /** The recipe for {@code B diag(w) B' + diag(d)}. */
    public static Assembly normalEquations(SparseMatrix product) {
        return new Assembly(product, SparseMatrix.zero(product.rows(), product.rows()), product.rows());
    }

    public int order() {
        return product.rows();
    }

    /** Whether all pivots are positive. */
    public boolean isDefinite() {
        return positivePivots == order();
    }
}
