package dev.fairway.awkward;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Seeded choices of numbers that a modeller might type. Every range includes both its ends. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    static int[] times(int count, IntSupplier maker) {
        return IntStream.range(0, count).map(k -> maker.getAsInt()).toArray();
    }

    int whole(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    /** Of three digits. */
    double number(double least, double most) {
        return new BigDecimal(random.nextDouble(least, most), new MathContext(3)).doubleValue();
    }

    double power(int least, int most) {
        return BigDecimal.ONE.scaleByPowerOfTen(whole(least, most)).doubleValue();
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    double among(double... choices) {
        return choices[random.nextInt(choices.length)];
    }

    char sense(String choices) {
        return choices.charAt(random.nextInt(choices.length()));
    }

    /** Different numbers from 0 to n - 1, in any order. */
    int[] some(int count, int n) {
        return count == 0
                ? new int[0]
                : random.ints(0, n).distinct().limit(count).toArray();
    }
}
