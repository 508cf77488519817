package dev.fairway.embedding;

import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Backend;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.SemidefiniteModel;
import dev.fairway.Status;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.testing.Planted;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;

/** Host programs that put the library under strain. Each prints only "survived", or says on standard error what failed. */
final class Host {
    private static final Options NATIVE = Options.defaults().withBackend(Backend.NATIVE);

    private Host() {}

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "crowd" -> crowd(Integer.parseInt(args[1]));
            case "everything" -> everything(Path.of(args[1]));
            case "endless" -> endless();
            case "heavy" -> heavy();
            default -> throw new IllegalArgumentException(args[0]);
        }
        System.out.println("survived");
    }

    /** Holds every solve after its first iteration, with its factor open, and then lets them all go at once. */
    private static void crowd(int count) {
        Model model = Workloads.scattered(150, 1);
        List<Options> choices = List.of(NATIVE, NATIVE.withFactoriser(Factoriser.OWN));
        List<Soak.Outcome> serial = choices.stream()
                .map(options -> Soak.Outcome.of(Fairway.solve(model, options)))
                .toList();
        Phaser gate = new Phaser(count + 1);
        List<CompletableFuture<Result>> solves = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Options held = choices.get(k % 2).withListener(progress -> {
                if (progress.iteration() == 1) {
                    gate.arriveAndAwaitAdvance();
                    gate.arriveAndAwaitAdvance();
                }
            });
            solves.add(Fairway.solveAsync(model, held, task -> new Thread(task).start()));
        }
        gate.arriveAndAwaitAdvance();
        long held = NativeBackEnd.liveBytes();
        gate.arriveAndDeregister();
        for (int k = 0; k < count; k++) {
            assertProved(Status.OPTIMAL, solves.get(k).join());
            assertEquals(serial.get(k % 2), Soak.Outcome.of(solves.get(k).join()));
        }
        assertTrue(held > 0);
        assertEquals(0, NativeBackEnd.liveBytes());
    }

    /** Every method on both back ends, and the main ones on a deep model and on a dense factor. */
    private static void everything(Path examples) throws Exception {
        Model diet = Fairway.read(examples.resolve("diet.mps"));
        Model chain = Workloads.chain(8000);
        for (String file : List.of("chain.mps", "chain.lp")) {
            Fairway.write(chain, Path.of(file));
            assertEquals(
                    chain.matrix().nonzeros(),
                    Fairway.read(Path.of(file)).matrix().nonzeros());
        }
        for (Backend backend : List.of(Backend.NATIVE, Backend.JAVA)) {
            Options options = Options.defaults().withBackend(backend);
            for (Method method : Method.values()) {
                assertProved(
                        Status.OPTIMAL,
                        Fairway.solve(diet, options.withMethod(method).withTolerance(1e-6)));
            }
            assertProved(Status.OPTIMAL, Fairway.solve(chain, options.withPresolve(false)));
            assertProved(Status.OPTIMAL, Fairway.solve(Workloads.scattered(700, 1), options.withThreads(2)));
            assertProved(
                    Status.OPTIMAL,
                    Fairway.solve(Planted.of(Planted.Kind.OPTIMAL, true, 1).model(), options));
            SemidefiniteModel pentagon = SemidefiniteModel.read(examples.resolve("pentagon.dat-s"));
            assertEquals(Status.OPTIMAL, Fairway.solve(pentagon, options).status());
        }
        assertProved(Status.OPTIMAL, Fairway.solve(Workloads.scattered(700, 1), NATIVE));
        assertProved(Status.OPTIMAL, Fairway.solve(chain, NATIVE.withRanging(true)));
        for (Method method : List.of(Method.DUAL_SIMPLEX, Method.PRIMAL_SIMPLEX)) {
            assertProved(
                    Status.OPTIMAL,
                    Fairway.solve(chain, NATIVE.withMethod(method).withPresolve(false)));
        }
    }

    /** Returns once native solves are under way on threads that never stop. */
    private static void endless() throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("the hook ran")));
        int threads = 4;
        CountDownLatch underWay = new CountDownLatch(threads);
        for (int k = 0; k < threads; k++) {
            Options options = NATIVE.withFactoriser(Factoriser.CHOLMOD).withThreads(1 + k % 2);
            new Thread(() -> {
                        for (int seed = 0; ; seed++) {
                            assertProved(Status.OPTIMAL, Fairway.solve(Workloads.scattered(600, seed), options));
                            if (seed == 0) {
                                underWay.countDown();
                            }
                        }
                    })
                    .start();
        }
        underWay.await();
    }

    /** A solve that the heap cannot hold, and then one that it can. */
    private static void heavy() {
        Model model = Workloads.scattered(6000, 1);
        for (int threads = 1; threads <= 2; threads++) {
            Options options = Options.defaults().withBackend(Backend.JAVA).withThreads(threads);
            Result result = Fairway.solve(model, options.withMethod(Method.MEHROTRA));
            assertEquals(Status.MEMORY_LIMIT, result.status(), result::message);
            assertTrue(result.message().contains("-Xmx"), result::message);
            assertProved(Status.OPTIMAL, Fairway.solve(Workloads.scattered(50, 1), options));
        }
        assertEquals(0, NativeBackEnd.liveBytes());
    }
}
