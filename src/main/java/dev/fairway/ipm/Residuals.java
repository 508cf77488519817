package dev.fairway.ipm;

import dev.fairway.newton.Blocks;
import dev.fairway.newton.Operator;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;

/** How far an iterate is from the optimality conditions. Without the embedding, tau is 1. */
final class Residuals {
    /** A residual up to this fraction of its terms is only the rounding of the iterate. */
    private static final double LAST_BIT = 0x1p-52;

    /** b tau - Ax. */
    final double[] rows;

    /** limit tau - sign x - w. */
    final double[] bounds;

    /** c tau + Qx - A'y - z + sign v. */
    final double[] columns;

    /** Qx; empty in an LP. */
    final double[] curvature;

    final boolean hasObjective;

    private final Form form;
    private final Operator a;
    private final double sizeOfB;
    private final double sizeOfC;

    /** c'x. */
    double linearCost;

    /** x'Qx. */
    double quadraticCost;

    /** b'y - limit'v. */
    double dualValue;

    /** What the primal and the dual residual are worth at the present multipliers and values. */
    double worth;

    double mu;
    double rowNorm;
    double columnNorm;

    // The rest describe the iterate divided by tau. The objectives are in the problem's own units.
    double primalObjective;
    double dualObjective;
    double primalError;
    double dualError;

    /** An estimate of the objective's error: complementarity, plus what each residual is worth. */
    Gap gap = new Gap(1, 1);

    /** The norms that the residuals would have if they had fallen just as fast as mu. */
    double proportionalRowNorm;

    double proportionalColumnNorm;

    /** The sum of the products x z, and the primal residuals' part of their worth. */
    private double products;

    private double primalWorth;
    private double firstMu;
    private double firstRowNorm;
    private double firstColumnNorm;

    Residuals(Form form, Operator a) {
        this.form = form;
        this.a = a;
        rows = new double[form.rows()];
        bounds = new double[form.bounds()];
        columns = new double[form.columns()];
        curvature = new double[form.isQuadratic() ? form.columns() : 0];
        hasObjective = form.hasObjective();
        // In the form's units 1 is a typical entry, so it stands in for a vector of zeros.
        sizeOfB = 1 + Vectors.maxNorm(form.b());
        sizeOfC = 1 + Vectors.maxNorm(form.c());
    }

    /** With precise factors, the residuals that are only rounding are dropped. */
    void update(Point point, boolean precise) {
        double tau = point.tau();
        compute(point);
        if (precise) {
            dropRounding(point);
        }
        products = 0;
        measureRows(point);
        double boundError = measureBounds(point);
        worth = Math.abs(primalWorth) + Math.abs(measureColumns(point));
        mu = (products + tau * point.kappa()) / Math.max(1, point.pairs());
        primalError = Math.max(rowNorm / sizeOfB, boundError) / tau;
        dualError = columnNorm / sizeOfC / tau;
        double objective = (linearCost + quadraticCost / (2 * tau)) / tau;
        primalObjective = form.objectiveOffset() + form.objectiveScale() * objective;
        dualObjective = form.objectiveOffset() + form.objectiveScale() * (dualValue - quadraticCost / (2 * tau)) / tau;
        gap = Gap.of(hasObjective ? (products + worth) / (tau * tau) : 0, objective, form);
        if (firstMu == 0) {
            firstMu = mu;
            firstRowNorm = rowNorm;
            firstColumnNorm = columnNorm;
        }
        double progress = mu > 0 ? Math.min(1, mu / firstMu) : 0;
        proportionalRowNorm = progress * firstRowNorm;
        proportionalColumnNorm = progress * firstColumnNorm;
    }

    private void compute(Point point) {
        Blocks blocks = point.blocks;
        double[] x = point.x;
        double[] z = point.z;
        double[] c = form.c();
        double tau = point.tau();
        int n = c.length;
        blocks.setScaled(tau, form.b(), rows);
        a.times(rows, -1, x, rows);
        blocks.forEach(0, n, (from, to, result) -> {
            for (int j = from; j < to; j++) {
                columns[j] = c[j] * tau - z[j];
            }
            for (int j = from; j < to && form.isQuadratic(); j++) {
                curvature[j] = form.q().columnDot(j, x);
                columns[j] += curvature[j];
            }
        });
        quadraticCost = blocks.dot(curvature, x);
        int[] column = form.column();
        double[] sign = form.sign();
        double[] limit = form.limit();
        blocks.forEach(0, bounds.length, (from, to, result) -> {
            for (int k = form.wholeBounds(from), end = form.wholeBounds(to); k < end; k++) {
                bounds[k] = limit[k] * tau - sign[k] * x[column[k]] - x[n + k];
                columns[column[k]] += sign[k] * z[n + k];
            }
        });
        a.transposedTimes(columns, -1, point.y, columns);
    }

    private void measureRows(Point point) {
        double[] b = form.b();
        double[] y = point.y;
        point.blocks.forEach(0, rows.length, (from, to, result) -> {
            double value = 0;
            double priced = 0;
            double largest = 0;
            for (int i = from; i < to; i++) {
                value += b[i] * y[i];
                priced += rows[i] * y[i];
                largest = Math.abs(rows[i]) > largest ? Math.abs(rows[i]) : largest;
            }
            result[0] = value;
            result[1] = priced;
            result[2] = largest;
        });
        dualValue = point.blocks.sum(0);
        primalWorth = point.blocks.sum(1);
        rowNorm = point.blocks.largest(2);
    }

    /** Returns the largest residual of a bound, against its limit or the form's unit. */
    private double measureBounds(Point point) {
        double[] limit = form.limit();
        int n = columns.length;
        point.blocks.forEach(0, bounds.length, (from, to, result) -> {
            double value = 0;
            double priced = 0;
            double sum = 0;
            double largest = 0;
            for (int k = from; k < to; k++) {
                double v = point.z[n + k];
                value += limit[k] * v;
                priced += bounds[k] * v;
                sum += point.x[n + k] * v;
                if (Math.abs(bounds[k]) > largest * (1 + limit[k])) {
                    largest = Math.abs(bounds[k]) / (1 + limit[k]);
                }
            }
            result[0] = value;
            result[1] = priced;
            result[2] = sum;
            result[3] = largest;
        });
        dualValue -= point.blocks.sum(0);
        primalWorth -= point.blocks.sum(1);
        products += point.blocks.sum(2);
        return point.blocks.largest(3);
    }

    /** Returns what the dual residual is worth. */
    private double measureColumns(Point point) {
        double[] c = form.c();
        double[] x = point.x;
        double[] z = point.z;
        point.blocks.forEach(0, columns.length, (from, to, result) -> {
            double cost = 0;
            double priced = 0;
            double sum = 0;
            double largest = 0;
            for (int j = from; j < to; j++) {
                cost += c[j] * x[j];
                priced += columns[j] * x[j];
                sum += x[j] * z[j];
                largest = Math.abs(columns[j]) > largest ? Math.abs(columns[j]) : largest;
            }
            result[0] = cost;
            result[1] = priced;
            result[2] = sum;
            result[3] = largest;
        });
        linearCost = point.blocks.sum(0);
        products += point.blocks.sum(2);
        columnNorm = point.blocks.largest(3);
        return point.blocks.sum(1);
    }

    /** The larger residual against the data and the iterate together. Without an objective, y is of no concern. */
    double backwardError(Point point) {
        double tau = point.tau();
        double size = Vectors.maxNorm(point.x);
        double dual = columnNorm / (sizeOfC * tau + Vectors.maxNorm(point.y) + (form.isQuadratic() ? size : 0));
        return Math.max(rowNorm / (sizeOfB * tau + size), hasObjective ? dual : 0);
    }

    /** Zeroes the residuals that no iterate in doubles can remove. Precise factors would take them at their word. */
    private void dropRounding(Point point) {
        double tau = point.tau();
        for (int j = 0; j < columns.length; j++) {
            double terms = Math.abs(form.c()[j]) * tau + point.z[j];
            terms += form.a().absoluteDot(j, point.y) + form.q().absoluteDot(j, point.x);
            columns[j] = Math.abs(columns[j]) <= LAST_BIT * terms ? 0 : columns[j];
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Math.abs(rows[i]) <= LAST_BIT * a.byRows().absoluteDot(i, point.x) ? 0 : rows[i];
        }
        for (int k = 0; k < bounds.length; k++) {
            bounds[k] = Math.abs(bounds[k]) <= LAST_BIT * form.limit()[k] * tau ? 0 : bounds[k];
        }
    }

    /** Takes the next iterate as the first. */
    void forget() {
        firstMu = 0;
    }
}
