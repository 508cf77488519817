package dev.fairway.simplex;

import dev.fairway.model.Ending;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;

/** Counts pivots and reports them. */
final class PivotCounter {
    /** Without a limit from the user, a solve ends after this many pivots and a further number for each variable. */
    private static final long OWN_LIMIT = 2_000_000;

    private static final long OWN_LIMIT_PER_VARIABLE = 100;

    /** Up to this many columns, the reported objective is worked out from the point and not carried along. */
    private static final int FEW_COLUMNS = 100;

    private final FactoredBasis basis;
    private final Journal journal;
    private long count;

    PivotCounter(FactoredBasis basis, Journal journal) {
        this.basis = basis;
        this.journal = journal;
    }

    long count() {
        return count;
    }

    boolean isWatched() {
        return journal.isWatched();
    }

    void beginPivot() {
        if (++count > OWN_LIMIT + OWN_LIMIT_PER_VARIABLE * basis.variables && !journal.hasLimit()) {
            throw new Stopped(Ending.ITERATION_LIMIT, "the simplex method's own iteration limit was reached");
        }
        journal.beginIteration();
    }

    /** Reports the basic solution. Its primal and dual objectives are equal, whichever of the two is feasible. */
    void report(boolean hasObjective) {
        if (!journal.isWatched()) {
            return;
        }
        if (basis.aim.isMagnified()) {
            reportPush();
            return;
        }
        ScaledProblem problem = basis.problem;
        double none = Double.NaN;
        double objective = hasObjective ? basis.objective * problem.costUnit + problem.original.constant() : none;
        if (hasObjective && problem.columns <= FEW_COLUMNS) {
            objective = problem.original.objective(basis.point());
        }
        journal.report(new Step(objective, objective, none, none, none, none, none, basis::point));
    }

    /** Reports an exchange that has no basic solution of the problem to show, as those of crossover. */
    void reportPush() {
        if (journal.isWatched()) {
            double none = Double.NaN;
            journal.report(new Step(none, none, none, none, none, none, none, null));
        }
    }
}
