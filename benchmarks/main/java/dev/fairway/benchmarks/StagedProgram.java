package dev.fairway.benchmarks;

import dev.fairway.Matrix;
import dev.fairway.Model;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A linear program of many periods, built round its optimum. Each column has random entries in the rows of its own period
 * and of the next, so every period fills a dense block of the Cholesky factor: some gigabytes of it.
 */
record StagedProgram(Model model, double optimum) {
    private static final int ROWS_PER_PERIOD = 20_000;
    private static final int ENTRIES_PER_COLUMN = 16;
    private static final int COLUMNS_PER_ROW = 2;

    /** About so many nonzeros. A third of the rows are equations, a third bind and a third are slack; a quarter of the columns are used. */
    static StagedProgram generate(int nonzeros) {
        SplittableRandom random = new SplittableRandom(Shape.DEFAULT_SEED);
        int n = nonzeros / ENTRIES_PER_COLUMN;
        int m = n / COLUMNS_PER_ROW;
        double[] y = new double[m];
        double[] lower = new double[m];
        for (int i = 0; i < m; i++) {
            y[i] = i % 3 == 0 ? random.nextDouble(-1, 1) : i % 3 == 1 ? random.nextDouble(0.1, 1) : 0;
            lower[i] = i % 3 == 2 ? -random.nextDouble(0.1, 1) : 0;
        }
        int[] start = new int[n + 1];
        int[] row = new int[n * ENTRIES_PER_COLUMN];
        double[] value = new double[row.length];
        double[] cost = new double[n];
        double optimum = 0;
        int stride = Math.min(2 * ROWS_PER_PERIOD, m) / ENTRIES_PER_COLUMN;
        for (int j = 0; j < n; j++) {
            int first =
                    Math.min(j / COLUMNS_PER_ROW / ROWS_PER_PERIOD * ROWS_PER_PERIOD, m - stride * ENTRIES_PER_COLUMN);
            boolean isUsed = random.nextInt(4) == 0;
            double x = isUsed ? random.nextDouble(0.1, 1) : 0;
            cost[j] = isUsed ? 0 : random.nextDouble(0.1, 1);
            start[j + 1] = start[j] + ENTRIES_PER_COLUMN;
            for (int p = start[j]; p < start[j + 1]; p++) {
                row[p] = first + (p - start[j]) * stride + random.nextInt(stride);
                value[p] = random.nextDouble(0.1, 1) * (random.nextInt(4) == 0 ? -1 : 1);
                cost[j] += value[p] * y[row[p]];
                lower[row[p]] += value[p] * x;
            }
            optimum += cost[j] * x;
        }
        double[] upper = new double[m];
        Arrays.setAll(upper, i -> i % 3 == 0 ? lower[i] : Double.POSITIVE_INFINITY);
        double[] unbounded = new double[n];
        Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
        // A builder would copy the entries several times over.
        Model empty = Model.builder()
                .variables(cost, new double[n], unbounded)
                .constraints(lower, Matrix.ofColumns(m, new int[n + 1], new int[0], new double[0]), upper)
                .build();
        return new StagedProgram(empty.withMatrix(Matrix.ofColumns(m, start, row, value)), optimum);
    }
}
