package dev.fairway.exact;

import dev.fairway.model.Fractions;
import dev.fairway.sparse.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Solves Bx = b in rationals by p-adic lifting (Dixon, 1982): each solve modulo p gives one more digit of x in base p.
 *
 * <p>No entry of x is reconstructed. A first pass keeps only random combinations of the entries, until those show the common
 * denominator d. A second solves Bx = db, whose solution is whole, so its residual comes to zero; that proves it. Should d
 * lack a factor, the second pass finds it just as the first found d.
 */
final class Lifting {
    private static final int COMBINATIONS = 2;

    /** A combination loses a prime q of the denominator once in q times, so the small ones are put in regardless. */
    private static final BigInteger SMALL_PRIMES = BigInteger.valueOf(64L * 81 * 125 * 49 * 11 * 13 * 17 * 19 * 23);

    /** The digits beyond a fraction's own that show it for one. */
    private static final int SPARE_DIGITS = Euclid.GAP / Modulus.BITS + 3;

    /** After a reconstruction fails, the next is tried with this many times the digits. */
    private static final double GROWTH = 1.2;

    private final DigitMatrix matrix;
    private final ModularLu factors;
    private final Modulus modulus;
    private final Budget budget;
    private final int order;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The matrix is square, and in the order of the factors' pivots. */
    Lifting(WholeRows matrix, ModularLu factors, Budget budget) {
        this.matrix = new DigitMatrix(matrix, factors.modulus(), budget);
        this.factors = factors;
        this.budget = budget;
        modulus = factors.modulus();
        order = matrix.rows();
    }

    Fractions solve(BigInteger[] b) {
        DigitMatrix side = DigitMatrix.ofColumn(b, modulus, budget);
        BigInteger denominator = BigInteger.ONE;
        int expected = 0;
        while (true) {
            Pass pass = new Pass(side, denominator, expected);
            BigInteger[] found = pass.run();
            if (found == null && pass.steps <= pass.kept) {
                return new Fractions(pass.numerators(), denominator);
            }
            if (found == null) {
                expected = pass.steps;
            } else {
                BigInteger factor = found[1].equals(BigInteger.ONE) ? found[1] : found[1].multiply(SMALL_PRIMES);
                denominator = budget.times(denominator, factor);
                int bits = found[0].bitLength() + SMALL_PRIMES.bitLength();
                expected = Math.max((int) (GROWTH * pass.kept), bits / (Modulus.BITS - 1));
            }
        }
    }

    /** One lifting of Bx = db. */
    private final class Pass {
        /** How many digits of x are kept, and how many there are so far. */
        final int kept;

        int steps;

        private final DigitMatrix side;
        private final int[] multiplier;
        private final List<int[]> digits = new ArrayList<>();

        /** The residual, over p^steps, is the sum of p^level residual[level] and what is to come of db. */
        private final long[][] residual;

        private final DigitMatrix weights;
        private final long[][] carries = new long[2][COMBINATIONS];
        private final IntList[] combinations = new IntList[COMBINATIONS];

        Pass(DigitMatrix side, BigInteger denominator, int expected) {
            this.side = side;
            multiplier = modulus.digits(denominator, budget);
            kept = Math.max(expected, multiplier.length + side.levels) + matrix.levels + SPARE_DIGITS;
            budget.requireRoom(2L * order, (long) kept * Modulus.BITS);
            residual = new long[Math.max(matrix.levels, side.levels) + 2][order];
            Arrays.setAll(combinations, k -> new IntList());
            int[] start = new int[COMBINATIONS + 1];
            int[] index = new int[COMBINATIONS * order];
            BigInteger[] value = new BigInteger[index.length];
            Arrays.setAll(start, k -> k * order);
            Arrays.setAll(index, p -> p % order);
            Arrays.setAll(value, p -> BigInteger.valueOf(random.nextInt(modulus.prime / 4)));
            weights = new DigitMatrix(new WholeRows(order, start, index, value), modulus, budget);
        }

        /** Returns null once the residual is zero, or else the sizes of a combination's numerator and denominator. */
        BigInteger @Nullable [] run() {
            int nextTry = kept;
            while (steps < multiplier.length || !isResidualZero()) {
                if (steps == nextTry) {
                    budget.requireRoom(order, (long) steps * Modulus.BITS / 2);
                    BigInteger[] found = reconstructed();
                    if (found != null) {
                        return found;
                    }
                    nextTry = (int) (GROWTH * steps) + 1;
                }
                step();
            }
            return null;
        }

        private void step() {
            if (steps < multiplier.length) {
                side.subtractProduct(new int[] {-multiplier[steps]}, residual);
            }
            int[] x = new int[order];
            factors.solve(residual[0], x);
            matrix.subtractProduct(x, residual);
            carry(residual);
            weights.subtractProduct(x, carries);
            for (int k = 0; k < COMBINATIONS; k++) {
                combinations[k].add(modulus.reduce(carries[0][k]));
            }
            carry(carries);
            if (steps++ < kept) {
                digits.add(x);
            }
            budget.spend(factors.nonzeros() + matrix.size() + side.size() + weights.size());
        }

        /** Drops the lowest digit. */
        private void carry(long[][] sums) {
            long[] lowest = sums[0];
            for (int i = 0; i < lowest.length; i++) {
                sums[1][i] += modulus.quotient(lowest[i]);
                lowest[i] = 0;
            }
            System.arraycopy(sums, 1, sums, 0, sums.length - 1);
            sums[sums.length - 1] = lowest;
        }

        private boolean isResidualZero() {
            for (long[] level : residual) {
                for (long entry : level) {
                    if (entry != 0) {
                        return false;
                    }
                }
            }
            return true;
        }

        private BigInteger @Nullable [] reconstructed() {
            BigInteger power = modulus.power(steps, budget);
            BigInteger[] all = {BigInteger.ZERO, BigInteger.ONE};
            for (IntList combination : combinations) {
                BigInteger residue = budget.times(modulus.number(combination.toArray(), 0, steps, budget), all[1]);
                BigInteger[] found = Euclid.reconstruct(residue, power, budget);
                if (found == null) {
                    return null;
                }
                all[0] = found[0].max(budget.times(all[0], found[1]));
                all[1] = budget.times(all[1], found[1]);
            }
            return all;
        }

        BigInteger[] numerators() {
            BigInteger[] numerators = new BigInteger[order];
            int[] own = new int[steps];
            for (int i = 0; i < order; i++) {
                int length = 0;
                for (int t = 0; t < steps; t++) {
                    own[t] = digits.get(t)[i];
                    length = own[t] == 0 ? length : t + 1;
                }
                budget.spend(steps);
                numerators[i] = modulus.number(own, 0, length, budget);
            }
            return numerators;
        }
    }
}
