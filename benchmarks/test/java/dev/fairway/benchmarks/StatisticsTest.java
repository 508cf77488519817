package dev.fairway.benchmarks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final double MISS = Double.POSITIVE_INFINITY;

    @Test
    void shiftedMeanFollowsItsFormula() {
        assertEquals(3, Statistics.shiftedGeometricMean(new double[] {1, 7}, 1), 1e-14);
    }

    @Test
    void medianTakesTheMiddle() {
        assertEquals(2, Statistics.median(List.of(9.0, 1.0, 2.0)));
        assertEquals(3, Statistics.median(List.of(9.0, 1.0, 2.0, 4.0)));
    }

    @Test
    void aMissNeverEntersAProfile() {
        double[][] ratios = Statistics.performanceRatios(new double[][] {{4, MISS, MISS}, {1, 5, MISS}});
        assertArrayEquals(new double[] {4, MISS, MISS}, ratios[0]);
        assertArrayEquals(new double[] {1, 1, MISS}, ratios[1]);
    }
}
