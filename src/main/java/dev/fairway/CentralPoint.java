package dev.fairway;

import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.classic.Centring;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The immutable result of {@link Fairway#centralPoint} or {@link Fairway#analyticCentre}. Look at {@link #status} first:
 * without a point, asking for its values throws {@link IllegalStateException}.
 */
public final class CentralPoint {
    private final Model model;
    private final Answer answer;
    private final long iterations;

    private CentralPoint(Model model, Answer answer, long iterations) {
        this.model = model;
        this.answer = answer;
        this.iterations = iterations;
    }

    /** An infinite mu asks for the analytic centre. */
    static CentralPoint find(Model model, double mu, Settings settings) {
        try (Session session = new Session(settings)) {
            Journal journal = session.silentJournal();
            Answer answer;
            try {
                answer = search(model, mu, session, journal);
            } catch (RuntimeException | OutOfMemoryError e) {
                Stopped stop = Session.asStop(e);
                String need = Double.isInfinite(mu) ? "a bounded feasible region" : "a bounded set of optima";
                String hint = ": the point exists only with " + need + " and a point strictly inside every inequality";
                answer = Answer.stopped(
                        stop.ending(), stop.reason() + (stop.ending() == Ending.NUMERICAL_FAILURE ? hint : ""));
            }
            return new CentralPoint(model, answer, journal.iterations());
        }
    }

    private static Answer search(Model model, double mu, Session session, Journal journal) {
        Problem problem = model.problem();
        boolean centre = Double.isInfinite(mu);
        if (problem.isQuadratic() && !centre) {
            throw new Stopped(Ending.REFUSED, "the central path is for linear models, and this objective is quadratic");
        }
        double tolerance = session.settings.tolerance;
        Checker checker = new Checker(model.data(), tolerance);
        String crossed = checker.crossedBounds();
        if (crossed != null) {
            throw new Stopped(Ending.INFEASIBLE, crossed);
        }
        Engine engine = new Engine(session.backEnds(), model.plans(), session.control);
        Problem barrier = centre ? problem.withoutObjective() : problem.asMinimisation();
        Answer point = Centring.find(barrier, centre ? 1 : mu, tolerance, engine, journal);
        Finding finding = checker.feasibility(present(point.x(), point));
        if (!finding.holds()) {
            throw new Stopped(Ending.NUMERICAL_FAILURE, finding.reason());
        }
        double sense = problem.maximise() && !centre ? -1 : 1;
        return point.withPoint(point.x(), Vectors.scaled(sense, present(point.y(), point)));
    }

    /** {@return {@link Status#OPTIMAL} if the point was found} Where it does not exist, this is usually a numerical failure. */
    public Status status() {
        return Status.of(answer.ending());
    }

    /** {@return why there is no point; empty if there is one} */
    public String message() {
        return answer.message();
    }

    /** {@return the number of Newton steps taken} */
    public long iterations() {
        return iterations;
    }

    /** {@return the model's own objective at the point, without the barrier} */
    public double objective() {
        return model.problem().objective(present(answer.x(), answer)) + 0.0;
    }

    /**
     * {@return a variable's value}
     *
     * @param variable a variable of the model
     */
    public double value(Variable variable) {
        return present(answer.x(), answer)[model.indexOf(variable)];
    }

    /** {@return all values, by variable index} */
    public double[] values() {
        return present(answer.x(), answer).clone();
    }

    /**
     * {@return the constraints' multipliers, by index, signed as {@link Result#duals} are} Those of the analytic centre
     * are for minimising the barrier alone, with a mu of 1.
     */
    public double[] duals() {
        return present(answer.y(), answer).clone();
    }

    @Override
    public String toString() {
        return status() + ": " + (status() == Status.OPTIMAL ? "objective " + objective() : message());
    }

    private static double[] present(double @Nullable [] vector, Answer answer) {
        if (vector == null) {
            throw new IllegalStateException("there is no central point: " + answer.message());
        }
        return vector;
    }
}
