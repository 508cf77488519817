package dev.fairway.presolve;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The problem as presolve has left it so far, numbered as the original. Rules read its arrays, and change it through
 * its methods, which put what is affected on the work lists.
 */
final class Draft {
    /** Presolve stops after this much work for each nonzero, row and column, whatever the structure. */
    private static final int WORK_PER_ITEM = 400;

    static final int WORK_PER_CHECKPOINT = 1 << 16;

    final Presolve.Goal goal;
    final MatrixLines columns;
    final MatrixLines rows;
    final SparseMatrix quadratic;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] rowLower;
    final double[] rowUpper;

    /** The absolute sum of what has been moved into each row's bounds: the scale of their rounding error. */
    final double[] rowShift;

    final Doubts doubts;
    final boolean[] rowGone;
    final boolean[] columnGone;
    final Activities activities;
    final WorkList rowList;
    final WorkList columnList;
    final UndoStack stack = new UndoStack();
    double constant;

    /** The number of rows and columns left. */
    int size;

    boolean entriesChanged;

    @Nullable
    Answer verdict;

    private final boolean linear;
    private final Control control;
    private final long workAllowed;
    private long work;
    private long nextCheckpoint;

    Draft(Problem problem, Presolve.Goal goal, Control control) {
        this.goal = goal;
        this.control = control;
        columns = new MatrixLines(problem.matrix());
        rows = columns.transpose(problem.rows(), control);
        quadratic = problem.quadratic();
        linear = !problem.isQuadratic();
        cost = problem.cost().clone();
        constant = problem.constant();
        lower = problem.columnLower().clone();
        upper = problem.columnUpper().clone();
        rowLower = problem.rowLower().clone();
        rowUpper = problem.rowUpper().clone();
        rowShift = new double[problem.rows()];
        doubts = new Doubts(problem.rows(), problem.columns());
        rowGone = new boolean[problem.rows()];
        columnGone = new boolean[problem.columns()];
        activities = new Activities(rows, lower, upper, rowShift);
        rowList = new WorkList(rows);
        columnList = new WorkList(columns);
        size = problem.rows() + problem.columns();
        workAllowed = WORK_PER_ITEM * ((long) size + problem.matrix().nonzeros());
    }

    /** Counts entries read or written. */
    void spend(int entries) {
        work += entries + 1L;
        if (work >= nextCheckpoint) {
            nextCheckpoint = work + WORK_PER_CHECKPOINT;
            control.checkpoint();
        }
    }

    /** Whether the rules should go on. */
    boolean isOpen() {
        return verdict == null && work <= workAllowed;
    }

    /** Whether a column is still there and Q does not touch it, so that arguments from its cost hold. */
    boolean isLinear(int column) {
        return !columnGone[column] && (linear || quadratic.count(column) == 0);
    }

    boolean isEquation(int row) {
        return rowLower[row] == rowUpper[row];
    }

    /** A row's upper bound for a positive sign, and its lower bound otherwise. */
    double side(int row, double sign) {
        return sign > 0 ? rowUpper[row] : rowLower[row];
    }

    /** A column's upper bound for a positive sign, and its lower bound otherwise. */
    double bound(int column, double sign) {
        return sign > 0 ? upper[column] : lower[column];
    }

    Interval bounds(int column) {
        return new Interval(lower[column], upper[column]);
    }

    Interval sides(int row) {
        return new Interval(rowLower[row], rowUpper[row]);
    }

    void setBounds(int column, double newLower, double newUpper) {
        lower[column] = newLower;
        upper[column] = newUpper;
        columnList.touch(column);
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            touchRow(columns.index[p]);
        }
        spend(columns.length[column]);
    }

    void setSides(int row, double newLower, double newUpper) {
        rowLower[row] = newLower;
        rowUpper[row] = newUpper;
        rowList.touch(row);
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            columnList.touch(rows.index[p]);
        }
        spend(rows.length[row]);
    }

    /** Moves a constant term of a row into its bounds. The doubt is that of the term. */
    void shiftRow(int row, double term, double doubt) {
        doubts.side[row] += Math.abs(term) + doubt;
        if (term != 0) {
            rowLower[row] = Tolerances.boundSum(rowLower[row], -term);
            rowUpper[row] = Tolerances.boundSum(rowUpper[row], -term);
            rowShift[row] += Math.abs(term);
        }
    }

    /** Takes a column's cost away with a multiple of {@code a_i'x - side}, which is zero while the row is at that side. */
    void priceOut(int row, double side, int column, double entry) {
        double factor = cost[column] / entry;
        double doubt = Math.abs(factor) + doubts.cost[column] / Math.abs(entry);
        if (factor != 0) {
            constant += factor * side;
            for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
                int j = rows.index[p];
                cost[j] = Tolerances.sum(cost[j], -factor * rows.value[p]);
                doubts.cost[j] += doubt * Math.abs(rows.value[p]);
                columnList.touch(j);
            }
        }
    }

    /** Whether a column's cost is more than cancellation could have left of a zero. */
    boolean hasSureCost(int column) {
        return Math.abs(cost[column]) > Tolerances.PROVED * doubts.cost[column];
    }

    /** The position of an entry among the rows, or -1. */
    int find(int row, int column) {
        spend(Math.min(rows.length[row], columns.length[column]));
        return rows.find(row, column, columns);
    }

    void addToEntry(int row, int column, double amount) {
        entriesChanged = true;
        int p = find(row, column);
        if (p < 0) {
            rows.insert(row, column, amount, columns);
        } else {
            int q = rows.twin[p];
            double entry = Tolerances.sum(rows.value[p], amount);
            rows.value[p] = entry;
            columns.value[q] = entry;
            if (entry == 0) {
                rows.drop(row, p, columns);
                columns.drop(column, q, rows);
            }
        }
        touchRow(row);
    }

    void removeRow(int row) {
        for (int p = rows.start[row], end = rows.end(row); p < end; p++) {
            columns.drop(rows.index[p], rows.twin[p], rows);
            columnList.touch(rows.index[p]);
        }
        rows.length[row] = 0;
        rowGone[row] = true;
        size--;
    }

    void removeColumn(int column) {
        for (int p = columns.start[column], end = columns.end(column); p < end; p++) {
            rows.drop(columns.index[p], columns.twin[p], columns);
            touchRow(columns.index[p]);
        }
        columns.length[column] = 0;
        columnGone[column] = true;
        size--;
    }

    /** Ends presolve with a proof of infeasibility: a sum of the given multiples of the given rows. */
    void proveInfeasible(int[] chosen, double[] multipliers) {
        Solution proof = new Solution(rows.count(), columns.count(), true);
        for (int k = 0; k < chosen.length; k++) {
            proof.y[chosen[k]] = multipliers[k];
            for (int p = rows.start[chosen[k]], end = rows.end(chosen[k]); p < end; p++) {
                int j = rows.index[p];
                proof.z[j] = Tolerances.sum(proof.z[j], -multipliers[k] * rows.value[p]);
            }
        }
        stack.unwind(proof);
        verdict = Answer.infeasible(proof.y);
    }

    /** Ends presolve with an improving ray, which moves the given columns at the given rates. */
    void proveUnbounded(int[] chosen, double[] rates) {
        Solution ray = new Solution(rows.count(), columns.count(), true);
        for (int k = 0; k < chosen.length; k++) {
            ray.x[chosen[k]] = rates[k];
        }
        stack.unwind(ray);
        verdict = Answer.unbounded(null, ray.x);
    }

    private void touchRow(int row) {
        activities.touch(row);
        rowList.touch(row);
    }
}
