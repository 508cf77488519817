package dev.fairway.simplex;

import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.simplex.lu.LuFactor;
import dev.fairway.simplex.lu.Meter;
import dev.fairway.simplex.lu.WorkVector;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A basis with its factors and its basic solution: the state that both simplex methods and crossover work on. */
final class FactoredBasis {
    static final int NONBASIC = -1;

    /** Lifts a residual clear of what a solve drops as noise. */
    private static final double RESIDUAL_SCALE = 0x1p20;

    /** A pivot that differs by this fraction between its row and its column calls for fresh factors. */
    private static final double PIVOT_DRIFT = 1e-7;

    /** With fresh factors, a pivot that differs by this fraction is noise. */
    private static final double PIVOT_NOISE = 1e-3;

    /** A repair also drops nearly dependent columns, and more each time, or the next pivot would bring the fault back. */
    private static final double FIRST_REPAIR_PIVOT = 1e-9;

    private static final double LARGEST_REPAIR_PIVOT = 1e-3;

    final ScaledProblem problem;
    final Meter meter;
    final LuFactor factor;
    final int rows;
    final int variables;

    Aim aim;

    /** The working costs and bounds: the aim's, perturbed or shifted, or those of a first phase. */
    final double[] cost;

    final double[] lower;
    final double[] upper;

    /** By variable. The value is kept only while the variable is nonbasic. */
    final double[] value;

    final double[] reduced;
    final int[] position;
    final boolean[] atUpper;

    /** The way a nonbasic variable can leave its bound: 1 up, -1 down; 0 if it is basic, fixed or free. */
    final byte[] move;

    /** By position. */
    final int[] basic;

    final double[] basicValue;
    final double[] basicLower;
    final double[] basicUpper;

    /** The row multipliers as of {@link #computeDual}. */
    final double[] multipliers;

    /** B^-1 a for the entering variable. */
    final WorkVector column;

    /** B^-T e for the leaving position. */
    final WorkVector inverseRow;

    final PivotRow pivotRow;

    /** The working objective, carried from pivot to pivot for the log. */
    double objective;

    /** Whether recomputed values get a step of iterative refinement. */
    boolean refines;

    /** How often the basis has turned out singular. */
    int repairs;

    private double repairPivot = FIRST_REPAIR_PIVOT;
    private final WorkVector dense;
    private boolean factorised;
    private @Nullable PreciseBasis precise;

    /** Starts as the slack basis, not yet factorised, with each column at its smaller bound. */
    FactoredBasis(ScaledProblem problem, Meter meter) {
        this(problem, meter, new LuFactor(problem.matrix, meter));
    }

    /** Takes over the factors of a basis with the same columns, which have these numbers now. It is of no more use. */
    FactoredBasis(ScaledProblem problem, FactoredBasis donor, int[] renumbered, Control control) {
        this(problem, donor.meter.restart(control), donor.factor.over(problem.matrix));
        System.arraycopy(renumbered, 0, basic, 0, rows);
        factorised = true;
        renumber();
    }

    private FactoredBasis(ScaledProblem problem, Meter meter, LuFactor factor) {
        this.problem = problem;
        this.meter = meter;
        rows = problem.rows;
        variables = problem.variables;
        this.factor = factor;
        aim = Aim.of(problem);
        cost = problem.cost.clone();
        lower = problem.lower.clone();
        upper = problem.upper.clone();
        value = new double[variables];
        reduced = new double[variables];
        position = new int[variables];
        atUpper = new boolean[variables];
        move = new byte[variables];
        basic = new int[rows];
        basicValue = new double[rows];
        basicLower = new double[rows];
        basicUpper = new double[rows];
        multipliers = new double[rows];
        column = new WorkVector(rows);
        inverseRow = new WorkVector(rows);
        dense = new WorkVector(rows);
        pivotRow = new PivotRow(problem, position, meter);
        for (int j = 0; j < variables; j++) {
            position[j] = j < problem.columns ? NONBASIC : j - problem.columns;
            atUpper[j] = Math.abs(upper[j]) < Math.abs(lower[j]);
        }
        for (int i = 0; i < rows; i++) {
            basic[i] = problem.columns + i;
        }
        placeAll();
        meter.add(60L * variables + 20L * problem.matrix.nonzeros());
    }

    /**
     * Takes the states of a vertex, which may be too short or too long: further columns are nonbasic and further rows
     * basic. Returns whether its basic variables had to be changed to make a basis. Factors that were taken over must be
     * those of this vertex.
     */
    boolean load(Vertex vertex, double smallestPivot) {
        int[] candidates = new int[variables];
        int count = 0;
        for (int j = 0; j < variables; j++) {
            boolean isRow = j >= problem.columns;
            byte[] states = isRow ? vertex.rows() : vertex.columns();
            int k = isRow ? j - problem.columns : j;
            if (k < states.length ? states[k] == Vertex.BASIC : isRow) {
                candidates[count++] = j;
            } else if (k < states.length && states[k] != Vertex.FREE) {
                atUpper[j] = (states[k] == Vertex.AT_UPPER) != isRow;
            }
        }
        if (factorised) {
            placeAll();
            return false;
        }
        return choose(candidates, count, smallestPivot) != rows || count != rows;
    }

    /** Makes a basis of as many of the candidates as are independent, and of logicals. Returns that many. */
    int choose(int[] candidates, int count, double smallestPivot) {
        int rank = factor.factorise(candidates, count, smallestPivot, basic);
        factorised = true;
        renumber();
        placeAll();
        return rank;
    }

    PreciseBasis precise() {
        precise = precise == null ? new PreciseBasis(this) : precise;
        return precise;
    }

    boolean isFactorised() {
        return factorised;
    }

    /** Factorises afresh, which reorders the positions. Logicals replace dependent columns; returns whether any did. */
    boolean refactorise() {
        if (factor.updates() == 0) {
            return false;
        }
        if (factor.factorise(basic, rows, LuFactor.SMALLEST_PIVOT, basic) == rows) {
            for (int k = 0; k < rows; k++) {
                position[basic[k]] = k;
            }
            return false;
        }
        factor.tightenThreshold();
        repairs++;
        repairPivot = Math.min(LARGEST_REPAIR_PIVOT, 10 * repairPivot);
        settleRepair();
        factor.factorise(basic, rows, repairPivot, basic);
        settleRepair();
        return true;
    }

    /** Sends the variables that the factorisation left out to their nearer bounds. */
    private void settleRepair() {
        int[] before = position.clone();
        renumber();
        double[] oldValue = basicValue.clone();
        for (int j = 0; j < variables; j++) {
            double x = before[j] < 0 ? value[j] : oldValue[before[j]];
            if (position[j] >= 0) {
                basicValue[position[j]] = x;
            } else if (before[j] >= 0) {
                atUpper[j] = upper[j] - x < x - lower[j];
            }
        }
        placeAll();
    }

    private void renumber() {
        Arrays.fill(position, NONBASIC);
        for (int k = 0; k < rows; k++) {
            position[basic[k]] = k;
        }
        pivotRow.invalidate();
    }

    /** Whether the updates have cost enough to pay for fresh factors and recomputed values. */
    boolean isDue() {
        return factor.isDue(15L * variables + 2L * problem.matrix.nonzeros());
    }

    /** Puts a nonbasic variable on the bound that {@link #atUpper} names, or on the one it has, or at zero. */
    void place(int j) {
        boolean hasLower = lower[j] > Double.NEGATIVE_INFINITY;
        boolean hasUpper = upper[j] < Double.POSITIVE_INFINITY;
        if (hasUpper && (atUpper[j] || !hasLower)) {
            value[j] = upper[j];
            move[j] = (byte) (lower[j] == upper[j] ? 0 : -1);
        } else {
            value[j] = hasLower ? lower[j] : 0;
            move[j] = (byte) (hasLower && lower[j] != upper[j] ? 1 : 0);
        }
    }

    void placeAll() {
        for (int j = 0; j < variables; j++) {
            if (position[j] < 0) {
                place(j);
            } else {
                move[j] = 0;
            }
        }
    }

    /** Sends a nonbasic variable with two bounds to the other one. Returns the change in its value. */
    double flip(int j) {
        double old = value[j];
        atUpper[j] = move[j] > 0;
        place(j);
        return value[j] - old;
    }

    boolean isFree(int j) {
        return lower[j] == Double.NEGATIVE_INFINITY && upper[j] == Double.POSITIVE_INFINITY;
    }

    boolean isBoxed(int j) {
        return upper[j] - lower[j] < Double.POSITIVE_INFINITY;
    }

    void restoreCosts() {
        Vectors.copy(aim.cost(), cost);
    }

    void restoreBounds() {
        Vectors.copy(aim.lower(), lower);
        Vectors.copy(aim.upper(), upper);
        placeAll();
    }

    double valueOf(int j) {
        return position[j] < 0 ? value[j] : basicValue[position[j]];
    }

    /** How far the variable at a position is outside its bounds; not positive if it is inside. */
    double primalInfeasibility(int k) {
        double below = basicLower[k] - basicValue[k];
        double above = basicValue[k] - basicUpper[k];
        return below > above ? below : above;
    }

    /** The rate at which moving a variable off its bound improves the objective; not positive if it does not. */
    double dualInfeasibility(int j) {
        return move[j] == 0 && isFree(j) ? Math.abs(reduced[j]) : -move[j] * reduced[j];
    }

    /** Solves B x_B = -N x_N. */
    void computePrimal() {
        for (int k = 0; k < rows; k++) {
            basicValue[k] = 0;
            basicLower[k] = lower[basic[k]];
            basicUpper[k] = upper[basic[k]];
        }
        correctPrimal(1);
        if (refines) {
            correctPrimal(RESIDUAL_SCALE);
        }
    }

    private void correctPrimal(double scale) {
        dense.clear();
        double[] residual = dense.value;
        for (int j = 0; j < problem.columns; j++) {
            double x = valueOf(j);
            if (x != 0) {
                problem.matrix.addColumn(j, -scale * x, residual);
            }
        }
        for (int i = 0; i < rows; i++) {
            residual[i] -= scale * valueOf(problem.columns + i);
        }
        dense.relist();
        factor.solve(dense);
        Vectors.addScaled(1 / scale, dense.value, basicValue);
        meter.add(4L * variables + 8L * rows);
    }

    /** Solves B'y = c_B, and prices every variable. */
    void computeDual() {
        Arrays.fill(multipliers, 0);
        dense.clear();
        for (int k = 0; k < rows; k++) {
            dense.value[k] = cost[basic[k]];
        }
        correctDual(1);
        if (refines) {
            dense.clear();
            for (int k = 0; k < rows; k++) {
                dense.value[k] = RESIDUAL_SCALE * (cost[basic[k]] - dot(basic[k], multipliers));
            }
            correctDual(RESIDUAL_SCALE);
        }
        for (int j = 0; j < variables; j++) {
            reduced[j] = position[j] < 0 ? cost[j] - dot(j, multipliers) : 0;
        }
        meter.add(6L * variables + problem.matrix.nonzeros());
    }

    private void correctDual(double scale) {
        dense.relist();
        factor.solveTransposed(dense);
        Vectors.addScaled(1 / scale, dense.value, multipliers);
    }

    void computeObjective() {
        objective = 0;
        for (int j = 0; j < variables; j++) {
            objective += cost[j] * valueOf(j);
        }
    }

    /** The product of a variable's column with a vector over the rows. */
    double dot(int j, double[] vector) {
        return j < problem.columns ? problem.matrix.columnDot(j, vector) : vector[j - problem.columns];
    }

    /** Adds a multiple of a variable's column to a vector over the rows. */
    void addColumn(int j, double multiple, WorkVector target) {
        if (j >= problem.columns) {
            target.add(j - problem.columns, multiple);
            return;
        }
        SparseMatrix matrix = problem.matrix;
        for (int p = matrix.start()[j], end = matrix.start()[j + 1]; p < end; p++) {
            target.add(matrix.index()[p], multiple * matrix.value()[p]);
        }
    }

    void computeColumn(int entering) {
        column.clear();
        addColumn(entering, 1, column);
        factor.solveEntering(column);
    }

    void computeInverseRow(int leavingPosition) {
        factor.solveLeaving(leavingPosition, inverseRow);
    }

    /** Whether the pivot from {@link #column} is close enough to the one from {@link #inverseRow} to be used. */
    boolean pivotAgrees(int leavingPosition, int entering) {
        return isNear(column.value[leavingPosition], dot(entering, inverseRow.value));
    }

    /** The same without {@link #computeInverseRow}, for an exchange that changes no reduced cost. */
    boolean pivotAgrees(int leavingPosition) {
        return isNear(column.value[leavingPosition], factor.leavingPivot(leavingPosition));
    }

    private boolean isNear(double pivot, double other) {
        return Math.abs(pivot - other) < (factor.updates() == 0 ? PIVOT_NOISE : PIVOT_DRIFT) * Math.abs(pivot);
    }

    /** Subtracts a multiple of the pivot row from the reduced costs. */
    void stepDual(double step) {
        int[] listed = pivotRow.variable;
        double[] entry = pivotRow.value;
        for (int k = 0, count = pivotRow.count; k < count; k++) {
            reduced[listed[k]] -= step * entry[k];
        }
        meter.add(2L * pivotRow.count);
    }

    /** Changes the basis, after {@link #computeColumn} and {@link #computeInverseRow}. Other values stay as they are. */
    void exchange(int k, int entering, double enteringValue, boolean leavesAtUpper) {
        int leaving = basic[k];
        factor.update(k, column.value[k]);
        pivotRow.exchange(entering, leaving);
        basic[k] = entering;
        position[entering] = k;
        move[entering] = 0;
        reduced[entering] = 0;
        basicValue[k] = enteringValue;
        basicLower[k] = lower[entering];
        basicUpper[k] = upper[entering];
        position[leaving] = NONBASIC;
        atUpper[leaving] = leavesAtUpper;
        place(leaving);
        meter.add(300);
    }

    /** The user's column values. */
    double[] point() {
        double[] x = new double[problem.columns];
        for (int j = 0; j < x.length; j++) {
            x[j] = problem.userValue(j, valueOf(j));
        }
        return x;
    }

    /** The states of the variables. One that is fixed is on the side that its reduced cost selects. */
    Vertex vertex() {
        byte[] states = new byte[variables];
        for (int j = 0; j < variables; j++) {
            boolean isRow = j >= problem.columns;
            if (position[j] >= 0) {
                states[j] = Vertex.BASIC;
            } else if (isFree(j)) {
                states[j] = Vertex.FREE;
            } else {
                boolean high = move[j] == 0 ? problem.userPrice(j, reduced[j]) < 0 : (move[j] < 0) != isRow;
                states[j] = high ? Vertex.AT_UPPER : Vertex.AT_LOWER;
            }
        }
        return new Vertex(
                Arrays.copyOf(states, problem.columns), Arrays.copyOfRange(states, problem.columns, variables));
    }
}
