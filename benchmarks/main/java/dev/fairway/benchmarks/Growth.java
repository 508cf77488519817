package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Status;
import dev.fairway.factor.nativelib.NativeBackEnd;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What ten times the periods, or the observations, costs. */
@Command(name = "growth", description = "Memory and time per iteration at ten times the periods or observations.")
final class Growth implements Callable<Integer> {
    private static final int FACTOR = 10;
    private static final int ITERATIONS = 8;
    private static final int REPEATS = 3;

    @Option(names = "--solver", description = "A Fairway configuration.")
    String solver = "native";

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = 2;

    @Option(names = "--scale", description = "The smaller model, as a multiple of the standard size.")
    double scale = 1;

    @Override
    public Integer call() throws IOException {
        Options options = Models.options(solver).withThreads(threads);
        System.out.print(Table.header(
                "shape", "size", "MB", "MB at ten times", "ratio", "ms per iteration", "ms at ten times", "ratio"));
        for (Shape shape : List.of(Shape.PLANNING, Shape.REGRESSION, Shape.FITTING)) {
            int size = shape.scaledSize(scale);
            // Once to warm up, or the first of the two would pay for the compiler.
            cost(shape, size, options);
            Cost large = cost(shape, FACTOR * size, options);
            Cost small = cost(shape, size, options);
            System.out.print(Table.row(
                    shape.label(),
                    size,
                    small.megabytes(),
                    large.megabytes(),
                    large.megabytes() / small.megabytes(),
                    small.millis(),
                    large.millis(),
                    large.millis() / small.millis()));
        }
        return 0;
    }

    /** The live memory of the model and its solve, on the heap and off it; and the median time of an iteration. */
    private record Cost(double megabytes, double millis) {}

    private static Cost cost(Shape shape, int size, Options options) throws IOException {
        long before = liveBytes();
        Model model = shape.generate(size, Shape.DEFAULT_SEED);
        long[] during = {before};
        iterate(
                model,
                options.withIterationLimit(1).withListener(progress -> during[0] = Math.max(during[0], liveBytes())));
        List<Double> millis = new ArrayList<>();
        double[] previous = {0};
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            iterate(model, options.withIterationLimit(ITERATIONS).withListener(progress -> {
                double now = 1e3 * Models.seconds(progress.elapsed());
                if (progress.iteration() > 0) {
                    millis.add(now - previous[0]);
                }
                previous[0] = now;
            }));
        }
        return new Cost((during[0] - before) / 1e6, Statistics.median(millis));
    }

    private static void iterate(Model model, Options options) throws IOException {
        Models.expect(Fairway.solve(model, options), Status.ITERATION_LIMIT, Status.OPTIMAL);
    }

    private static long liveBytes() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed() + NativeBackEnd.liveBytes();
    }
}
