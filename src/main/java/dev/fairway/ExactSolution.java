package dev.fairway;

import dev.fairway.model.Ending;
import dev.fairway.model.Fractions;
import dev.fairway.solve.Proved;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fractions behind a {@link Result} of {@link Accuracy#EXACT}, whose own numbers are their nearest doubles. Each part means
 * what the result's part of that name does. A list is by {@link Model#indexOf(Variable)} or {@link Model#indexOf(Constraint)},
 * and is empty if the result has no such part.
 */
public final class ExactSolution {
    private final Optional<Fraction> objective;
    private final List<Fraction> values;
    private final List<Fraction> activities;
    private final List<Fraction> reducedCosts;
    private final List<Fraction> duals;
    private final List<Fraction> farkas;
    private final List<Fraction> ray;

    ExactSolution(Proved proved, int columns, int rows) {
        boolean unbounded = proved.claim().ending() == Ending.UNBOUNDED;
        objective = objectiveOf(proved);
        values = part(proved.claim().x(), 0, columns);
        activities = part(proved.proof().variables(), columns, rows);
        reducedCosts = part(proved.proof().prices(), 0, columns);
        duals = part(proved.claim().y(), 0, rows);
        farkas = part(unbounded ? null : proved.claim().proof(), 0, rows);
        ray = part(unbounded ? proved.claim().proof() : null, 0, columns);
    }

    /** {@return the optimal objective, with its constant; empty if the model is infeasible or unbounded} */
    public Optional<Fraction> objective() {
        return objective;
    }

    /** {@return the variables' values: an optimum, or the feasible point beside a ray} */
    public List<Fraction> values() {
        return values;
    }

    /** {@return the constraints' activities at those values} */
    public List<Fraction> activities() {
        return activities;
    }

    /** {@return the variables' reduced costs at an optimum} */
    public List<Fraction> reducedCosts() {
        return reducedCosts;
    }

    /** {@return the constraints' duals at an optimum} */
    public List<Fraction> duals() {
        return duals;
    }

    /** {@return the constraints' multipliers that prove a model infeasible, unless its bounds cross} */
    public List<Fraction> farkas() {
        return farkas;
    }

    /** {@return the direction, by variable, that proves a model unbounded} */
    public List<Fraction> ray() {
        return ray;
    }

    static Optional<Fraction> objectiveOf(@Nullable Proved proved) {
        return part(proved == null ? null : proved.proof().objective(), 0, 1).stream()
                .findFirst();
    }

    private static List<Fraction> part(@Nullable Fractions vector, int first, int count) {
        return vector == null
                ? List.of()
                : IntStream.range(first, first + count)
                        .mapToObj(k -> new Fraction(vector.numerators()[k], vector.denominator()))
                        .toList();
    }
}
