package dev.fairway.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Small linear programs, solved many times over. Each benchmark returns its last optimum. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class AgainBenchmark {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double MOST_SERVINGS = 10;
    private static final int ROLL = 200;
    private static final int WIDTHS = 25;
    private static final int DIMENSION = 10;

    /** A pattern must gain this much, and a point must be this far outside the ball, for a loop to go on. */
    private static final double LEAST_GAIN = 1e-6;

    private static final double LEAST_EXCESS = 1e-2;

    @Param({"fairway", "glop", "glop-warm"})
    public String solver = "fairway";

    /** The rows of the diet, which has twice as many columns. */
    @Param("10")
    public int rows = 10;

    private EditedProgram diet = EditedProgram.of("fairway");
    private double[] optimum = {};
    private int[] eaten = {};
    private int turn;

    /** A diet in which each food has about half of the nutrients. */
    @Setup
    public void buildDiet() {
        Random random = new Random(Shape.DEFAULT_SEED);
        diet = EditedProgram.of(solver);
        for (int j = 0; j < 2 * rows; j++) {
            diet.addColumn(1 + 9 * random.nextDouble(), 0, MOST_SERVINGS, new double[0]);
        }
        for (int i = 0; i < rows; i++) {
            double[] content = new double[2 * rows];
            for (int j = 0; j < content.length; j++) {
                content[j] = j % rows == i || random.nextBoolean() ? 1 + random.nextInt(20) : 0;
            }
            diet.addRow(Arrays.stream(content).sum() * (0.5 + random.nextDouble()), content, INF);
        }
        diet.solve();
        optimum = diet.values();
        eaten = IntStream.range(0, optimum.length)
                .filter(j -> optimum[j] > LEAST_GAIN)
                .toArray();
    }

    @TearDown
    public void close() {
        diet.close();
    }

    /** The model is built already. */
    @Benchmark
    public double coldSolve() {
        return diet.solveCold();
    }

    /** In turn, a bound halves one food of the optimum, and is lifted again. */
    @Benchmark
    public double boundChange() {
        int j = eaten[turn / 2];
        diet.setBounds(j, 0, turn % 2 == 0 ? optimum[j] / 2 : MOST_SERVINGS);
        turn = (turn + 1) % (2 * eaten.length);
        return diet.solve();
    }

    /** Gilmore and Gomory's (1961) column generation, from building the model to the last pricing. */
    @Benchmark
    public double cuttingStock() {
        Random random = new Random(Shape.DEFAULT_SEED);
        int[] widths =
                random.ints(ROLL / 10, ROLL * 3 / 5).distinct().limit(WIDTHS).toArray();
        try (EditedProgram master = EditedProgram.of(solver)) {
            for (int i = 0; i < WIDTHS; i++) {
                master.addRow(10 + random.nextInt(90), new double[0], INF);
            }
            for (int i = 0; i < WIDTHS; i++) {
                double[] pieces = new double[WIDTHS];
                pieces[i] = Math.floorDiv(ROLL, widths[i]);
                master.addColumn(1, 0, INF, pieces);
            }
            while (true) {
                double rolls = master.solve();
                double[] pieces = new double[WIDTHS];
                if (bestPattern(widths, master.duals(), pieces) <= 1 + LEAST_GAIN) {
                    return rolls;
                }
                master.addColumn(1, 0, INF, pieces);
            }
        }
    }

    /** Kelley's (1960) cutting planes for a linear objective over the unit ball, from building the model to the last cut. */
    @Benchmark
    public double cuttingPlanes() {
        Random random = new Random(Shape.DEFAULT_SEED);
        try (EditedProgram outer = EditedProgram.of(solver)) {
            for (int j = 0; j < DIMENSION; j++) {
                outer.addColumn(
                        random.nextGaussian(), -1 - random.nextDouble(), 1 + random.nextDouble(), new double[0]);
            }
            while (true) {
                double bound = outer.solve();
                double[] x = outer.values();
                double length =
                        Math.sqrt(Arrays.stream(x).map(value -> value * value).sum());
                if (length <= 1 + LEAST_EXCESS) {
                    return bound;
                }
                outer.addRow(-INF, x, length);
            }
        }
    }

    /** Fills in the pattern of most worth at these prices, by dynamic programming, and returns its worth. */
    private static double bestPattern(int[] widths, double[] prices, double[] pieces) {
        double[] worth = new double[ROLL + 1];
        int[] last = new int[ROLL + 1];
        for (int i = 0; i < widths.length; i++) {
            for (int room = widths[i]; room <= ROLL; room++) {
                // Rounding errors in the prices must not break ties, or each solver would meet other patterns.
                if (worth[room - widths[i]] + prices[i] > worth[room] + LEAST_GAIN / ROLL) {
                    worth[room] = worth[room - widths[i]] + prices[i];
                    last[room] = i;
                }
            }
        }
        for (int room = ROLL; worth[room] > 0; room -= widths[last[room]]) {
            pieces[last[room]]++;
        }
        return worth[ROLL];
    }
}
