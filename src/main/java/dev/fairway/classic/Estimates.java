package dev.fairway.classic;

import dev.fairway.ipm.Confirmation;
import dev.fairway.ipm.Gap;
import dev.fairway.ipm.Iterates;
import dev.fairway.ipm.Referee.Grade;
import dev.fairway.ipm.Termination;
import dev.fairway.model.Answer;
import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.scale.Conversion;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** Measures the estimates of any {@link Iteration} on the standard form, traces them, and makes claims from them. */
final class Estimates implements Iterates<Answer> {
    private final Conversion conversion;
    private final StandardForm form;
    private final Iteration method;
    private final Engine engine;
    private final boolean hasObjective;
    private final double objectiveScale;
    private final double[] rowResidual;
    private final double[] reducedCosts;

    private double primalObjective;
    private double dualObjective;
    private double primalError;
    private double dualError;
    private Gap gap = new Gap(1, 1);
    private @Nullable Confirmation confirmation;

    Estimates(Conversion conversion, Iteration method, Engine engine) {
        this.engine = engine;
        hasObjective = conversion.form().hasObjective();
        this.conversion = conversion;
        this.method = method;
        form = method.form;
        objectiveScale = conversion.form().objectiveScale();
        rowResidual = new double[form.rows()];
        reducedCosts = new double[form.columns()];
    }

    @Override
    public void assess(Termination<Answer> termination, Journal journal) {
        if (method.hasEstimate() || journal.isWatched()) {
            measure();
            report(journal);
        }
        if (!method.hasEstimate()) {
            return;
        }
        if (!Double.isFinite(primalError + dualError + gap.inUnits())) {
            throw Termination.failure("the iterates overflowed");
        }
        if (termination.wantsOptimum(gap.inUnits(), Math.max(primalError, dualError))) {
            double[] x = form.joined(method.x);
            termination.offerOptimum(conversion.optimal(x, method.y, 1), gap.inUnits(), () -> support(x, termination));
        }
        offerFarkas(method.y, termination);
        offerFarkas(method.dy, termination);
        offerRay(method.x, termination);
        offerRay(method.dx, termination);
        termination.watch(primalError, dualError, gap.inUnits(), method.mu);
    }

    @Override
    public void step(Termination<Answer> termination) {
        int phase = method.phase;
        method.step();
        if (method.phase != phase) {
            termination.restart();
        }
    }

    @Override
    public Answer stopped(Stopped stop) {
        return conversion.stopped(stop, form.joined(method.x), method.y, 1);
    }

    private Grade support(double[] x, Termination<Answer> termination) {
        if (confirmation == null) {
            confirmation = new Confirmation(conversion, engine);
        }
        if (!confirmation.holds(x, method.y, termination)) {
            return Grade.FAILS;
        }
        return !hasObjective || gap.ofObjective() <= termination.tolerance() ? Grade.CLEAR : Grade.PASSES;
    }

    /** In the units of the form, 1 is a typical entry of b and of c. These errors say only when to ask the referee. */
    private void measure() {
        double[] x = method.x;
        form.rowResidual(1, x, rowResidual);
        form.reducedCosts(1, method.y, reducedCosts);
        double cost = Vectors.dot(form.c(), x);
        double value = Vectors.dot(form.b(), method.y);
        primalObjective = objective(cost);
        dualObjective = objective(value);
        double rowError = 0;
        double columnError = 0;
        double products = 0;
        for (int j = 0; j < x.length; j++) {
            double wrong = j < form.free() ? Math.abs(reducedCosts[j]) : -reducedCosts[j];
            columnError = Math.max(columnError, wrong);
            rowError = Math.max(rowError, j < form.free() ? 0 : -x[j]);
            products += Math.abs(x[j] * reducedCosts[j]);
        }
        for (int i = 0; i < rowResidual.length; i++) {
            rowError = Math.max(rowError, Math.abs(rowResidual[i]) / (1 + Math.abs(form.b()[i])));
        }
        primalError = rowError;
        dualError = columnError / (1 + Vectors.maxNorm(form.c()));
        // Reduced costs of the wrong sign can cancel the others, and make the objectives meet by chance.
        gap = Gap.of(Math.max(Math.abs(cost - value), products), cost, conversion.form());
    }

    private void report(Journal journal) {
        if (journal.isWatched()) {
            boolean dual = method.hasEstimate();
            journal.report(new Step(
                    primalObjective,
                    dual ? dualObjective : Double.NaN,
                    method.mu * objectiveScale,
                    primalError,
                    dual ? dualError : Double.NaN,
                    method.primalStep,
                    method.dualStep,
                    () -> conversion.unclippedValues(form.joined(method.x), 1)));
        }
    }

    private double objective(double ofForm) {
        return objectiveScale * ofForm + conversion.form().objectiveOffset();
    }

    /** A y with {@code A'y <= 0} and {@code b'y > 0} proves infeasibility. */
    private void offerFarkas(double[] y, Termination<Answer> termination) {
        double margin = Vectors.dot(form.b(), y);
        double violation = 0;
        for (int j = 0; j < form.columns() && termination.wantsProof(violation, margin); j++) {
            double price = form.a().columnDot(j, y);
            violation = Math.max(violation, j < form.free() ? Math.abs(price) : price);
        }
        if (termination.wantsProof(violation, margin)) {
            termination.offerProof(conversion.infeasible(y), violation, margin);
        }
    }

    /** An {@code x >= 0} with {@code Ax = 0} and {@code c'x < 0} proves that there is no optimum. */
    private void offerRay(double[] x, Termination<Answer> termination) {
        double margin = -Vectors.dot(form.c(), x);
        double violation = 0;
        for (int j = form.free(); j < x.length; j++) {
            violation = Math.max(violation, -x[j]);
        }
        if (termination.wantsProof(violation, margin)) {
            violation = Math.max(violation, Vectors.maxNorm(form.a().times(x)));
        }
        if (termination.wantsProof(violation, margin)) {
            termination.offerProof(conversion.unbounded(form.joined(x)), violation, margin);
        }
    }
}
