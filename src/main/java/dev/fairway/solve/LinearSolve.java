package dev.fairway.solve;

import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Vertex;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.Ranging;
import org.jspecify.annotations.Nullable;

/** The solve of a linear or quadratic program. */
public final class LinearSolve extends Task<LinearSolve.Ranged> {
    private final NamedProblem model;
    private final PlanCache plans;

    /** The outcome so far, which a stop during ranging keeps. */
    private @Nullable Outcome found;

    /** An outcome, with the ranges of its minimisation if they were asked for. */
    public record Ranged(Outcome outcome, @Nullable Ranging ranging) {}

    private LinearSolve(NamedProblem model, PlanCache plans, Request request) {
        super(request);
        this.model = model;
        this.plans = plans;
    }

    public static Solved<Ranged> run(NamedProblem model, PlanCache plans, Request request, @Nullable Sequel sequel) {
        LinearSolve task = new LinearSolve(model, plans, request);
        task.session.sequel = sequel;
        Solved<Ranged> solved = task.run();
        if (sequel != null) {
            Outcome outcome = solved.outcome().outcome();
            boolean gotFurther = outcome.ending().isDefinite()
                    || (!outcome.isFailure() && solved.summary().iterations() > 0);
            sequel.basis.keep(model, gotFurther ? outcome.answer() : null);
        }
        return solved;
    }

    @Override
    Ranged solve() {
        refuseWhatCannotBeDone();
        Outcome outcome = Forgiveness.solve(session, model, plans);
        Vertex vertex = outcome.answer().vertex();
        if (!request.ranging || outcome.ending() != Ending.OPTIMAL || vertex == null) {
            return new Ranged(outcome, null);
        }
        found = outcome;
        return new Ranged(outcome, Ranging.of(model.problem().asMinimisation(), vertex, session.control));
    }

    @Override
    Ranged stopped(Stopped stop) {
        String ranging = stop.reason() + " while ranging the optimum";
        return new Ranged(found == null ? Outcome.of(stop) : found.endedBy(stop.ending(), ranging), null);
    }

    private void refuseWhatCannotBeDone() {
        TextbookAlgorithm.checkChoices(model, request);
        if (model.problem().isQuadratic()) {
            request.requireQuadraticMethod("a quadratic objective");
            if (request.ranging || request.startBasis != null) {
                throw Stopped.refusal(
                        "ranging and bases are for linear models, and this one has a quadratic objective");
            }
            Curvature.require(model, session.backEnds(), session.control, session.warnings);
        }
    }
}
