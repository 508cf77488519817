package dev.fairway.exact;

import dev.fairway.model.Fractions;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Euclid's algorithm on long numbers. Quotients come from the leading bits: one word of them (Lehmer, 1938), or
 * recursively half (Schönhage, 1971). BigInteger's own gcd is quadratic, and cannot be interrupted.
 */
public final class Euclid {
    /** A quotient of this many bits does not come by chance. */
    static final int GAP = 64;

    /** To remove more bits than this, it pays to work on the leading part alone. */
    private static final int FEW_BITS = 256;

    private static final int WORD = 61;

    private final Budget budget;

    /** The pair, with a >= b >= 0, and then as far as they are kept its cofactors of the second and the first input. */
    private final BigInteger[] a;

    private final BigInteger[] b;

    private Euclid(BigInteger larger, BigInteger smaller, int cofactors, Budget budget) {
        this.budget = budget;
        a = Arrays.copyOf(new BigInteger[] {larger, BigInteger.ZERO, BigInteger.ONE}, 1 + cofactors);
        b = Arrays.copyOf(new BigInteger[] {smaller, BigInteger.ONE, BigInteger.ZERO}, 1 + cofactors);
    }

    public static BigInteger gcd(BigInteger x, BigInteger y, Budget budget) {
        Euclid pair = new Euclid(x.abs().max(y.abs()), x.abs().min(y.abs()), 0, budget);
        while (pair.b[0].signum() != 0) {
            pair.divide();
            pair.shrink(0);
        }
        return pair.a[0];
    }

    /** The numerators over the least common multiple of their positive denominators. */
    public static Fractions overOneDenominator(BigInteger[] numerators, BigInteger[] denominators, Budget budget) {
        Map<BigInteger, BigInteger> factors = new HashMap<>();
        BigInteger common = BigInteger.ONE;
        for (BigInteger denominator : denominators) {
            if (factors.put(denominator, denominator) == null) {
                common = budget.times(common, denominator.divide(gcd(common, denominator, budget)));
                budget.requireRoom(numerators.length, common.bitLength());
            }
        }
        for (Map.Entry<BigInteger, BigInteger> factor : factors.entrySet()) {
            factor.setValue(common.divide(factor.getKey()));
            // So that no verdict rests on the gcd.
            if (!budget.times(factor.getKey(), factor.getValue()).equals(common)) {
                throw new IllegalStateException("a denominator does not divide the common one");
            }
        }
        BigInteger[] scaled = new BigInteger[numerators.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = budget.times(numerators[k], Objects.requireNonNull(factors.get(denominators[k])));
        }
        return new Fractions(scaled, common);
    }

    /**
     * The fraction that is congruent to a residue and has far fewer bits than the modulus, if there is one. It stands before
     * the first huge quotient (Monagan, 2004), so its numerator and denominator may differ in length.
     *
     * @return the sizes of its numerator and denominator
     */
    static BigInteger @Nullable [] reconstruct(BigInteger residue, BigInteger modulus, Budget budget) {
        Euclid pair = new Euclid(modulus, residue.mod(modulus), 1, budget);
        pair.shrink(0);
        return pair.hasGap() ? new BigInteger[] {pair.b[0], pair.b[1].abs()} : null;
    }

    private boolean hasGap() {
        return a[0].bitLength() - b[0].bitLength() >= GAP;
    }

    /** Goes on until b has no more bits than the floor, or the next quotient is huge. Returns whether it took a step. */
    private boolean shrink(int floor) {
        boolean moved = false;
        while (b[0].bitLength() > floor && !hasGap()) {
            int length = a[0].bitLength();
            int removed = Math.min(length - floor, length / 4);
            if (!(removed > FEW_BITS ? byLeadingPart(removed) : byLeadingWord())) {
                divide();
            }
            moved = true;
        }
        return moved;
    }

    /** The cofactors stay below 2^removed, so the bits that are cut off disturb neither a nor the sight of a gap. */
    private boolean byLeadingPart(int removed) {
        int cut = a[0].bitLength() - 2 * removed - 2 * GAP;
        Euclid part = new Euclid(a[0].shiftRight(cut), b[0].shiftRight(cut), 2, budget);
        boolean moved = part.shrink(removed + 2 * GAP);
        if (moved) {
            transform(part.a[2], part.a[1], part.b[2], part.b[1]);
        }
        return moved;
    }

    /** Takes the quotients on which both ends of the leading word's uncertainty agree. */
    private boolean byLeadingWord() {
        int cut = Math.max(0, a[0].bitLength() - WORD);
        long x = a[0].shiftRight(cut).longValue();
        long y = b[0].shiftRight(cut).longValue();
        long p = 1;
        long q = 0;
        long r = 0;
        long s = 1;
        while (y + r > 0 && y + s > 0) {
            long quotient = (x + p) / (y + r);
            if (quotient != (x + q) / (y + s)) {
                break;
            }
            long nextR = p - quotient * r;
            long nextS = q - quotient * s;
            long nextY = x - quotient * y;
            p = r;
            q = s;
            x = y;
            r = nextR;
            s = nextS;
            y = nextY;
        }
        if (q != 0) {
            transform(BigInteger.valueOf(p), BigInteger.valueOf(q), BigInteger.valueOf(r), BigInteger.valueOf(s));
        }
        return q != 0;
    }

    private void divide() {
        BigInteger quotient = a[0].divide(b[0]);
        for (int k = 0; k < a.length; k++) {
            BigInteger remainder = a[k].subtract(budget.times(quotient, b[k]));
            a[k] = b[k];
            b[k] = remainder;
        }
    }

    /** Replaces (a, b) by (pa + qb, ra + sb). The matrix is unimodular, so a last quotient that was off does no harm. */
    private void transform(BigInteger p, BigInteger q, BigInteger r, BigInteger s) {
        for (int k = 0; k < a.length; k++) {
            BigInteger first = budget.times(p, a[k]).add(budget.times(q, b[k]));
            b[k] = budget.times(r, a[k]).add(budget.times(s, b[k]));
            a[k] = first;
        }
        boolean negateA = a[0].signum() < 0;
        boolean negateB = b[0].signum() < 0;
        boolean swap = a[0].abs().compareTo(b[0].abs()) < 0;
        for (int k = 0; k < a.length; k++) {
            BigInteger first = negateA ? a[k].negate() : a[k];
            BigInteger second = negateB ? b[k].negate() : b[k];
            a[k] = swap ? second : first;
            b[k] = swap ? first : second;
        }
    }
}
