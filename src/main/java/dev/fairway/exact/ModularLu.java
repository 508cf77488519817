package dev.fairway.exact;

import dev.fairway.sparse.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The factors LU, modulo a prime, of a largest nonsingular part of a matrix. That part is nonsingular in the rationals too.
 * Vectors are in the order of the pivots.
 *
 * @param rows the matrix's row of each pivot
 * @param lower without its diagonal
 * @param inverses of the pivots, which belong to the diagonal of U or, in the factors of the transpose, to that of L
 */
record ModularLu(
        Modulus modulus,
        int[] rows,
        int[] columns,
        ResidueRows lower,
        ResidueRows upper,
        int[] inverses,
        boolean transposed) {

    static ModularLu of(WholeRows matrix, Modulus modulus, Budget budget) {
        ModularElimination done = new ModularElimination(matrix, modulus, budget);
        int[] rows = done.pivotRows.toArray();
        int[] columns = done.pivotColumns.toArray();
        int[] pivotOf = new int[matrix.columns()];
        Arrays.fill(pivotOf, -1);
        for (int t = 0; t < columns.length; t++) {
            pivotOf[columns[t]] = t;
        }
        ResidueRows lower = gathered(done.multiples, rows, t -> t, budget);
        ResidueRows upper = gathered(done.entries, rows, j -> pivotOf[j], budget);
        return new ModularLu(modulus, rows, columns, lower, upper, done.inverses.toArray(), false);
    }

    int rank() {
        return rows.length;
    }

    long nonzeros() {
        return (long) lower.index().length + upper.index().length + rank();
    }

    ModularLu transpose() {
        return new ModularLu(modulus, columns, rows, upper.transpose(), lower.transpose(), inverses, !transposed);
    }

    /** Solves LUx = b, for entries of b below 2^61 in size. */
    void solve(long[] b, int[] x) {
        for (int t = 0; t < x.length; t++) {
            int residue = modulus.reduce(b[t] - lower.dot(t, x, modulus));
            x[t] = transposed ? modulus.reduce((long) residue * inverses[t]) : residue;
        }
        for (int t = x.length - 1; t >= 0; t--) {
            int residue = modulus.reduce(x[t] - upper.dot(t, x, modulus));
            x[t] = transposed ? residue : modulus.reduce((long) residue * inverses[t]);
        }
    }

    private static ResidueRows gathered(IntList[] pairs, int[] rows, IntUnaryOperator position, Budget budget) {
        int[] start = new int[rows.length + 1];
        IntList index = new IntList();
        IntList value = new IntList();
        for (int t = 0; t < rows.length; t++) {
            IntList row = pairs[rows[t]];
            budget.spend(row.size());
            for (int p = 0; p < row.size(); p += 2) {
                int at = position.applyAsInt(row.get(p));
                if (at >= 0 && row.get(p + 1) != 0) {
                    index.add(at);
                    value.add(row.get(p + 1));
                }
            }
            start[t + 1] = index.size();
        }
        return new ResidueRows(start, index.toArray(), value.toArray());
    }
}
