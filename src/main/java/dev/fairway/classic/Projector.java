package dev.fairway.classic;

import dev.fairway.newton.Engine;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.newton.Regularisation;
import dev.fairway.newton.Regularisation.Trace;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;

/**
 * Solves, on a {@link StandardForm} and for positive weights W,
 *
 * <pre>
 * -W dx + A'dy = f
 *  A dx        = g
 * </pre>
 *
 * With {@code g = 0} and {@code D = 1 / W}, this is the projection {@code dy = (ADA')^-1 AD f}, {@code dx = -D (f - A'dy)}.
 * The rows of upper bounds are eliminated here, so they never enter a factorisation.
 */
final class Projector implements AutoCloseable {
    /** The least proximal terms, on the columns and on the rows. */
    static final double RHO = 1e-14;

    static final double DELTA = 1e-14;

    /** A solution may miss g by this fraction of it. */
    private static final double INEXACTNESS = 1e-4;

    /** No solution needs to be more exact than this. */
    private static final double ROUNDING = 1e-13;

    /** Refinement aims this much higher than a step needs, since the methods' theory assumes exact directions. */
    private static final double MARGIN = 100;

    private final Regularisation regularisation;
    private final int rows;
    private final int columns;
    private final int[] bounded;
    private final double[] sign;
    private final NewtonSystem system;
    private final double[] weight;
    private final double[] mainWeight;
    private final double[] mainF;
    private final double[] mainG;
    private final double[] mainDx;
    private final double[] mainDy;

    Projector(StandardForm form, Engine engine) {
        this(form, engine, RHO, DELTA);
    }

    Projector(StandardForm form, Engine engine, double rho, double delta) {
        regularisation = Regularisation.atLeast(rho, delta);
        rows = form.mainRows();
        columns = form.mainColumns();
        bounded = form.bounded();
        sign = form.sign();
        weight = new double[form.columns()];
        mainWeight = new double[columns];
        mainF = new double[columns];
        mainG = new double[rows];
        mainDx = new double[columns];
        mainDy = new double[rows];
        system = engine.plan(withoutBounds(form.a()), SparseMatrix.zero(columns, columns))
                .open();
    }

    void factor(double[] newWeight) {
        regularisation.afterStep(
                new Trace(Vectors.maxNorm(mainDx), 0, Double.POSITIVE_INFINITY),
                new Trace(Vectors.maxNorm(mainDy), Vectors.maxNorm(mainG), Double.POSITIVE_INFINITY),
                1);
        Vectors.copy(newWeight, weight);
        factor();
    }

    private void factor() {
        for (int j = 0; j < columns; j++) {
            mainWeight[j] = weight[j] + regularisation.rho();
        }
        for (int k = 0; k < bounded.length; k++) {
            mainWeight[bounded[k]] += weight[columns + k];
        }
        system.factor(mainWeight, regularisation.delta());
    }

    void solve(double[] f, double[] g, double[] dx, double[] dy) {
        System.arraycopy(f, 0, mainF, 0, columns);
        System.arraycopy(g, 0, mainG, 0, rows);
        for (int k = 0; k < bounded.length; k++) {
            mainF[bounded[k]] -= sign[k] * (f[columns + k] + weight[columns + k] * g[rows + k]);
        }
        while (regularisation.risesFor(solveMain() / MARGIN)) {
            factor();
        }
        Vectors.copy(mainDx, dx);
        Vectors.copy(mainDy, dy);
        for (int k = 0; k < bounded.length; k++) {
            dx[columns + k] = g[rows + k] - sign[k] * dx[bounded[k]];
            dy[rows + k] = f[columns + k] + weight[columns + k] * dx[columns + k];
        }
    }

    /** Returns the error that is left, as a multiple of the error allowed. */
    private double solveMain() {
        system.solve(mainF, mainG, mainDx, mainDy);
        double errorInG = ROUNDING + INEXACTNESS * Vectors.maxNorm(mainG);
        return system.refine(mainF, mainG, mainDx, mainDy, ROUNDING, errorInG).error();
    }

    @Override
    public void close() {
        system.close();
    }

    private SparseMatrix withoutBounds(SparseMatrix a) {
        Triplets entries = new Triplets();
        for (int j = 0; j < columns; j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1] && a.index()[p] < rows; p++) {
                entries.add(a.index()[p], j, a.value()[p]);
            }
        }
        return entries.toMatrix(rows, columns);
    }
}
