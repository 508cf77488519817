package dev.fairway.simplex;

import dev.fairway.scale.Scaling;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** A matrix scaled by powers of two. It serves any costs and bounds, and its scaling can follow an edit. */
final class ScaledMatrix {
    /** A kept scaling must leave the largest entry of each row and column within this factor of one. */
    private static final double DRIFT = 16;

    /** Nor may it leave an entry below this, unless the fresh scaling that it came from left one as small. */
    private static final double SMALL_ENTRY = 1e-6;

    final SparseMatrix original;
    final boolean isScaled;
    final Scaling scaling;
    final SparseMatrix entries;

    /** The entries when the scaling was last worked out afresh. */
    private double[] whenFresh;

    private @Nullable SparseMatrix transposed;

    private ScaledMatrix(SparseMatrix original, boolean isScaled, Scaling scaling) {
        this.isScaled = isScaled;
        this.original = original;
        this.scaling = scaling;
        entries = scaling.applied(original);
        whenFresh = entries.value();
    }

    static ScaledMatrix of(SparseMatrix matrix, boolean scale) {
        return new ScaledMatrix(matrix, scale, scale ? Scaling.forSimplex(matrix) : Scaling.none(matrix));
    }

    SparseMatrix transposed() {
        transposed = transposed == null ? entries.transpose() : transposed;
        return transposed;
    }

    /**
     * An edited matrix under the same scaling, with each new row and then each new column scaled to a largest entry near
     * one. Null if that scales it badly.
     *
     * @param oldRow for each row its position in this matrix, or -1
     * @param oldColumn the same for each column
     */
    @Nullable
    ScaledMatrix following(SparseMatrix edited, int[] oldRow, int[] oldColumn) {
        double[] row = carried(scaling.row(), oldRow);
        double[] column = carried(scaling.column(), oldColumn);
        int[] start = edited.start();
        int[] index = edited.index();
        double[] value = edited.value();
        if (hasNew(oldRow)) {
            double[] largest = new double[row.length];
            for (int j = 0; j < column.length; j++) {
                for (int p = start[j], end = start[j + 1]; p < end; p++) {
                    double size = Math.abs(value[p]) * column[j];
                    largest[index[p]] = size > largest[index[p]] ? size : largest[index[p]];
                }
            }
            for (int i = 0; i < row.length; i++) {
                row[i] = oldRow[i] < 0 ? Scaling.toLargestOne(largest[i]) : row[i];
            }
        }
        for (int j = 0; j < column.length; j++) {
            if (oldColumn[j] < 0) {
                double largest = 0;
                for (int p = start[j]; p < start[j + 1]; p++) {
                    largest = Math.max(largest, Math.abs(value[p]) * row[index[p]]);
                }
                column[j] = Scaling.toLargestOne(largest);
            }
        }
        ScaledMatrix next = new ScaledMatrix(edited, true, new Scaling(row, column));
        next.whenFresh = whenFresh;
        return next.isWellScaled() ? next : null;
    }

    private boolean isWellScaled() {
        int[] start = entries.start();
        int[] index = entries.index();
        double[] value = entries.value();
        double[] ofRow = new double[entries.rows()];
        double least = SMALL_ENTRY;
        boolean well = true;
        for (int j = 0; j < entries.columns(); j++) {
            double ofColumn = 0;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double size = Math.abs(value[p]);
                least = size < least ? size : least;
                ofColumn = size > ofColumn ? size : ofColumn;
                ofRow[index[p]] = size > ofRow[index[p]] ? size : ofRow[index[p]];
            }
            well &= isNearOne(ofColumn);
        }
        for (double largest : ofRow) {
            well &= isNearOne(largest);
        }
        return well && (least == SMALL_ENTRY || least >= Vectors.leastSize(whenFresh));
    }

    private static boolean isNearOne(double largest) {
        return largest == 0 || (largest <= DRIFT && largest * DRIFT >= 1);
    }

    private static boolean hasNew(int[] old) {
        for (int position : old) {
            if (position < 0) {
                return true;
            }
        }
        return false;
    }

    private static double[] carried(double[] factors, int[] old) {
        double[] carried = new double[old.length];
        for (int k = 0; k < old.length; k++) {
            carried[k] = old[k] < 0 ? 0 : factors[old[k]];
        }
        return carried;
    }
}
