package dev.fairway.io;

import dev.fairway.model.ExactData;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decimal numbers to and from doubles, correctly rounded and the same in every locale. */
public final class Decimals {
    /** The powers of ten that a double holds exactly. */
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final long EXACT_INTEGERS = 1L << 53;

    /** Below this, a long has room for one more digit. */
    private static final long ROOM_FOR_A_DIGIT = Long.MAX_VALUE / 10;

    /** Far beyond both the range of a double and the length of a token. */
    private static final int HUGE_EXPONENT = 100_000_000;

    private Decimals() {}

    /**
     * The value of a sign, digits with an optional point, and an optional exponent after E or D. Anything else, or
     * anything more, gives NaN; a number too large for a double gives an infinity.
     */
    public static double parse(byte[] text, int from, int to) {
        int first = afterSign(text, from, to);
        long mantissa = 0;
        boolean cut = false;
        int point = -1;
        int p = first;
        for (; p < to; p++) {
            int digit = text[p] - '0';
            if (digit >= 0 && digit <= 9) {
                cut |= mantissa >= ROOM_FOR_A_DIGIT;
                mantissa = cut ? mantissa : 10 * mantissa + digit;
            } else if (text[p] == '.' && point < 0) {
                point = p;
            } else {
                break;
            }
        }
        int exponent = p == to ? 0 : exponent(text, p, to);
        if (p - first == (point < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        double size = cut ? Double.NaN : scaled(mantissa, point < 0 ? exponent : exponent - (p - point - 1));
        if (Double.isNaN(size)) {
            size = Double.parseDouble(new String(text, first, p - first, StandardCharsets.ISO_8859_1) + "e" + exponent);
        }
        return text[from] == '-' ? 0 - size : size;
    }

    /** The same number in full, for a text that {@link #parse} finds finite; null if it has too many decimal places. */
    public static @Nullable BigDecimal exactly(byte[] text, int from, int to) {
        StringBuilder digits = new StringBuilder();
        long places = 0;
        boolean afterPoint = false;
        int p = afterSign(text, from, to);
        for (; p < to && text[p] <= '9'; p++) {
            if (text[p] == '.') {
                afterPoint = true;
            } else {
                places += afterPoint ? 1 : 0;
                digits.append((char) text[p]);
            }
        }
        places -= p == to ? 0 : exponent(text, p, to);
        int end = digits.length();
        for (; end > 0 && digits.charAt(end - 1) == '0'; end--) {
            places--;
        }
        if (end == 0 || places > ExactData.MOST_PLACES) {
            return end == 0 ? BigDecimal.ZERO : null;
        }
        BigInteger size = new BigInteger(digits.substring(0, end));
        return new BigDecimal(text[from] == '-' ? size.negate() : size, (int) places);
    }

    /** A text that {@link #exactly} turns back into the same number. */
    static String format(BigDecimal value) {
        BigDecimal plain = value.stripTrailingZeros();
        return plain.scale() < 0 && plain.scale() > -EXACT_POWERS.length
                ? plain.toPlainString()
                : plain.toString().replace('E', 'e');
    }

    /** A short text that {@link #parse} turns back into the same finite value. */
    public static String format(double value) {
        if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
            return Long.toString((long) value);
        }
        return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    static int afterSign(byte[] text, int from, int to) {
        return from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    }

    /** The exponent whose letter is at {@code from}, or the least int if the text is not one. */
    private static int exponent(byte[] text, int from, int to) {
        int letter = text[from] | 0x20;
        int first = afterSign(text, from + 1, to);
        if ((letter != 'e' && letter != 'd') || first == to) {
            return Integer.MIN_VALUE;
        }
        int size = 0;
        for (int p = first; p < to; p++) {
            if (text[p] < '0' || text[p] > '9') {
                return Integer.MIN_VALUE;
            }
            size = Math.min(HUGE_EXPONENT, 10 * size + text[p] - '0');
        }
        return text[from + 1] == '-' ? -size : size;
    }

    /** Returns mantissa * 10^exponent, or NaN if the quick ways cannot be sure of the last bit. */
    private static double scaled(long mantissa, int exponent) {
        if (mantissa <= EXACT_INTEGERS && Math.abs(exponent) < EXACT_POWERS.length) {
            // Clinger's case: both operands are exact, so there is one rounding.
            return exponent < 0 ? mantissa / EXACT_POWERS[-exponent] : mantissa * EXACT_POWERS[exponent];
        }
        return mantissa == 0 ? 0 : WidePowers.scaled(mantissa, exponent);
    }

    /** Powers of ten cut to 63 bits, for numbers of 16 to 19 digits, after Eisel and Lemire. Made at first use. */
    private static final class WidePowers {
        private static final int REACH = 48;

        /** 10^e lies in [LEADING, LEADING + 1) * 2^SHIFT, both taken at e + REACH. */
        private static final long[] LEADING = new long[2 * REACH + 1];

        private static final int[] SHIFT = new int[2 * REACH + 1];

        static {
            int fractionBits = 4 * REACH + Long.SIZE;
            BigInteger power = BigInteger.TEN.pow(REACH).shiftLeft(fractionBits);
            for (int k = 2 * REACH; k >= 0; k--) {
                int dropped = power.bitLength() - 63;
                LEADING[k] = power.shiftRight(dropped).longValue();
                SHIFT[k] = dropped - fractionBits;
                power = power.divide(BigInteger.TEN);
            }
        }

        static double scaled(long mantissa, int exponent) {
            if (Math.abs(exponent) > REACH) {
                return Double.NaN;
            }
            int raised = Long.numberOfLeadingZeros(mantissa) - 1;
            // The true product lies in [high, high + 2) * 2^64. Rounding is monotone, so if both ends round alike,
            // so does all between them.
            long high = Math.multiplyHigh(mantissa << raised, LEADING[exponent + REACH]);
            double rounded = (double) high;
            return rounded == (double) (high + 2)
                    ? Math.scalb(rounded, Long.SIZE + SHIFT[exponent + REACH] - raised)
                    : Double.NaN;
        }
    }
}
