package dev.fairway.exact;

import dev.fairway.sparse.IntList;
import java.math.BigInteger;
import java.util.Arrays;

/** An integer matrix as the sum of p^level times matrices of digits, so that its product with digits needs only longs. */
final class DigitMatrix {
    /** How many digits the longest entry has. */
    final int levels;

    private final Modulus modulus;

    /** The digits of one level in one row make a run. */
    private final ResidueRows runs;

    private final int[] rowOf;
    private final int[] levelOf;

    DigitMatrix(WholeRows matrix, Modulus modulus, Budget budget) {
        this.modulus = modulus;
        IntList start = new IntList(new int[1]);
        IntList index = new IntList();
        IntList value = new IntList();
        IntList rows = new IntList();
        IntList runLevels = new IntList();
        int most = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            int first = matrix.start()[i];
            int[][] digits = new int[matrix.start()[i + 1] - first][];
            int longest = 0;
            for (int k = 0; k < digits.length; k++) {
                digits[k] = modulus.digits(matrix.value()[first + k], budget);
                longest = Math.max(longest, digits[k].length);
            }
            for (int level = 0; level < longest; level++) {
                for (int k = 0; k < digits.length; k++) {
                    if (level < digits[k].length) {
                        index.add(matrix.index()[first + k]);
                        value.add(digits[k][level]);
                    }
                }
                start.add(index.size());
                rows.add(i);
                runLevels.add(level);
            }
            budget.spend((long) longest * digits.length);
            most = Math.max(most, longest);
        }
        levels = most;
        runs = new ResidueRows(start.toArray(), index.toArray(), value.toArray());
        rowOf = rows.toArray();
        levelOf = runLevels.toArray();
    }

    static DigitMatrix ofColumn(BigInteger[] column, Modulus modulus, Budget budget) {
        int[] start = new int[column.length + 1];
        Arrays.setAll(start, i -> i);
        return new DigitMatrix(new WholeRows(1, start, new int[column.length], column), modulus, budget);
    }

    int size() {
        return rowOf.length + runs.index().length;
    }

    /** Subtracts the product with x from the vector that is the sum of p^level sums[level]. */
    void subtractProduct(int[] x, long[][] sums) {
        int[] start = runs.start();
        int[] index = runs.index();
        int[] value = runs.value();
        for (int run = 0; run < rowOf.length; run++) {
            long high = 0;
            long low = 0;
            for (int p = start[run], end = start[run + 1]; p < end; p++) {
                long product = (long) value[p] * x[index[p]];
                high += product >> Modulus.BITS;
                low += product & Modulus.MASK;
            }
            sums[levelOf[run]][rowOf[run]] -= modulus.fold(high, low);
            sums[levelOf[run] + 1][rowOf[run]] -= high;
        }
    }
}
