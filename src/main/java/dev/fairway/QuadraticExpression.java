package dev.fairway;

import org.jspecify.annotations.Nullable;

/**
 * An immutable quadratic expression, with which {@link ModelBuilder#minimise(QuadraticExpression)} states an objective whole.
 * It starts from {@link Expression#times(Expression)} or {@link #form}, and means just what it says: no factor of one half
 * is implied. Products are multiplied out when a builder takes it, so an operation is as cheap as on an {@link Expression}.
 */
public final class QuadraticExpression {
    private static final QuadraticExpression ZERO = new QuadraticExpression(Combination.empty(), Expression.zero());

    private final Combination<Product> products;
    private final Expression linear;

    private record Product(Combination<Variable> first, Combination<Variable> second) {}

    /** The two variables of a quadratic term, the older one first. */
    record Pair(Variable first, Variable second) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Pair that && first.equals(that.first) && second.equals(that.second);
        }

        /** A record's own hash would give the pairs of n variables only 32 n values. */
        @Override
        public int hashCode() {
            return first.hashCode() * 0x9E3779B9 + second.hashCode();
        }
    }

    private QuadraticExpression(Combination<Product> products, Expression linear) {
        this.products = products;
        this.linear = linear;
    }

    /** {@return the empty sum} */
    public static QuadraticExpression zero() {
        return ZERO;
    }

    /**
     * {@return the quadratic form x'Cx, such as the variance of a portfolio}
     *
     * @param coefficients the square matrix C, by rows
     * @param variables the vector x: variables or other expressions
     */
    public static QuadraticExpression form(double[][] coefficients, Expression... variables) {
        Arguments.length(coefficients.length, variables.length, "coefficients");
        QuadraticExpression sum = ZERO;
        for (int i = 0; i < variables.length; i++) {
            sum = sum.plus(variables[i].times(Expression.dot(coefficients[i], variables)));
        }
        return sum;
    }

    /**
     * {@return this plus another quadratic expression}
     *
     * @param other what to add
     */
    public QuadraticExpression plus(QuadraticExpression other) {
        return plusMultiple(1, other);
    }

    /**
     * {@return this plus a linear expression}
     *
     * @param other a variable or another expression
     */
    public QuadraticExpression plus(Expression other) {
        return new QuadraticExpression(products, linear.plus(other));
    }

    /**
     * {@return this plus a constant}
     *
     * @param value a finite number
     */
    public QuadraticExpression plus(double value) {
        return new QuadraticExpression(products, linear.plus(value));
    }

    /**
     * {@return this minus another quadratic expression}
     *
     * @param other what to subtract
     */
    public QuadraticExpression minus(QuadraticExpression other) {
        return plusMultiple(-1, other);
    }

    /**
     * {@return this minus a linear expression}
     *
     * @param other a variable or another expression
     */
    public QuadraticExpression minus(Expression other) {
        return new QuadraticExpression(products, linear.minus(other));
    }

    /**
     * {@return a multiple of this}
     *
     * @param factor a finite number
     */
    public QuadraticExpression times(double factor) {
        return ZERO.plusMultiple(factor, this);
    }

    /** {@return the algebra, multiplied out, such as {@code x^2 - 2 x*y + 3 y + 1}} */
    @Override
    public String toString() {
        return Algebra.of(this);
    }

    /** (a + s)(b + t) = ab + ta + s(b + t), for linear parts a and b and constants s and t. */
    static QuadraticExpression product(Expression first, Expression second) {
        Expression rest = new Expression(first.linear(), 0).times(second.constant());
        return new QuadraticExpression(
                new Combination<>(Summands.of(new Product(first.linear(), second.linear()))),
                rest.plus(first.constant(), second));
    }

    Expression linearPart() {
        return linear;
    }

    /** The terms of the second degree. */
    Summands<Pair> pairs() {
        Summands<Product> all = products.terms();
        Summands.Merger<Pair> merger = new Summands.Merger<>(all.size());
        for (int k = 0; k < all.size(); k++) {
            Summands<Variable> first = all.key(k).first().terms();
            Summands<Variable> second = all.key(k).second().terms();
            for (int p = 0; p < first.size(); p++) {
                for (int q = 0; q < second.size(); q++) {
                    Variable x = first.key(p);
                    Variable y = second.key(q);
                    merger.add(
                            all.coefficient(k) * first.coefficient(p) * second.coefficient(q),
                            x.serial() <= y.serial() ? new Pair(x, y) : new Pair(y, x));
                }
            }
        }
        return merger.terms();
    }

    private QuadraticExpression plusMultiple(double factor, QuadraticExpression other) {
        return new QuadraticExpression(products.plus(factor, other.products), linear.plus(factor, other.linear));
    }
}
