package dev.fairway.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Attempt;
import dev.fairway.Backend;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelFileException;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.testing.Planted;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A host that makes mixed solves from many threads, and compares each finished answer with its serial one. */
final class Soak {
    private static final int THREADS = 16;
    private static final int WARM_UP = Integer.getInteger("fairway.warmUp", 2000);
    private static final double MOST_GROWTH = 0.05;

    /** One call of the library. */
    private interface Call {
        Result with(Options options) throws IOException;
    }

    /** A call, and how it ended and how long it took when it ran alone. */
    private record Job(Call call, Options options, Outcome serial, long nanos) {}

    /** How a call ended, and every number of its answer as text that tells all doubles apart. */
    record Outcome(String ending, String numbers) {
        static Outcome of(Result result) {
            double[][] vectors = {
                {result.objective(), result.iterations()},
                result.hasValues() ? result.values() : null,
                result.hasDuals() ? result.duals() : null,
                result.farkas().orElse(null),
                result.ray().orElse(null)
            };
            // A verdict may stand although a later attempt, such as the way to a vertex, was stopped.
            Status ending = result.attempts().stream()
                    .map(Attempt::status)
                    .filter(status -> status == Status.TIME_LIMIT || status == Status.CANCELLED)
                    .findFirst()
                    .orElse(result.status());
            return new Outcome(ending.toString(), Arrays.deepToString(vectors));
        }

        boolean wasStopped() {
            return List.of("cancelled", "time_limit", "stopped reading").contains(ending);
        }
    }

    private final List<Job> jobs = new ArrayList<>();
    private final Map<String, Integer> endings = new ConcurrentSkipListMap<>();

    private Soak() {}

    /** Takes the number of solves that follow the warm-up. */
    public static void main(String[] args) throws Exception {
        int solves = Integer.parseInt(args[0]);
        Soak soak = new Soak();
        soak.solveSerially();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            soak.run(pool, -WARM_UP, 0);
            soak.endings.clear();
            long before = residentKilobytes();
            soak.run(pool, 0, solves);
            long after = residentKilobytes();
            double growth = (double) after / before - 1;
            System.out.printf(
                    Locale.ROOT,
                    "%d solves %s; resident %d kB, then %d kB (%+.1f%%)%n",
                    solves,
                    soak.endings,
                    before,
                    after,
                    100 * growth);
            assertTrue(growth < MOST_GROWTH, "resident memory grew");
        } finally {
            pool.shutdownNow();
        }
        List<String> expected = List.of("optimal", "infeasible", "unbounded", "malformed", "cancelled", "time_limit");
        assertTrue(soak.endings.keySet().containsAll(expected), "the mix lacks an ending");
        assertEquals(0, NativeBackEnd.liveBytes());
    }

    private void solveSerially() throws IOException {
        Options natively = Options.defaults().withBackend(Backend.NATIVE);
        List<Options> choices = List.of(
                natively,
                natively.withThreads(2).withFactoriser(Factoriser.CHOLMOD),
                natively.withThreads(2).withFactoriser(Factoriser.OWN),
                natively.withMethod(Method.SELF_DUAL).withPresolve(false),
                natively.withRanging(true),
                Options.defaults().withBackend(Backend.JAVA),
                Options.defaults().withMethod(Method.DUAL_SIMPLEX),
                Options.defaults().withMethod(Method.PDLP).withThreads(2).withTolerance(1e-5));
        for (int k = 0; k < choices.size(); k++) {
            Options options = choices.get(k);
            for (Planted.Kind kind : Planted.Kind.values()) {
                add(
                        Planted.of(kind, k % 2 == 1 && options.method() != Method.PDLP, k)
                                .model(),
                        options);
            }
            add(Workloads.scattered(40, k), options);
            add(Workloads.scattered(k < 3 ? 300 : 100, k), options);

            Path file = Path.of(k % 2 == 0 ? "model.mps" : "model.lp.gz");
            Fairway.write(Workloads.scattered(60, k), file);
            byte[] whole = Files.readAllBytes(file);
            for (byte[] bytes : List.of(whole, Arrays.copyOf(whole, whole.length / 2))) {
                add(
                        given -> Fairway.solve(Fairway.read(new ByteArrayInputStream(bytes), "text", given), given),
                        options);
            }
        }
    }

    /** All threads share the model, and so its analysis, which the serial solve made afresh. */
    private void add(Model model, Options options) throws IOException {
        add(given -> Fairway.solve(model, given), options);
    }

    private void add(Call call, Options options) throws IOException {
        Outcome serial = outcome(call, options);
        assertNotEquals(Status.ERROR.toString(), serial.ending());
        long start = System.nanoTime();
        assertEquals(serial, outcome(call, options));
        jobs.add(new Job(call, options, serial, System.nanoTime() - start));
    }

    private void run(ExecutorService pool, int from, int to) throws Exception {
        List<Future<?>> calls = new ArrayList<>();
        for (int seed = from; seed < to; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            calls.add(pool.submit(() -> {
                Job job = jobs.get(random.nextInt(jobs.size()));
                boolean disturbed = random.nextInt(4) == 0;
                Outcome outcome = outcome(job.call(), disturbed ? disturbed(job, random) : job.options());
                if (!disturbed || !outcome.wasStopped()) {
                    assertEquals(job.serial(), outcome);
                }
                return endings.merge(outcome.ending(), 1, Integer::sum);
            }));
        }
        for (Future<?> call : calls) {
            call.get();
        }
    }

    /** Options that stop a job at some moment: by the clock, by a signal from another thread, or by an interrupt. */
    private static Options disturbed(Job job, SplittableRandom random) {
        long nanos = random.nextLong(job.nanos());
        int iteration = random.nextInt(6);
        return switch (random.nextInt(3)) {
            case 0 -> job.options().withTimeLimit(Duration.ofNanos(nanos));
            case 1 -> job.options().withStopSignal(new CompletableFuture<>().orTimeout(nanos, TimeUnit.NANOSECONDS));
            default ->
                job.options().withListener(progress -> {
                    if (progress.iteration() == iteration) {
                        Thread.currentThread().interrupt();
                    }
                });
        };
    }

    private static Outcome outcome(Call call, Options options) throws IOException {
        try {
            return Outcome.of(call.with(options));
        } catch (ModelFileException e) {
            return new Outcome("malformed", e.getMessage());
        } catch (InterruptedIOException e) {
            return new Outcome("stopped reading", "");
        } finally {
            Thread.interrupted();
        }
    }

    private static long residentKilobytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
