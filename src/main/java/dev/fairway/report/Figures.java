package dev.fairway.report;

import dev.fairway.Violation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;

/** Numbers for people to read, the same in every locale. String.format would take longer to load than a small solve. */
public final class Figures {
    static final int OBJECTIVE_DIGITS = 10;

    /** The powers of ten that are written out in full. */
    private static final int LEAST_PLAIN_EXPONENT = -4;

    private static final int GREATEST_PLAIN_EXPONENT = 11;

    private Figures() {}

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

    public static String objective(double number) {
        return general(number, OBJECTIVE_DIGITS);
    }

    /** Every digit, so that the number reads back the same. */
    public static String exact(double number) {
        return Double.isFinite(number) ? Double.toString(number + 0.0) : special(number);
    }

    public static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString() + " s";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The name of a semidefinite program's variable, counted from 1 as in SDPA files. */
    public static String variable(int index) {
        return "x" + (index + 1);
    }

    /** As in row 'wood'. */
    public static String place(Violation violation) {
        return (violation.isConstraint() ? "row '" : "column '") + violation.name() + "'";
    }

    public static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    /** Always with a blank in front, so that columns never run together. */
    public static String right(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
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
