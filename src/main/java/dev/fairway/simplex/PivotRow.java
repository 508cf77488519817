package dev.fairway.simplex;

import dev.fairway.simplex.lu.Meter;
import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.SparseMatrix;

/**
 * The product of a row vector with the nonbasic columns of [A I], as a packed list. It is formed from a copy of A by
 * rows, in which the nonbasic entries of each row come first.
 */
final class PivotRow {
    final int[] variable;
    final double[] value;
    int count;

    private final ScaledProblem problem;
    private final int[] position;
    private final Meter meter;
    private final double[] sum;
    private final int[] rowStart;
    private final int[] nonbasicEnd;
    private int[] rowColumn = {};
    private double[] rowValue = {};
    private boolean partitioned;

    PivotRow(ScaledProblem problem, int[] position, Meter meter) {
        this.problem = problem;
        this.position = position;
        this.meter = meter;
        variable = new int[problem.variables + 1];
        value = new double[problem.variables + 1];
        sum = new double[problem.columns];
        rowStart = new int[problem.rows + 1];
        nonbasicEnd = new int[problem.rows];
    }

    /** Notes that the basis has changed other than by {@link #exchange}. */
    void invalidate() {
        partitioned = false;
    }

    void compute(WorkVector multipliers) {
        if (!partitioned) {
            partition();
        }
        long products = 0;
        for (int k = 0; k < multipliers.count; k++) {
            int i = multipliers.index[k];
            products += nonbasicEnd[i] - rowStart[i];
        }
        int listed = 3 * products < problem.columns ? sparseProduct(multipliers) : denseProduct(multipliers);
        for (int k = 0; k < multipliers.count; k++) {
            int i = multipliers.index[k];
            variable[listed] = problem.columns + i;
            value[listed] = multipliers.value[i];
            listed += position[problem.columns + i] >>> 31;
        }
        count = listed;
        meter.add(12L * multipliers.count + 2 * products + Math.min(6 * products, 2L * problem.columns));
    }

    private int sparseProduct(WorkVector multipliers) {
        int touched = 0;
        for (int k = 0; k < multipliers.count; k++) {
            int i = multipliers.index[k];
            double factor = multipliers.value[i];
            for (int p = rowStart[i], end = nonbasicEnd[i]; p < end; p++) {
                int j = rowColumn[p];
                double old = sum[j];
                variable[touched] = j;
                touched += 1 - WorkVector.significant(old);
                sum[j] = old + factor * rowValue[p];
            }
        }
        // A column that is listed twice has been zeroed by its second turn.
        int listed = 0;
        for (int k = 0; k < touched; k++) {
            listed = collect(variable[k], listed);
        }
        return listed;
    }

    private int denseProduct(WorkVector multipliers) {
        for (int k = 0; k < multipliers.count; k++) {
            int i = multipliers.index[k];
            double factor = multipliers.value[i];
            for (int p = rowStart[i], end = nonbasicEnd[i]; p < end; p++) {
                sum[rowColumn[p]] += factor * rowValue[p];
            }
        }
        int listed = 0;
        for (int j = 0; j < sum.length; j++) {
            listed = collect(j, listed);
        }
        return listed;
    }

    private int collect(int column, int listed) {
        double entry = sum[column];
        sum[column] = 0;
        variable[listed] = column;
        value[listed] = entry;
        return listed + WorkVector.significant(entry);
    }

    void exchange(int entering, int leaving) {
        if (!partitioned) {
            return;
        }
        int[] start = problem.matrix.start();
        int[] index = problem.matrix.index();
        if (entering < problem.columns) {
            for (int p = start[entering]; p < start[entering + 1]; p++) {
                moveTo(--nonbasicEnd[index[p]], entering, rowStart[index[p]]);
            }
        }
        if (leaving < problem.columns) {
            for (int p = start[leaving]; p < start[leaving + 1]; p++) {
                int boundary = nonbasicEnd[index[p]]++;
                moveTo(boundary, leaving, boundary);
            }
        }
    }

    private void moveTo(int target, int column, int searchFrom) {
        int p = searchFrom;
        while (rowColumn[p] != column) {
            p++;
        }
        double entry = rowValue[p];
        rowColumn[p] = rowColumn[target];
        rowValue[p] = rowValue[target];
        rowColumn[target] = column;
        rowValue[target] = entry;
        meter.add(20 + ((p - searchFrom) >> 1));
    }

    private void partition() {
        SparseMatrix matrix = problem.matrix;
        int[] start = matrix.start();
        int[] index = matrix.index();
        if (rowColumn.length < matrix.nonzeros()) {
            rowColumn = new int[matrix.nonzeros()];
            rowValue = new double[matrix.nonzeros()];
            for (int i : index) {
                rowStart[i + 1]++;
            }
            for (int i = 0; i < problem.rows; i++) {
                rowStart[i + 1] += rowStart[i];
            }
        }
        System.arraycopy(rowStart, 0, nonbasicEnd, 0, problem.rows);
        int[] basicStart = new int[problem.rows];
        System.arraycopy(rowStart, 1, basicStart, 0, problem.rows);
        for (int j = 0; j < problem.columns; j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                int q = position[j] < 0 ? nonbasicEnd[index[p]]++ : --basicStart[index[p]];
                rowColumn[q] = j;
                rowValue[q] = matrix.value()[p];
            }
        }
        partitioned = true;
        meter.add(8L * matrix.nonzeros());
    }
}
