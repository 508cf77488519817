package dev.fairway;

import dev.fairway.check.Checker;
import dev.fairway.check.Excess;
import dev.fairway.check.Finding;
import dev.fairway.exact.Budget;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.NamedProblem;
import dev.fairway.solve.Audit;
import dev.fairway.solve.ExactAudit;
import dev.fairway.solve.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of verifying a claim against a model, without solving. Every definite {@link Result} has passed this
 * check; the static methods apply it to an answer from anywhere. Vectors are by variable or constraint index.
 * They forgive rounded data, allow a gap of ten tolerances if the residuals are within a tenth of one, and clean a
 * certificate that nearly holds. The {@link #reason} then says so.
 *
 * <p>The exact ones make no concession. They fail, with the reason, for a model that {@link Options#withExact} refuses, and if
 * the fractions over one denominator pass 2^22 bits each or a quarter of the heap in all.
 */
public final class Check {
    private final Finding finding;
    private final @Nullable Violation largest;
    private final Optional<Fraction> exactObjective;

    Check(Outcome outcome, NamedProblem model) {
        this(outcome.finding(), model, ExactSolution.objectiveOf(outcome.proved()));
    }

    Check(Finding finding, NamedProblem model) {
        this(finding, model, Optional.empty());
    }

    private Check(Finding finding, NamedProblem model, Optional<Fraction> exactObjective) {
        this.exactObjective = exactObjective;
        Excess excess = finding.largest();
        this.finding = finding;
        this.largest = excess == null ? null : new Violation(excess, model);
    }

    /** For the kinds of model that have no names, and only one accuracy. */
    Check(Finding finding) {
        this.finding = new Finding(finding.holds(), finding.reason(), finding.primal(), finding.dual(), finding.gap());
        this.largest = null;
        this.exactObjective = Optional.empty();
    }

    /**
     * {@return whether a point and its duals are optimal}
     *
     * @param model the model
     * @param values the variables' values
     * @param duals the constraints' duals
     * @param tolerance the one the answer was solved with: 1e-8 by default
     */
    public static Check ofOptimum(Model model, double[] values, double[] duals, double tolerance) {
        Arguments.length(values.length, model.problem().columns(), "values");
        Arguments.length(duals.length, model.problem().rows(), "duals");
        return of(model, Answer.optimal(values, duals), tolerance);
    }

    /**
     * {@return whether the model is infeasible, by the multipliers or by bounds that cross}
     *
     * @param model the model
     * @param farkas a multiplier for each constraint: positive on its lower bound, negative on its upper
     */
    public static Check ofInfeasibility(Model model, double[] farkas) {
        Arguments.length(farkas.length, model.problem().rows(), "farkas");
        return of(model, Answer.stopped(Ending.INFEASIBLE, "").withProof(farkas), Checker.DEFAULT_TOLERANCE);
    }

    /**
     * {@return whether the objective improves without limit from a point along a ray}
     *
     * @param model the model
     * @param values a feasible point
     * @param ray the direction
     * @param tolerance the one the answer was solved with: 1e-8 by default
     */
    public static Check ofUnboundedness(Model model, double[] values, double[] ray, double tolerance) {
        Arguments.length(values.length, model.problem().columns(), "values");
        Arguments.length(ray.length, model.problem().columns(), "ray");
        return of(model, Answer.unbounded(values, ray), tolerance);
    }

    /**
     * {@return whether a point and its duals are optimal, with no tolerance}
     *
     * @param model a linear model
     * @param values the variables' values
     * @param duals the constraints' duals
     */
    public static Check ofExactOptimum(Model model, List<Fraction> values, List<Fraction> duals) {
        Arguments.length(values.size(), model.problem().columns(), "values");
        Arguments.length(duals.size(), model.problem().rows(), "duals");
        return exactly(
                model,
                budget -> new ExactAnswer(
                        Ending.OPTIMAL,
                        Fraction.overOneDenominator(values, budget),
                        Fraction.overOneDenominator(duals, budget),
                        null,
                        null));
    }

    /**
     * {@return whether the model is infeasible, by the multipliers or by bounds that cross, with no tolerance}
     *
     * @param model a linear model
     * @param farkas as for {@link #ofInfeasibility}, or none at all
     */
    public static Check ofExactInfeasibility(Model model, List<Fraction> farkas) {
        Arguments.length(farkas.size(), farkas.isEmpty() ? 0 : model.problem().rows(), "farkas");
        return exactly(
                model,
                budget ->
                        ExactAnswer.infeasible(farkas.isEmpty() ? null : Fraction.overOneDenominator(farkas, budget)));
    }

    /**
     * {@return whether the objective improves without limit from a point along a ray, with no tolerance}
     *
     * @param model a linear model
     * @param values a feasible point
     * @param ray the direction
     */
    public static Check ofExactUnboundedness(Model model, List<Fraction> values, List<Fraction> ray) {
        Arguments.length(values.size(), model.problem().columns(), "values");
        Arguments.length(ray.size(), model.problem().columns(), "ray");
        return exactly(
                model,
                budget -> ExactAnswer.unbounded(
                        Fraction.overOneDenominator(values, budget), Fraction.overOneDenominator(ray, budget)));
    }

    /** {@return the objective of an optimum that holds exactly} */
    public Optional<Fraction> exactObjective() {
        return exactObjective;
    }

    /** {@return whether the claim is verified} */
    public boolean holds() {
        return finding.holds();
    }

    /** {@return why it holds or fails, in words} */
    public String reason() {
        return finding.reason();
    }

    /** {@return how closely the claim holds, if it does} */
    public Optional<Accuracy> accuracy() {
        return Optional.ofNullable(Translation.accuracy(finding.level()));
    }

    /** {@return the largest violation by the point or the certificate, unless there is none at all} */
    public Optional<Violation> largestViolation() {
        return Optional.ofNullable(largest);
    }

    /** {@return the worst relative violation of a bound or constraint; NaN if there is no point} */
    public double primalResidual() {
        return finding.primal();
    }

    /** {@return the worst relative dual or reduced cost of the wrong sign; NaN if there are no duals} */
    public double dualResidual() {
        return finding.dual();
    }

    /** {@return the relative complementarity gap; NaN if there are no duals} */
    public double gap() {
        return finding.gap();
    }

    @Override
    public String toString() {
        return (holds() ? "holds: " : "fails: ") + reason();
    }

    Finding finding() {
        return finding;
    }

    private static Check of(Model model, Answer answer, double tolerance) {
        double checked = Options.defaults().withTolerance(tolerance).tolerance();
        return new Check(Audit.leniently(model.data(), answer, checked), model.data());
    }

    private static Check exactly(Model model, Function<Budget, ExactAnswer> claim) {
        return new Check(ExactAudit.judge(model.data(), model.origin(), claim), model.data());
    }
}
