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
import org.jspecify.annotations.Nullable;

/**
 * A simplex solve that can be advanced by counted work. The chosen method runs first, on perturbed data. Then the true
 * data come back, and rounds of clean-up at a tighter tolerance remove what infeasibility is left: the dual method the
 * primal infeasibility, and the primal method the dual. One thread at a time may use a run.
 */
public final class SimplexRun {
    /** Tolerances in the scaled problem, as multiples of the user's: for the main run and for the clean-up. */
    private static final double MAIN_TOLERANCE = 10;

    private static final double FINAL_TOLERANCE = 0.1;

    /** Violations in the user's units, as multiples of the user's tolerance: the aim, and the most that is optimal. */
    private static final double USER_AIM = 10;

    private static final double USER_LIMIT = 100;

    /** The main tolerance stays in this range whatever the user's: pivoting is unreliable outside it. */
    private static final double TIGHTEST_MAIN_TOLERANCE = 1e-9;

    private static final double LOOSEST_MAIN_TOLERANCE = 1e-6;
    private static final double TIGHTEST_TOLERANCE = 1e-13;

    /** Relative sizes of a perturbation. In the clean-up, where it only answers a stall, it halves with each round. */
    private static final double PERTURBATION = 1e-5;

    private static final double CLEAN_UP_PERTURBATION = 5e-7;

    /** Rounds of clean-up before the tolerances start to give way, and in all. */
    private static final int STRICT_ROUNDS = 6;

    private static final int MOST_ROUNDS = 16;

    private final FactoredBasis basis;
    private final SimplexSettings settings;
    private final double mainTolerance;

    private PivotCounter pivots;
    private boolean dualFirst;
    private boolean warm;
    private @Nullable DualSimplex dual;
    private @Nullable PrimalSimplex primal;
    private @Nullable SimplexMethod current;
    private @Nullable Answer answer;
    private double @Nullable [] ray;
    private double primalTolerance;
    private double dualTolerance;
    private boolean givingWay;
    private boolean repaired;
    private int rounds;

    public SimplexRun(Problem problem, SimplexSettings settings, Control control) {
        basis = new FactoredBasis(new ScaledProblem(problem, settings.scale()), new Meter(control));
        pivots = new PivotCounter(basis, Journal.unlimited());
        this.settings = settings;
        double wanted = MAIN_TOLERANCE * settings.tolerance();
        mainTolerance = Math.max(TIGHTEST_MAIN_TOLERANCE, Math.min(LOOSEST_MAIN_TOLERANCE, wanted));
        primalTolerance = Math.max(TIGHTEST_TOLERANCE, Math.min(mainTolerance, FINAL_TOLERANCE * settings.tolerance()));
        dualTolerance = primalTolerance;
    }

    /** Takes a starting basis, and returns whether it is primal feasible. */
    public boolean load(Vertex start) {
        try {
            repaired = basis.load(start);
        } catch (Stopped stopped) {
            stop(stopped);
            return false;
        }
        warm = true;
        restore();
        return Violations.of(basis).primal() <= mainTolerance;
    }

    /** Chooses the method that runs first, and the journal that counts its pivots. */
    public SimplexRun start(boolean withDual, Journal journal) {
        dualFirst = withDual;
        pivots = new PivotCounter(basis, journal);
        return this;
    }

    /** The work done so far, in units of roughly a nanosecond. It depends on the input alone. */
    public long work() {
        return basis.meter.total();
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
                if (current == null) {
                    begin();
                } else {
                    conclude(current, current.run(limit));
                }
            }
        } catch (Stopped stopped) {
            stop(stopped);
        }
        return answer;
    }

    public Answer finish() {
        Answer result = advance(Long.MAX_VALUE);
        while (result == null) {
            result = advance(Long.MAX_VALUE);
        }
        return result;
    }

    /** Starts from an interior solution, and not from a basis. */
    Answer crossOver(double[] x, double[] y) {
        try {
            new Pushes(basis, pivots).run(x, y);
            cleanUp();
        } catch (Stopped stopped) {
            stop(stopped);
        }
        return finish();
    }

    private void begin() {
        if (!warm) {
            int[] candidates = settings.pricing().isWeighted() ? Crash.basis(basis.problem, dualFirst) : basis.basic;
            basis.choose(candidates, basis.rows, LuFactor.SMALLEST_PIVOT);
            basis.computePrimal();
            basis.computeDual();
        }
        basis.computeObjective();
        pivots.report(true);
        Violations violations = Violations.of(basis);
        if (violations.primal() <= mainTolerance && violations.dual() <= mainTolerance) {
            nextRound(violations);
            return;
        }
        basis.refines = false;
        boolean perturbAtOnce = settings.perturb() && !warm;
        if (dualFirst) {
            startDual(mainTolerance, mainTolerance, PERTURBATION).solveFromAnyBasis(perturbAtOnce);
        } else {
            startPrimal(mainTolerance, mainTolerance, PERTURBATION).solveFromAnyBasis(perturbAtOnce);
        }
    }

    private DualSimplex startDual(double primalLimit, double dualLimit, double perturbation) {
        if (dual == null) {
            dual = new DualSimplex(basis, settings, pivots, mainTolerance);
        }
        current = dual;
        dual.start(primalLimit, dualLimit, perturbation);
        return dual;
    }

    private PrimalSimplex startPrimal(double primalLimit, double dualLimit, double perturbation) {
        if (primal == null) {
            primal = new PrimalSimplex(basis, settings, pivots);
        }
        current = primal;
        primal.start(primalLimit, dualLimit, perturbation);
        return primal;
    }

    private void conclude(SimplexMethod method, Outcome outcome) {
        if (outcome == Outcome.RUNNING) {
            return;
        }
        double[] proof = method.proof;
        if (outcome == Outcome.INFEASIBLE && proof != null && (rounds == 0 || method instanceof DualSimplex)) {
            infeasible(proof);
            return;
        }
        if (outcome == Outcome.UNBOUNDED) {
            ray = proof;
        }
        givingWay |= rounds >= (outcome == Outcome.STUCK ? 1 : STRICT_ROUNDS);
        if (givingWay) {
            primalTolerance = Math.min(mainTolerance, 10 * primalTolerance);
            dualTolerance = Math.min(mainTolerance, 10 * dualTolerance);
        }
        cleanUp();
    }

    private void cleanUp() {
        basis.refactorise();
        restore();
        nextRound(Violations.of(basis));
    }

    /** Brings back the true costs and bounds, and the basic solution that goes with them. */
    private void restore() {
        basis.restoreCosts();
        basis.restoreBounds();
        basis.refines = true;
        basis.computePrimal();
        basis.computeDual();
    }

    private void nextRound(Violations violations) {
        if (!givingWay) {
            primalTolerance = tightened(primalTolerance, violations.primal(), violations.userPrimal());
            dualTolerance = tightened(dualTolerance, violations.dual(), violations.userDual());
        }
        boolean feasible = violations.primal() <= primalTolerance;
        boolean done = feasible && (ray != null || violations.dual() <= dualTolerance);
        if (done || rounds == MOST_ROUNDS || Double.isNaN(violations.primal() + violations.dual())) {
            judge(violations);
            return;
        }
        double perturbation =
                Math.max(10 * Math.max(primalTolerance, dualTolerance), CLEAN_UP_PERTURBATION / (1 << rounds));
        rounds++;
        // A problem that rounding keeps slightly infeasible still needs its turn of the primal method.
        boolean primalTurn = givingWay && current instanceof DualSimplex && violations.dual() > dualTolerance;
        if (feasible) {
            startPrimal(primalTolerance, dualTolerance, perturbation).solveFromAnyBasis(false);
        } else if (primalTurn && violations.userPrimal() <= USER_LIMIT * settings.tolerance()) {
            startPrimal(2 * violations.primal(), dualTolerance, perturbation).solveFromAnyBasis(false);
        } else {
            startDual(primalTolerance, dualTolerance, perturbation).cleanUp();
        }
    }

    /** A tolerance that also catches a violation which is small only because of the scaling. */
    private double tightened(double tolerance, double violation, double userViolation) {
        double aim = USER_AIM * settings.tolerance();
        if (violation > tolerance || !(userViolation > aim)) {
            return tolerance;
        }
        return Math.max(TIGHTEST_TOLERANCE, violation * aim / userViolation / 2);
    }

    private void judge(Violations violations) {
        double limit = USER_LIMIT * settings.tolerance();
        boolean feasible = violations.userPrimal() <= limit;
        if (feasible && ray != null) {
            end(Ending.UNBOUNDED, Answer.unbounded(null, ray).message(), ray);
        } else if (feasible && violations.userDual() <= limit) {
            end(Ending.OPTIMAL, "", null);
        } else if (!feasible && dual != null && dual.proof != null) {
            infeasible(dual.proof);
        } else {
            end(Ending.NUMERICAL_FAILURE, "rounding errors kept the simplex method from an accurate basis", null);
        }
    }

    private void infeasible(double[] farkas) {
        restore();
        Answer verdict = Answer.infeasible(farkas);
        answer = new Answer(verdict.ending(), withNote(verdict.message()), null, null, farkas, basis.vertex());
    }

    private void stop(Stopped stopped) {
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
