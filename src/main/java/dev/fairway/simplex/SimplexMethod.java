package dev.fairway.simplex;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the primal and the dual simplex method share: the outer loop, and the handling of stalls and bad pivots. */
abstract class SimplexMethod {
    /** How a run ended. A verdict holds for the working costs and bounds; a proof holds for the user's problem. */
    enum Outcome {
        RUNNING,
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** Rounding errors keep the method from meeting its tolerances. */
        STUCK
    }

    /** Smaller entries are not pivots, except as a last resort. */
    private static final double SMALLEST_PIVOT = 1e-9;

    /** The same once the factors have been updated a few times. */
    private static final double SMALLEST_UPDATED_PIVOT = 1e-7;

    static final double LAST_RESORT_PIVOT = 1e-12;

    /** Degenerate pivots in a row that count as a stall. */
    private static final int STALL = 40;

    /** How often recomputed values may refute an apparent end. */
    private static final int MOST_FALSE_ENDS = 12;

    /** How often a run may meet a singular basis. Each repair loses ground, so without a limit it could go round. */
    private static final int MOST_REPAIRS = 20;

    /** A pivot that goes wrong after fewer updates than this blames the factorisation. */
    private static final int FEW_UPDATES = 10;

    /** In fewer pivots than this, the updated values seldom drift far enough to show a false end. */
    private static final int BRIEF_RUN = 200;

    final FactoredBasis basis;
    final SimplexSettings settings;
    final PivotCounter pivots;
    final RatioTest ratioTest;

    /** How far a value may pass a bound, or a reduced cost zero, in the scaled problem. */
    double tolerance;

    /** Whether the method is in its first phase, where the working objective is not the user's. */
    boolean firstPhase;

    /** The relative size of a perturbation. */
    double perturbation;

    boolean perturbed;

    /** The Farkas multipliers or the ray, after that outcome. */
    double @Nullable [] proof;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Whether the factors are to be renewed, and the values with them. */
    private boolean stale;

    /** Whether the values alone are. */
    private boolean outdated;

    private int trustedPivots;
    private boolean fresh;
    private boolean setAside;
    private int degenerateRun;
    private int falseEnds;
    private int repairsAllowed;

    SimplexMethod(FactoredBasis basis, SimplexSettings settings, PivotCounter pivots) {
        this.basis = basis;
        this.settings = settings;
        this.pivots = pivots;
        ratioTest = new RatioTest(basis.meter);
    }

    /**
     * Prepares a run from the current basic solution, whose values must be up to date.
     *
     * @param brief whether a short run's apparent optimum is left to the caller to confirm
     */
    final void start(double allowed, double perturbationSize, boolean brief) {
        trustedPivots = brief ? BRIEF_RUN : 0;
        tolerance = allowed;
        perturbation = perturbationSize;
        perturbed = false;
        firstPhase = false;
        degenerateRun = 0;
        falseEnds = 0;
        repairsAllowed = basis.repairs + MOST_REPAIRS;
        stale = basis.isDue();
        outdated = true;
    }

    /** Pivots until there is an outcome or the meter reaches the limit. A pause does not change the path. */
    final Outcome run(long workLimit) {
        while (basis.meter.total() < workLimit) {
            basis.meter.checkpoint();
            if (stale || outdated) {
                if (stale) {
                    refactorise();
                }
                recompute();
                if (basis.repairs > repairsAllowed) {
                    return Outcome.STUCK;
                }
                if (pivots.isWatched()) {
                    basis.computeObjective();
                }
                stale = false;
                outdated = false;
                fresh = basis.factor.updates() == 0;
                setAside = false;
            }
            Outcome outcome = iterate();
            if (outcome != Outcome.RUNNING) {
                return outcome;
            }
        }
        return Outcome.RUNNING;
    }

    abstract void refactorise();

    /** Works out all values again. */
    abstract void recompute();

    /** Makes at most one pivot. */
    abstract Outcome iterate();

    /** Moves the costs (dual) or bounds (primal) apart at random. */
    abstract void perturb();

    /** Works out the merits of all candidates again. */
    abstract void rank();

    /** After a change of phase. A short run keeps its factors. */
    final void requestRebuild() {
        outdated = true;
        stale |= trustedPivots == 0;
    }

    /** Whether the values are freshly computed, so that a verdict may rest on them. If not, they will be. */
    final boolean confirm() {
        stale = !fresh;
        return fresh;
    }

    /** What to do when no candidate is left. */
    final Outcome exhausted() {
        if (trustedPivots > 0 && !firstPhase && !setAside) {
            return Outcome.OPTIMAL;
        }
        if (confirm()) {
            return setAside ? Outcome.STUCK : Outcome.OPTIMAL;
        }
        return ++falseEnds > MOST_FALSE_ENDS + basis.rows / 100 ? Outcome.STUCK : Outcome.RUNNING;
    }

    /** Passes over a candidate that offers no usable pivot, until its merit is next worked out. */
    final void setAside(Ranking ranking, int item) {
        ranking.set(item, 0);
        setAside = true;
    }

    /** Deals with a pivot on which row and column disagree. */
    final void rejectPivot(Ranking ranking, int item) {
        if (basis.factor.updates() < FEW_UPDATES) {
            basis.factor.tightenThreshold();
        }
        if (confirm()) {
            setAside(ranking, item);
        }
    }

    final double smallestPivot() {
        return basis.factor.updates() < FEW_UPDATES ? SMALLEST_PIVOT : SMALLEST_UPDATED_PIVOT;
    }

    final boolean usesBland() {
        return settings.pricing() == PricingRule.BLAND || (!settings.perturb() && degenerateRun >= STALL);
    }

    /** A number between one and two. */
    final double jitter() {
        return 1 + random.nextDouble();
    }

    /** Ends an iteration, and answers a stall with a perturbation or with Bland's rule. */
    final void finishPivot(boolean degenerate) {
        boolean wasBland = usesBland();
        fresh = false;
        trustedPivots = Math.max(0, trustedPivots - 1);
        degenerateRun = degenerate ? degenerateRun + 1 : 0;
        if (settings.perturb() && degenerateRun >= (perturbed ? STALL + basis.rows : STALL)) {
            degenerateRun = 0;
            perturb();
        }
        if (usesBland() != wasBland) {
            rank();
        }
        stale |= basis.isDue();
        pivots.report(!firstPhase);
    }
}
