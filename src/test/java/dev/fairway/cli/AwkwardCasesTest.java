package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fairway.Fairway;
import dev.fairway.Result;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models and answers that an absolute tolerance gets wrong, and how accuracy is reported. */
class AwkwardCasesTest {
    private static final Path FOLDER = TestData.root().resolve("src/test/resources/awkward");
    private static final Path FIRST = FOLDER.resolve("cases/first_model.lp");
    private static final Path THIRDS = FOLDER.resolve("cases/rounded_thirds.lp");

    @TestFactory
    Stream<DynamicTest> eachCaseHasItsRightValue() throws IOException {
        return Files.readAllLines(FOLDER.resolve("cases/expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(field ->
                        dynamicTest(field[0], () -> assertCase(field[0], field[1], field[2], field[3], field[4])));
    }

    private static void assertCase(String name, String flags, String status, String objective, String values) {
        Path file = FOLDER.resolve("cases").resolve(name);
        Run run = Run.of(Stream.concat(Stream.of("solve", file, "--json", "--values"), words(flags))
                .toArray());
        JsonNode answer = run.json();
        assertEquals(status, answer.get("status").asText(), run.out());
        if (!objective.isEmpty()) {
            assertNear(objective, 1e-7, answer.get("objective"));
        }
        words(values)
                .map(pair -> pair.split("="))
                .forEach(pair -> assertNear(pair[1], 1e-11, answer.at("/columns/" + pair[0] + "/value")));
        if (!status.equals("error")) {
            JsonNode verdict =
                    Run.fed(run.out(), "check", file, "-", "--json").expect(0).json();
            assertEquals(answer.get("accuracy"), verdict.get("accuracy"));
            assertEquals(answer.get("largest_violation"), verdict.get("largest_violation"));
        }
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ")).filter(word -> !word.isEmpty());
    }

    private static void assertNear(String expected, double accuracy, JsonNode actual) {
        double value = Double.parseDouble(expected);
        assertEquals(value, actual.asDouble(Double.NaN), accuracy * Math.abs(value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            bigm_row_broken         | row 'after' is violated by 1000,
            cheap_bytes_worst_point | column 'bytes' has the wrong sign
            false_infeasible        | wrong sign at column 'ore'
            huge_duals_hide_cost    | has the wrong sign
            split_hides_row         | row 'need' is violated by 100,
            tiny_dual_slack_row     | complementarity gap
            """)
    void aWrongAnswerIsRejected(String name, String reason) {
        Path folder = FOLDER.resolve("wrong-answers");
        Run.of("check", folder.resolve(name + ".lp"), folder.resolve(name + ".json"))
                .expect(1, "does not hold", reason);
    }

    @ParameterizedTest
    @CsvSource({
        "auto, auto, rounding",
        "auto, off, tolerance",
        "mehrotra, auto, tolerance",
        "mehrotra, on, rounding",
        "dual-simplex, off, rounding"
    })
    void crossoverDecidesTheAccuracy(String method, String crossover, String accuracy) {
        JsonNode answer = Run.of("solve", FIRST, "--json", "--values", "--method", method, "--crossover", crossover)
                .expect(0)
                .json();
        assertEquals(accuracy, answer.get("accuracy").asText());
        assertEquals(accuracy.equals("rounding"), answer.at("/columns/windows").has("basis"));
    }

    @Test
    void aForgivenRowIsNamedEverywhere(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("page.html");
        Path stored = folder.resolve("answer.json");
        Run run = Run.of("solve", THIRDS, "--report", page, "--solution", stored)
                .expect(0, "row 'whole' is missed by 1e-09", "accuracy    tolerance", "1.0e-09, in row 'whole'");
        assertFalse(run.err().contains("E-"), run.err());
        assertTrue(Files.readString(page).contains("The largest violation is 1e-09"));
        Run.of("check", THIRDS, stored).expect(0, "accuracy    tolerance", "1.0e-09, in row 'whole'");
    }

    @ParameterizedTest
    @CsvSource({
        "first_model.lp, rounding",
        "rounded_thirds.lp, tolerance",
        "short_supply.mps, rounding",
        "slow_ray.mps, rounding"
    })
    void aStoredResultKeepsItsAccuracy(String name, String accuracy) throws IOException {
        Result result = Fairway.solve(Fairway.read(FOLDER.resolve("cases").resolve(name)));
        Result restored = Result.fromBytes(result.toBytes());
        assertEquals(accuracy, restored.accuracy().orElseThrow().toString());
        assertEquals(
                result.largestViolation().toString(),
                restored.largestViolation().toString());
        assertEquals(result.toJson(), restored.toJson());
    }
}
