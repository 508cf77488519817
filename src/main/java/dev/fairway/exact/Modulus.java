package dev.fairway.exact;

import dev.fairway.sparse.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Arithmetic modulo a prime p just below 2^31, and numbers in base p. A residue or digit is signed, and at most 2^30 in size,
 * so a product has 60 bits.
 */
final class Modulus {
    static final int BITS = 31;
    static final long MASK = (1L << BITS) - 1;

    /** The largest but one, since 2^31 - 1 turns up in data. */
    static final int FIRST_PRIME = 2_147_483_629;

    final int prime;

    private final BigInteger base;
    private final double reciprocal;

    /** 2^31 - p. */
    private final long excess;

    /** p^(2^k), as far as they have been needed. */
    private final List<BigInteger> squares = new ArrayList<>();

    Modulus(int prime) {
        this.prime = prime;
        base = BigInteger.valueOf(prime);
        reciprocal = 1.0 / prime;
        excess = (1L << BITS) - prime;
        squares.add(base);
    }

    /** That of the next smaller prime. */
    Modulus next() {
        int candidate = prime - 2;
        for (long divisor = 3; divisor * divisor <= candidate; divisor += 2) {
            if (candidate % divisor == 0) {
                candidate -= 2;
                divisor = 1;
            }
        }
        return new Modulus(candidate);
    }

    /** The whole number nearest to value / p; near a tie, either. */
    long quotient(long value) {
        return (long) Math.rint(value * reciprocal);
    }

    /** The residue of a value below 2^62 in size. */
    int reduce(long value) {
        return (int) (value - quotient(value) * prime);
    }

    int reduce(BigInteger value) {
        return reduce(
                value.bitLength() < 2 * BITS
                        ? value.longValue()
                        : value.mod(base).longValue());
    }

    /** What is left of high 2^31 + low when high p is taken away. */
    long fold(long high, long low) {
        return high * excess + low;
    }

    int inverse(int residue) {
        int a = prime;
        int b = Math.floorMod(residue, prime);
        long u = 0;
        long v = 1;
        while (b != 0) {
            int quotient = a / b;
            int remainder = a - quotient * b;
            long next = u - quotient * v;
            a = b;
            b = remainder;
            u = v;
            v = next;
        }
        return reduce(u);
    }

    /** The digits, lowest first, without leading zeros. */
    int[] digits(BigInteger value, Budget budget) {
        IntList digits = new IntList();
        int level = 0;
        while ((long) (BITS - 1) << level < value.bitLength()) {
            level++;
        }
        long carry = addDigits(value, level, 0, digits, budget);
        digits.add((int) carry);
        while (digits.size() > 0 && digits.get(digits.size() - 1) == 0) {
            digits.removeLast();
        }
        return digits.toArray();
    }

    /** Appends 2^level digits of a value below p^(2^level) in size plus a carry, and returns the next carry. */
    private long addDigits(BigInteger value, int level, long carry, IntList digits, Budget budget) {
        if (level == 0) {
            long sum = value.longValue() + carry;
            digits.add(reduce(sum));
            return quotient(sum);
        }
        budget.spend(value.bitLength());
        BigInteger[] halves = value.divideAndRemainder(square(level - 1));
        return addDigits(halves[0], level - 1, addDigits(halves[1], level - 1, carry, digits, budget), digits, budget);
    }

    /** The number with the digits in the given range, lowest first. */
    BigInteger number(int[] digits, int from, int to, Budget budget) {
        if (to - from <= 2) {
            return BigInteger.valueOf(
                    (to > from ? digits[from] : 0) + (to > from + 1 ? (long) digits[from + 1] * prime : 0));
        }
        int level = BITS - Integer.numberOfLeadingZeros(to - from - 1);
        int middle = from + (1 << level);
        return budget.times(number(digits, middle, to, budget), square(level))
                .add(number(digits, from, middle, budget));
    }

    BigInteger power(int exponent, Budget budget) {
        BigInteger power = BigInteger.ONE;
        for (int level = 0; exponent >> level != 0; level++) {
            power = ((exponent >> level) & 1) == 0 ? power : budget.times(power, square(level));
        }
        return power;
    }

    private BigInteger square(int level) {
        while (squares.size() <= level) {
            squares.add(squares.get(squares.size() - 1).pow(2));
        }
        return squares.get(level);
    }
}
