package dev.fairway;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.Disguise;
import dev.fairway.testing.TestData;
import dev.fairway.testing.TestData.Reference;
import dev.fairway.testing.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The interior-point methods on the public test sets. The largest problems belong to the benchmarks. */
class CollectionsTest {
    private static final Options AUTO = Options.defaults().withThreads(2);
    private static final Options MEHROTRA = AUTO.withMethod(Method.MEHROTRA);
    private static final int MEAN_ITERATIONS = 18;

    /** Of the 113 Netlib and Kennington problems. The rest are cheaper in a system that CHOLMOD does not take. */
    private static final int LEAST_ON_CHOLMOD = 90;

    /** Each problem is read afresh, so that no analysis is reused. */
    private static Stream<DynamicTest> each(String set, BiConsumer<Reference, Model> test) {
        return TestData.set(set).stream()
                .map(problem -> dynamicTest(problem.name(), () -> test.accept(problem, Verdicts.read(problem.file()))));
    }

    private static Stream<DynamicTest> optima(String set, Options options) {
        return each(set, (problem, model) -> assertOptimum(problem.objective(), Fairway.solve(model, options)));
    }

    private static Stream<DynamicTest> netlibInFewIterations(Backend backend) {
        LongSummaryStatistics iterations = new LongSummaryStatistics();
        Stream<DynamicTest> problems = each("netlib", (problem, model) -> {
            Result result = Fairway.solve(model, MEHROTRA.withBackend(backend));
            assertOptimum(problem.objective(), result);
            assertEquals(backend, result.backend());
            assertEquals(Method.MEHROTRA, result.method());
            iterations.accept(result.iterations());
        });
        return Stream.concat(problems, Stream.of(dynamicTest("mean iterations", () -> {
            assertEquals(98, iterations.getCount());
            assertTrue(iterations.getAverage() <= MEAN_ITERATIONS, iterations::toString);
        })));
    }

    @TestFactory
    Stream<DynamicTest> netlibOnNative() {
        Natives.open(Choice.AUTO);
        return netlibInFewIterations(Backend.NATIVE);
    }

    @TestFactory
    Stream<DynamicTest> netlibOnJava() {
        return netlibInFewIterations(Backend.JAVA);
    }

    @TestFactory
    Stream<DynamicTest> netlibAndKenningtonOnCholmod() {
        Natives.open(Choice.AUTO);
        Options cholmod = MEHROTRA.withFactoriser(Factoriser.CHOLMOD);
        List<String> onCholmod = new ArrayList<>();
        BiConsumer<Reference, Model> test = (problem, model) -> {
            Result result = Fairway.solve(model, cholmod);
            assertOptimum(problem.objective(), result);
            assertEquals(Backend.NATIVE, result.backend());
            for (Attempt attempt : result.attempts()) {
                if (attempt.system().orElse("").equals("normal")) {
                    assertEquals(Factoriser.CHOLMOD, attempt.factoriser().orElseThrow());
                }
            }
            if (result.attempts().stream().anyMatch(a -> a.factoriser().orElse(null) == Factoriser.CHOLMOD)) {
                onCholmod.add(problem.name());
            }
        };
        return Stream.concat(
                Stream.concat(each("netlib", test), each("kennington", test)),
                Stream.of(dynamicTest("CHOLMOD ran", () -> {
                    assertTrue(onCholmod.size() >= LEAST_ON_CHOLMOD, onCholmod::toString);
                })));
    }

    @TestFactory
    Stream<DynamicTest> kenningtonOnNative() {
        Natives.open(Choice.AUTO);
        return optima("kennington", MEHROTRA.withBackend(Backend.NATIVE));
    }

    @TestFactory
    Stream<DynamicTest> netlibWithoutPresolve() {
        return optima("netlib", MEHROTRA.withPresolve(false));
    }

    @TestFactory
    Stream<DynamicTest> netlibBySelfDual() {
        return optima("netlib", AUTO.withMethod(Method.SELF_DUAL));
    }

    @TestFactory
    Stream<DynamicTest> netlibInDisguise() {
        return each("netlib", (problem, model) -> {
            assertOptimum(problem.objective(), Fairway.solve(Disguise.of(model, problem.nonzeros()), MEHROTRA));
        });
    }

    @TestFactory
    Stream<DynamicTest> netlibMaximised() {
        return each("netlib", (problem, model) -> {
            Result result = Fairway.solve(model.withSense(Sense.MAXIMISE), AUTO);
            assertProved(result.status() == Status.OPTIMAL ? Status.OPTIMAL : Status.UNBOUNDED, result);
        });
    }

    @TestFactory
    Stream<DynamicTest> infeasibleModelsAreProvedSo() {
        return Stream.of(Method.AUTO, Method.SELF_DUAL)
                .flatMap(method -> each("infeasible", (problem, model) -> {
                    Result result = Fairway.solve(model, AUTO.withMethod(method));
                    if (problem.name().equals("cplex2")) {
                        assertBorderline(result, method);
                    } else {
                        assertProved(Status.INFEASIBLE, result);
                        assertEquals(Accuracy.ROUNDING, result.accuracy().orElseThrow());
                    }
                }));
    }

    /** The model is feasible within the usual tolerances: either verdict will do, and a named method may stall. */
    private static void assertBorderline(Result result, Method method) {
        if (method == Method.AUTO || result.status() != Status.NUMERICAL_FAILURE) {
            assertProved(result.status() == Status.OPTIMAL ? Status.OPTIMAL : Status.INFEASIBLE, result);
        } else {
            assertEquals(method, result.method());
            assertTrue(result.iterations() > 0, result::toString);
            assertFalse(result.check().holds(), result::toString);
            assertTrue(result.farkas().isEmpty(), result::toString);
        }
    }

    @TestFactory
    Stream<DynamicTest> quadraticPrograms() {
        return each("qp", (problem, model) -> {
            double accuracy = Math.max(1e-6, Math.pow(10, 1 - problem.digits()));
            assertOptimum(problem.objective(), accuracy, Fairway.solve(model, AUTO));
        });
    }
}
