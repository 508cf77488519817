package dev.fairway;

import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ObjectiveValue;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.simplex.Ranging;
import dev.fairway.solve.Audit;
import dev.fairway.solve.ExactAudit;
import dev.fairway.solve.Outcome;
import dev.fairway.solve.Proved;
import dev.fairway.solve.Summary;
import dev.fairway.stored.StoredResult;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The immutable result of solving a {@link Model}. Look at {@link #status} first: an optimum has values and duals, an
 * unbounded model has values and a ray, an infeasible one has a certificate, and a stopped solve has its last point if
 * it got that far. Asking for a value that is not there throws {@link IllegalStateException}.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // SerialProxy is written in its place.
public final class Result extends AbstractResult implements Serializable {
    private static final long serialVersionUID = 1;

    private final Model model;
    private final Answer answer;
    private final Check check;
    private final @Nullable Ranging ranging;
    private final @Nullable Proved proved;
    private final @Nullable ExactSolution exact;
    private final double objective;
    private final double @Nullable [] activities;
    private final double @Nullable [] reducedCosts;

    Result(Model model, Outcome outcome, @Nullable Ranging ranging, Summary summary) {
        super(
                outcome.answer().ending(),
                outcome.answer().message(),
                Translation.accuracy(outcome.finding().level()),
                model.warnings().contains(Blueprint.DROPPED_QUADRATIC)
                        ? summary.warnedOf(Blueprint.DROPPED_QUADRATIC)
                        : summary);
        this.model = model;
        this.ranging = ranging;
        this.answer = outcome.answer();
        this.check = new Check(outcome, model.data());
        Problem problem = model.problem();
        double[] x = answer.x();
        double[] y = answer.y();
        int n = problem.columns();
        proved = outcome.proved();
        exact = proved == null ? null : new ExactSolution(proved, n, problem.rows());
        if (proved == null) {
            activities = x == null ? null : problem.matrix().times(x);
            reducedCosts = x == null || y == null ? null : problem.reducedCosts(x, y);
        } else {
            double[] variables = proved.variables();
            double[] prices = proved.prices();
            activities = variables == null ? null : Arrays.copyOfRange(variables, n, variables.length);
            reducedCosts = prices == null ? null : Arrays.copyOf(prices, n);
        }
        if (status() == Status.UNBOUNDED) {
            objective = problem.maximise() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        } else if (check.exactObjective().isPresent()) {
            objective = check.exactObjective().get().doubleValue();
        } else {
            objective = x == null ? Double.NaN : ObjectiveValue.of(problem, x) + 0.0;
        }
    }

    /** {@return the model that was solved} */
    public Model model() {
        return model;
    }

    /** {@return the objective at the point, with its constant; infinite if unbounded, and NaN without a point} */
    public double objective() {
        return objective;
    }

    /** {@return the final check, with the residuals of the point on the model as it was given} */
    public Check check() {
        return check;
    }

    /** {@return the largest violation by the point or the certificate, unless there is none at all} */
    public Optional<Violation> largestViolation() {
        return check.largestViolation();
    }

    /** {@return the answer in fractions, if the accuracy is {@link Accuracy#EXACT}} */
    public Optional<ExactSolution> exact() {
        return Optional.ofNullable(exact);
    }

    /** {@return whether there are values and activities} */
    public boolean hasValues() {
        return activities != null;
    }

    /** {@return whether there are duals and reduced costs} */
    public boolean hasDuals() {
        return reducedCosts != null;
    }

    /**
     * {@return the value of a variable or an expression}
     *
     * @param expression made of the model's variables
     */
    public double value(Expression expression) {
        double[] x = present(answer.x(), "values");
        double sum = expression.constant();
        Summands<Variable> terms = expression.terms();
        for (int k = 0; k < terms.size(); k++) {
            sum += terms.coefficient(k) * x[model.indexOf(terms.key(k))];
        }
        return sum;
    }

    /**
     * {@return a variable's entry of {@code c + Qx - A'y}}
     *
     * @param variable a variable of the model
     */
    public double reducedCost(Variable variable) {
        return present(reducedCosts, "reduced costs")[model.indexOf(variable)];
    }

    /**
     * {@return a constraint's entry of {@code Ax}} It lacks any constant of the constraint's expression; {@link #value} has it.
     *
     * @param constraint a constraint of the model
     */
    public double activity(Constraint constraint) {
        return present(activities, "activities")[model.indexOf(constraint)];
    }

    /**
     * {@return the rate at which the optimal objective changes with a constraint's bound}
     *
     * @param constraint a constraint of the model
     */
    public double dual(Constraint constraint) {
        return present(hasDuals() ? answer.y() : null, "duals")[model.indexOf(constraint)];
    }

    /** {@return all values, by variable index} */
    public double[] values() {
        return present(answer.x(), "values").clone();
    }

    /** {@return all reduced costs, by variable index} */
    public double[] reducedCosts() {
        return present(reducedCosts, "reduced costs").clone();
    }

    /** {@return all activities, by constraint index} */
    public double[] activities() {
        return present(activities, "activities").clone();
    }

    /** {@return all duals, by constraint index} */
    public double[] duals() {
        return present(hasDuals() ? answer.y() : null, "duals").clone();
    }

    /**
     * {@return for an infeasible model, multipliers that add its constraints up to a contradiction} A positive one takes
     * the lower bound and a negative one the upper. There are none when the message names bounds that cross.
     */
    public Optional<double[]> farkas() {
        return proof(Status.INFEASIBLE);
    }

    /** {@return for an unbounded model, a direction in which the objective improves for ever, by variable index} */
    public Optional<double[]> ray() {
        return proof(Status.UNBOUNDED);
    }

    /** {@return the basis, which simplex, crossover and ranging give} */
    public Optional<Basis> basis() {
        Vertex vertex = answer.vertex();
        return vertex == null ? Optional.empty() : Optional.of(new Basis(model, vertex, List.of()));
    }

    /** {@return whether there are ranges, as there are for an optimum found with {@link Options#withRanging}} */
    public boolean hasRanges() {
        return ranging != null;
    }

    /**
     * {@return the interval of a variable's cost over which the basis stays optimal}
     *
     * @param variable a variable of the model
     */
    public Range costRange(Variable variable) {
        return costRangeAt(model.indexOf(variable));
    }

    /**
     * {@return the interval of a constraint's active bound over which the basis stays optimal} If none is active, it is
     * that of the nearer bound; for an equation, that of both together.
     *
     * @param constraint a constraint of the model
     */
    public Range boundRange(Constraint constraint) {
        return boundRangeAt(model.indexOf(constraint));
    }

    @Override
    public void writeJson(Appendable out, boolean values) throws IOException {
        ResultJson.write(this, out, values);
    }

    /** {@return the whole result in a versioned form that later releases can read} Java serialisation uses it too. */
    public byte[] toBytes() {
        return new StoredResult(
                        model.stored(),
                        answer,
                        check.finding(),
                        ranging,
                        summary(),
                        proved == null ? null : proved.claim())
                .toBytes();
    }

    /**
     * {@return the result that was stored} Its {@link #model} has handles of its own, and its status and {@link #check}
     * are the stored ones. The accuracy and the largest violation are measured again, and an exact answer is proved again.
     *
     * @param bytes from {@link #toBytes}
     * @throws IllegalArgumentException if they are damaged, or in a later format
     */
    public static Result fromBytes(byte[] bytes) {
        StoredResult stored = StoredResult.fromBytes(bytes);
        ExactAnswer claim = stored.exact();
        if (claim != null) {
            Outcome again =
                    ExactAudit.judge(stored.model().data(), stored.model().origin(), budget -> claim);
            Arguments.require(
                    again.proved() != null,
                    "cannot verify the stored result: " + again.finding().reason());
            return new Result(new Model(stored.model()), again, stored.ranging(), stored.summary());
        }
        Finding today = Audit.asGiven(
                stored.model().data(), stored.answer(), stored.summary().tolerance());
        Outcome outcome = new Outcome(stored.answer(), stored.finding().gradedAs(today), null);
        return new Result(new Model(stored.model()), outcome, stored.ranging(), stored.summary());
    }

    @Override
    public String toString() {
        return describe(status() == Status.OPTIMAL ? "objective " + objective : message());
    }

    Answer answer() {
        return answer;
    }

    Range costRangeAt(int j) {
        double lower = ranges().costLower()[j];
        double upper = ranges().costUpper()[j];
        return model.problem().maximise() ? new Range(-upper, -lower) : new Range(lower, upper);
    }

    Range boundRangeAt(int i) {
        return new Range(ranges().boundLower()[i], ranges().boundUpper()[i]);
    }

    private Ranging ranges() {
        if (ranging == null) {
            throw new IllegalStateException("the result has no ranges: they need an optimum and Options.withRanging");
        }
        return ranging;
    }

    private Object writeReplace() {
        return new SerialProxy(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a result is read only from its stored form");
    }

    private Optional<double[]> proof(Status kind) {
        double[] proof = answer.proof();
        return proof == null || status() != kind ? Optional.empty() : Optional.of(proof.clone());
    }
}
