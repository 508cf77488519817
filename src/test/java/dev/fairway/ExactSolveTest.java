package dev.fairway;

import static dev.fairway.ExactDataTest.EXACT;
import static dev.fairway.ExactDataTest.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.exact.Budget;
import dev.fairway.exact.ExactMethod;
import dev.fairway.model.ExactProblem;
import dev.fairway.run.Journal;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactSolveTest {
    private static Model model(String text) throws IOException {
        return read(text.replace(" / ", "\n") + "\nend");
    }

    private static List<Fraction> fractions(String text) {
        return text == null
                ? List.of()
                : Stream.of(text.split(" ")).map(Fraction::parse).toList();
    }

    @Test
    void everyPartOfAMaximumIsAFractionBesideItsNearestDouble() throws IOException {
        Result solved = Fairway.solve(
                model("max / x - 0.1 y + 0.5 / st / 0.3 x + 0.7 y <= 0.1 / 0.1 x >= -1"), EXACT.withRanging(true));
        for (Result result : List.of(solved, Result.fromBytes(solved.toBytes()))) {
            ExactSolution exact = result.exact().orElseThrow();
            assertEquals("5/6", exact.objective().orElseThrow().toString());
            assertEquals("[1/3, 0]", exact.values().toString());
            assertEquals("[1/10, 1/30]", exact.activities().toString());
            assertEquals("[10/3, 0]", exact.duals().toString());
            assertEquals("[0, -73/30]", exact.reducedCosts().toString());
            assertEquals(5.0 / 6, result.objective());
            assertArrayEquals(new double[] {0.1, 1.0 / 30}, result.activities());
            assertArrayEquals(new double[] {0, -73.0 / 30}, result.reducedCosts());
            assertEquals(Accuracy.EXACT, result.accuracy().orElseThrow());
            assertTrue(result.basis().isPresent() && result.hasRanges());
        }
    }

    /** Doubles cannot tell any of these from its neighbour. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min / x / st / x + y + z = 1 / bounds / x = 0.333333333 / y = 0.333333333 / z = 0.333333333 | INFEASIBLE |
            min / x / st / x >= 1.00000000000000000000000000001 / x <= 1                 | INFEASIBLE |
            min / x / st / bounds / 1.00000000000000000001 <= x <= 1                     | INFEASIBLE |
            min / x / st / x + y = 0.3 / bounds / x = 0.1 / y = 0.2                      | OPTIMAL    | 1/10
            min / x + 0.99999999999999999999 y / st / x + y >= 1                         | OPTIMAL    | 0.99999999999999999999
            min / 0.99999999999999999999 x + y / st / x + y >= 1                         | OPTIMAL    | 0.99999999999999999999
            min / x - 1.00000000000000000001 y / st / x - y >= 0                         | UNBOUNDED  |
            max / x / st / x - y <= 0 / y - 0.99999999999999999999 x <= 1                | OPTIMAL    | 1e20
            min / y / st / x - y >= 1 / x - 1.00000000000000000001 y <= 0                | OPTIMAL    | 1e20
            max / 1e-400 x / st / 1e-500 x <= 1e-450                                     | OPTIMAL    | 1e-350
            min / -1e-400 x / st                                                         | UNBOUNDED  |
            max / x / st / 2147483629 x <= 1                                             | OPTIMAL    | 1/2147483629
            min / 0.1 / st                                                               | OPTIMAL    | 1/10
            """)
    void theLastDigitDecides(String text, Status status, String objective) throws IOException {
        for (Method method : List.of(Method.AUTO, Method.DUAL_SIMPLEX, Method.MEHROTRA)) {
            Result result = Result.fromBytes(
                    Fairway.solve(model(text), EXACT.withMethod(method).withCrossover(false))
                            .toBytes());
            assertEquals(status, result.status(), result.attempts().toString());
            assertEquals(
                    fractions(objective),
                    result.exact().orElseThrow().objective().stream().toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min / x / st / 3 x >= 1              | optimum | 1/3 | 1/3  | exactly
            max / x / st / 3 x <= 1              | optimum | 1/3 | 1/3  | exactly
            min / x / st / 3 x >= 1              | optimum | 0.33333333333333333333 | 1/3 | row 'R1' is below
            max / x / st / 3 x <= 1              | optimum | 0.33333333333333333334 | 1/3 | row 'R1' is above
            min / x / st / 3 x >= -3             | optimum | -1  | 1/3  | column 'x' is below
            min / x / st / 3 x >= 1              | optimum | 1   | 1/3  | row 'R1' is not at the lower
            min / x / st / 3 x >= 1              | optimum | 1/3 | 0.33 | column 'x' is not at the lower
            min / x / st / 3 x >= 1              | optimum | 1/3 | 0.34 | column 'x' is not at the upper
            max / x / st / 3 x >= 1              | optimum | 1/3 | 1/3  | row 'R1' is not at the upper
            min / x / st / x >= 2 / x <= 1       | farkas  |     | 1 -1 | a contradiction
            min / x / st / x >= 1 / x <= 1       | farkas  |     | 1 -1 | no contradiction
            min / x / st / x >= 2 / x <= 1       | farkas  |     | 0 0  | no contradiction
            min / x / st / x >= 2 / x <= 1       | farkas  |     | 1 -0.999 | column 'x' has no upper
            min / x / st / x >= 2 / x <= 1       | farkas  |     | -1 1 | row 'R1' has no upper
            min / x / st / x >= 2 / x <= 1       | farkas  |     |      | no Farkas
            max / x + 0 y / st / x - y <= -1     | ray     | 0 1 | 1 1  | exactly
            max / x + 0 y / st / x - y <= -1     | ray     | 0 0 | 1 1  | row 'R1' is above
            max / x + 0 y / st / x - y <= -1     | ray     | 0 1 | 1 0.999 | along the ray, row 'R1'
            max / x + 0 y / st / x - y <= -1     | ray     | 0 1 | 0 1  | does not improve
            min / x + 0 y / st / x - y <= -1     | ray     | 0 1 | 1 1  | does not improve
            """)
    void theCheckNamesWhatIsWrong(String text, String kind, String point, String vector, String reason)
            throws IOException {
        Check check = switch (kind) {
            case "optimum" -> Check.ofExactOptimum(model(text), fractions(point), fractions(vector));
            case "farkas" -> Check.ofExactInfeasibility(model(text), fractions(vector));
            default -> Check.ofExactUnboundedness(model(text), fractions(point), fractions(vector));
        };
        assertTrue(check.reason().contains(reason), check.reason());
        assertEquals(reason.equals("exactly") || reason.equals("a contradiction"), check.holds());
    }

    @Test
    void numbersBeyondTheLimitAreRefused() throws IOException {
        Fraction tiny = Fraction.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(1 << 22));
        Check check = Check.ofExactInfeasibility(model("min / x / st / x <= -1"), List.of(tiny));
        assertTrue(!check.holds() && check.reason().contains("4194304 bits"), check.reason());
        for (String text :
                List.of("", "1/0", "1/-2", "1/", "0.5/2", "1e-999999999", "1e999", "NaN", "9".repeat(1_300_000))) {
            assertThrows(IllegalArgumentException.class, () -> Fraction.parse(text));
        }
        BigInteger large = new BigInteger(9000, new Random(1));
        assertEquals(
                "-" + large, Fraction.parse("-" + large.shiftLeft(1) + "/2").toString());
    }

    /** Dense, with 60 digits in each entry: nothing for floating point, and thousands of digits in each fraction. */
    private static Model longNumbers() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("max / x0 / st");
        for (int i = 0; i < 30; i++) {
            text.append(" / 100 x").append(i);
            for (int j = 0; j < 30; j++) {
                text.append(" + 0.")
                        .append(new BigInteger(200, random))
                        .append(" x")
                        .append(j);
            }
            text.append(" = 1");
        }
        return model(text.toString());
    }

    @Test
    void aStopInTheLongArithmeticKeepsTheFloatingPointAnswer() throws IOException {
        CompletableFuture<Void> stop = new CompletableFuture<>() {
            @Override
            public boolean isDone() {
                return StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith("Lifting")));
            }
        };
        Model model = longNumbers();
        Options simplex = EXACT.withMethod(Method.DUAL_SIMPLEX);
        double optimum = Fairway.solve(model, simplex).objective();
        Result cancelled = Fairway.solve(model, simplex.withStopSignal(stop));
        Result cramped = Fairway.solve(model, simplex.withMemoryLimit(150_000));
        assertEquals(List.of(Status.CANCELLED, Status.MEMORY_LIMIT), List.of(cancelled.status(), cramped.status()));
        for (Result result : List.of(cancelled, cramped)) {
            assertEquals(optimum, result.objective(), 1e-15);
            assertTrue(result.message().contains("floating point ended optimal"), result.message());
            assertFalse(result.accuracy().isPresent()
                    || result.exact().isPresent()
                    || result.toJson().contains("exact_"));
        }
    }

    @Test
    void otherKindsOfProblemAreRefused() throws IOException {
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x", 0, 1);
        Model linear = builder.build();
        Result quadratic = Fairway.solve(builder.addToObjective(1, x, x).build(), EXACT);
        assertEquals(Status.ERROR, quadratic.status());
        for (String message : List.of(
                quadratic.message(),
                Fairway.explain(linear, EXACT).message(),
                Fairway.analyticCentre(linear, EXACT).message())) {
            assertTrue(message.contains("exact arithmetic is for"), message);
        }
    }

    /** The data span 270 orders of magnitude, and no floating-point attempt reaches a verdict. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a <= 1           | ROUNDING  | 0
            a <= 0.999999999 | TOLERANCE | 1
            """)
    void autoSettlesWhatFloatingPointCannotAndStillForgives(String row, Accuracy accuracy, int warnings)
            throws IOException {
        Model model = model("min / 7e-130 x0 + 7e-26 x1 + 3e-3 x2 + 6e134 x3 + 6e-109 x4 / st"
                + " / 1e124 x2 + 1e56 x1 - 3e-138 x4 <= -4e-10 / 5e94 x2 - 3e127 x4 <= 7e15"
                + " / 7e-143 x1 - 6e-129 x0 - 5e-92 x2 <= -4e-4 / 4e122 x1 + 6e69 x3 <= 8 / a >= 1 / " + row);
        Result result = Fairway.solve(model);
        assertEquals(Status.OPTIMAL, result.status(), result.attempts().toString());
        assertEquals(8e19, result.objective(), 1e5);
        assertEquals(accuracy, result.accuracy().orElseThrow());
        assertEquals(warnings, result.warnings().size());
        assertEquals(Method.PRIMAL_SIMPLEX, result.method());
        assertTrue(result.decidingAttempt().orElseThrow().message().endsWith("in rational arithmetic"));
    }

    @Test
    void bealesExampleDoesNotCycle() throws IOException {
        Model model = Fairway.read(TestData.smallCase("solve/beale_cycling.mps"), EXACT);
        var problem = ExactProblem.of(model.data(), () -> {});
        var answer = ExactMethod.byPivots(problem, null, new Journal(30, null), Budget.unchecked());
        assertArrayEquals(
                Fairway.solve(model).values(),
                IntStream.range(0, problem.columns())
                        .mapToDouble(answer.x()::nearest)
                        .toArray(),
                1e-12);
    }

    /** The fractions are SoPlex 8.0.3's. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            netlib/afiro | -406659/875
            netlib/adlittle | 217404079107148240295017939951/964119446652979809500000
            netlib/boeing2 | -6239290250177881164363943/19806093083700000000000
            netlib/degen2 | -717589/500
            netlib/share2b | -96758211047861779771442703331/232741658129046183918108000
            netlib/qap8 | 407/2
            infeasible/cplex2 |
            infeasible/klein2 |
            infeasible/refinery |
            """)
    void publicProblems(String name, String objective) throws IOException {
        Result result = Fairway.solve(Fairway.read(TestData.data(name + ".mps.gz"), EXACT), EXACT);
        assertEquals(objective == null ? Status.INFEASIBLE : Status.OPTIMAL, result.status());
        assertEquals(
                objective,
                result.exact().orElseThrow().objective().map(Fraction::toString).orElse(null));
    }
}
