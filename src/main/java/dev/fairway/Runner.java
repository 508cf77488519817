package dev.fairway;

import dev.fairway.classic.Choices;
import dev.fairway.ipm.InteriorPoint;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Vertex;
import dev.fairway.newton.Engine;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.Crossover;
import dev.fairway.simplex.Simplex;
import dev.fairway.simplex.SimplexSettings;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one attempt: runs one method on one stage, has the answer checked, and records what happened. */
final class Runner {
    private final Session session;
    private final Settings settings;
    private final PlanCache plans;

    /** Why these attempts are made, if not for the user's own objective. */
    private final String purpose;

    /** The Newton system of the latest interior attempt, which a crossover from its point reports too. */
    private Engine.@Nullable Use latestUse;

    Runner(Session session, PlanCache plans, String purpose) {
        this.session = session;
        this.settings = session.settings;
        this.plans = plans;
        this.purpose = purpose;
    }

    /** Records that presolve left the method nothing to do. */
    Outcome settled(Method method, Outcome outcome) {
        String message = outcome.isFailure() ? outcome.answer().message() : "presolve alone settled the model";
        session.record(method, true, outcome.answer().ending(), joined(purpose, message), 0, null);
        return outcome;
    }

    /** Runs an interior method. With a trial, the dual simplex method may answer in its place. */
    Outcome interior(Method method, Stage stage, boolean withTrial) {
        Trial trial = withTrial ? new Trial(stage) : null;
        Journal journal = session.journal(method, stage.sense(), stage::values);
        Engine engine = new Engine(session.backEnds(), plans, session.control);
        Outcome outcome = judged(stage, () -> solve(method, stage, engine, trial, journal));
        if (trial != null && trial.answer != null) {
            return trial.answer;
        }
        latestUse = engine.latest();
        return recorded(method, stage, "", outcome, journal, latestUse);
    }

    Outcome simplex(Method method, Stage stage, @Nullable Vertex start) {
        Journal journal = session.journal(method, stage.sense(), stage::values);
        Outcome outcome = judged(
                stage,
                () -> method == Method.PRIMAL_SIMPLEX
                        ? Simplex.primal(stage.problem(), start, simplexSettings(), session.control, journal)
                        : Simplex.dual(stage.problem(), start, simplexSettings(), session.control, journal));
        return recorded(method, stage, start == null ? "" : "from a basis", outcome, journal, null);
    }

    /** Goes from an interior point of the stage's problem to a basis, on behalf of the given method. */
    Outcome crossover(Method method, Stage stage, Answer interior) {
        Journal journal = session.silentJournal();
        double[] x = Objects.requireNonNull(interior.x());
        double[] y = Objects.requireNonNull(interior.y());
        Outcome outcome =
                judged(stage, () -> Crossover.run(stage.problem(), x, y, simplexSettings(), session.control, journal));
        return recorded(method, stage, "crossover", outcome, journal, method.isSimplex() ? null : latestUse);
    }

    /** Whether a basis of the whole model is primal feasible, as it is after costs change or columns are added. */
    boolean isFeasibleStart(Stage whole, Vertex start) {
        Journal noPivots = new Journal(0, null);
        Answer vertex = Simplex.primal(whole.problem(), start, simplexSettings(), session.control, noPivots);
        return whole.judge(vertex).finding().primal() <= settings.tolerance;
    }

    private Answer solve(Method method, Stage stage, Engine engine, @Nullable Trial trial, Journal journal) {
        if (method.isClassic()) {
            Choices choices = session.choices == null ? Choices.of(settings.tolerance) : session.choices;
            return method.classic().solve(stage.problem(), choices, stage, engine, journal);
        }
        InteriorPoint.Prepared prepared = InteriorPoint.prepare(stage.problem(), method == Method.SELF_DUAL, engine);
        if (trial != null && trial.answers(prepared.factorCost(), prepared.solveCost())) {
            return Answer.stopped(Ending.CANCELLED, "the dual simplex method has ended the solve");
        }
        return prepared.solve(settings.tolerance, stage, journal);
    }

    private SimplexSettings simplexSettings() {
        return new SimplexSettings(
                dev.fairway.simplex.Pricing.valueOf(settings.pricing.name()),
                settings.simplexScaling,
                settings.perturbation,
                settings.tolerance);
    }

    private static Outcome judged(Stage stage, Supplier<Answer> method) {
        try {
            return stage.judge(method.get());
        } catch (RuntimeException | OutOfMemoryError e) {
            Stopped stop = Session.asStop(e);
            return Outcome.stopped(stop.ending(), stop.reason());
        }
    }

    private Outcome recorded(
            Method method, Stage stage, String note, Outcome outcome, Journal journal, Engine.@Nullable Use use) {
        String message = joined(purpose, joined(note, outcome.answer().message()));
        session.record(method, stage.isPresolved(), outcome.answer().ending(), message, journal.iterations(), use);
        return outcome;
    }

    /**
     * Where fill makes each factorisation far dearer than the matrix is large, simplex may win by orders of magnitude. So
     * it is first given a small share of the work that the interior method is predicted to need.
     */
    private final class Trial {
        private static final double EXPECTED_ITERATIONS = 30;
        private static final double SHARE = 0.01;
        private static final double LEAST_NANOS = 2e7;
        private static final double LEAST_SOLVES_PER_FACTORISATION = 10;

        private final Stage stage;
        private @Nullable Outcome answer;

        Trial(Stage stage) {
            this.stage = stage;
        }

        /** Whether the dual simplex method has ended the solve. */
        boolean answers(double factorisation, double solve) {
            double budget = SHARE * EXPECTED_ITERATIONS * factorisation;
            if (budget < LEAST_NANOS || factorisation < LEAST_SOLVES_PER_FACTORISATION * solve) {
                return false;
            }
            Journal journal = session.journal(Method.DUAL_SIMPLEX, stage.sense(), stage::values);
            Outcome outcome = judged(stage, () -> advance((long) budget, journal));
            recorded(Method.DUAL_SIMPLEX, stage, "on trial", outcome, journal, null);
            if (!outcome.isFailure() && outcome.answer().ending() != Ending.ITERATION_LIMIT) {
                answer = outcome;
            }
            return answer != null;
        }

        private Answer advance(long budget, Journal journal) {
            Answer found = Simplex.startDual(stage.problem(), null, simplexSettings(), session.control, journal)
                    .advance(budget);
            return found != null ? found : Answer.stopped(Ending.ITERATION_LIMIT, "it used up its share of the work");
        }
    }

    private static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + ": " + second;
    }
}
