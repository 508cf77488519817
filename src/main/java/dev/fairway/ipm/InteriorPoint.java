package dev.fairway.ipm;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.newton.NewtonSystem;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Step;
import dev.fairway.run.Stopped;
import org.jspecify.annotations.Nullable;

/** Mehrotra's predictor-corrector method for a linear or convex quadratic minimisation. */
public final class InteriorPoint implements Correctors.Solver {
    /** The limit that applies when the user sets none. */
    private static final int ITERATION_LIMIT = 400;

    /** The largest sigma: every step aims to reduce mu. */
    private static final double MOST_CENTRING = 0.9;

    /** A predictor with a shorter step than this says little about the second-order term, which is then scaled down. */
    private static final double TRUSTED_STEP = 0.1;

    /** A direction that misses its equations by this many times the allowance would undo earlier progress. */
    private static final double USELESS_ERROR = 50;

    private final Regularisation regularisation;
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

    private InteriorPoint(Conversion conversion, NewtonSystem system, boolean selfDual) {
        Form form = conversion.form();
        this.conversion = conversion;
        this.system = system;
        point = new Point(form, selfDual);
        direction = new Point(form, selfDual);
        residuals = new Residuals(form, system.operator());
        directions = new Directions(form, point, residuals, system);
        steps = new StepLengths(point, selfDual || form.isQuadratic());
        correctors = new Correctors(form, point, steps, system.solvesPerFactorisation());
        embedding = selfDual ? new Embedding(form, point, residuals) : null;
        regularisation = new Regularisation(system.isIndefinite());
        target = new double[point.x.length];
    }

    /**
     * Converts a minimisation whose own bounds do not cross, and plans its Newton system.
     *
     * @param selfDual whether to work on the homogeneous self-dual embedding, which ends with a certificate when there
     *     is no optimum, at the price of some more iterations
     */
    public static Prepared prepare(Problem problem, boolean selfDual, Engine engine) {
        return new Prepared(new Conversion(problem, engine.control()), selfDual, engine);
    }

    /** A solve that can tell what it will cost, and holds no factor yet. It needs no closing. */
    public static final class Prepared {
        private final Conversion conversion;
        private final boolean selfDual;
        private final Control control;
        private final Engine.Planned planned;

        private Prepared(Conversion conversion, boolean selfDual, Engine engine) {
            this.conversion = conversion;
            this.selfDual = selfDual;
            control = engine.control();
            planned = engine.plan(conversion.form().a(), conversion.form().q());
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
            try (NewtonSystem system = planned.open()) {
                return new InteriorPoint(conversion, system, selfDual).run(tolerance, referee, control, journal);
            }
        }
    }

    private Answer run(double tolerance, Referee referee, Control control, Journal journal) {
        StartingPoint.find(conversion.form(), system, false, point);
        Termination termination = new Termination(conversion, point, residuals, referee, tolerance);
        try {
            while (true) {
                residuals.update(point);
                report(journal);
                Answer verdict = termination.verdict();
                if (verdict != null) {
                    return verdict;
                }
                if (!journal.hasLimit() && journal.iterations() == ITERATION_LIMIT) {
                    return termination.giveUp(Ending.NUMERICAL_FAILURE, "the iterates did not converge");
                }
                control.checkpoint();
                journal.beginIteration();
                if (termination.takeRestart(steps)) {
                    StartingPoint.find(conversion.form(), system, true, point);
                } else {
                    iterate();
                }
            }
        } catch (Stopped stop) {
            return termination.stopped(stop.ending(), stop.reason());
        }
    }

    private void iterate() {
        double targetMu = predictAndCorrect();
        while (!(directions.error <= USELESS_ERROR) && regularisation.mayRise()) {
            double error = directions.error;
            regularisation.raise();
            targetMu = predictAndCorrect();
            regularisation.judgeRise(error, directions.error);
        }
        correctors.improve(direction, targetMu, target, this);
        steps.choose(direction);
        point.move(steps.primal, steps.dual, direction);
        regularisation.afterStep(direction, residuals, point.tau());
    }

    /** Factors, finds Mehrotra's direction, and returns the mu that it aims at. */
    private double predictAndCorrect() {
        double[] x = point.x;
        double[] z = point.z;
        directions.factor(regularisation.rho, regularisation.delta);
        if (embedding != null) {
            embedding.prepare(directions, target);
        }

        // Predictor: the affine-scaling direction, which aims at x z = 0.
        for (int k = point.firstPair; k < x.length; k++) {
            target[k] = -x[k] * z[k];
        }
        solve(1, false, direction);
        steps.toBoundary(direction);
        double ratio = point.pairs() == 0 ? 0 : point.muAfter(steps.primal, steps.dual, direction) / residuals.mu;
        double sigma = Math.min(MOST_CENTRING, ratio * ratio * ratio);

        // Corrector: aims at x z = sigma mu, less the second-order term that the predictor has shown.
        double targetMu = sigma * residuals.mu;
        double trust = Math.min(1, Math.min(steps.primal, steps.dual) / TRUSTED_STEP);
        for (int k = point.firstPair; k < x.length; k++) {
            target[k] += targetMu - trust * direction.x[k] * direction.z[k];
        }
        solve(embedding == null ? 1 : 1 - sigma, true, direction);
        return targetMu;
    }

    @Override
    public void centre(double[] centringTarget, Point correction) {
        solve(0, false, correction);
    }

    private void solve(double share, boolean main, Point result) {
        directions.solve(share, target, main, result);
        if (embedding != null) {
            embedding.complete(share, target, result);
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
