package dev.fairway.simplex;

import dev.fairway.model.Problem;
import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The pushes of crossover (Megiddo, 1991; Bixby and Saltzman, 1994).
 *
 * <p>The point is first made complementary: each variable goes to a bound or loses its reduced
 * cost. That makes it optimal for a nearby problem, and it stays so while the reduced costs of basic variables are
 * pushed to zero and the nonbasic variables are pushed to bounds.
 */
final class Pushes {
    /** The starting basis takes no smaller pivot; a column left out is pushed like any other. */
    private static final double SMALLEST_STARTING_PIVOT = 1e-3;

    private static final double SMALLEST_PIVOT = 1e-6;

    /** How far a push may carry another variable past its bound, or its reduced cost past zero. */
    private static final double TOLERANCE = 1e-9;

    /** With more inside variables than this for each row, the starting basis is chosen among a matching of them. */
    private static final double CANDIDATES_PER_ROW = 1.5;

    private static final int REMEMBERED_PUSHES = 2000;

    private final FactoredBasis basis;
    private final PivotCounter pivots;
    private final RatioTest ratioTest;
    private final double[] x;
    private final double[] reduced;
    private final double[] lower;
    private final double[] upper;

    /** The variables inside their bounds, and then the other logicals. */
    private final int[] order;

    private final int inside;

    /** How many of the order have had their turn: the logicals from the back, and then the others from the front. */
    private int turns;

    /** The running mean of the work of a primal push. */
    private double primalWork;

    Pushes(FactoredBasis basis, PivotCounter pivots, double[] userX, double[] userY) {
        this.basis = basis;
        this.pivots = pivots;
        ratioTest = new RatioTest(basis.meter);
        x = new double[basis.variables];
        reduced = basis.reduced;
        lower = basis.lower;
        upper = basis.upper;
        order = makeComplementary(userX, userY);
        int count = 0;
        while (count < order.length && isInside(order[count])) {
            count++;
        }
        inside = count;
    }

    /** Pushes until the meter reaches the limit, and returns whether all are done. */
    boolean run(long workLimit) {
        if (!basis.isFactorised()) {
            int[] candidates = inside <= CANDIDATES_PER_ROW * basis.rows ? Arrays.copyOf(order, inside) : matched();
            basis.choose(candidates, candidates.length, SMALLEST_STARTING_PIVOT);
        }
        int outside = order.length - inside;
        for (; turns < order.length && basis.meter.total() < workLimit; turns++) {
            int j = order[turns < outside ? order.length - 1 - turns : turns - outside];
            if (turns < outside && basis.position[j] >= 0 && Math.abs(reduced[j]) > TOLERANCE) {
                pushDual(j);
            } else if (turns >= outside && basis.position[j] < 0 && isInside(j)) {
                long before = basis.meter.total();
                pushPrimal(j);
                primalWork += (basis.meter.total() - before - primalWork) / REMEMBERED_PUSHES;
            }
        }
        return turns == order.length;
    }

    double primalWorkLeft() {
        return primalWork * (order.length - turns);
    }

    /**
     * The problem with all that is on a bound fixed there, and with random costs that draw the rest towards their
     * nearer bounds. Its optimum is almost surely one vertex (Ge, Wang, Xiong and Ye, 2021).
     */
    Problem face() {
        ScaledProblem problem = basis.problem;
        Problem original = problem.original;
        double[] point = new double[problem.columns];
        double[] cost = new double[problem.columns];
        double[] columnLower = original.columnLower().clone();
        double[] columnUpper = original.columnUpper().clone();
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < point.length; j++) {
            point[j] = problem.userValue(j, x[j]);
            if (!isInside(j)) {
                columnLower[j] = point[j];
                columnUpper[j] = point[j];
            } else if (!basis.isFree(j)) {
                cost[j] = (upper[j] - x[j] < x[j] - lower[j] ? -1 : 1) * (1 + random.nextDouble()) / problem.unit[j];
            }
        }
        // The rows are fixed where the point has them, so that the face is not empty.
        double[] rowLower = original.matrix().times(point);
        double[] rowUpper = rowLower.clone();
        for (int i = 0; i < problem.rows; i++) {
            if (isInside(problem.columns + i)) {
                rowLower[i] = Math.min(rowLower[i], original.rowLower()[i]);
                rowUpper[i] = Math.max(rowUpper[i], original.rowUpper()[i]);
            }
        }
        return Problem.linear(original.matrix(), cost, 0, columnLower, columnUpper, rowLower, rowUpper);
    }

    /** The inside variables that find a row of their own, in order. The first few might all lie in the same rows. */
    private int[] matched() {
        SparseMatrix matrix = basis.problem.matrix;
        boolean[] taken = new boolean[basis.rows];
        IntList candidates = new IntList();
        for (int k = 0; k < inside; k++) {
            int j = order[k];
            int row = j < matrix.columns() ? largestFreeRow(matrix, j, taken) : j - matrix.columns();
            if (row >= 0) {
                taken[row] = true;
                candidates.add(j);
            }
        }
        return candidates.toArray();
    }

    private static int largestFreeRow(SparseMatrix matrix, int j, boolean[] taken) {
        int row = -1;
        double largest = SMALLEST_STARTING_PIVOT;
        for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
            if (!taken[matrix.index()[p]] && Math.abs(matrix.value()[p]) > largest) {
                largest = Math.abs(matrix.value()[p]);
                row = matrix.index()[p];
            }
        }
        return row;
    }

    private boolean isInside(int j) {
        return lower[j] < x[j] && x[j] < upper[j];
    }

    /** Returns the variables inside their bounds and then the other logicals, by falling distance / reduced cost. */
    private int[] makeComplementary(double[] userX, double[] userY) {
        ScaledProblem problem = basis.problem;
        double[] activity = problem.original.matrix().times(userX);
        double[] userReduced = problem.original.reducedCosts(userX, userY);
        long[] keys = new long[basis.variables];
        int count = 0;
        for (int j = 0; j < keys.length; j++) {
            int i = j - problem.columns;
            double value = finiteOrZero((i < 0 ? userX[j] : activity[i]) / problem.unit[j]);
            double price = finiteOrZero((i < 0 ? userReduced[j] : userY[i]) / problem.userPrice(j, 1));
            x[j] = Math.max(lower[j], Math.min(upper[j], value));
            double distance = Math.min(x[j] - lower[j], upper[j] - x[j]);
            double selected = price > 0 ? lower[j] : upper[j];
            if (Math.abs(x[j] - selected) <= Math.abs(price)) {
                x[j] = selected;
                reduced[j] = price;
            }
            basis.atUpper[j] = upper[j] - x[j] < x[j] - lower[j];
            if (i >= 0 || isInside(j)) {
                float ratio = (float) (distance / Math.max(Math.abs(price), WorkVector.NOISE));
                long rank = (long) Integer.MAX_VALUE - Float.floatToIntBits(Math.abs(ratio));
                keys[count++] = (isInside(j) ? 0 : 1L << 62) | rank << 31 | j;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] order = new int[count];
        for (int k = 0; k < count; k++) {
            order[k] = (int) (keys[k] & Integer.MAX_VALUE);
        }
        return order;
    }

    private static double finiteOrZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** Drives a basic variable's reduced cost to zero, unless a nonbasic one gets there first and takes its place. */
    private void pushDual(int j) {
        basis.meter.checkpoint();
        int position = basis.position[j];
        basis.computeInverseRow(position);
        PivotRow row = basis.pivotRow;
        row.compute(basis.inverseRow);
        double sign = Math.signum(reduced[j]);
        ratioTest.begin(0, TOLERANCE, Math.abs(reduced[j]));
        for (int k = 0; k < row.count; k++) {
            int other = row.variable[k];
            double rate = Math.abs(row.value[k]);
            boolean falls = sign * row.value[k] > 0;
            if (rate > SMALLEST_PIVOT && (falls ? x[other] < upper[other] : x[other] > lower[other])) {
                ratioTest.add(other, falls, falls ? reduced[other] : -reduced[other], rate, 0);
            }
        }
        int entering = blocker(Math.abs(reduced[j]));
        double step = entering == RatioTest.NONE ? reduced[j] : sign * ratioTest.step();
        if (entering != RatioTest.NONE) {
            basis.computeColumn(entering);
            if (!basis.pivotAgrees(position, entering)) {
                if (renewFactors() && basis.position[j] >= 0) {
                    pushDual(j);
                }
                return;
            }
        }
        if (step != 0) {
            basis.stepDual(step);
            reduced[j] -= step;
        }
        if (entering != RatioTest.NONE) {
            exchange(position, entering, basis.atUpper[j]);
        }
    }

    /** Drives a nonbasic variable to its nearer bound, unless a basic one meets a bound first and gives up its place. */
    private void pushPrimal(int j) {
        basis.meter.checkpoint();
        basis.atUpper[j] = upper[j] - x[j] < x[j] - lower[j];
        basis.place(j);
        double distance = basis.value[j] - x[j];
        basis.computeColumn(j);
        WorkVector column = basis.column;
        ratioTest.begin(0, TOLERANCE, Math.abs(distance));
        for (int k = 0; k < column.count; k++) {
            double entry = column.value[column.index[k]];
            int other = basis.basic[column.index[k]];
            if (Math.abs(entry) > SMALLEST_PIVOT) {
                boolean rises = distance * entry < 0;
                double gap = rises ? upper[other] - x[other] : x[other] - lower[other];
                ratioTest.add(other, rises, gap, Math.abs(entry), 0);
            }
        }
        int leaving = blocker(Math.abs(distance));
        if (leaving != RatioTest.NONE && !basis.pivotAgrees(basis.position[leaving])) {
            if (renewFactors() && basis.position[j] < 0) {
                pushPrimal(j);
            }
            return;
        }
        double step = leaving == RatioTest.NONE ? distance : Math.copySign(ratioTest.step(), distance);
        for (int k = 0; k < column.count; k++) {
            x[basis.basic[column.index[k]]] -= step * column.value[column.index[k]];
        }
        x[j] += step;
        if (leaving != RatioTest.NONE) {
            x[leaving] = ratioTest.isUpward() ? upper[leaving] : lower[leaving];
            exchange(basis.position[leaving], j, ratioTest.isUpward());
        }
    }

    /** The variable that blocks a push of this length by more than the tolerance, if any does. */
    private int blocker(double length) {
        return ratioTest.reach() < length ? ratioTest.choose(false) : RatioTest.NONE;
    }

    private void exchange(int position, int entering, boolean leavesAtUpper) {
        pivots.beginPivot();
        basis.exchange(position, entering, x[entering], leavesAtUpper);
        if (basis.factor.isDue(0)) {
            basis.refactorise();
        }
        pivots.reportPush();
    }

    /** Returns whether a failed push is worth another try. One that fails on fresh factors is left to the clean-up. */
    private boolean renewFactors() {
        boolean updated = basis.factor.updates() > 0;
        basis.refactorise();
        return updated;
    }
}
