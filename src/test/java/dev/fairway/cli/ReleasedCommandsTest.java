package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fairway.Fairway;
import dev.fairway.Result;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.released.Recorded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Scripts written for 0.1.0 keep working: each of its command lines gives the same exit status, fields and answers. */
class ReleasedCommandsTest {
    /** Relative to 1 + |recorded|. It covers the distance from an interior point to its vertex. */
    private static final double TOLERANCE = 1e-4;

    private static final Pattern FLAG = Pattern.compile("(?m)(?<=^  )--[a-z-]+");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> commandLines() throws IOException {
        return Recorded.lines("commands.jsonl").stream()
                .map(recorded -> dynamicTest(recorded.get("line").asText(), () -> replay(recorded)));
    }

    @Test
    void theCommandLinesUseEveryFlagInTheHelpOfTheRelease() throws IOException {
        List<JsonNode> records = Recorded.lines("commands.jsonl");
        List<String> lines =
                records.stream().map(r -> r.get("line").asText() + " ").toList();
        int flags = 0;
        for (JsonNode help : records) {
            String line = help.get("line").asText();
            if (line.endsWith(" --help")) {
                String command = line.substring(0, line.indexOf(' ') + 1);
                for (String flag : flags(help.get("out").asText())) {
                    assertTrue(
                            lines.stream()
                                    .anyMatch(l -> l.startsWith(command)
                                            && l.replace('=', ' ').contains(flag + " ")),
                            command + flag);
                    flags++;
                }
            }
        }
        assertEquals(71, flags);
    }

    /** A definite answer holds, and one that claims nothing does not. */
    @TestFactory
    Stream<DynamicTest> storedAnswersAreJudgedAsBefore() throws IOException {
        return Recorded.lines("results.jsonl").stream()
                .map(sample -> dynamicTest(sample.get("name").asText(), () -> {
                    Path stored = Recorded.FOLDER.resolve(
                            "stored/" + sample.get("name").asText() + ".result");
                    Result result = Result.fromBytes(Files.readAllBytes(stored));
                    JsonNode answer = sample.get("json");
                    Path model = folder.resolve("model.mps");
                    Fairway.write(result.model(), model);
                    Run.fed(answer.toString(), "check", model, "-")
                            .expect(result.status().isDefinite() ? 0 : 1);
                }));
    }

    private static List<String> flags(String help) {
        return FLAG.matcher(help).results().map(MatchResult::group).toList();
    }

    private void replay(JsonNode recorded) throws IOException {
        String line = recorded.get("line").asText();
        if (line.contains("native")) {
            Natives.open(Choice.AUTO);
        }
        Path out = Files.createTempDirectory(folder, "out");
        Object[] words = Stream.of(line.split(" "))
                .map(word -> word.contains("./out/")
                        ? word.replace("./out/", out + "/")
                        : word.replace("./", Recorded.FOLDER + "/"))
                .toArray();
        Run run = Run.fed(Files.readString(Recorded.FOLDER.resolve("models/workshop.lp")), words)
                .expect(recorded.get("exit").asInt());
        String printed = recorded.get("out").asText();
        if (line.contains("--json")) {
            assertObjectsKept(line, printed, run.out());
        } else {
            assertEquals(printed.isEmpty(), run.out().isEmpty(), run.out());
            assertTrue(flags(run.out()).containsAll(flags(printed)), run.out());
        }
        for (Map.Entry<String, JsonNode> file : recorded.get("files").properties()) {
            assertFileKept(line, file.getValue().asText(), out.resolve(file.getKey()));
        }
    }

    private static void assertObjectsKept(String line, String recorded, String actual) {
        List<JsonNode> were = recorded.lines().map(Run::parse).toList();
        List<JsonNode> are = actual.replace(Recorded.FOLDER + "/", "./")
                .lines()
                .map(Run::parse)
                .toList();
        assertEquals(were.size(), are.size(), actual);
        for (int k = 0; k < were.size(); k++) {
            Set<String> free = new HashSet<>(Recorded.COURSE);
            // What was asked for by name must be what ran.
            free.removeIf(field -> line.matches("(solve|compare) .*--" + field + "s? (?!auto).*"));
            String status = were.get(k).path("status").asText("optimal");
            if (line.startsWith("solve") && !status.equals("optimal")) {
                // The point is then one of many.
                free.addAll(List.of("objective", "dual_objective", "columns", "rows", "x"));
            }
            new Recorded(TOLERANCE, free).assertKept(were.get(k), are.get(k), "object " + k);
        }
    }

    private void assertFileKept(String line, String recorded, Path file) throws IOException {
        String actual = Files.readString(file);
        String name = file.getFileName().toString();
        String extension = name.substring(name.indexOf('.') + 1);
        switch (extension) {
            case "json" -> assertObjectsKept(line, recorded, actual);
            case "jsonl" -> {
                // The first iterate has had no step yet.
                Recorded.assertShape(
                        Run.parse(recorded.lines().toList().get(1)),
                        Run.parse(actual.lines().toList().get(1)),
                        name);
            }
            case "html" -> assertTrue(actual.contains("</html>"), name);
            case "log" ->
                assertEquals(recorded.lines().findFirst(), actual.lines().findFirst());
            case "mps", "qps", "lp" -> {
                Path old = Files.writeString(folder.resolve("old." + extension), recorded);
                Result was = Fairway.solve(Fairway.read(old));
                Result is = Fairway.solve(Fairway.read(file));
                assertEquals(
                        was.model().variables().toString(),
                        is.model().variables().toString());
                assertEquals(was.status(), is.status());
                assertEquals(was.objective(), is.objective());
            }
            default -> assertWordsKept(recorded, actual);
        }
    }

    /** For basis, solution and CSV files, whose readers go by position. */
    private static void assertWordsKept(String recorded, String actual) {
        String[] were = recorded.split("[ \n]+|,");
        String[] are = actual.split("[ \n]+|,");
        assertFalse(recorded.isBlank());
        assertEquals(were.length, are.length, actual);
        for (int k = 0; k < were.length; k++) {
            if (were[k].matches("-?[0-9][0-9.eE+-]*")) {
                double value = Double.parseDouble(were[k]);
                assertEquals(value, Double.parseDouble(are[k]), TOLERANCE * (1 + Math.abs(value)), actual);
            } else {
                assertEquals(were[k], are[k], actual);
            }
        }
    }
}
