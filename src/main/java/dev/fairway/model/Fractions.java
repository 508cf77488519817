package dev.fairway.model;

import java.math.BigInteger;

/**
 * A vector of rational numbers over one positive denominator. They are not in lowest terms, so sums and comparisons need no
 * greatest common divisor.
 */
public record Fractions(BigInteger[] numerators, BigInteger denominator) {
    /** The most bits of a numerator or denominator. One product of two such cannot be interrupted, and takes under a second. */
    public static final int MOST_BITS = 1 << 22;

    /** Every number within that has at most this many decimal digits. */
    public static final int MOST_DIGITS = 1_262_612;

    public static final String LIMIT = "exact arithmetic takes numbers of at most " + MOST_BITS + " bits";

    private static final int PRECISION = 53;
    private static final int LEADING_BITS = 128;

    /** The least double is 2 to the minus this. */
    private static final int LEAST_POWER = 1074;

    public int size() {
        return numerators.length;
    }

    public double nearest(int k) {
        return nearest(numerators[k], denominator);
    }

    /** The double nearest to a quotient with a positive denominator; of two, the even one. */
    public static double nearest(BigInteger numerator, BigInteger denominator) {
        if (numerator.signum() == 0) {
            return 0;
        }
        BigInteger size = numerator.abs();
        int cut = Math.min(size.bitLength(), denominator.bitLength()) - LEADING_BITS;
        if (cut > 0) {
            // The leading bits bracket the quotient, and rounding is monotone.
            BigInteger top = size.shiftRight(cut);
            BigInteger bottom = denominator.shiftRight(cut);
            double least = divided(top, bottom.add(BigInteger.ONE));
            if (least == divided(top.add(BigInteger.ONE), bottom)) {
                return numerator.signum() * least + 0.0;
            }
        }
        return numerator.signum() * divided(size, denominator) + 0.0;
    }

    private static double divided(BigInteger size, BigInteger denominator) {
        // The quotient gets two or three bits more than the double keeps.
        int shift = Math.min(PRECISION + 2 - size.bitLength() + denominator.bitLength(), LEAST_POWER + 2);
        BigInteger[] division =
                size.shiftLeft(Math.max(0, shift)).divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
        long quotient = division[0].longValueExact() | division[1].signum();
        int dropped = Math.max(division[0].bitLength() - PRECISION, shift - LEAST_POWER);
        long kept = (quotient + (1L << (dropped - 1)) - 1 + ((quotient >> dropped) & 1)) >> dropped;
        return Math.scalb((double) kept, dropped - shift);
    }
}
