package dev.fairway;

import dev.fairway.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * An immutable linear expression: a constant plus multiples of variables. A {@link Variable} is one. Like terms merge, and
 * those that cancel are gone. An operation takes constant time on average, whatever the size of its operands and however
 * often they are used, so a long sum or a recurrence may be built in a loop. A number that is not finite, or a result that
 * overflows, is refused with an {@link IllegalArgumentException}.
 */
public sealed class Expression permits Variable {
    private static final Expression ZERO = new Expression(Combination.empty(), 0);

    private final Combination<Variable> linear;
    private final double constant;

    Expression(Combination<Variable> linear, double constant) {
        this.linear = linear;
        this.constant = Arguments.finite(constant, "a constant");
    }

    /** For a variable, which is its own only term. */
    Expression() {
        this(ZERO.linear, 0);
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
        List<Expression> all = new ArrayList<>();
        parts.forEach(all::add);
        double[] ones = new double[all.size()];
        Arrays.fill(ones, 1);
        return dot(ones, all);
    }

    /**
     * {@return the sum of the given expressions}
     *
     * @param parts variables or other expressions, one by one or as an array
     */
    public static Expression sum(Expression... parts) {
        return sum(Arrays.asList(parts));
    }

    /**
     * {@return the sum of a stream's expressions} A parallel stream gives the same bits as a serial one.
     *
     * @param parts variables or other expressions
     */
    public static Expression sum(Stream<? extends Expression> parts) {
        return sum(parts.toList());
    }

    /**
     * {@return the sum of each coefficient times its variable}
     *
     * @param coefficients one for each variable
     * @param variables variables or other expressions
     */
    public static Expression dot(double[] coefficients, List<? extends Expression> variables) {
        Arguments.length(coefficients.length, variables.size(), "coefficients");
        // Plain variables, the usual case, are merged at once, and need no node each.
        Summands.Merger<Variable> plain = new Summands.Merger<>(coefficients.length);
        Expression rest = ZERO;
        int k = 0;
        for (Expression part : variables) {
            if (part instanceof Variable variable) {
                plain.add(coefficients[k++], variable);
            } else {
                rest = rest.plus(coefficients[k++], part);
            }
        }
        return new Expression(new Combination<>(plain.terms()), 0).plus(rest);
    }

    /**
     * {@return the sum of each coefficient times its variable}
     *
     * @param coefficients one for each variable
     * @param variables variables or other expressions, one by one or as an array
     */
    public static Expression dot(double[] coefficients, Expression... variables) {
        return dot(coefficients, Arrays.asList(variables));
    }

    /**
     * {@return this plus a multiple of another expression}
     *
     * @param coefficient a finite number
     * @param other a variable or another expression
     */
    public final Expression plus(double coefficient, Expression other) {
        return new Expression(linear().plus(coefficient, other.linear()), constant + coefficient * other.constant);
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
        return new Expression(linear(), constant + value);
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
     * {@return this minus a constant}
     *
     * @param value a finite number
     */
    public final Expression minus(double value) {
        return plus(-value);
    }

    /**
     * {@return a multiple of this}
     *
     * @param factor a finite number
     */
    public final Expression times(double factor) {
        return ZERO.plus(factor, this);
    }

    /**
     * {@return the product of this and another expression, for an objective}
     *
     * @param other a variable or another expression, or this one for a square
     */
    public final QuadraticExpression times(Expression other) {
        return QuadraticExpression.product(this, other);
    }

    /** {@return the algebra, such as {@code 3 x - y + 1}} */
    @Override
    public String toString() {
        return Algebra.of(this);
    }

    Combination<Variable> linear() {
        return linear;
    }

    final double constant() {
        return constant;
    }

    /** The bound on the terms alone that stands for a bound on the whole expression. */
    final double lessConstant(double bound) {
        return Problem.asBound(bound) - constant;
    }

    final Summands<Variable> terms() {
        return linear().terms();
    }
}
