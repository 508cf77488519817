package dev.fairway;

import dev.fairway.model.Answer;
import dev.fairway.solve.CentreSearch;
import org.jspecify.annotations.Nullable;

/**
 * The immutable result of {@link Fairway#centralPoint} or {@link Fairway#analyticCentre}. Look at {@link #status} first:
 * without a point, asking for its values throws {@link IllegalStateException}.
 */
public final class CentralPoint {
    private final Model model;
    private final Answer answer;
    private final long iterations;

    /** An infinite mu asks for the analytic centre. */
    CentralPoint(Model model, double mu, Options options) {
        CentreSearch.Found found = CentreSearch.run(model.data(), model.plans(), mu, options.request());
        this.model = model;
        answer = found.answer();
        iterations = found.iterations();
    }

    /** {@return {@link Status#OPTIMAL} if the point was found} Where it does not exist, this is usually a numerical failure. */
    public Status status() {
        return Translation.status(answer.ending());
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
