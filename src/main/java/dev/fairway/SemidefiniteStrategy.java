package dev.fairway;

import dev.fairway.check.SemidefiniteChecker;
import dev.fairway.check.SemidefiniteFinding;
import dev.fairway.factor.DenseAlgebra;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.model.Ending;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.newton.Engine;
import dev.fairway.newton.SystemKind;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sdp.Demands;
import dev.fairway.sdp.PathFollowing;
import dev.fairway.sdp.StartingPoint;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The attempts on a semidefinite program: one from each starting point, until one does not fail. */
final class SemidefiniteStrategy implements Predicate<SemidefiniteAnswer> {
    private final Session session;
    private final Semidefinite problem;
    private final String purpose;
    private final LinearAlgebra backEnd;
    private final DenseAlgebra algebra;
    private final SemidefiniteChecker checker;

    /** The claim judged last, since the method returns one that it has had judged. */
    private @Nullable SemidefiniteAnswer judged;

    private SemidefiniteFinding finding = unchecked();

    private SemidefiniteStrategy(Session session, Semidefinite problem, String purpose) {
        this.session = session;
        this.problem = problem;
        this.purpose = purpose;
        backEnd = session.backEnds().forFlops(Demands.flops(problem));
        algebra = DenseAlgebra.parallel(backEnd.kernels(), session.control);
        checker = new SemidefiniteChecker(problem, session.settings.tolerance, algebra);
    }

    static SemidefiniteResult solve(SemidefiniteModel model, Settings settings) {
        try (Session session = new Session(settings)) {
            SemidefiniteAnswer answer;
            SemidefiniteFinding finding = unchecked();
            try {
                requireSuitable(session);
                session.control.checkpoint();
                SemidefiniteStrategy strategy = new SemidefiniteStrategy(session, model.problem(), "");
                answer = strategy.withFeasiblePoint(strategy.run());
                if (answer.ending().isDefinite() || !session.control.mustStop()) {
                    finding = strategy.judge(answer);
                }
                if (answer.ending().isDefinite() && !finding.holds()) {
                    answer = SemidefiniteAnswer.stopped(
                            Ending.NUMERICAL_FAILURE, "the answer failed the check: " + finding.reason());
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                answer = stopped(e);
            }
            return new SemidefiniteResult(model, answer, finding, new Summary(session));
        } catch (Session.ListenerFailure failure) {
            throw failure.thrown;
        }
    }

    /** Whether a claim holds. A ray is let through without a point, which is found afterwards. */
    @Override
    public boolean test(SemidefiniteAnswer claim) {
        double[] ray = claim.ray();
        return ray != null ? checker.isRay(ray) : judge(claim).holds();
    }

    private static void requireSuitable(Session session) {
        Settings settings = session.settings;
        if (settings.method != Method.AUTO && settings.method != Method.MEHROTRA) {
            throw new Stopped(
                    Ending.REFUSED,
                    "the method " + settings.method + " cannot solve a semidefinite program; use auto or mehrotra");
        }
        session.refuseLinearOptions("a semidefinite program");
        if (settings.factoriser == Factoriser.CHOLMOD) {
            throw new Stopped(
                    Ending.REFUSED,
                    "the factoriser cholmod is for sparse matrices, and those of a semidefinite program are dense;"
                            + " use auto or own");
        }
    }

    private SemidefiniteAnswer run() {
        StartingPoint[] starts = StartingPoint.values();
        SemidefiniteAnswer answer = attempt(starts[0]);
        for (int k = 1; k < starts.length && answer.ending() == Ending.NUMERICAL_FAILURE; k++) {
            answer = attempt(starts[k]);
        }
        return answer;
    }

    private SemidefiniteAnswer attempt(StartingPoint start) {
        Journal journal = session.journal(Method.MEHROTRA, 1, x -> x);
        double tolerance = session.settings.tolerance;
        SemidefiniteAnswer answer;
        try {
            answer = PathFollowing.solve(problem, tolerance, start, this, algebra, session.control, journal);
        } catch (RuntimeException | OutOfMemoryError e) {
            answer = stopped(e);
        }
        long m = problem.variables();
        Engine.Use use = new Engine.Use(
                backEnd.isNative(), false, SystemKind.NORMAL, m * (m + 1) / 2, Math.pow((double) m, 3) / 3, false);
        String message = answer.message();
        message = purpose.isEmpty() || message.isEmpty() ? purpose + message : purpose + ": " + message;
        session.record(Method.MEHROTRA, false, answer.ending(), message, journal.iterations(), use);
        return answer;
    }

    /** A ray proves unboundedness only beside a feasible point. If there is none, the program is infeasible. */
    private SemidefiniteAnswer withFeasiblePoint(SemidefiniteAnswer answer) {
        double[] ray = answer.ray();
        if (ray == null) {
            return answer;
        }
        String search = "seeking a feasible point beside the ray";
        SemidefiniteAnswer found = new SemidefiniteStrategy(session, problem.withoutObjective(), search).run();
        double[] x = found.x();
        boolean ended = found.ending() == Ending.OPTIMAL || found.ending() == Ending.NUMERICAL_FAILURE;
        if (ended && x != null && checker.isFeasible(x)) {
            return SemidefiniteAnswer.unbounded(x, ray);
        }
        return found.ending() == Ending.INFEASIBLE
                ? found
                : SemidefiniteAnswer.stopped(found.ending(), search + ": " + found.message());
    }

    @SuppressWarnings("ReferenceEquality")
    private SemidefiniteFinding judge(SemidefiniteAnswer claim) {
        if (claim != judged) {
            finding = checker.check(claim);
            judged = claim;
        }
        return finding;
    }

    private static SemidefiniteAnswer stopped(Throwable thrown) {
        Stopped stop = Session.asStop(thrown);
        return SemidefiniteAnswer.stopped(stop.ending(), stop.reason());
    }

    private static SemidefiniteFinding unchecked() {
        return SemidefiniteFinding.of(false, "the answer makes no claim");
    }
}
