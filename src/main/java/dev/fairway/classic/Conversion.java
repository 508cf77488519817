package dev.fairway.classic;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.scale.Scaling;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * Maps a linear minimisation to its {@link StandardForm} and back. The activity of row i is variable n + i, with the
 * column {@code -e_i}. A variable is its origin plus {@code unit x} for each of its columns: none if it is fixed, one if
 * it is measured from a bound, and two if it is split into a positive and a negative part.
 */
final class Conversion {
    /** Measuring a variable from a bound beyond this would cost digits when its value is near zero. */
    private static final double FAR_BOUND = 1e6;

    /** An entry this far below the largest of its vector is what a shift has left of a zero. */
    private static final double ROUNDING = 1e-13;

    private final Problem problem;
    private final int n;
    private final Scaling scaling;
    private final double[] origin;
    private final IntList variable = new IntList();
    private final DoubleList direction = new DoubleList();
    private final IntList bounded = new IntList();
    private final DoubleList sign = new DoubleList();
    private final DoubleList width = new DoubleList();
    private final double[] unit;
    private final double primalUnit;
    private final double dualUnit;
    private final double offset;
    private final StandardForm form;

    /**
     * Converts a problem whose own bounds do not cross.
     *
     * @param split whether free variables are split in two, or stay as columns without a sign
     * @param scaled whether to bring the entries of A, b and c near 1
     */
    Conversion(Problem problem, boolean split, boolean scaled, Control control) {
        this.problem = problem;
        n = problem.columns();
        int m = problem.rows();
        scaling = scaled
                ? Scaling.of(problem.matrix(), problem.quadratic(), control)
                : new Scaling(Vectors.filled(m, 1), Vectors.filled(n, 1));
        origin = new double[n + m];
        int leading = listColumns(split);
        unit = new double[variable.size()];
        double[] c = new double[unit.length];
        for (int k = 0; k < unit.length; k++) {
            int v = variable.get(k);
            unit[k] = direction.get(k) * (v < n ? scaling.column()[v] : 1 / scaling.row()[v - n]);
            c[k] = v < n ? unit[k] * problem.cost()[v] : 0;
        }
        double[] b = Arrays.copyOfRange(origin, n, n + m);
        problem.matrix().addProduct(-1, origin, b);
        for (int i = 0; i < m; i++) {
            b[i] *= scaling.row()[i];
        }
        double[] widths = new double[width.size()];
        for (int k = 0; k < widths.length; k++) {
            widths[k] = width.get(k) / Math.abs(unit[bounded.get(k)]);
        }
        primalUnit = scaled ? typicalSize(Vectors.maxNorm(b) > 0 ? b : widths) : 1;
        dualUnit = scaled ? typicalSize(c) : 1;
        offset = problem.objective(Arrays.copyOf(origin, n));
        control.checkpoint();
        form = assemble(b, widths, c, leading, split);
    }

    StandardForm form() {
        return form;
    }

    /** The problem's objective for a value of c'x or b'y. */
    double objective(double ofForm) {
        return objectiveUnit() * ofForm + offset;
    }

    /** What one unit of the form's objective, or of its mu, is worth. */
    double objectiveUnit() {
        return primalUnit * dualUnit;
    }

    /** The column values at x. */
    double[] values(double[] x) {
        double[] values = movement(x);
        for (int j = 0; j < n; j++) {
            values[j] += origin[j];
        }
        return values;
    }

    /** The column values at x, moved inside their bounds. */
    double[] boundedValues(double[] x) {
        double[] values = values(x);
        for (int j = 0; j < n; j++) {
            values[j] = Math.max(lower(j), Math.min(upper(j), values[j]));
        }
        return values;
    }

    /** The direction dx in the problem's columns, without the traces that run into a bound. */
    double[] ray(double[] dx) {
        double[] ray = movement(dx);
        for (int j = 0; j < n; j++) {
            ray[j] = Double.isInfinite(ray[j] > 0 ? upper(j) : lower(j)) ? ray[j] : 0;
        }
        return ray;
    }

    /** The row duals at y, without the traces that point at a missing bound. */
    double[] duals(double[] y) {
        double[] duals = new double[problem.rows()];
        for (int i = 0; i < duals.length; i++) {
            boolean rests = Double.isFinite(y[i] > 0 ? lower(n + i) : upper(n + i));
            duals[i] = rests ? y[i] * scaling.row()[i] * dualUnit : 0;
        }
        return duals;
    }

    /** The positive x that stands for column values strictly inside the bounds and rows. */
    double[] point(double[] values) {
        double[] activity = problem.matrix().times(values);
        double[] x = new double[form.columns()];
        for (int k = 0; k < unit.length; k++) {
            int v = variable.get(k);
            double value = v < n ? values[v] : activity[v - n];
            double distance = direction.get(k) * (value - origin[v]);
            if (k < form.halves()) {
                distance = Math.max(0, distance) + Math.min(1, Math.min(upper(v) - value, value - lower(v)) / 2);
            }
            x[k] = distance / Math.abs(unit[k] * primalUnit);
        }
        for (int k = 0; k < form.bounded().length; k++) {
            x[unit.length + k] = form.b()[problem.rows() + k] - x[form.bounded()[k]];
        }
        return x;
    }

    private double[] movement(double[] x) {
        double[] movement = new double[n];
        for (int k = 0; k < unit.length; k++) {
            if (variable.get(k) < n) {
                movement[variable.get(k)] += unit[k] * primalUnit * x[k];
            }
        }
        return movement;
    }

    private double lower(int v) {
        return v < n ? problem.columnLower()[v] : problem.rowLower()[v - n];
    }

    private double upper(int v) {
        return v < n ? problem.columnUpper()[v] : problem.rowUpper()[v - n];
    }

    /** Sets the origins and lists the columns. Returns the number that come first because no bound is their origin. */
    private int listColumns(boolean split) {
        for (int v = 0; v < origin.length; v++) {
            if (isFarFromBounds(v)) {
                addColumn(v, 1, upper(v));
                if (split) {
                    addColumn(v, -1, -lower(v));
                } else {
                    addBound(-1, -lower(v));
                }
            }
        }
        int leading = variable.size();
        for (int v = 0; v < origin.length; v++) {
            if (!isFarFromBounds(v)) {
                boolean fromBelow = Math.abs(lower(v)) <= Math.abs(upper(v));
                origin[v] = fromBelow ? lower(v) : upper(v);
                if (lower(v) < upper(v)) {
                    addColumn(v, fromBelow ? 1 : -1, upper(v) - lower(v));
                }
            }
        }
        return leading;
    }

    private boolean isFarFromBounds(int v) {
        return lower(v) < -FAR_BOUND && upper(v) > FAR_BOUND;
    }

    private void addColumn(int v, double turn, double room) {
        variable.add(v);
        direction.add(turn);
        addBound(1, room);
    }

    /** Bounds the latest column. */
    private void addBound(double side, double room) {
        if (Double.isFinite(room)) {
            bounded.add(variable.size() - 1);
            sign.add(side);
            width.add(room);
        }
    }

    private StandardForm assemble(double[] mainB, double[] widths, double[] mainC, int leading, boolean split) {
        SparseMatrix a = problem.matrix();
        Triplets entries = new Triplets();
        for (int k = 0; k < unit.length; k++) {
            int v = variable.get(k);
            if (v < n) {
                for (int p = a.start()[v]; p < a.start()[v + 1]; p++) {
                    entries.add(a.index()[p], k, scaling.row()[a.index()[p]] * a.value()[p] * unit[k]);
                }
            } else {
                entries.add(v - n, k, -direction.get(k));
            }
        }
        double[] b = Arrays.copyOf(mainB, mainB.length + widths.length);
        double[] c = Arrays.copyOf(mainC, mainC.length + widths.length);
        for (int k = 0; k < widths.length; k++) {
            entries.add(mainB.length + k, bounded.get(k), sign.get(k));
            entries.add(mainB.length + k, unit.length + k, 1);
            b[mainB.length + k] = widths[k];
        }
        return new StandardForm(
                entries.toMatrix(b.length, c.length),
                Vectors.scaled(1 / primalUnit, b),
                Vectors.scaled(1 / dualUnit, c),
                split ? 0 : leading,
                split ? leading : 0,
                bounded.toArray(),
                sign.toArray());
    }

    /** The geometric mean of the nonzero sizes, as a power of two; 1 if there are none. */
    private static double typicalSize(double[] values) {
        double noise = Math.max(Double.MIN_NORMAL, ROUNDING * Vectors.maxNorm(values));
        double logarithms = 0;
        int count = 0;
        for (double value : values) {
            logarithms += Math.abs(value) > noise ? Math.log(Math.abs(value)) : 0;
            count += Math.abs(value) > noise ? 1 : 0;
        }
        return Scaling.nearestPowerOfTwo(Math.exp(logarithms / Math.max(1, count)));
    }
}
