package dev.fairway.solve;

import dev.fairway.check.SemidefiniteChecker;
import dev.fairway.check.SemidefiniteFinding;
import dev.fairway.factor.DenseAlgebra;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Ending;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.newton.Engine;
import dev.fairway.newton.SystemKind;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sdp.CostEstimate;
import dev.fairway.sdp.DiagonalStart;
import dev.fairway.sdp.PathFollowing;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The solve of a semidefinite program: an attempt from each starting point, until one does not fail. */
public final class SemidefiniteSolve extends Task<SemidefiniteSolve.Checked> {
    private static final SemidefiniteFinding UNCHECKED = SemidefiniteFinding.of(false, "the answer makes no claim");

    private final Semidefinite given;

    /** An answer, with what the check found. */
    public record Checked(SemidefiniteAnswer answer, SemidefiniteFinding finding) {}

    private SemidefiniteSolve(Semidefinite problem, Request request) {
        super(request);
        given = problem;
    }

    public static Solved<Checked> run(Semidefinite problem, Request request) {
        return new SemidefiniteSolve(problem, request).run();
    }

    @Override
    Checked solve() {
        refuseWhatCannotBeDone();
        Attempts attempts = new Attempts(given, "");
        SemidefiniteAnswer answer = withFeasiblePoint(attempts.run(), attempts.checker);
        boolean definite = answer.ending().isDefinite();
        SemidefiniteFinding finding = definite || !session.control.mustStop() ? attempts.judge(answer) : UNCHECKED;
        if (definite && !finding.holds()) {
            String reason = "the answer failed the check: " + finding.reason();
            answer = SemidefiniteAnswer.stopped(Ending.NUMERICAL_FAILURE, reason);
        }
        return new Checked(answer, finding);
    }

    @Override
    Checked stopped(Stopped stop) {
        return new Checked(SemidefiniteAnswer.stopped(stop.ending(), stop.reason()), UNCHECKED);
    }

    private void refuseWhatCannotBeDone() {
        if (request.algorithm != null && request.algorithm != InteriorAlgorithm.MEHROTRA) {
            throw Stopped.refusal("the method " + request.methodLabel()
                    + " cannot solve a semidefinite program; use auto or mehrotra");
        }
        request.refuseLinearOptions("a semidefinite program");
        if (request.factoriser == NativeBackEnd.Choice.CHOLMOD) {
            throw Stopped.refusal(
                    "the factoriser cholmod is for sparse matrices, and those of a semidefinite program are dense;"
                            + " use auto or own");
        }
    }

    /** A ray proves unboundedness only beside a feasible point. If there is none, the program is infeasible. */
    private SemidefiniteAnswer withFeasiblePoint(SemidefiniteAnswer answer, SemidefiniteChecker checker) {
        double[] ray = answer.ray();
        if (ray == null) {
            return answer;
        }
        String search = "seeking a feasible point beside the ray";
        SemidefiniteAnswer found = new Attempts(given.withoutObjective(), search).run();
        double[] x = found.x();
        boolean ended = found.ending() == Ending.OPTIMAL || found.ending() == Ending.NUMERICAL_FAILURE;
        if (ended && x != null && checker.isFeasible(x)) {
            return SemidefiniteAnswer.unbounded(x, ray);
        }
        return found.ending() == Ending.INFEASIBLE
                ? found
                : SemidefiniteAnswer.stopped(found.ending(), search + ": " + found.message());
    }

    /** The attempts on one program, and the judge of their claims. */
    private final class Attempts implements Predicate<SemidefiniteAnswer> {
        private final Semidefinite problem;
        private final String purpose;
        private final LinearAlgebra backEnd;
        private final DenseAlgebra algebra;
        private final SemidefiniteChecker checker;

        /** The claim judged last, since the method returns one that it has had judged. */
        private @Nullable SemidefiniteAnswer judged;

        private SemidefiniteFinding finding = UNCHECKED;

        Attempts(Semidefinite problem, String purpose) {
            this.problem = problem;
            this.purpose = purpose;
            backEnd = session.backEnds().forDenseFlops(CostEstimate.flops(problem));
            algebra = DenseAlgebra.parallel(backEnd.kernels(), session.control);
            checker = new SemidefiniteChecker(problem, request.tolerance, algebra);
        }

        SemidefiniteAnswer run() {
            DiagonalStart[] starts = DiagonalStart.values();
            SemidefiniteAnswer answer = attempt(starts[0]);
            for (int k = 1; k < starts.length && answer.ending().isFailure(); k++) {
                answer = attempt(starts[k]);
            }
            return answer;
        }

        private SemidefiniteAnswer attempt(DiagonalStart start) {
            Journal journal = session.journal(InteriorAlgorithm.MEHROTRA, 1, x -> x);
            SemidefiniteAnswer answer;
            try {
                answer =
                        PathFollowing.solve(problem, request.tolerance, start, this, algebra, session.control, journal);
            } catch (RuntimeException | OutOfMemoryError e) {
                answer = stopped(session.asStop(e)).answer();
            }
            long m = problem.variables();
            Engine.Use use = new Engine.Use(
                    backEnd.isNative(), false, SystemKind.NORMAL, m * (m + 1) / 2, Math.pow((double) m, 3) / 3, false);
            String message = Session.joined(purpose, answer.message());
            session.record(InteriorAlgorithm.MEHROTRA, false, answer.ending(), message, journal.iterations(), use);
            return answer;
        }

        /** Whether a claim holds. A ray is let through without a point, which is found afterwards. */
        @Override
        public boolean test(SemidefiniteAnswer claim) {
            double[] ray = claim.ray();
            return ray != null ? checker.isRay(ray) : judge(claim).holds();
        }

        @SuppressWarnings("ReferenceEquality")
        SemidefiniteFinding judge(SemidefiniteAnswer claim) {
            if (claim != judged) {
                finding = checker.check(claim);
                judged = claim;
            }
            return finding;
        }
    }
}
