package dev.fairway;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable linear expression: a constant plus multiples of variables. A {@link Variable} is one. Adding a term takes
 * constant time, so a long sum may be built in a loop. A variable that appears twice has its coefficients added.
 */
public sealed class Expression permits Variable {
    private static final Expression ZERO = new Expression(null, 0);

    private final @Nullable Term last;
    private final double constant;

    /** A list of terms, which later expressions extend and share. */
    static final class Term {
        final double coefficient;
        final Variable variable;
        final @Nullable Term previous;

        Term(double coefficient, Variable variable, @Nullable Term previous) {
            this.coefficient = Arguments.finite(coefficient, "a coefficient");
            this.variable = variable;
            this.previous = previous;
        }
    }

    Expression(@Nullable Term last, double constant) {
        this.last = last;
        this.constant = Arguments.finite(constant, "a constant");
    }

    /** {@return the empty sum} */
    public static Expression zero() {
        return ZERO;
    }

    /**
     * {@return the sum of the given expressions}
     *
     * @param parts variables or other expressions
     */
    public static Expression sum(Iterable<? extends Expression> parts) {
        Expression sum = ZERO;
        for (Expression part : parts) {
            sum = sum.plus(part);
        }
        return sum;
    }

    /**
     * {@return the sum of each coefficient times its variable}
     *
     * @param coefficients one for each variable
     * @param variables variables or other expressions
     */
    public static Expression dot(double[] coefficients, List<? extends Expression> variables) {
        Arguments.length(coefficients.length, variables.size(), "coefficients");
        Expression sum = ZERO;
        int k = 0;
        for (Expression variable : variables) {
            sum = sum.plus(coefficients[k++], variable);
        }
        return sum;
    }

    /**
     * {@return this plus a multiple of another expression}
     *
     * @param coefficient a finite number
     * @param other a variable or another expression
     */
    public final Expression plus(double coefficient, Expression other) {
        Arguments.finite(coefficient, "a coefficient");
        Term extended = last();
        for (Term term : other.terms()) {
            extended = new Term(coefficient * term.coefficient, term.variable, extended);
        }
        return new Expression(extended, constant + coefficient * other.constant);
    }

    /**
     * {@return this plus another expression}
     *
     * @param other a variable or another expression
     */
    public final Expression plus(Expression other) {
        return plus(1, other);
    }

    /**
     * {@return this plus a constant}
     *
     * @param value a finite number
     */
    public final Expression plus(double value) {
        return new Expression(last(), constant + value);
    }

    /**
     * {@return this minus another expression}
     *
     * @param other a variable or another expression
     */
    public final Expression minus(Expression other) {
        return plus(-1, other);
    }

    /**
     * {@return a multiple of this}
     *
     * @param factor a finite number
     */
    public final Expression times(double factor) {
        return ZERO.plus(factor, this);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Term term : terms()) {
            text.append(term.coefficient)
                    .append(' ')
                    .append(term.variable.name())
                    .append(" + ");
        }
        return text.append(constant).toString();
    }

    @Nullable
    Term last() {
        return last;
    }

    final double constant() {
        return constant;
    }

    /** The terms in the order in which they were added. */
    final List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (Term term = last(); term != null; term = term.previous) {
            terms.add(term);
        }
        Collections.reverse(terms);
        return terms;
    }
}
