package dev.fairway.solve;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.presolve.Presolve;
import dev.fairway.presolve.Reduction;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.sparse.Vectors;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The minimisation that a method is given, presolved or not, and the way from its answers back to the user's model. */
public final class Stage implements Referee {
    private final NamedProblem model;
    private final Problem problem;
    private final @Nullable Reduction reduction;
    private final Checker checker;
    private final double tolerance;

    /** The latest judgement, since a method usually returns the claim that was just graded. */
    private @Nullable Outcome lastOutcome;

    private Stage(NamedProblem model, Problem minimisation, @Nullable Reduction reduction, double tolerance) {
        this.model = model;
        this.problem = reduction == null ? minimisation : reduction.reduced();
        this.reduction = reduction;
        this.checker = new Checker(model, tolerance);
        this.tolerance = tolerance;
    }

    static Stage whole(NamedProblem model, double tolerance) {
        return new Stage(model, model.problem().asMinimisation(), null, tolerance);
    }

    static Stage presolved(NamedProblem model, double tolerance, Presolve.Goal goal, Control control) {
        Problem minimisation = model.problem().asMinimisation();
        long began = System.nanoTime();
        try {
            return new Stage(model, minimisation, Presolve.reduce(minimisation, goal, control), tolerance);
        } finally {
            control.charge(Phase.PRESOLVE, began);
        }
    }

    NamedProblem model() {
        return model;
    }

    Problem problem() {
        return problem;
    }

    boolean isPresolved() {
        return reduction != null;
    }

    /** -1 if the user maximises, and 1 otherwise. */
    double sense() {
        return model.problem().maximise() ? -1 : 1;
    }

    /** The outcome, if presolve has left nothing for a method to do. */
    @Nullable
    Outcome settled(boolean withBasis) {
        if (reduction == null) {
            return null;
        }
        Answer verdict = reduction.verdict();
        if (verdict != null) {
            return checked(verdict, null);
        }
        boolean empty = problem.rows() == 0 && problem.columns() == 0;
        Vertex basis = withBasis ? new Vertex(new byte[0], new byte[0]) : null;
        return empty ? judge(Answer.optimal(new double[0], new double[0]).withVertex(basis)) : null;
    }

    /** The user's column values for those of this stage. */
    double[] values(double[] x) {
        Answer point = Answer.stopped(Ending.CANCELLED, "").withPoint(x, null);
        return reduction == null
                ? x
                : Objects.requireNonNull(reduction.restore(point).x());
    }

    /** Maps an answer back and checks it. A claim that fails becomes a numerical failure. */
    @SuppressWarnings("ReferenceEquality")
    Outcome judge(Answer claim) {
        if (lastOutcome == null || claim != lastOutcome.staged()) {
            lastOutcome = checked(reduction == null ? claim : reduction.restore(claim), claim);
        }
        return lastOutcome;
    }

    @Override
    public Grade grade(Answer claim) {
        Outcome outcome = judge(claim);
        if (outcome.isFailure()) {
            return Grade.FAILS;
        }
        Finding finding = outcome.finding();
        boolean rough = finding.primal() > tolerance || finding.dual() > tolerance || finding.gap() > tolerance;
        return rough ? Grade.PASSES : Grade.CLEAR;
    }

    /** A ray without a point is let through if it holds: the caller must still find the point. */
    private Outcome checked(Answer ofMinimisation, @Nullable Answer staged) {
        double[] y = ofMinimisation.y();
        Answer answer =
                y == null ? ofMinimisation : ofMinimisation.withPoint(ofMinimisation.x(), Vectors.scaled(sense(), y));
        Finding finding = checker.check(answer);
        if (finding.holds() || !answer.ending().isDefinite()) {
            return new Outcome(answer, finding, staged);
        }
        double[] ray = answer.ending() == Ending.UNBOUNDED ? answer.proof() : null;
        if (ray != null && Certificate.ray(checker, ray).holds()) {
            return new Outcome(answer.withPoint(null, null), finding, staged);
        }
        String reason = "an answer of '" + answer.ending().name().toLowerCase(Locale.ROOT) + "' failed the check: "
                + finding.reason();
        return new Outcome(answer, finding, staged).endedBy(Ending.NUMERICAL_FAILURE, reason);
    }
}
