package dev.fairway.solve;

import dev.fairway.exact.Budget;
import dev.fairway.exact.ExactMethod;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;

/**
 * The automatic choice's last attempt on a small linear program: rational pivots. The numbers may have been rounded on their
 * way in, so the answer is rounded too, and counts for what the ordinary check makes of it.
 */
final class ExactRescue {
    private static final int MOST_VARIABLES = 1000;
    private static final int MOST_ENTRIES = 20_000;

    /** In nanoseconds of counted work. */
    private static final long MOST_WORK = 2_000_000_000L;

    private ExactRescue() {}

    /** The outcome as it is, unless it is a failure that this attempt mends or a limit cuts short. */
    static Outcome after(Outcome failed, Session session, Runner runner, Subject subject) {
        NamedProblem model = subject.model;
        Problem p = model.problem();
        boolean small = p.rows() + p.columns() <= MOST_VARIABLES && p.matrix().nonzeros() <= MOST_ENTRIES;
        if (!failed.isFailure()
                || session.request.algorithm != null
                || session.request.exact
                || p.isQuadratic()
                || !small) {
            return failed;
        }
        Control control = session.control;
        Journal journal = session.silentJournal();
        Stage whole = Stage.whole(subject);
        Answer claim = runner.claimed(() -> {
            ExactProblem problem = ExactProblem.of(model.withProblem(whole.problem()), control::checkpoint);
            Budget budget = new Budget(control, MOST_WORK);
            return ExactAudit.rounded(
                    ExactMethod.byPivots(problem, failed.answer().vertex(), journal, budget), control);
        });
        Outcome outcome = runner.concluded(
                SimplexAlgorithm.PRIMAL_SIMPLEX, whole, ExactSolve.NOTE, claim, journal, Long.MAX_VALUE, null);
        if (outcome.ending().isDefinite()) {
            return outcome;
        }
        boolean keepsFailure = outcome.isFailure() || outcome.ending() == Ending.MEMORY_LIMIT;
        return keepsFailure
                ? failed
                : failed.endedBy(outcome.ending(), outcome.answer().message());
    }
}
