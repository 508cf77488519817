package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.newton.Engine;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A method that moves in the two-sided big-M problem (Kojima, Mizuno and Yoshise, 1989), built around any
 * {@code x0, s0 > 0} with all products equal to M:
 *
 * <pre>
 * minimise c'x + M t   with   Ax + (b - A x0) t = b,   (s0 - c)'x + w = (s0 - c)'x0 + M,   x, t, w &gt;= 0
 * </pre>
 *
 * The point (x0, 1, M), with y = 0, the price -1 on the last row and the slacks (s0, M, 1), is feasible on both sides and
 * exactly centred. If x0 and s0 are large enough, t and that price vanish at the optimum. If they do not, the method
 * starts again from larger ones; when there is no optimum, y or x grows with them into a certificate.
 */
abstract class BigM extends Iteration {
    /** The first x0 and s0, as multiples of the largest entries of b and c. */
    private static final double FIRST_SIZE = 1e3;

    private static final double GROWTH = 1e3;
    private static final int MOST_RESTARTS = 3;

    /** Once the gap is this fraction of {@code M t}, or of its dual counterpart, that term is there to stay. */
    private static final double SETTLED = 1e-4;

    /** The big-M problem, and the iterate in it. */
    StandardForm big;

    final double[] primal;
    final double[] dual;
    final double[] slack;

    private final Engine engine;

    /** The row and slack of a distant upper bound are rescaled, so that every entry of x0 has one size. */
    private final double[] columnUnit;

    private final double[] rowUnit;
    private @Nullable Projector projector;
    private double cost;
    private double room;

    BigM(StandardForm form, Engine engine) {
        super(form);
        this.engine = engine;
        big = form;
        columnUnit = new double[x.length];
        rowUnit = Vectors.filled(y.length, 1);
        primal = new double[x.length + 2];
        slack = new double[x.length + 2];
        dual = new double[y.length + 1];
    }

    /** Prepares for the first step from a centred start, whose products are mu. */
    abstract void begin();

    /** Takes a step in the big-M problem, and sets mu. */
    abstract void advance();

    final Projector projector() {
        return Objects.requireNonNull(projector);
    }

    @Override
    final void start() {
        int n = x.length;
        double size = FIRST_SIZE * Math.pow(GROWTH, phase);
        double primalSize = size * Math.max(1, Vectors.maxNorm(Arrays.copyOf(form.b(), form.mainRows())));
        double dualSize = size * Starts.dualSize(form);
        // The new column and row are divided by the sizes of x0 and s0, which leaves their entries near 1.
        Arrays.fill(primal, primalSize);
        double[] first = Starts.uniform(form, primalSize);
        for (int j = 0; j < n; j++) {
            columnUnit[j] = first[j] / primalSize;
        }
        System.arraycopy(columnUnit, form.mainColumns(), rowUnit, form.mainRows(), form.bounded().length);
        mu = primalSize * dualSize;
        Starts.centre(primal, mu, slack);
        Arrays.fill(dual, 0);
        dual[y.length] = -dualSize;
        cost = dualSize;
        room = primalSize;
        big = enlarged(first);
        close();
        projector = new Projector(big, engine);
        begin();
        publish();
    }

    @Override
    final void step() {
        double artificial = Math.max(cost * primal[x.length], -room * dual[y.length]);
        if (mu * primal.length >= SETTLED * artificial) {
            advance();
            publish();
        } else if (phase < MOST_RESTARTS) {
            phase++;
            start();
        } else {
            throw Termination.failure("no M was large enough, so the model may be infeasible or unbounded");
        }
    }

    @Override
    public final void close() {
        if (projector != null) {
            projector.close();
            projector = null;
        }
    }

    private StandardForm enlarged(double[] first) {
        int m = y.length;
        int n = x.length;
        Triplets entries = new Triplets();
        double[] b = new double[m + 1];
        double[] residual = new double[m];
        form.rowResidual(1, first, residual);
        for (int i = 0; i < m; i++) {
            b[i] = form.b()[i] / rowUnit[i];
            entries.add(i, n, residual[i] / rowUnit[i] / primal[n]);
        }
        SparseMatrix a = form.a();
        for (int j = 0; j < n; j++) {
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                entries.add(a.index()[p], j, a.value()[p] * columnUnit[j] / rowUnit[a.index()[p]]);
            }
            double entry = (slack[j] - form.c()[j]) / cost;
            entries.add(m, j, entry);
            b[m] += entry * primal[j];
        }
        entries.add(m, n + 1, 1);
        b[m] += room;
        double[] c = Arrays.copyOf(form.c(), n + 2);
        c[n] = cost;
        return new StandardForm(entries.toMatrix(m + 1, n + 2), b, c, 0, 0, new int[0], new double[0]);
    }

    private void publish() {
        for (int j = 0; j < x.length; j++) {
            x[j] = primal[j] * columnUnit[j];
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = dual[i] / rowUnit[i];
        }
    }
}
