package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.Accuracy;
import dev.fairway.Fairway;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.testing.Disguise;
import dev.fairway.testing.TestData;
import dev.fairway.testing.TestData.Reference;
import dev.fairway.testing.Verdicts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Netlib under the defaults, in its own units and in tiny ones. */
class NetlibUnitsTest {
    private static final int LEAST_AT_ROUNDING = 95;
    private static final int SMALLER_PROBLEMS = 78;

    @TestFactory
    Stream<DynamicTest> nearlyAllEndAtRounding() {
        List<Reference> finished = new ArrayList<>();
        Stream<DynamicTest> problems = TestData.set("netlib").stream()
                .map(problem -> dynamicTest(problem.name(), () -> {
                    if (solvedRight(problem, 0, 0).accuracy().orElseThrow() == Accuracy.ROUNDING) {
                        finished.add(problem);
                    }
                }));
        return Stream.concat(problems, Stream.of(dynamicTest("count", () -> {
            assertTrue(finished.size() >= LEAST_AT_ROUNDING, () -> finished.size() + ": " + finished);
        })));
    }

    @TestFactory
    Stream<DynamicTest> tinyCosts() {
        return smallerProblems(-37, 0);
    }

    @TestFactory
    Stream<DynamicTest> tinyQuantities() {
        return smallerProblems(0, -27);
    }

    private static Stream<DynamicTest> smallerProblems(int costs, int quantities) {
        return TestData.set("netlib").stream()
                .sorted(Comparator.comparingInt(Reference::nonzeros))
                .limit(SMALLER_PROBLEMS)
                .map(problem -> dynamicTest(problem.name(), () -> solvedRight(problem, costs, quantities)));
    }

    private static Result solvedRight(Reference problem, int costs, int quantities) {
        Options options = Options.defaults().withThreads(2);
        Result result = Fairway.solve(Disguise.inUnits(Verdicts.read(problem.file()), costs, quantities), options);
        Verdicts.assertProved(Status.OPTIMAL, result);
        double expected = Math.scalb(problem.objective(), costs + quantities);
        assertEquals(expected, result.objective(), Verdicts.ACCURACY * Math.abs(expected), result.attempts()::toString);
        return result;
    }
}
