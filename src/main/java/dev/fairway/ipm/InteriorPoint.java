package dev.fairway.ipm;

import dev.fairway.ipm.Directions.Checking;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.newton.Regularisation;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import dev.fairway.scale.Conversion;
import dev.fairway.scale.Form;
import org.jspecify.annotations.Nullable;

/** The predictor-corrector method of Mehrotra (1992), for a linear or convex quadratic minimisation. */
public final class InteriorPoint implements Iterates<Answer>, Correctors.Solver {
    /** The largest sigma: every step aims to reduce mu. */
    private static final double MOST_CENTRING = 0.9;

    /** A predictor with a shorter step than this says little about the second-order term, which is then scaled down. */
    private static final double TRUSTED_STEP = 0.1;

    private static final double TINY_STEP = 0.05;
    private static final int TINY_STEPS_IN_A_JAM = 5;

    /** Nearer than this to an optimum, a jam is not the fault of the start. */
    private static final double FAR_GAP = 1e-5;

    /** A residual is not driven below this fraction of what it would be in proportion to mu, nor held above this times mu. */
    private static final double LEAD = 0.1;

    private static final double MOST_HELD = 1e-2;

    /** Each start lies further inside than the one before. Only the first two are made without precise factors. */
    private static final int MOST_RESTARTS = 4;

    /** Before a crossover, mu is cut by this factor in at most so many steps, unless few pairs are still to part. */
    private static final double SHARPENING = 1e-3;

    private static final int MOST_SHARPENING_STEPS = 6;
    private static final int FEW_UNPARTED = 1000;

    private final Conversion conversion;
    private final NewtonSystem system;
    private final Point point;
    private final Point direction;
    private final Residuals residuals;
    private final Directions directions;
    private final StepLengths steps;
    private final Correctors correctors;
    private final @Nullable Embedding embedding;

    /** The wanted change of each product x z. */
    private final double[] target;

    private Regularisation regularisation;
    private Assessment assessment;
    private int tinySteps;
    private int restarts;

    /** The best of the points at which earlier runs failed, from which a caller may still finish. */
    private @Nullable Point abandoned;

    private double abandonedGap = Double.POSITIVE_INFINITY;

    private InteriorPoint(Conversion conversion, NewtonSystem system, boolean selfDual) {
        Form form = conversion.form();
        this.conversion = conversion;
        this.system = system;
        point = new Point(form, selfDual, system.operator().blocks());
        direction = new Point(form, selfDual, system.operator().blocks());
        residuals = new Residuals(form, system.operator());
        directions = new Directions(form, point, residuals, system);
        steps = new StepLengths(point, selfDual || form.isQuadratic());
        correctors = new Correctors(form, point, steps, system.solvesPerFactorisation());
        embedding = selfDual ? new Embedding(form, point, residuals) : null;
        regularisation = Regularisation.of(system);
        target = new double[point.x.length];
        assessment = new Assessment(conversion, point, residuals, system);
        StartingPoint.find(form, system, 0, point);
    }

    /**
     * Converts a minimisation whose own bounds do not cross, and plans its Newton system.
     *
     * @param selfDual whether to work on the homogeneous self-dual embedding, which ends with a certificate when there
     *     is no optimum, at the price of some more iterations
     */
    public static Prepared prepare(Problem problem, boolean selfDual, Engine engine) {
        return new Prepared(new Conversion(problem, true, false, engine.control()), selfDual, engine);
    }

    /** A solve that can tell what it will cost, and holds no factor yet. It needs no closing. */
    public static final class Prepared {
        private final Conversion conversion;
        private final boolean selfDual;
        private final Control control;
        private Engine.Planned planned;

        private Prepared(Conversion conversion, boolean selfDual, Engine engine) {
            this.conversion = conversion;
            this.selfDual = selfDual;
            control = engine.control();
            planned = engine.draft(conversion.form().a(), conversion.form().q());
        }

        /** Finishes the ordering, as a solve would. Until then the costs are those of a draft, and may fall. */
        public void improve() {
            planned = planned.improved();
        }

        /** The predicted nanoseconds of one factorisation. */
        public double factorCost() {
            return planned.factorCost();
        }

        /** The predicted nanoseconds of one solve with the factors. */
        public double solveCost() {
            return planned.solveCost();
        }

        /** Allocates the factor and iterates. A definite answer has passed the referee. */
        public Answer solve(double tolerance, Referee referee, Journal journal) {
            improve();
            try (NewtonSystem system = planned.open()) {
                InteriorPoint method = new InteriorPoint(conversion, system, selfDual);
                Answer answer = new Termination<>(StoppingRules.predictorCorrector(), tolerance, referee::grade)
                        .run(method, control, journal);
                boolean sharpens = referee.needsBasis() && answer.ending() == Ending.OPTIMAL && !journal.hasLimit();
                Answer sharper = sharpens ? method.sharpened(control, journal) : null;
                return sharper != null && referee.grade(sharper) == Referee.Grade.CLEAR ? sharper : answer;
            }
        }
    }

    @Override
    public void assess(Termination<Answer> termination, Journal journal) {
        residuals.update(point, system.isPrecise());
        report(journal);
        assessment.offer(direction, steps, termination);
    }

    /** Steps stay tiny when the start is much smaller than the solution. The embedding mends that through tau. */
    @Override
    public void step(Termination<Answer> termination) {
        tinySteps = Math.max(steps.primal, steps.dual) < TINY_STEP ? tinySteps + 1 : 0;
        boolean jammed = tinySteps >= TINY_STEPS_IN_A_JAM && residuals.gap.inUnits() > FAR_GAP;
        if (jammed && restarts < (system.isPrecise() ? MOST_RESTARTS : 1) && embedding == null) {
            termination.restart();
            start(restarts + 1);
        } else {
            iterate();
        }
    }

    /** Starts again with precise factors, where those are affordable, and after that from further inside. */
    @Override
    public boolean recovers() {
        if (!Precision.isAffordable(system) || (system.isPrecise() && restarts == MOST_RESTARTS)) {
            return false;
        }
        if (residuals.gap.inUnits() < abandonedGap) {
            abandonedGap = residuals.gap.inUnits();
            abandoned = new Point(conversion.form(), point.homogeneous, point.blocks);
            abandoned.move(1, 1, point);
        }
        if (system.isPrecise()) {
            start(restarts + 1);
        } else {
            system.makePrecise();
            regularisation = Regularisation.of(system);
            start(0);
        }
        assessment = new Assessment(conversion, point, residuals, system);
        return true;
    }

    private void start(int newRestarts) {
        restarts = newRestarts;
        tinySteps = 0;
        residuals.forget();
        StartingPoint.find(conversion.form(), system, restarts, point);
    }

    @Override
    public Answer stopped(Stopped stop) {
        Point best = abandoned == null || residuals.gap.inUnits() <= abandonedGap ? point : abandoned;
        return conversion.stopped(stop, best.x, best.y, best.tau());
    }

    /**
     * Goes on from an optimum until its pairs have parted into a zero and a positive member. Each that has not is a
     * perturbation to crossover, which takes far dearer pivots to remove. Returns the point of least mu, if that is a new one.
     */
    private @Nullable Answer sharpened(Control control, Journal journal) {
        Answer sharpest = null;
        double least = residuals.mu;
        double wanted = SHARPENING * least;
        try {
            for (int k = 0;
                    k < MOST_SHARPENING_STEPS && residuals.mu > wanted && point.unparted() > FEW_UNPARTED;
                    k++) {
                control.checkpoint();
                journal.beginIteration();
                iterate();
                residuals.update(point, system.isPrecise());
                report(journal);
                if (residuals.mu < least) {
                    least = residuals.mu;
                    sharpest = conversion.optimal(point.x, point.y, point.tau());
                }
            }
        } catch (Stopped stop) {
            // The optimum stands, and crossover will meet the same limit.
            return null;
        }
        return sharpest;
    }

    private void iterate() {
        double targetMu;
        do {
            targetMu = predictAndCorrect(regularisation.delta());
            if (directions.drifts(direction)) {
                targetMu = predictAndCorrect(regularisation.deltaAgainstDrift(residuals.rowNorm / point.tau()));
            }
        } while (regularisation.risesFor(directions.error));
        correctors.improve(direction, targetMu, target, this);
        steps.shorten(direction);
        point.move(steps.primal, steps.dual, direction);
        directions.relax(regularisation, direction);
    }

    /** Factors, finds Mehrotra's direction, and returns the mu that it aims at. */
    private double predictAndCorrect(double delta) {
        double[] x = point.x;
        double[] z = point.z;
        directions.factor(regularisation.rho(), delta);
        if (embedding != null) {
            embedding.prepare(directions, target);
        }

        // Predictor: the affine-scaling direction, which aims at x z = 0.
        point.forEachPair((from, to, result) -> {
            for (int k = from; k < to; k++) {
                target[k] = -x[k] * z[k];
            }
        });
        solve(1, 1, target, Checking.ROUGH, direction);
        steps.toBoundary(direction);
        double ratio = point.pairs() == 0 ? 0 : point.muAfter(steps.primal, steps.dual, direction) / residuals.mu;
        double sigma = Math.min(MOST_CENTRING, ratio * ratio * ratio);

        // Corrector: aims at x z = sigma mu, less the second-order term that the predictor has shown.
        double targetMu = sigma * residuals.mu;
        double trust = Math.min(1, Math.min(steps.primal, steps.dual) / TRUSTED_STEP);
        double[] dx = direction.x;
        double[] dz = direction.z;
        point.forEachPair((from, to, result) -> {
            for (int k = from; k < to; k++) {
                target[k] += targetMu - trust * dx[k] * dz[k];
            }
        });
        double primalEta = 1 - sigma * held(residuals.rowNorm, residuals.proportionalRowNorm);
        double dualEta = 1 - sigma * held(residuals.columnNorm, residuals.proportionalColumnNorm);
        solve(primalEta, dualEta, target, Checking.MAIN, direction);
        return targetMu;
    }

    /**
     * The part of a residual that is to fall only as mu does; in the embedding, all of it. On a side without interior
     * points some variables vanish with the residual. Were that to run ahead of mu, their partners would grow without
     * bound (Mizuno, Todd and Ye, 1995), and spread the weights until the factors lose those variables.
     */
    private double held(double norm, double proportionalNorm) {
        double floor = Math.min(MOST_HELD * residuals.mu, LEAD * proportionalNorm);
        return embedding != null || norm <= floor ? 1 : floor / norm;
    }

    @Override
    public void centre(double[] centringTarget, Point correction) {
        solve(0, 0, centringTarget, Checking.AS_NEEDED, correction);
    }

    private void solve(double primalEta, double dualEta, double[] change, Checking checking, Point result) {
        directions.solve(primalEta, dualEta, change, checking, result);
        if (embedding != null) {
            embedding.complete(primalEta, change, result);
        }
    }

    private void report(Journal journal) {
        if (journal.isWatched()) {
            boolean moved = journal.iterations() > 0;
            double tau = point.tau();
            journal.report(new Step(
                    residuals.primalObjective,
                    residuals.dualObjective,
                    residuals.mu * conversion.form().objectiveScale() / (tau * tau),
                    residuals.primalError,
                    residuals.dualError,
                    moved ? steps.primal : Double.NaN,
                    moved ? steps.dual : Double.NaN,
                    () -> conversion.values(point.x, tau)));
        }
    }
}
