package dev.fairway.factor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.run.Control;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DenseAlgebraTest {

    /** The orders straddle the sizes of patches, tiles and kernel calls. */
    @Test
    void factorsInvertsAndMultiplies() {
        try (Control control = Control.unlimited(2)) {
            DenseAlgebra algebra = DenseAlgebra.parallel(new JavaKernels(), control);
            for (int n : new int[] {1, 2, 32, 33, 64, 65, 129, 777}) {
                double[] a = new Random(n).doubles((long) n * n, -1, 1).toArray();
                double[] identity = new double[n * n];
                for (int i = 0; i < n; i++) {
                    a[i + i * n] += n + 1;
                    identity[i + i * n] = 1;
                }
                algebra.symmetrise(n, a);
                double[] l = a.clone();
                assertTrue(algebra.cholesky(n, l));
                double[] inverse = new double[n * n];
                double[] product = new double[n * n];
                algebra.invert(n, l, product, inverse);
                algebra.multiply(n % 2 == 0, n, n, n, 1, a, inverse, 0, product);
                assertArrayEquals(identity, product, 1e-13);

                double[] x = new Random(-n).doubles(n).toArray();
                double[] b = new double[n];
                algebra.times(n, a, x, b);
                algebra.solveLower(n, l, b);
                algebra.solveUpper(n, l, b);
                assertArrayEquals(x, b, 1e-13);

                a[n * n - 1] = -1e-3;
                assertFalse(algebra.cholesky(n, a));
            }
        }
    }
}
