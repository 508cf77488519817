package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Progress;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The first-order method on a {@link StagedProgram}, in a JVM whose heap is in proportion to the nonzeros. */
@Command(name = "huge", description = "Memory and time per iteration on an LP whose factor would not fit.")
final class Huge implements Callable<Integer> {
    private static final double TOLERANCE = 1e-4;
    private static final double LIMIT_SECONDS = 3600;

    /** The collector rounds each large array up to whole regions, for which the heap gets this much more. */
    private static final int FIXED_MEGABYTES = 64;

    /** What an iteration must read and write: the matrix both ways, and the vectors once. */
    private static final double BYTES_PER_NONZERO = 24;

    private static final double BYTES_PER_COLUMN = 84;
    private static final double BYTES_PER_ROW = 68;

    /** Each thread measures the bandwidth on so many longs, far more than any cache holds. */
    private static final int STREAM_LENGTH = 1 << 25;

    private static final int STREAM_REPEATS = 20;

    @Option(names = "--millions", split = ",", description = "The sizes, in millions of nonzeros.")
    List<Double> millions = new ArrayList<>(List.of(5.0, 50.0));

    @Option(names = "--heap", description = "The heap, in bytes for each nonzero.")
    int heap = 52;

    @Option(names = "--threads", description = "Threads for each solve.")
    int threads = 2;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 1 || heap < 1 || !millions.stream().allMatch(size -> size >= 1 && size <= 2000)) {
            throw new IllegalArgumentException("--threads and --heap must be positive, and --millions from 1 to 2000");
        }
        double bandwidth = bandwidth();
        System.out.println("Reading memory on " + threads + " threads: " + Table.figure(bandwidth / 1e9) + " GB/s\n");
        System.out.print(Table.header(
                "million nonzeros",
                "iterations",
                "seconds",
                "objective error",
                "resident bytes a nonzero",
                "ms per iteration",
                "GB/s",
                "share of bandwidth"));
        for (double size : millions) {
            Measurement run = inChild((int) (size * 1e6));
            double rate = run.number("traffic") / run.number("step");
            System.out.print(Table.row(
                    size,
                    run.text("iterations"),
                    run.seconds(),
                    run.number("error"),
                    run.number("resident") / (size * 1e6),
                    run.number("step") * 1e3,
                    rate / 1e9,
                    rate / bandwidth));
        }
        return 0;
    }

    private Measurement inChild(int nonzeros) throws IOException, InterruptedException {
        List<String> command = List.of(
                Places.java(),
                "-XX:+UseG1GC",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-Xmx" + (FIXED_MEGABYTES + (((long) heap * nonzeros) >> 20)) + "m",
                "-cp",
                System.getProperty("java.class.path"),
                Huge.class.getName(),
                "" + nonzeros,
                "" + threads);
        try (Child child = new Child(command, Map.of())) {
            List<String> output = child.rest(Child.now() + LIMIT_SECONDS);
            for (String line : output) {
                if (line.startsWith(Worker.END)) {
                    return Measurement.parse(line.substring(Worker.END.length()));
                }
            }
            throw new IOException("the solve gave no answer: " + String.join("\n", output));
        }
    }

    /** The child: takes the nonzeros and the threads. */
    public static void main(String[] arguments) throws IOException {
        StagedProgram program = StagedProgram.generate(Integer.parseInt(arguments[0]));
        Model model = program.model();
        List<Progress> seen = new ArrayList<>();
        Options options = Options.defaults()
                .withMethod(Method.PDLP)
                .withTolerance(TOLERANCE)
                .withThreads(Integer.parseInt(arguments[1]))
                .withListener(seen::add);
        double start = Child.now();
        Result result = Fairway.solve(model, options);
        double seconds = Child.now() - start;
        if (result.status() != Status.OPTIMAL) {
            System.out.println(result);
            return;
        }
        List<Double> steps = IntStream.range(1, seen.size())
                .mapToObj(k -> Models.seconds(
                                seen.get(k).elapsed().minus(seen.get(k - 1).elapsed()))
                        / (seen.get(k).iteration() - seen.get(k - 1).iteration()))
                .toList();
        double traffic = BYTES_PER_NONZERO * model.matrix().nonzeros()
                + BYTES_PER_COLUMN * model.matrix().columns()
                + BYTES_PER_ROW * model.matrix().rows();
        Measurement measurement = Measurement.of("optimal", result.objective(), seconds)
                .with("iterations", result.iterations())
                .with("error", Math.abs(result.objective() / program.optimum() - 1))
                .with("step", Statistics.median(steps))
                .with("traffic", traffic)
                .with("resident", peakResidentBytes());
        System.out.println(Worker.END + measurement.toLine());
    }

    /** Of the whole process, the making of the model included. NaN unless this is Linux. */
    private static double peakResidentBytes() throws IOException {
        Path status = Path.of("/proc/self/status");
        return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
                .stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** The best rate, in bytes a second, at which the threads together sum long arrays. */
    private double bandwidth() throws InterruptedException {
        long[][] arrays = new long[threads][STREAM_LENGTH];
        Arrays.stream(arrays).forEach(array -> Arrays.fill(array, 1));
        double least = Double.POSITIVE_INFINITY;
        for (int repeat = 0; repeat < STREAM_REPEATS; repeat++) {
            List<Thread> readers = Arrays.stream(arrays)
                    .map(array -> new Thread(() -> array[0] = sum(array)))
                    .toList();
            double start = Child.now();
            readers.forEach(Thread::start);
            for (Thread reader : readers) {
                reader.join();
            }
            least = Math.min(least, Child.now() - start);
        }
        return (double) Long.BYTES * STREAM_LENGTH * threads / least;
    }

    /** Four streams at once, as one does not keep the memory busy. */
    private static long sum(long[] array) {
        int quarter = array.length / 4;
        long sum = 0;
        for (int k = 0; k < quarter; k++) {
            sum += array[k] + array[k + quarter] + array[k + 2 * quarter] + array[k + 3 * quarter];
        }
        return sum;
    }
}
