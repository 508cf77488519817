package dev.fairway.simplex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.fairway.sparse.SparseMatrix;
import org.junit.jupiter.api.Test;

class ScaledMatrixTest {
    private static final int[] SAME = {0, 1};

    private final ScaledMatrix scaled = ScaledMatrix.of(square(1024, 512, 1, 1), true);

    @Test
    void aSmallEditKeepsTheFactors() {
        ScaledMatrix next = scaled.following(square(4096, 512, 1, 1), SAME, SAME);
        assertNotNull(next);
        assertArrayEquals(new double[] {4, 1, 0.5, 1}, next.entries.value());
    }

    @Test
    void aNewLineGetsAFactorOfItsOwn() {
        ScaledMatrix row = scaled.following(square(0x1p30, 0x1p28, 1024, 512), new int[] {-1, 0}, SAME);
        assertNotNull(row);
        assertArrayEquals(new double[] {1, 1, 0.25, 0.5}, row.entries.value());
        ScaledMatrix column = scaled.following(square(1024, 0x1p40, 1, 0x1p29), SAME, new int[] {0, -1});
        assertNotNull(column);
        assertArrayEquals(new double[] {1, 1, 1, 0.5}, column.entries.value());
    }

    @Test
    void anEditThatSpoilsTheScalingEndsIt() {
        assertNull(scaled.following(square(1e6, 512, 1, 1), SAME, SAME));
        assertNull(scaled.following(square(1, 1, 1, 1), SAME, SAME));
        assertNull(scaled.following(square(1, 512, 1e-3, 1), SAME, SAME));
        assertNull(scaled.following(square(1024, 512, 1, 1e-9), SAME, SAME));
    }

    @Test
    void anEntryThatWasSmallFromTheStartIsNoReason() {
        assertNotNull(ScaledMatrix.of(square(1, 1, 1, 1e-8), true).following(square(2, 1, 1, 1e-8), SAME, SAME));
    }

    /** By rows. */
    private static SparseMatrix square(double a, double b, double c, double d) {
        return new SparseMatrix(2, 2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {a, c, b, d});
    }
}
