package dev.fairway;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.TestData;
import dev.fairway.testing.TestData.Reference;
import dev.fairway.testing.Verdicts;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** More threads than most machines have cores give the known optimum, and the same bits on each run. */
class ManyThreadsTest {
    /** A problem that keeps fewer threads busy than these and the caller's is too small for this test. */
    private static final int LEAST_HELPERS = 7;

    @TestFactory
    Stream<DynamicTest> onJava() {
        return cases(Backend.JAVA, Factoriser.OWN);
    }

    @TestFactory
    Stream<DynamicTest> onOpenBlas() {
        Natives.open(Choice.AUTO);
        return cases(Backend.NATIVE, Factoriser.OWN);
    }

    @TestFactory
    Stream<DynamicTest> onCholmod() {
        Natives.open(Choice.AUTO);
        return cases(Backend.NATIVE, Factoriser.CHOLMOD);
    }

    /** The factor of qap12 is mostly one dense block, and that of pds-06 has many subtrees. */
    private static Stream<DynamicTest> cases(Backend backend, Factoriser factoriser) {
        Options options = Options.defaults()
                .withMethod(Method.MEHROTRA)
                .withBackend(backend)
                // Folded, qap12 has no block large enough for CHOLMOD to share so widely.
                .withPresolve(factoriser != Factoriser.CHOLMOD)
                .withFactoriser(factoriser);
        return Stream.of(TestData.problem("netlib", "qap12"), TestData.problem("kennington", "pds-06"))
                .flatMap(problem -> Stream.of(8, 32)
                        .map(threads -> dynamicTest(problem + " on " + threads, () -> {
                            Result first = solve(problem, options.withThreads(threads));
                            Result second = solve(problem, options.withThreads(threads));
                            assertArrayEquals(first.values(), second.values());
                            assertArrayEquals(first.duals(), second.duals());
                        })));
    }

    private static Result solve(Reference problem, Options options) {
        boolean cholmod = options.factoriser() == Factoriser.CHOLMOD;
        long before = helpers();
        AtomicLong most = new AtomicLong();
        Result result = Fairway.solve(
                Verdicts.read(problem.file()),
                options.withListener(step -> most.accumulateAndGet(helpers() - before, Math::max)));
        Verdicts.assertOptimum(problem.objective(), result);
        assertEquals(options.backend(), result.backend());
        assertEquals(Optional.of(options.factoriser()), result.attempts().get(0).factoriser());
        // CHOLMOD shares out only large dense blocks.
        if (!cholmod || problem.name().equals("qap12")) {
            assertTrue(most.get() >= LEAST_HELPERS, most + " threads beside the caller's");
        }
        return result;
    }

    private static long helpers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("fairway"))
                .count();
    }
}
