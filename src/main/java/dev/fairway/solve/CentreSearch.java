package dev.fairway.solve;

import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.classic.Centring;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.Objects;

/** The search for a point of the central path, or with an infinite mu, for the analytic centre. */
public final class CentreSearch extends Task<CentreSearch.Found> {
    private final NamedProblem model;
    private final PlanCache plans;
    private final double mu;
    private final boolean centre;
    private final Journal journal = session.silentJournal();

    /** The point with its multipliers, or why there is none. */
    public record Found(Answer answer, long iterations) {}

    private CentreSearch(NamedProblem model, PlanCache plans, double mu, Request request) {
        super(request);
        this.model = model;
        this.plans = plans;
        this.mu = mu;
        centre = Double.isInfinite(mu);
    }

    public static Found run(NamedProblem model, PlanCache plans, double mu, Request request) {
        return new CentreSearch(model, plans, mu, request).run().outcome();
    }

    @Override
    Found solve() {
        request.refuseExact("the central path");
        Problem problem = model.problem();
        if (problem.isQuadratic() && !centre) {
            throw Stopped.refusal("the central path is for linear models, and this objective is quadratic");
        }
        Checker checker = new Checker(model, request.tolerance);
        String crossed = checker.crossedBounds();
        if (crossed != null) {
            throw new Stopped(Ending.INFEASIBLE, crossed);
        }
        Engine engine = new Engine(session.backEnds(), plans, session.control);
        Problem barrier = centre ? problem.withoutObjective() : problem.asMinimisation();
        Answer point = Centring.find(barrier, centre ? 1 : mu, request.tolerance, engine, journal);
        Finding finding = checker.feasibility(Objects.requireNonNull(point.x()));
        if (!finding.holds()) {
            throw new Stopped(Ending.NUMERICAL_FAILURE, finding.reason());
        }
        double[] y = Vectors.scaled(problem.maximise() && !centre ? -1 : 1, Objects.requireNonNull(point.y()));
        return new Found(point.withPoint(point.x(), y), journal.iterations());
    }

    @Override
    Found stopped(Stopped stop) {
        String need = centre ? "a bounded feasible region" : "a bounded set of optima";
        String hint = ": the point exists only with " + need + " and a point strictly inside every inequality";
        String reason = stop.reason() + (stop.ending() == Ending.NUMERICAL_FAILURE ? hint : "");
        return new Found(Answer.stopped(stop.ending(), reason), journal.iterations());
    }
}
