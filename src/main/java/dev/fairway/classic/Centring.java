package dev.fairway.classic;

import dev.fairway.ipm.Termination;
import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import dev.fairway.scale.Conversion;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * Finds one point of the central path (Sonnevend, 1986; Megiddo, 1989): the minimiser of
 * {@code c'x - mu sum log(distance to each finite bound)}. Damped primal-dual Newton steps follow the path down to mu,
 * and then converge quadratically. Without an objective, the point is the analytic centre for any mu.
 */
public final class Centring {
    private static final int ITERATION_LIMIT = 200;
    private static final double STEP_FRACTION = 0.99;

    /** No step aims below this fraction of the present mean product. */
    private static final double SIGMA = 0.2;

    /** A relative change below this that no longer shrinks is rounding. */
    private static final double ROUNDING = 1e-5;

    /** The point may be very far from its bounds, and a proximal term of the usual size would hold it back. */
    private static final double RHO = 1e-40;

    private final StandardForm form;
    private final PrimalDualNewton newton;
    private final double[] x;
    private final double[] y;
    private final double[] s;
    private final double[] dx;
    private final double[] dy;
    private final double[] ds;

    private Centring(StandardForm form, Projector projector, double mu) {
        this.form = form;
        double size = Starts.primalSize(form, projector);
        x = Starts.uniform(form, size);
        y = new double[form.rows()];
        s = new double[x.length];
        Starts.centre(x, Math.max(mu, size * Starts.dualSize(form)), s);
        Arrays.fill(s, 0, form.free(), 0);
        dx = new double[x.length];
        dy = new double[y.length];
        ds = new double[x.length];
        newton = new PrimalDualNewton(form, projector, x, y, s);
    }

    /**
     * The point and its row duals, as an optimum, for a linear minimisation whose own bounds do not cross. Throws {@link
     * Stopped} if it is not found.
     *
     * @param tolerance the largest relative change that the last Newton step may make
     */
    public static Answer find(Problem problem, double mu, double tolerance, Engine engine, Journal journal) {
        Conversion conversion = new Conversion(problem, true, true, engine.control());
        StandardForm whole = StandardForm.of(conversion.form(), false);
        // Dividing c and a large mu alike leaves x where it is.
        double excess = Math.max(1, mu / conversion.form().objectiveScale());
        double target = Math.min(1, mu / conversion.form().objectiveScale());
        double[] c = Vectors.scaled(1 / excess, whole.c());
        StandardForm form = new StandardForm(whole.a(), whole.b(), c, whole.free(), 0, whole.bounded(), whole.sign());
        try (Projector projector = new Projector(form, engine, RHO, Projector.DELTA)) {
            Centring centring = new Centring(form, projector, target);
            double previous = Double.POSITIVE_INFINITY;
            while (!Double.isNaN(previous) && (journal.hasLimit() || journal.iterations() < ITERATION_LIMIT)) {
                engine.control().checkpoint();
                journal.beginIteration();
                double change = centring.step(target);
                if (change <= Math.min(tolerance, ROUNDING) || (change <= ROUNDING && change >= previous)) {
                    double[] duals = conversion.duals(Vectors.scaled(excess, centring.y), 1);
                    return Answer.optimal(conversion.values(centring.x, 1), duals);
                }
                previous = change;
            }
        }
        throw Termination.failure("Newton's method did not converge");
    }

    /** Returns the largest relative change that a full step would make, or 1 while the aim is still above mu. */
    private double step(double mu) {
        double aim = Math.max(mu, SIGMA * newton.mu());
        newton.factor(1);
        newton.solve(1, aim, 1, dx, dy, ds);
        double change = aim > mu ? 1 : 0;
        for (int j = 0; j < x.length; j++) {
            double relative = j < form.free()
                    ? Math.abs(dx[j]) / (1 + Math.abs(x[j]))
                    : Math.max(Math.abs(dx[j]) / x[j], Math.abs(ds[j]) / s[j]);
            change = Math.max(change, relative);
        }
        double dualStep = Math.min(1, STEP_FRACTION * Steps.toBoundary(s, ds));
        Vectors.addScaled(Math.min(1, STEP_FRACTION * Steps.toBoundary(x, dx, form.free())), dx, x);
        Vectors.addScaled(dualStep, dy, y);
        Vectors.addScaled(dualStep, ds, s);
        return change;
    }
}
