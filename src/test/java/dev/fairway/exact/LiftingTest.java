package dev.fairway.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.model.Fractions;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Modular factors and lifting agree with plain fraction-free elimination (Bareiss, 1968). */
class LiftingTest {
    private final Budget budget = Budget.unchecked();

    @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
    void ranksAndSolutionsOfMatricesOfAnyShape(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger[][] a = matrix(random);
        WholeRows sparse = sparse(a);
        ModularLu lu = ModularLu.of(sparse, new Modulus(Modulus.FIRST_PRIME), budget);
        assertEquals(eliminate(Arrays.stream(a).map(BigInteger[]::clone).toArray(BigInteger[][]::new)), lu.rank());
        WholeRows part = sparse.select(lu.rows(), lu.columns());
        assertSolves(part, lu, random);
        assertSolves(part.transpose(), lu.transpose(), random);
    }

    private void assertSolves(WholeRows part, ModularLu lu, Random random) {
        int n = part.rows();
        BigInteger[] b = new BigInteger[n];
        BigInteger factor = BigInteger.valueOf(Modulus.FIRST_PRIME).pow(random.nextInt(4) == 0 ? 9 : 0);
        Arrays.setAll(b, i -> ArithmeticTest.number(random, 200).multiply(factor));
        BigInteger[][] system = new BigInteger[n][];
        for (int i = 0; i < n; i++) {
            system[i] = WholeProblem.filled(n + 1, BigInteger.ZERO);
            system[i][n] = b[i];
            for (int p = part.start()[i]; p < part.start()[i + 1]; p++) {
                system[i][part.index()[p]] = part.value()[p];
            }
        }
        Fractions x = new Lifting(part, lu, budget).solve(b);
        eliminate(system);
        for (int i = 0; i < n; i++) {
            assertEquals(system[i][n].multiply(x.denominator()), x.numerators()[i].multiply(system[i][i]));
        }
    }

    /** Sparse or dense, of ones that cancel or of long numbers, and with dependent rows. */
    private static BigInteger[][] matrix(Random random) {
        int bits = new int[] {1, 1, 8, 31, 100}[random.nextInt(5)];
        int size = bits > 8 ? 12 : 40;
        int columns = 1 + random.nextInt(size);
        double density = Math.pow(2, -random.nextInt(5));
        BigInteger[][] a = new BigInteger[1 + random.nextInt(size)][columns];
        for (int i = 0; i < a.length; i++) {
            boolean dependent = i > 1 && random.nextInt(6) == 0;
            for (int j = 0; j < columns; j++) {
                BigInteger entry = new BigInteger(bits, random).subtract(new BigInteger(bits, random));
                a[i][j] = dependent
                        ? a[i - 1][j].subtract(a[i - 2][j])
                        : random.nextDouble() < density ? entry : BigInteger.ZERO;
            }
        }
        return a;
    }

    private static WholeRows sparse(BigInteger[][] a) {
        int n = a[0].length;
        int[] places = IntStream.range(0, a.length * n)
                .filter(k -> a[k / n][k % n].signum() != 0)
                .toArray();
        int[] start = new int[a.length + 1];
        Arrays.setAll(start, i ->
                (int) Arrays.stream(places).filter(k -> k / n < i).count());
        return new WholeRows(
                n,
                start,
                Arrays.stream(places).map(k -> k % n).toArray(),
                Arrays.stream(places).mapToObj(k -> a[k / n][k % n]).toArray(BigInteger[]::new));
    }

    /** Clears each pivot's column above and below it, and returns the rank. */
    private static int eliminate(BigInteger[][] a) {
        int rank = 0;
        BigInteger before = BigInteger.ONE;
        for (int j = 0; rank < a.length && j < a[0].length; j++) {
            int row = rank;
            while (row < a.length && a[row][j].signum() == 0) {
                row++;
            }
            if (row == a.length) {
                continue;
            }
            BigInteger[] pivot = a[row];
            a[row] = a[rank];
            a[rank] = pivot;
            for (int i = 0; i < a.length; i++) {
                BigInteger multiple = a[i][j];
                for (int k = 0; i != rank && k < pivot.length; k++) {
                    a[i][k] = a[i][k].multiply(pivot[j])
                            .subtract(multiple.multiply(pivot[k]))
                            .divide(before);
                }
            }
            before = pivot[j];
            rank++;
        }
        return rank;
    }
}
