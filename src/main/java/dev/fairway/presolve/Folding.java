package dev.fairway.presolve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric linear program made smaller (Grohe, Kersting, Mladenov and Selman, 2014). Averaging over the classes of a
 * {@link Colouring} keeps a point feasible and keeps its cost, so the columns of a class can share one value, and then one
 * row of each class is enough. On the way back a class's dual is shared out equally. A basis does not come back: the
 * unfolded point lies inside its face. Unlike the rules of presolve, this sees only lines that are in the same units.
 */
final class Folding {
    private final int[] rowClass;
    private final int[] columnClass;
    private final double[] rowsInClass;

    private final int[] firstRows;

    Folding(Colouring.Classes classes) {
        rowClass = classes.ofRows();
        columnClass = classes.ofColumns();
        firstRows = firstMembers(rowClass);
        rowsInClass = sizes(rowClass, firstRows.length);
    }

    Answer unfold(Answer folded) {
        double[] proof = folded.proof();
        return folded.withPoint(values(folded.x()), duals(folded.y()))
                .withProof(folded.ending() == Ending.UNBOUNDED ? values(proof) : duals(proof));
    }

    private double @Nullable [] values(double @Nullable [] folded) {
        return folded == null ? null : Vectors.gather(folded, columnClass);
    }

    private double @Nullable [] duals(double @Nullable [] folded) {
        if (folded == null) {
            return null;
        }
        double[] y = new double[rowClass.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = folded[rowClass[i]] / rowsInClass[rowClass[i]];
        }
        return y;
    }

    Problem fold(Problem problem) {
        int[] firstColumns = firstMembers(columnClass);
        double[] columnsInClass = sizes(columnClass, firstColumns.length);
        double[] cost = Vectors.gather(problem.cost(), firstColumns);
        SparseMatrix a = problem.matrix();
        Triplets entries = new Triplets();
        double[] sum = new double[firstRows.length];
        for (int k = 0; k < cost.length; k++) {
            cost[k] *= columnsInClass[k];
            // A block's entries sum to its height times any row's sum, and to its width times any column's.
            int from = a.start()[firstColumns[k]];
            int to = a.start()[firstColumns[k] + 1];
            for (int p = from; p < to; p++) {
                int i = rowClass[a.index()[p]];
                sum[i] = Tolerances.sum(sum[i], a.value()[p]);
            }
            for (int p = from; p < to; p++) {
                int i = rowClass[a.index()[p]];
                if (sum[i] != 0) {
                    entries.add(i, k, sum[i] * (columnsInClass[k] / rowsInClass[i]));
                    sum[i] = 0;
                }
            }
        }
        return Problem.linear(
                entries.toMatrix(firstRows.length, cost.length),
                cost,
                problem.constant(),
                Vectors.gather(problem.columnLower(), firstColumns),
                Vectors.gather(problem.columnUpper(), firstColumns),
                Vectors.gather(problem.rowLower(), firstRows),
                Vectors.gather(problem.rowUpper(), firstRows));
    }

    private static int[] firstMembers(int[] classes) {
        IntList first = new IntList();
        for (int line = 0; line < classes.length; line++) {
            if (classes[line] == first.size()) {
                first.add(line);
            }
        }
        return first.toArray();
    }

    private static double[] sizes(int[] classes, int count) {
        double[] sizes = new double[count];
        for (int number : classes) {
            sizes[number]++;
        }
        return sizes;
    }
}
