package dev.fairway.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, the same in every locale. String.format would take longer to load than a small solve. */
public final class Numerals {
    /** The powers of ten that are written out in full. */
    private static final int LEAST_PLAIN_EXPONENT = -4;

    private static final int GREATEST_PLAIN_EXPONENT = 11;

    private static final int BRIEF_DIGITS = 3;

    private Numerals() {}

    /** For the size of an error in a message. */
    public static String brief(double number) {
        return Double.isNaN(number) ? "NaN" : general(number, BRIEF_DIGITS);
    }

    /** As in -1.25e+03, with the given significant digits. NaN, which stands for no figure, is a dash. */
    public static String scientific(double number, int digits) {
        if (!Double.isFinite(number)) {
            return special(number);
        }
        BigDecimal rounded = new BigDecimal(Math.abs(number), new MathContext(digits));
        String mantissa = rounded.unscaledValue() + "0".repeat(digits - rounded.precision());
        int exponent = exponent(rounded);
        return (number < 0 ? "-" : "")
                + mantissa.charAt(0)
                + (digits > 1 ? "." : "")
                + mantissa.substring(1)
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** As in 1250 or 1.25e-09, with at most the given significant digits. */
    public static String general(double number, int digits) {
        if (!Double.isFinite(number)) {
            return special(number);
        }
        BigDecimal rounded = new BigDecimal(number, new MathContext(digits)).stripTrailingZeros();
        int exponent = exponent(rounded);
        boolean plain = exponent >= LEAST_PLAIN_EXPONENT && exponent <= GREATEST_PLAIN_EXPONENT;
        return plain ? rounded.toPlainString() : scientific(number, rounded.precision());
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String special(double number) {
        if (Double.isNaN(number)) {
            return "-";
        }
        return number > 0 ? "inf" : "-inf";
    }
}
