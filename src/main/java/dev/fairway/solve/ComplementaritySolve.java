package dev.fairway.solve;

import dev.fairway.check.Checker;
import dev.fairway.check.ComplementarityChecker;
import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Complementarity;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Stopped;
import java.util.Objects;

/**
 * Solves a complementarity problem as the quadratic program {@code min x'w}, and judges the answer by the problem's own
 * conditions. That program's optimum is zero, which makes the methods' relative gap an absolute one. So its objective is
 * divided by the size of the terms that cancel in it: first as the data suggest, and if need be as the answer shows.
 */
public final class ComplementaritySolve extends Task<Outcome> {
    private final Complementarity problem;
    private final PlanCache plans = new PlanCache();

    private ComplementaritySolve(Complementarity problem, Request request) {
        super(request);
        this.problem = problem;
    }

    public static Solved<Outcome> run(Complementarity problem, Request request) {
        return new ComplementaritySolve(problem, request).run();
    }

    @Override
    Outcome stopped(Stopped stop) {
        return Outcome.of(stop);
    }

    @Override
    Outcome solve() {
        double size = problem.expectedSize();
        Problem program = problem.asQuadratic(size);
        refuseWhatCannotBeDone(program);
        Outcome first = attempt(program);
        double[] x = first.answer().x();
        boolean rough = first.finding().gap() > request.tolerance;
        if (x == null || !rough || !hasEnded(first.answer()) || problem.size(x) > size / 2) {
            return first;
        }
        Outcome second = attempt(problem.asQuadratic(problem.size(x)));
        return second.finding().holds() || !first.finding().holds() ? second : first;
    }

    private void refuseWhatCannotBeDone(Problem program) {
        request.requireQuadraticMethod("a complementarity problem");
        request.refuseLinearOptions("a complementarity problem");
        Convexity convexity = Convexity.of(program.quadratic(), session.backEnds(), session.control);
        if (convexity == Convexity.NOT_CONVEX) {
            throw Stopped.refusal(
                    "the problem is not monotone: M must be positive semidefinite, but x'Mx is negative for some x");
        }
        if (convexity == Convexity.ROUNDED) {
            session.warnings.add("the problem is monotone only up to the rounding of M");
        }
    }

    private Outcome attempt(Problem program) {
        int n = program.columns();
        NamedProblem named = new NamedProblem("", "", program, Names.numbered("x", n), Names.numbered("w", n));
        Answer answer = Strategy.solve(session, named, plans, "").answer();
        if (answer.ending() == Ending.INFEASIBLE) {
            return withoutSolution(program, Objects.requireNonNull(answer.proof()));
        }
        double[] x = answer.x();
        if (x == null) {
            return Outcome.stopped(answer.ending(), answer.message());
        }
        Finding finding = ComplementarityChecker.check(problem, x, request.tolerance);
        Answer verdict = Answer.stopped(answer.ending(), answer.message());
        if (hasEnded(answer) && finding.holds()) {
            verdict = Answer.stopped(Ending.OPTIMAL, "");
        } else if (answer.ending().isDefinite()) {
            verdict = failed(finding);
        }
        return new Outcome(verdict.withPoint(x, null), finding, null);
    }

    /** The program's certificate is the problem's, once multipliers that are negative by rounding are gone. */
    private static Outcome withoutSolution(Problem program, double[] farkas) {
        double[] y = new double[farkas.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = Math.max(0, farkas[i]);
        }
        Answer proof =
                Answer.stopped(Ending.INFEASIBLE, "no x >= 0 has Mx + q >= 0").withProof(y);
        Finding finding = new Checker(program).check(proof);
        return new Outcome(finding.holds() ? proof : failed(finding), finding, null);
    }

    /** Whether the methods did what they could, and no limit cut them short. */
    private static boolean hasEnded(Answer answer) {
        return answer.ending().isDefinite() || answer.ending() == Ending.NUMERICAL_FAILURE;
    }

    private static Answer failed(Finding finding) {
        return Answer.stopped(Ending.NUMERICAL_FAILURE, "the answer failed the check: " + finding.reason());
    }
}
