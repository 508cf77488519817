package dev.fairway;

import dev.fairway.exact.Budget;
import dev.fairway.exact.Euclid;
import dev.fairway.io.Decimals;
import dev.fairway.model.ExactData;
import dev.fairway.model.Fractions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable rational number, as exact solves give and exact checks take. It does no arithmetic. */
public final class Fraction {
    /** BigInteger reads digits in quadratic time, so longer texts are read in halves. */
    private static final int FEW_DIGITS = 500;

    private final BigInteger top;
    private final BigInteger bottom;

    /** Found when first needed, since for a large solve all these together can take longer than the solve did. */
    private @Nullable Fraction lowest;

    Fraction(BigInteger top, BigInteger positiveBottom) {
        this.top = top;
        this.bottom = positiveBottom;
    }

    /**
     * {@return the quotient of two integers}
     *
     * @param numerator any integer
     * @param denominator any but zero
     */
    public static Fraction of(BigInteger numerator, BigInteger denominator) {
        Arguments.require(denominator.signum() != 0, "a denominator must not be zero");
        return new Fraction(numerator.multiply(BigInteger.valueOf(denominator.signum())), denominator.abs());
    }

    /**
     * {@return the number that a text spells}
     *
     * @param text as in {@code -22/7}, {@code 3} or {@code 1.5e-3}
     * @throws IllegalArgumentException if it is none, if an integer has over 1,262,612 digits, or if a decimal has over 2000
     *     places or is too large for a double
     */
    public static Fraction parse(String text) {
        int slash = text.indexOf('/');
        int first = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        if (slash < 0 && !isWhole(text, first, text.length())) {
            return decimal(text.getBytes(StandardCharsets.ISO_8859_1));
        }
        BigInteger size = whole(text, first, slash < 0 ? text.length() : slash);
        return of(
                text.startsWith("-") ? size.negate() : size,
                slash < 0 ? BigInteger.ONE : whole(text, slash + 1, text.length()));
    }

    /** {@return the numerator in lowest terms, which has the sign} */
    public BigInteger numerator() {
        return lowest().top;
    }

    /** {@return the denominator in lowest terms, which is positive} */
    public BigInteger denominator() {
        return lowest().bottom;
    }

    /** {@return the nearest double} */
    public double doubleValue() {
        return Fractions.nearest(top, bottom);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fraction that && top.multiply(that.bottom).equals(that.top.multiply(bottom));
    }

    @Override
    public int hashCode() {
        return Double.hashCode(doubleValue());
    }

    /** {@return {@code p/q} in lowest terms, or {@code p} if it is whole} */
    @Override
    public String toString() {
        return denominator().equals(BigInteger.ONE) ? numerator().toString() : numerator() + "/" + denominator();
    }

    boolean isZero() {
        return top.signum() == 0;
    }

    static Fractions overOneDenominator(List<Fraction> numbers, Budget budget) {
        return Euclid.overOneDenominator(
                numbers.stream().map(number -> number.top).toArray(BigInteger[]::new),
                numbers.stream().map(number -> number.bottom).toArray(BigInteger[]::new),
                budget);
    }

    private Fraction lowest() {
        Fraction known = lowest;
        if (known == null) {
            BigInteger common = Euclid.gcd(top, bottom, Budget.unchecked());
            known = new Fraction(top.divide(common), bottom.divide(common));
            lowest = known;
        }
        return known;
    }

    private static Fraction decimal(byte[] text) {
        Arguments.require(
                Double.isFinite(Decimals.parse(text, 0, text.length)), "it is neither a fraction nor a finite decimal");
        BigDecimal number = Decimals.exactly(text, 0, text.length);
        if (number == null) {
            throw new IllegalArgumentException(ExactData.LIMIT);
        }
        int places = Math.max(0, number.scale());
        return new Fraction(number.setScale(places).unscaledValue(), BigInteger.TEN.pow(places));
    }

    private static boolean isWhole(String text, int from, int to) {
        return from < to && text.substring(from, to).chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static BigInteger whole(String text, int from, int to) {
        Arguments.require(to - from <= Fractions.MOST_DIGITS, Fractions.LIMIT);
        Arguments.require(isWhole(text, from, to), "a fraction is two integers with a slash between them");
        return inHalves(text, from, to);
    }

    private static BigInteger inHalves(String text, int from, int to) {
        if (to - from <= FEW_DIGITS) {
            return new BigInteger(text.substring(from, to));
        }
        int middle = (from + to) / 2;
        return inHalves(text, from, middle)
                .multiply(BigInteger.TEN.pow(to - middle))
                .add(inHalves(text, middle, to));
    }
}
