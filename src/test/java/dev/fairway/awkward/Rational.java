package dev.fairway.awkward;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction in lowest terms, with a positive denominator. */
record Rational(BigInteger top, BigInteger bottom) implements Comparable<Rational> {
    static final Rational ZERO = of(BigDecimal.ZERO);
    static final Rational ONE = of(BigDecimal.ONE);

    static Rational of(BigDecimal number) {
        BigDecimal plain = number.setScale(Math.max(0, number.scale()));
        return reduced(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    private static Rational reduced(BigInteger top, BigInteger bottom) {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        return new Rational(top.divide(common), bottom.divide(common));
    }

    /** This plus a times b. */
    Rational plus(Rational a, Rational b) {
        if (a.signum() == 0 || b.signum() == 0) {
            return this;
        }
        BigInteger under = a.bottom.multiply(b.bottom);
        return reduced(top.multiply(under).add(a.top.multiply(b.top).multiply(bottom)), bottom.multiply(under));
    }

    Rational minus(Rational other) {
        return plus(other.negated(), ONE);
    }

    Rational over(Rational other) {
        return reduced(top.multiply(other.bottom), bottom.multiply(other.top));
    }

    Rational negated() {
        return new Rational(top.negate(), bottom);
    }

    int signum() {
        return top.signum();
    }

    double toDouble() {
        return new BigDecimal(top)
                .divide(new BigDecimal(bottom), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public int compareTo(Rational other) {
        return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
    }
}
