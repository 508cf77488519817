package dev.fairway.benchmarks;

import java.util.Arrays;
import java.util.Collection;

/** The summaries that the reports use. */
final class Statistics {
    private Statistics() {}

    /** exp(mean(log(t + shift))) - shift. The shift keeps the smallest times from deciding the mean. */
    static double shiftedGeometricMean(double[] times, double shift) {
        return Math.exp(Arrays.stream(times)
                        .map(t -> Math.log(t + shift))
                        .average()
                        .orElse(Double.NaN))
                - shift;
    }

    static double median(Collection<Double> values) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int n = sorted.length;
        return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
    }

    /**
     * Dolan and More's performance ratios: each solver's time over the best time on the same problem, in rising order.
     *
     * @param times by solver and then by problem, infinite for a miss, whose ratio is infinite too
     */
    static double[][] performanceRatios(double[][] times) {
        double[][] ratios = new double[times.length][];
        for (int s = 0; s < times.length; s++) {
            ratios[s] = times[s].clone();
            for (int p = 0; p < ratios[s].length; p++) {
                double best = Double.POSITIVE_INFINITY;
                for (double[] solver : times) {
                    best = Math.min(best, solver[p]);
                }
                if (Double.isFinite(ratios[s][p])) {
                    ratios[s][p] = ratios[s][p] == best ? 1 : ratios[s][p] / best;
                }
            }
            Arrays.sort(ratios[s]);
        }
        return ratios;
    }
}
