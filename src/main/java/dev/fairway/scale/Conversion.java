package dev.fairway.scale;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * Maps a minimisation to its {@link Form} and back. The activity of row i is treated as variable n + i, with the column
 * {@code -e_i}. Each variable is then {@code origin + unit x}: measured from a bound, turned if that is an upper one, and
 * scaled. Fixed variables, the activities of equations among them, leave only their origin.
 */
public final class Conversion {
    /** Measuring a variable from a bound beyond this many typical sizes would cost digits when it is near zero. */
    private static final double FAR_BOUND = 1e3;

    /** What a shift leaves of a zero is below this fraction of its terms, and says nothing about size. */
    private static final double ROUNDING = 1e-13;

    /** A size that is more than this many powers of two from the median is noise, or stands for infinity. */
    private static final int WIDEST_EXPONENT = 40;

    private final Problem problem;
    private final Scaling scaling;
    private final int n;
    private final double[] origin;

    /** The variable behind each column of the form. */
    private final int[] variable;

    private final double[] unit;
    private final double dualUnit;
    private final Form form;

    /**
     * Converts a problem whose own bounds do not cross.
     *
     * @param scaled whether to bring the entries of A, b and c near 1
     * @param freeFarRows whether a row with two far bounds gets a free slack, as such a column always does. A method
     *     that can split the slack keeps its digits so; one that weighs it by a proximal term fails more often
     */
    public Conversion(Problem problem, boolean scaled, boolean freeFarRows, Control control) {
        this.problem = problem;
        n = problem.columns();
        scaling = scaled
                ? Scaling.of(problem.matrix(), problem.quadratic(), control)
                : new Scaling(Vectors.filled(problem.rows(), 1), Vectors.filled(n, 1));
        origin = new double[n + problem.rows()];
        IntList order = new IntList();
        double sizeOfData = scaled ? sizeOfData() : 0;
        int free = chooseOrigins(scaled ? FAR_BOUND * sizeOfData : 1e6, freeFarRows, order);
        variable = order.toArray();
        unit = new double[variable.length];
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            unit[k] = k >= free && origin[v] == upper(v) ? -scaleOf(v) : scaleOf(v);
        }
        control.checkpoint();
        SparseMatrix a = scaledMatrix();
        double[] sizesOfB = new double[problem.rows()];
        double[] b = scaledRightHandSide(sizesOfB);
        double[] c = scaledCost();
        SparseMatrix q = scaledQuadratic();
        double primalUnit = scaled ? primalUnit(sizesOfB, c, q, free) : 1;
        dualUnit = scaled ? powerOfTwo(Math.max(typicalSize(c), Vectors.maxNorm(q.value()) * primalUnit)) : 1;
        scale(unit, primalUnit);
        scale(b, 1 / primalUnit);
        scale(c, 1 / dualUnit);
        scale(q.value(), primalUnit / dualUnit);
        form = withBounds(a, q, b, c, free, primalUnit * dualUnit);
    }

    public Form form() {
        return form;
    }

    /** The x that stands for the given column values. */
    public double[] point(double[] values) {
        double[] activity = problem.matrix().times(values);
        double[] x = new double[variable.length];
        for (int k = 0; k < x.length; k++) {
            int v = variable[k];
            x[k] = ((v < n ? values[v] : activity[v - n]) - origin[v]) / unit[k];
        }
        return x;
    }

    /** The column values at x / tau, wherever they lie. */
    public double[] unclippedValues(double[] x, double tau) {
        double[] values = Arrays.copyOf(origin, n);
        for (int k = 0; k < variable.length; k++) {
            if (variable[k] < n) {
                values[variable[k]] += unit[k] * x[k] / tau;
            }
        }
        return values;
    }

    /** The column values at x / tau, moved inside their bounds. */
    public double[] values(double[] x, double tau) {
        double[] values = unclippedValues(x, tau);
        for (int j = 0; j < n; j++) {
            values[j] = Math.max(lower(j), Math.min(upper(j), values[j]));
        }
        return values;
    }

    /** The largest of the form's row residuals over tau, in the problem's units. */
    public double largestMiss(double[] residuals, double tau) {
        double largest = 0;
        for (int i = 0; i < residuals.length; i++) {
            largest = Math.max(largest, Math.abs(residuals[i]) / scaling.row()[i]);
        }
        return largest * form.objectiveScale() / dualUnit / tau;
    }

    /** The claim that (x, y) / tau is optimal. */
    public Answer optimal(double[] x, double[] y, double tau) {
        return Answer.optimal(values(x, tau), form.hasObjective() ? duals(y, tau) : new double[problem.rows()]);
    }

    /** The row duals at y / tau, without the traces that point at a missing bound. */
    public double[] duals(double[] y, double tau) {
        double[] duals = new double[problem.rows()];
        for (int i = 0; i < duals.length; i++) {
            if (Double.isFinite(y[i] > 0 ? lower(n + i) : upper(n + i))) {
                duals[i] = y[i] * scaling.row()[i] * dualUnit / tau;
            }
        }
        return duals;
    }

    /** The claim that y proves infeasibility. */
    public Answer infeasible(double[] y) {
        return Answer.infeasible(normalised(duals(y, 1)));
    }

    /** The claim that x, without the traces that run into a bound, is an improving ray. */
    public Answer unbounded(double[] x) {
        double[] ray = new double[n];
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            double rate = unit[k] * x[k];
            if (v < n && Double.isInfinite(rate > 0 ? upper(v) : lower(v))) {
                ray[v] = rate;
            }
        }
        return Answer.unbounded(null, normalised(ray));
    }

    /** A stop without a verdict, with the point (x, y) / tau if that is finite. */
    public Answer stopped(Stopped stop, double[] x, double[] y, double tau) {
        double[] values = values(x, tau);
        double[] duals = duals(y, tau);
        Answer answer = Answer.stopped(stop.ending(), stop.reason());
        return Double.isFinite(Vectors.maxNorm(values) + Vectors.maxNorm(duals))
                ? answer.withPoint(values, duals)
                : answer;
    }

    private static double[] normalised(double[] direction) {
        double size = Vectors.maxNorm(direction);
        return size > 0 ? Vectors.scaled(1 / size, direction) : direction;
    }

    private double lower(int v) {
        return v < n ? problem.columnLower()[v] : problem.rowLower()[v - n];
    }

    private double upper(int v) {
        return v < n ? problem.columnUpper()[v] : problem.rowUpper()[v - n];
    }

    private double scaleOf(int v) {
        return v < n ? scaling.column()[v] : 1 / scaling.row()[v - n];
    }

    /** The typical scaled size of the rows' nearer bounds, and of the columns' bounds that exclude zero; 0 without any. */
    private double sizeOfData() {
        double[] sizes = new double[origin.length];
        for (int v = 0; v < sizes.length; v++) {
            double near = Math.min(Math.abs(lower(v)), Math.abs(upper(v)));
            boolean holdsZero = lower(v) <= 0 && upper(v) >= 0;
            sizes[v] = v < n && holdsZero ? 0 : near / scaleOf(v);
        }
        return typicalSize(sizes);
    }

    /** Sets the origins, lists the variables that are not fixed with the free ones first, and counts those. */
    private int chooseOrigins(double farBound, boolean freeFarRows, IntList order) {
        IntList signed = new IntList();
        for (int v = 0; v < origin.length; v++) {
            double lower = lower(v);
            double upper = upper(v);
            boolean far = (v < n || freeFarRows) && Math.min(-lower, upper) > farBound * scaleOf(v);
            if (far || (Double.isInfinite(lower) && Double.isInfinite(upper))) {
                order.add(v);
            } else {
                origin[v] = Math.abs(lower) <= Math.abs(upper) ? lower : upper;
                if (lower < upper) {
                    signed.add(v);
                }
            }
        }
        int free = order.size();
        for (int k = 0; k < signed.size(); k++) {
            order.add(signed.get(k));
        }
        return free;
    }

    private SparseMatrix scaledMatrix() {
        SparseMatrix a = problem.matrix();
        int[] start = new int[variable.length + 1];
        for (int k = 0; k < variable.length; k++) {
            start[k + 1] = start[k] + (variable[k] < n ? a.count(variable[k]) : 1);
        }
        int[] index = new int[start[variable.length]];
        double[] value = new double[index.length];
        double[] rowScale = scaling.row();
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            if (v < n) {
                for (int p = a.start()[v], to = start[k]; to < start[k + 1]; p++, to++) {
                    index[to] = a.index()[p];
                    value[to] = rowScale[index[to]] * a.value()[p] * unit[k];
                }
            } else {
                index[start[k]] = v - n;
                value[start[k]] = -rowScale[v - n] * unit[k];
            }
        }
        return new SparseMatrix(a.rows(), variable.length, start, index, value);
    }

    /** Returns b, and copies those entries that are more than rounding. */
    private double[] scaledRightHandSide(double[] significant) {
        SparseMatrix a = problem.matrix();
        PreciseSums sums = new PreciseSums(a.rows());
        for (int j = 0; j < n; j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1] && origin[j] != 0; p++) {
                sums.add(a.index()[p], -a.value()[p], origin[j]);
            }
        }
        double[] b = new double[a.rows()];
        for (int i = 0; i < b.length; i++) {
            sums.add(i, 1, origin[n + i]);
            b[i] = sums.value(i) * scaling.row()[i];
            significant[i] = Math.abs(sums.value(i)) > ROUNDING * sums.terms(i) ? b[i] : 0;
        }
        return b;
    }

    private double[] scaledCost() {
        double[] c = new double[variable.length];
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            if (v < n) {
                c[k] = unit[k] * (problem.cost()[v] + problem.quadratic().columnDot(v, origin));
            }
        }
        return c;
    }

    private SparseMatrix scaledQuadratic() {
        if (!problem.isQuadratic()) {
            return SparseMatrix.zero(variable.length, variable.length);
        }
        SparseMatrix q = problem.quadratic();
        int[] position = new int[origin.length];
        Arrays.fill(position, -1);
        for (int k = 0; k < variable.length; k++) {
            position[variable[k]] = k;
        }
        Triplets entries = new Triplets();
        for (int j = 0; j < n; j++) {
            for (int p = q.start()[j]; p < q.start()[j + 1] && position[j] >= 0; p++) {
                int k = position[q.index()[p]];
                if (k >= 0) {
                    entries.add(k, position[j], unit[k] * q.value()[p] * unit[position[j]]);
                }
            }
        }
        return entries.toMatrix(variable.length, variable.length);
    }

    /** The size that x is expected to have: that of b; without one, the less of what the bounds and c / Q suggest. */
    private double primalUnit(double[] b, double[] c, SparseMatrix q, int free) {
        if (Vectors.maxNorm(b) > 0) {
            return powerOfTwo(typicalSize(b));
        }
        double[] sizes = new double[variable.length];
        double[] minimisers = q.diagonal();
        for (int k = 0; k < variable.length; k++) {
            minimisers[k] = c[k] / minimisers[k];
        }
        double minimiser = typicalSize(minimisers);
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            sizes[k] = (k < free ? Math.min(upper(v), -lower(v)) : upper(v) - lower(v)) / unit[k];
            sizes[k] = k < free && minimiser > 0 ? Math.min(sizes[k], minimiser) : sizes[k];
        }
        double size = typicalSize(sizes);
        return powerOfTwo(size > 0 ? size : minimiser);
    }

    /** The geometric mean of the nonzero finite sizes, as a power of two; 0 without any. */
    private static double typicalSize(double[] values) {
        int[] count = new int[Double.MAX_EXPONENT - Double.MIN_EXPONENT + 1];
        int total = 0;
        for (double value : values) {
            if (Math.abs(value) >= Double.MIN_NORMAL && Double.isFinite(value)) {
                count[Math.getExponent(value) - Double.MIN_EXPONENT]++;
                total++;
            }
        }
        int median = 0;
        for (int below = count[0]; 2 * below < total; below += count[median]) {
            median++;
        }
        long sum = 0;
        int used = 0;
        for (int e = Math.max(0, median - WIDEST_EXPONENT); e < count.length && e <= median + WIDEST_EXPONENT; e++) {
            sum += (long) e * count[e];
            used += count[e];
        }
        return used == 0 ? 0 : Math.scalb(1.0, (int) ((sum + used / 2) / used) + Double.MIN_EXPONENT);
    }

    /** A model without the data for a unit keeps the user's. */
    private static double powerOfTwo(double size) {
        return size > Double.MIN_NORMAL ? Scaling.nearestPowerOfTwo(size) : 1;
    }

    private static void scale(double[] values, double factor) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= factor;
        }
    }

    private Form withBounds(SparseMatrix a, SparseMatrix q, double[] b, double[] c, int free, double objectiveScale) {
        IntList column = new IntList();
        DoubleList sign = new DoubleList();
        DoubleList limit = new DoubleList();
        for (int k = 0; k < variable.length; k++) {
            int v = variable[k];
            double above = (k < free ? upper(v) : upper(v) - lower(v)) / Math.abs(unit[k]);
            if (Double.isFinite(above)) {
                column.add(k);
                sign.add(1);
                limit.add(above);
            }
            if (k < free && Double.isFinite(lower(v))) {
                column.add(k);
                sign.add(-1);
                limit.add(-lower(v) / unit[k]);
            }
        }
        double offset = problem.objective(Arrays.copyOf(origin, n));
        double objectiveUnit = q.nonzeros() > 0 && typicalSize(c) > 0 ? Math.min(1, typicalSize(c)) : 1;
        return new Form(
                a,
                q,
                b,
                c,
                free,
                column.toArray(),
                sign.toArray(),
                limit.toArray(),
                objectiveUnit,
                objectiveScale,
                offset);
    }
}
