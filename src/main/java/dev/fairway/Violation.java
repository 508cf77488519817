package dev.fairway;

import dev.fairway.check.Excess;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Numerals;

/**
 * How far a point lies outside the bounds of one constraint or variable, in the model's own units. For a proof of
 * infeasibility, it is an entry of {@code y} or {@code A'y} that should be zero.
 */
public final class Violation {
    private final boolean isConstraint;
    private final String name;
    private final double amount;

    Violation(Excess excess, NamedProblem model) {
        isConstraint = excess.isRow();
        name = (isConstraint ? model.rows() : model.columns()).get(excess.index());
        amount = excess.amount();
    }

    /** {@return whether the name is a constraint's, and not a variable's} */
    public boolean isConstraint() {
        return isConstraint;
    }

    /** {@return the name of the constraint or variable} */
    public String name() {
        return name;
    }

    /** {@return the size of the violation, which is positive} */
    public double amount() {
        return amount;
    }

    @Override
    public String toString() {
        return Numerals.brief(amount) + " in " + (isConstraint ? "row '" : "column '") + name + "'";
    }
}
