package dev.fairway.simplex;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.SimplexMethod.Outcome;
import dev.fairway.simplex.lu.LuFactor;
import dev.fairway.simplex.lu.Meter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A simplex solve that can be advanced by counted work. The chosen method runs first, on perturbed data. Then the true
 * data come back, and rounds of clean-up at a tighter tolerance remove what infeasibility is left: the dual method the
 * primal infeasibility, and the primal method the dual. Last, the basis is solved precisely, and what still violates a
 * bound or a sign is pivoted away. So tolerances decide only how fast the answer comes. One thread at a time may use a run.
 */
public final class SimplexRun {
    /** The main run's tolerance in the scaled problem, as a multiple of the user's. */
    private static final double MAIN_TOLERANCE = 10;

    /** It stays between this and the clean-up's whatever the user's: pivoting is unreliable outside that range. */
    private static final double LOOSEST_TOLERANCE = 1e-6;

    private static final double CLEAN_UP_TOLERANCE = 1e-9;

    /** Relative sizes of a perturbation. In the clean-up, where it only answers a stall, it halves with each round. */
    private static final double PERTURBATION = 1e-5;

    private static final double CLEAN_UP_PERTURBATION = 5e-7;

    private static final int MOST_ROUNDS = 5;

    /** With more violations than this, ordinary pivots on the magnified problem are cheaper than precise ones. */
    private static final int FEW_VIOLATIONS = 4;

    private static final int MOST_MAGNIFICATIONS = 8;

    /** To clean up a violation after the pushes takes at least the work of this many of their exchanges. */
    private static final double EXCHANGES_PER_VIOLATION = 4;

    private final FactoredBasis basis;
    private final SimplexSettings settings;
    private final double mainTolerance;

    private PivotCounter pivots;
    private boolean dualFirst;
    private boolean warm;
    private boolean rough;

    /** Whether the first apparent optimum goes straight to the precise solve, on the updated factors. */
    private boolean brief;

    private @Nullable DualSimplex dual;
    private @Nullable PrimalSimplex primal;
    private @Nullable SimplexMethod current;
    private @Nullable Pushes pushes;
    private @Nullable PreciseSimplex last;
    private @Nullable Answer answer;
    private double @Nullable [] ray;
    private boolean repaired;
    private int rounds;
    private int magnifications;

    /** The work at which the clean-up of the pushes is predicted to end. */
    private double cleanUpEnd;

    public SimplexRun(Problem problem, SimplexSettings settings, Control control) {
        this(new FactoredBasis(new ScaledProblem(problem, settings.scale()), new Meter(control)), settings);
    }

    SimplexRun(FactoredBasis basis, SimplexSettings settings) {
        this.basis = basis;
        pivots = new PivotCounter(basis, Journal.unlimited());
        this.settings = settings;
        mainTolerance =
                Math.max(CLEAN_UP_TOLERANCE, Math.min(LOOSEST_TOLERANCE, MAIN_TOLERANCE * settings.tolerance()));
    }

    /** Takes a starting basis. */
    public void load(Vertex start) {
        try {
            repaired = basis.load(start, LuFactor.SMALLEST_PIVOT);
        } catch (Stopped stopped) {
            stop(stopped);
            return;
        }
        warm = true;
        basis.computePrimal();
        basis.computeDual();
    }

    /** Takes the basis of the solve before, whose repair after an edit is a matter of course. */
    void resume(Vertex start) {
        load(start);
        repaired = false;
        brief = true;
    }

    /** Takes a crash basis as if it were a warm start, for a problem that needs few pivots from anywhere. */
    public SimplexRun fromCrash() {
        try {
            crash(true);
        } catch (Stopped stopped) {
            stop(stopped);
        }
        warm = true;
        brief = true;
        return this;
    }

    FactoredBasis basis() {
        return basis;
    }

    /** The vertex of the answer, if there is one. */
    @Nullable
    Vertex vertex() {
        return answer == null ? null : answer.vertex();
    }

    /** Chooses the method that runs first, and the journal that counts its pivots. */
    public SimplexRun start(boolean withDual, Journal journal) {
        dualFirst = withDual;
        pivots = new PivotCounter(basis, journal);
        return this;
    }

    /** Leaves out the precise end of an optimum, for a presolved problem whose basis gets it after postsolve. */
    public SimplexRun roughly(boolean on) {
        rough = on;
        return this;
    }

    /** Sets up the precise end now, and not when it is reached. */
    public SimplexRun withPreciseEnd() {
        basis.precise();
        return this;
    }

    /** Starts from an interior solution, and not from a basis. Each exchange on the way to one is an iteration. */
    public SimplexRun crossOver(double[] x, double[] y, Journal journal) {
        start(true, journal);
        pushes = new Pushes(basis, pivots, x, y);
        return this;
    }

    /** Starts from a basis that another run ended on, and goes straight to the precise end. */
    public SimplexRun polish(Vertex vertex, Journal journal) {
        start(true, journal);
        try {
            basis.load(vertex, LuFactor.ANY_PIVOT);
            refine();
        } catch (Stopped stopped) {
            stop(stopped);
        }
        return this;
    }

    /** The work done so far, in units of roughly a nanosecond. It depends on the input alone. */
    public long work() {
        return basis.meter.total();
    }

    /** How many basic variables are outside their bounds, or in a first phase those of its problem. */
    public int infeasibilities() {
        int count = 0;
        for (int k = 0; k < basis.rows; k++) {
            count += basis.primalInfeasibility(k) > mainTolerance ? 1 : 0;
        }
        return count;
    }

    /** The work that the primal pushes still to come will take, at the mean of the latest; 0 before and after them. */
    public double primalPushWork() {
        return pushes == null ? 0 : pushes.primalWorkLeft();
    }

    /** The work that the clean-up of the pushes is predicted to take from here; 0 before it. */
    public double cleanUpWork() {
        return Math.max(0, cleanUpEnd - work());
    }

    /** During the pushes: the optimal face, under an objective that singles out one of its vertices. */
    public Problem face() {
        return Objects.requireNonNull(pushes).face();
    }

    /**
     * Goes on for about this much more work. The pivots do not depend on how the work is divided.
     *
     * @return the answer, or null if there is none yet
     */
    public @Nullable Answer advance(long work) {
        long limit = work() + Math.min(work, Long.MAX_VALUE - work());
        try {
            while (answer == null && work() < limit) {
                if (last != null) {
                    conclude(last, last.run(limit));
                } else if (current != null) {
                    conclude(current, current.run(limit));
                } else if (pushes == null) {
                    begin();
                } else if (pushes.run(limit)) {
                    endPushes();
                }
            }
        } catch (Stopped stopped) {
            stop(stopped);
        }
        return answer;
    }

    public Answer finish() {
        return Objects.requireNonNull(advance(Long.MAX_VALUE));
    }

    private void begin() {
        if (!warm) {
            crash(dualFirst);
        }
        basis.computeObjective();
        pivots.report(true);
        Violations violations = Violations.of(basis);
        if (violations.primal() <= mainTolerance && violations.dual() <= mainTolerance) {
            if (brief) {
                endBriefly();
            } else {
                restore();
                nextRound(Violations.of(basis));
            }
            return;
        }
        boolean perturbAtOnce = settings.perturb() && !warm;
        if (dualFirst) {
            startDual(mainTolerance, PERTURBATION).solveFromAnyBasis(perturbAtOnce);
        } else {
            startPrimal(mainTolerance, PERTURBATION).solveFromAnyBasis(perturbAtOnce);
        }
    }

    private void endPushes() {
        pushes = null;
        double pushed = (double) work();
        basis.refactorise();
        restore();
        Violations violations = Violations.of(basis);
        int count = Violations.count(basis, mainTolerance);
        // Over a few exchanges, the starting basis would be most of their mean work.
        double perExchange = pushed / (double) Math.max(1, Math.max(count, pivots.count()));
        cleanUpEnd = (double) work() + EXCHANGES_PER_VIOLATION * perExchange * count;
        nextRound(violations);
    }

    private void crash(boolean keepDuals) {
        int[] candidates = settings.pricing().isWeighted() ? Crash.basis(basis.problem, keepDuals) : basis.basic;
        basis.choose(candidates, basis.rows, LuFactor.SMALLEST_PIVOT);
        basis.computePrimal();
        basis.computeDual();
    }

    /** Nearly always the precise solve finds nothing wrong, and then there was no need of a clean-up before it. */
    private void endBriefly() {
        brief = false;
        aimAt(basis.aim);
        PreciseBasis precise = basis.precise();
        if (precise.solvePoint() && precise.solvePrices() && precise.violations(false) == 0) {
            precise.publish();
            end(Ending.OPTIMAL, "", null);
        } else {
            cleanUp();
        }
    }

    private DualSimplex startDual(double tolerance, double perturbation) {
        if (dual == null) {
            dual = new DualSimplex(basis, settings, pivots, mainTolerance);
        }
        current = dual;
        dual.start(tolerance, perturbation, brief);
        return dual;
    }

    private PrimalSimplex startPrimal(double tolerance, double perturbation) {
        if (primal == null) {
            primal = new PrimalSimplex(basis, settings, pivots);
        }
        current = primal;
        primal.start(tolerance, perturbation, brief);
        return primal;
    }

    private void conclude(SimplexMethod method, Outcome outcome) {
        if (outcome == Outcome.INFEASIBLE) {
            infeasible(method.proof);
        } else if (outcome == Outcome.OPTIMAL && brief) {
            endBriefly();
        } else if (outcome != Outcome.RUNNING) {
            brief = false;
            ray = outcome == Outcome.UNBOUNDED ? method.proof : ray;
            rounds += outcome == Outcome.STUCK ? 1 : 0;
            cleanUp();
        }
    }

    private void conclude(PreciseSimplex method, Outcome outcome) {
        ray = outcome == Outcome.UNBOUNDED ? method.proof : ray;
        if (outcome == Outcome.INFEASIBLE) {
            infeasible(method.proof);
        } else if (outcome == Outcome.STUCK) {
            end(Ending.NUMERICAL_FAILURE, "rounding errors kept the simplex method from an accurate basis", null);
        } else if (outcome != Outcome.RUNNING && ray != null) {
            end(Ending.UNBOUNDED, Answer.unbounded(null, ray).message(), ray);
        } else if (outcome != Outcome.RUNNING) {
            end(Ending.OPTIMAL, "", null);
        }
    }

    private void cleanUp() {
        basis.refactorise();
        restore();
        nextRound(Violations.of(basis));
    }

    /** Brings back the aim's costs and bounds, and the basic solution that goes with them. */
    private void restore() {
        basis.restoreCosts();
        basis.restoreBounds();
        basis.refines = true;
        basis.computePrimal();
        basis.computeDual();
    }

    private void nextRound(Violations violations) {
        boolean feasible = violations.primal() <= CLEAN_UP_TOLERANCE;
        boolean done = feasible && (ray != null || violations.dual() <= CLEAN_UP_TOLERANCE);
        if (done && rough && ray == null && magnifications == 0) {
            end(Ending.OPTIMAL, "", null);
        } else if (done || rounds >= MOST_ROUNDS || Double.isNaN(violations.primal() + violations.dual())) {
            refine();
        } else if (feasible) {
            startPrimal(CLEAN_UP_TOLERANCE, CLEAN_UP_PERTURBATION / (1 << rounds++))
                    .solveFromAnyBasis(false);
        } else {
            startDual(CLEAN_UP_TOLERANCE, CLEAN_UP_PERTURBATION / (1 << rounds++))
                    .cleanUp();
        }
    }

    /** Solves the basis precisely, and goes on with ordinary pivots on its magnified error or with precise ones. */
    private void refine() {
        aimAt(Aim.of(basis.problem));
        PreciseSimplex method = new PreciseSimplex(basis, pivots, ray != null);
        if (method.violations() <= FEW_VIOLATIONS || magnifications++ == MOST_MAGNIFICATIONS) {
            last = method;
            return;
        }
        aimAt(Aim.magnified(basis.problem, basis.precise()));
        rounds = 0;
        restore();
        nextRound(Violations.of(basis));
    }

    private void aimAt(Aim aim) {
        basis.aim = aim;
        basis.restoreCosts();
        basis.restoreBounds();
    }

    private void infeasible(double @Nullable [] farkas) {
        aimAt(Aim.of(basis.problem));
        restore();
        Answer verdict = Answer.infeasible(Objects.requireNonNull(farkas));
        answer = new Answer(verdict.ending(), withNote(verdict.message()), null, null, farkas, basis.vertex());
    }

    private void stop(Stopped stopped) {
        aimAt(Aim.of(basis.problem));
        if (basis.isFactorised()) {
            restore();
        }
        end(stopped.ending(), stopped.reason(), null);
    }

    private void end(Ending ending, String message, double @Nullable [] proof) {
        double[] y = proof == null ? basis.problem.userDuals(basis.multipliers) : null;
        for (int i = 0; y != null && i < y.length; i++) {
            y[i] = basis.position[basis.problem.columns + i] < 0 ? y[i] : 0;
        }
        answer = new Answer(ending, withNote(message), basis.point(), y, proof, basis.vertex());
    }

    private String withNote(String message) {
        if (!repaired) {
            return message;
        }
        String note = "the starting basis was singular or had the wrong size, and was repaired with slacks";
        return message.isEmpty() ? note : message + "; " + note;
    }
}
