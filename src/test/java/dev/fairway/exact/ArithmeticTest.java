package dev.fairway.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fairway.model.Ending;
import dev.fairway.model.Fractions;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The long arithmetic agrees with BigInteger's and BigDecimal's own. */
class ArithmeticTest {
    private final Budget budget = Budget.unchecked();

    /** Of any length up to so many bits, and often all ones or nearly all zeros. */
    static BigInteger number(Random random, int mostBits) {
        int bits = random.nextInt(1 + (mostBits >> random.nextInt(6)));
        BigInteger size = random.nextInt(5) > 0
                ? new BigInteger(bits, random)
                : BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3) - 1));
        return random.nextBoolean() ? size : size.negate();
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void greatestCommonDivisors(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger common = number(random, 3000);
        BigInteger a = number(random, 12_000).multiply(common);
        BigInteger b = number(random, 12_000).multiply(common);
        assertEquals(a.gcd(b), Euclid.gcd(a, b, budget));
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void aFractionIsReconstructedOnceTheModulusIsLongEnough(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger top = new BigInteger(1 + random.nextInt(5000), random);
        BigInteger bottom = new BigInteger(1 + random.nextInt(5000), random).add(BigInteger.ONE);
        BigInteger prime = BigInteger.valueOf(Modulus.FIRST_PRIME);
        int digits = (top.bitLength() + bottom.bitLength()) / Modulus.BITS;
        BigInteger residue = top.negate().multiply(bottom.modInverse(prime.pow(digits + 4)));
        BigInteger common = top.gcd(bottom);
        assertArrayEquals(
                new BigInteger[] {top.divide(common), bottom.divide(common)},
                Euclid.reconstruct(residue, prime.pow(digits + 4), budget));
        if (digits > 10) {
            assertNull(Euclid.reconstruct(residue, prime.pow(digits), budget));
        }
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void digitsAddUpToTheirNumber(@ForAll long seed) {
        BigInteger number = number(new Random(seed), 4000);
        Modulus modulus = new Modulus(Modulus.FIRST_PRIME).next();
        int[] digits = modulus.digits(number, budget);
        BigInteger sum = BigInteger.ZERO;
        for (int k = digits.length - 1; k >= 0; k--) {
            sum = sum.multiply(BigInteger.valueOf(2_147_483_587)).add(BigInteger.valueOf(digits[k]));
        }
        assertEquals(number, sum);
        assertEquals(number, modulus.number(digits, 0, digits.length, budget));
    }

    @Property(tries = 500, seed = "4", shrinking = ShrinkingMode.OFF)
    void nearestDoubles(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger top = number(random, 1500);
        BigInteger bottom = number(random, 1500).abs().add(BigInteger.ONE);
        BigDecimal quotient = new BigDecimal(top).divide(new BigDecimal(bottom), new MathContext(1200));
        assertEquals(Double.parseDouble(quotient.toString()) + 0.0, Fractions.nearest(top, bottom));
    }

    @Test
    void aTieGoesToTheEvenDoubleAndAHairDecides() {
        BigInteger scale = BigInteger.valueOf(3).pow(200);
        BigInteger tie = BigInteger.valueOf((1L << 53) + 1).multiply(scale);
        assertEquals(0x1p53, Fractions.nearest(tie, scale));
        assertEquals(0x1p53 + 2, Fractions.nearest(tie.add(BigInteger.ONE), scale));
        assertEquals(0.0, Fractions.nearest(BigInteger.ONE, BigInteger.TWO.pow(1075)));
        assertEquals(2 * Double.MIN_VALUE, Fractions.nearest(BigInteger.valueOf(3), BigInteger.TWO.pow(1075)));
    }

    @Test
    void aLongGcdCanBeCancelled() {
        Random random = new Random(5);
        AtomicInteger asked = new AtomicInteger();
        Budget cancelled = new Budget(
                new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> asked.incrementAndGet() > 3), Long.MAX_VALUE);
        BigInteger a = new BigInteger(Fractions.MOST_BITS, random);
        BigInteger b = new BigInteger(Fractions.MOST_BITS, random);
        assertEquals(
                Ending.CANCELLED,
                assertThrows(Stopped.class, () -> Euclid.gcd(a, b, cancelled)).ending());
    }
}
