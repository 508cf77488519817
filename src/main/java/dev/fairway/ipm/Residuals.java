package dev.fairway.ipm;

import dev.fairway.newton.Operator;
import dev.fairway.scale.Form;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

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

    private final Form form;
    private final Operator a;
    private final boolean hasObjective;
    private final double sizeOfB;
    private final double sizeOfC;

    /** c'x. */
    double linearCost;

    /** x'Qx. */
    double quadraticCost;

    /** b'y - limit'v. */
    double dualValue;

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

    void update(Point point) {
        double[] x = point.x;
        double[] z = point.z;
        double tau = point.tau();
        int n = form.columns();
        for (int i = 0; i < rows.length; i++) {
            rows[i] = form.b()[i] * tau;
        }
        a.times(rows, -1, x, rows);
        double[] c = form.c();
        double cost = 0;
        double products = 0;
        for (int j = 0; j < n; j++) {
            columns[j] = c[j] * tau - z[j];
            cost += c[j] * x[j];
            products += x[j] * z[j];
        }
        linearCost = cost;
        if (form.isQuadratic()) {
            Arrays.fill(curvature, 0);
            form.q().addTransposedProduct(1, x, curvature);
            Vectors.addScaled(1, curvature, columns);
            quadraticCost = Vectors.dot(curvature, x);
        }
        dualValue = Vectors.dot(form.b(), point.y);
        double primalWorth = Vectors.dot(rows, point.y);
        double boundError = 0;
        for (int k = 0; k < bounds.length; k++) {
            int j = form.column()[k];
            double limit = form.limit()[k];
            double v = z[n + k];
            bounds[k] = limit * tau - form.sign()[k] * x[j] - x[n + k];
            columns[j] += form.sign()[k] * v;
            dualValue -= limit * v;
            products += x[n + k] * v;
            primalWorth -= bounds[k] * v;
            if (Math.abs(bounds[k]) > boundError * (1 + limit)) {
                boundError = Math.abs(bounds[k]) / (1 + limit);
            }
        }
        a.transposedTimes(columns, -1, point.y, columns);
        mu = (products + tau * point.kappa()) / Math.max(1, point.pairs());
        rowNorm = Vectors.maxNorm(rows);
        columnNorm = Vectors.maxNorm(columns);
        primalError = Math.max(rowNorm / sizeOfB, boundError) / tau;
        dualError = columnNorm / sizeOfC / tau;
        primalObjective = form.objectiveOffset() + form.objectiveScale() * (cost + quadraticCost / (2 * tau)) / tau;
        dualObjective = form.objectiveOffset() + form.objectiveScale() * (dualValue - quadraticCost / (2 * tau)) / tau;
        double error = (products + Math.abs(primalWorth) + Math.abs(Vectors.dot(columns, x))) / (tau * tau);
        if (firstMu == 0) {
            firstMu = mu;
            firstRowNorm = rowNorm;
            firstColumnNorm = columnNorm;
        }
        double progress = mu > 0 ? Math.min(1, mu / firstMu) : 0;
        proportionalRowNorm = progress * firstRowNorm;
        proportionalColumnNorm = progress * firstColumnNorm;
        gap = Gap.of(hasObjective ? error : 0, (cost + quadraticCost / (2 * tau)) / tau, form);
    }

    /** The larger residual against the data and the iterate together. Without an objective, y is of no concern. */
    double backwardError(Point point) {
        double tau = point.tau();
        double size = Vectors.maxNorm(point.x);
        double dual = columnNorm / (sizeOfC * tau + Vectors.maxNorm(point.y) + (form.isQuadratic() ? size : 0));
        return Math.max(rowNorm / (sizeOfB * tau + size), hasObjective ? dual : 0);
    }

    /** Zeroes the residuals that no iterate in doubles can remove. Precise factors would take them at their word. */
    void dropRounding(Point point) {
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
