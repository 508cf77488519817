package dev.fairway;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.solve.TextbookAlgorithm;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The textbook methods through the public API: worked examples, Netlib, the small cases, and refusals. */
class ClassicMethodsTest {
    private static final Options AFFINE = Options.defaults().withMethod(Method.AFFINE);
    private static final Map<String, Double> HALVES = Map.of("x1", 0.5, "x2", 0.5);
    private static final List<String> SMALL_TEN =
            List.of("afiro", "sc50a", "sc50b", "sc105", "kb2", "adlittle", "blend", "share2b", "stocfor1", "scagr7");

    private record Iterate(double[] x, double gap) {}

    static Stream<Method> methods() {
        return Arrays.stream(Method.values())
                .filter(method -> Translation.algorithm(method) instanceof TextbookAlgorithm);
    }

    @Test
    void affineScalingRepeatsTheWorkedMinimisation() {
        List<Iterate> trace = new ArrayList<>();
        Result result = traced(polygon(), AFFINE.withStart(HALVES).withStepFraction(0.95), trace);
        double[][] expected = {
            {0.5, 0.5, 0.25116},
            {1.173808, 0.776192, 0.067538},
            {1.475381, 0.497191, 0.011817},
            {1.487640, 0.510989, 0.002358},
            {1.499065, 0.499915, 0.000458}
        };
        for (int k = 0; k < expected.length; k++) {
            assertArrayEquals(Arrays.copyOf(expected[k], 2), trace.get(k).x, 1e-6);
            assertEquals(expected[k][2], trace.get(k).gap, k == 0 ? 1e-5 : 1e-6);
        }
        assertEquals(-5.5, result.objective(), 1e-7);
        assertArrayEquals(new double[] {1.5, 0.5}, result.values(), 1e-6);
        assertEquals(trace.size() - 1, result.iterations());
    }

    @Test
    void affineScalingRepeatsTheWorkedMaximisation() {
        ModelBuilder builder = Model.builder();
        Variable x1 = builder.variable("x1");
        Variable x2 = builder.variable("x2");
        builder.atMost("sum", x1.plus(x2), 8);
        List<Iterate> trace = new ArrayList<>();
        Options options = AFFINE.withStart(Map.of("x1", 2.0, "x2", 2.0)).withStepFraction(0.5);
        Result result = traced(builder.maximise(x1.plus(2, x2)).build(), options, trace);
        assertArrayEquals(new double[] {2.5, 3.5}, trace.get(1).x, 1e-9);
        assertArrayEquals(new double[] {1365.0 / 656, 3227.0 / 656}, trace.get(2).x, 1e-9);
        assertEquals(16, result.objective(), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"AFFINE", "AFFINE_SHORT", "PRIMAL_DUAL", "LONG_STEP", "SHORT_STEP", "POTENTIAL"})
    void aStartIsIterationZeroWhateverTheBounds(Method method) {
        Model model = polygon().withVariableBounds(new double[] {-1e20, -3}, new double[] {1e20, 1});
        List<Iterate> trace = new ArrayList<>();
        Result result = traced(model, options(method).withStart(Map.of("x1", -0.25, "x2", 0.75)), trace);
        assertArrayEquals(new double[] {-0.25, 0.75}, trace.get(0).x, 1e-12);
        assertSolved(result, method, -5.5);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theSmallTenAreSolved(Method method) throws IOException {
        for (String name : method == Method.ELLIPSOID ? List.of("afiro", "sc50b") : SMALL_TEN) {
            solveNetlib(name, options(method));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AFFINE", "PRIMAL_DUAL", "LONG_STEP", "POTENTIAL"})
    void theSmallerNetlibModelsAndSomeHardOnesAreSolved(Method method) throws IOException {
        List<String> names = new ArrayList<>(List.of("degen2", "degen3", "tuff", "pilot4"));
        TestData.set("netlib").stream().filter(p -> p.nonzeros() < 3000).forEach(p -> names.add(p.name()));
        long iterations = 0;
        for (String name : names) {
            iterations += solveNetlib(name, options(method)).iterations();
        }
        assertTrue(iterations <= 46L * names.size(), iterations + " iterations");
    }

    @ParameterizedTest
    @EnumSource(names = {"AFFINE", "AFFINE_SHORT"})
    void twoPhasesSolveTheSmallTenByAnotherPath(Method method) throws IOException {
        long difference = 0;
        for (String name : SMALL_TEN) {
            difference += Math.abs(
                    solveNetlib(name, options(method).withTwoPhase(true)).iterations()
                            - solveNetlib(name, options(method)).iterations());
        }
        assertTrue(difference > 0);
    }

    @TestFactory
    Stream<DynamicTest> theSmallCasesGetTheirVerdictWithoutPresolve() throws IOException {
        return Files.readAllLines(TestData.smallCase("expected.tsv")).stream()
                .filter(line -> line.startsWith("solve/"))
                .map(line -> line.split("\t"))
                .flatMap(entry -> methods().map(m -> dynamicTest(m + " " + entry[0], () -> solveCase(m, entry))));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void limitsAndQuadraticsStopEveryMethod(Method method) {
        Result stopped =
                Fairway.solve(polygon(), options(method).withPresolve(false).withIterationLimit(2));
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertEquals(2, stopped.iterations());
        assertTrue(stopped.hasValues());
        Model model = polygon();
        Variable x1 = model.variable("x1");
        Model quadratic = model.toBuilder().addToObjective(1, x1, x1).build();
        assertRefused(quadratic, options(method), method + " cannot take a quadratic objective");
    }

    @Test
    void badChoicesAreRefusedWithTheirCause() throws IOException {
        Model model = polygon();
        assertRefused(model, AFFINE.withStart(Map.of("x1", 0.0, "x2", 1.0)), "variable 'x1' is 0.0 there");
        assertRefused(model, AFFINE.withStart(Map.of("x1", 1.0, "x2", 1.0)), "row 'c' is 2.0 there, but must be below");
        assertRefused(model, AFFINE.withStart(Map.of("x1", 0.5)), "no value for 'x2'");
        assertRefused(model, AFFINE.withStart(Map.of("z", 0.5)), "names 'z'");
        assertRefused(model.withBounds(model.constraint("c"), 2, 2), AFFINE.withStart(HALVES), "must equal 2.0");
        assertRefused(model, Options.defaults().withStart(HALVES), "auto takes no starting point");
        assertRefused(model, options(Method.KARMARKAR).withStepFraction(0.5), "karmarkar takes no step fraction");
        assertRefused(model, options(Method.LONG_STEP).withTwoPhase(true), "long-step takes no two-phase start");
        Model large = Fairway.read(TestData.problem("netlib", "scsd1").file());
        assertRefused(large, options(Method.ELLIPSOID), "at most 50 degrees of freedom");
        assertThrows(IllegalArgumentException.class, () -> AFFINE.withStepFraction(1));
        assertThrows(IllegalArgumentException.class, () -> AFFINE.withStart(Map.of("x1", Double.NaN)));
    }

    private static void solveCase(Method method, String[] entry) throws IOException {
        Result result = Fairway.solve(
                Fairway.read(TestData.smallCase(entry[0])), options(method).withPresolve(false));
        if (method == Method.ELLIPSOID && result.model().variables().size() > 20) {
            assertTrue(result.status() == Status.OPTIMAL || result.message().contains("degrees of freedom"));
        } else if (entry[1].equals("optimal")) {
            assertSolved(result, method, Double.parseDouble(entry[2]));
        } else {
            assertEquals(entry[1], result.status().toString(), result.message());
            assertTrue(result.check().holds());
        }
    }

    private static Result solveNetlib(String name, Options options) throws IOException {
        TestData.Reference reference = TestData.problem("netlib", name);
        Result result = Fairway.solve(Fairway.read(reference.file()), options);
        assertSolved(result, options.method(), reference.objective());
        return result;
    }

    private static void assertSolved(Result result, Method method, double optimum) {
        String what = result.model().name() + ": " + result;
        assertEquals(Status.OPTIMAL, result.status(), what);
        assertEquals(optimum, result.objective(), 10 * result.tolerance() * (1 + Math.abs(optimum)), what);
        assertTrue(result.attempts().stream().allMatch(attempt -> attempt.method() == method));
    }

    private static void assertRefused(Model model, Options options, String phrase) {
        Result result = Fairway.solve(model, options);
        assertEquals(Status.ERROR, result.status());
        assertTrue(result.message().contains(phrase), result.message());
        assertFalse(result.hasValues());
    }

    /** Each method at the tolerance that it is meant for. */
    private static Options options(Method method) {
        boolean rough = List.of(Method.AFFINE, Method.AFFINE_SHORT, Method.KARMARKAR, Method.ELLIPSOID)
                .contains(method);
        return Options.defaults().withMethod(method).withBackend(Backend.JAVA).withTolerance(rough ? 1e-6 : 1e-8);
    }

    private static Result traced(Model model, Options options, List<Iterate> trace) {
        return Fairway.solve(model, options.withListener(step -> {
            double gap = Math.abs(step.primalObjective() - step.dualObjective());
            trace.add(new Iterate(step.values().orElseThrow(), gap / (1 + Math.abs(step.primalObjective()))));
        }));
    }

    private static Model polygon() {
        ModelBuilder builder = Model.builder();
        Variable x1 = builder.variable("x1");
        Variable x2 = builder.variable("x2");
        builder.atMost("a", x1.times(4).plus(-2, x2), 5);
        builder.atLeast("b", x1.times(3).plus(4, x2), 1);
        builder.atMost("c", x1.plus(x2), 2);
        return builder.minimise(x1.times(-3).plus(-2, x2)).build();
    }
}
