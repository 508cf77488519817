package dev.fairway.solve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.run.Journal;
import dev.fairway.simplex.SimplexRun;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dual simplex run that goes on only while it looks like beating the interior method. It has two rounds: one before
 * the Newton system is ordered, when that method's cost is a guess, and one after. All costs are counted work, in ns.
 */
final class SimplexTrial {
    /** Against a cheaper interior solve there is little to win, and the set-up alone would show. */
    private static final double LEAST_RIVAL = 1e8;

    /** The trial always gets this share of its rival's cost. */
    private static final double FREE_SHARE = 0.01;

    /** It goes on if it would end within this share at {@link #PIVOTS_PER_INFEASIBILITY}: the guess errs low. */
    private static final double HOPEFUL_SHARE_BEFORE_ORDERING = 0.4;

    private static final double HOPEFUL_SHARE = 0.08;

    /** Or within this share, at the rate at which the infeasibilities fell over the latter half of its work. */
    private static final double LIKELY_SHARE = 0.3;

    /**
     * Or within this share at one pivot for each row, as on networks, whose infeasibilities fall only at the very end. A
     * pivot's cost is taken to grow in proportion to the number before it.
     */
    private static final double PACED_SHARE = 0.6;

    /** That pace says nothing after so many pivots for each row. */
    private static final double MOST_PACED_PIVOTS = 1.2;

    /** The fewest pivots that a model on which simplex wins takes for each basic variable outside its bounds. */
    private static final double PIVOTS_PER_INFEASIBILITY = 1.5;

    /** There is no such hope after this many pivots for each of the most that were ever outside. */
    private static final double HOPELESS_PIVOTS = 8;

    /** Each slice of work is this fraction of all before it. */
    private static final double SLICE = 0.25;

    private final Runner runner;
    private final Stage stage;
    private final Journal journal;
    private final List<Mark> marks = new ArrayList<>();
    private @Nullable SimplexRun run;
    private int mostInfeasible;
    private boolean over;

    /** The state after a slice. The work is counted from the first pivot. */
    private record Mark(double work, long pivots, int infeasible) {}

    SimplexTrial(Runner runner, Stage stage) {
        this.runner = runner;
        this.stage = stage;
        journal = runner.journal(SimplexAlgorithm.DUAL_SIMPLEX, stage);
    }

    /** The first round. Returns an outcome only if that ends the solve. */
    @Nullable
    Outcome beforeOrdering() {
        double rival = InteriorWork.beforeOrdering(stage.problem());
        if (rival < LEAST_RIVAL) {
            return null;
        }
        Answer claim = runner.claimed(() -> race(rival, HOPEFUL_SHARE_BEFORE_ORDERING));
        return claim.ending() == Ending.ITERATION_LIMIT ? null : concluded(claim);
    }

    /** The second and last round, against the predicted work of the interior method. */
    @Nullable
    Outcome against(double rival) {
        if (over || (rival < LEAST_RIVAL && run == null)) {
            return null;
        }
        return concluded(rival < LEAST_RIVAL ? Runner.OUT_OF_WORK : runner.claimed(() -> race(rival, HOPEFUL_SHARE)));
    }

    private @Nullable Outcome concluded(Answer claim) {
        run = null;
        over = true;
        Outcome outcome = runner.concluded(
                SimplexAlgorithm.DUAL_SIMPLEX, stage, "on trial", claim, journal, Long.MAX_VALUE, null);
        Ending ending = outcome.ending();
        return ending.isDefinite() || ending.isUntimely() ? outcome : null;
    }

    private Answer race(double rival, double hopefulShare) {
        SimplexRun racer = run == null ? stage.simplex().start(true, journal) : run;
        run = racer;
        while (marks.size() < 2
                || latest().work < FREE_SHARE * rival
                || isPromising(hopefulShare * rival, LIKELY_SHARE * rival)
                || keepsPace(PACED_SHARE * rival)) {
            double done = marks.isEmpty() ? 0 : latest().work;
            long before = racer.work();
            Answer answer = racer.advance(marks.isEmpty() ? 1 : (long) Math.max(FREE_SHARE * rival, SLICE * done));
            if (answer != null) {
                return answer;
            }
            if (journal.iterations() > 0) {
                double work = marks.isEmpty() ? 0 : done + (racer.work() - before);
                marks.add(new Mark(work, journal.iterations(), racer.infeasibilities()));
                mostInfeasible = Math.max(mostInfeasible, latest().infeasible);
            }
        }
        return Runner.OUT_OF_WORK;
    }

    private boolean isPromising(double hopeful, double likely) {
        Mark now = latest();
        Mark then = marks.get(0);
        for (Mark mark : marks) {
            then = mark.work <= now.work / 2 ? mark : then;
        }
        double spent = now.work - then.work;
        double hoped = PIVOTS_PER_INFEASIBILITY * now.infeasible * spent / Math.max(1, now.pivots - then.pivots);
        int fall = then.infeasible - now.infeasible;
        return (now.work + hoped <= hopeful && now.pivots <= HOPELESS_PIVOTS * mostInfeasible)
                || (fall > 0 && now.work + now.infeasible * spent / fall <= likely);
    }

    private boolean keepsPace(double affordable) {
        double perRow = (double) latest().pivots / stage.problem().rows();
        return perRow <= MOST_PACED_PIVOTS && latest().work <= affordable * Math.min(1, perRow * perRow);
    }

    private Mark latest() {
        return marks.get(marks.size() - 1);
    }
}
