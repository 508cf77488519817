package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SemidefiniteCommandsTest {
    private static final Path PENTAGON = TestData.root().resolve("examples/pentagon.dat-s");

    @TempDir
    Path folder;

    @Test
    void solvesFilesAndStreamsBesideLinearModels() throws IOException {
        Run.of("solve", PENTAGON, "--values").expect(0, "optimal", "2.2360679", "dimacs", "x6");
        JsonNode answer =
                Run.fed(Files.readString(PENTAGON), "solve", "-", "--json").json();
        assertEquals(Math.sqrt(5), answer.get("objective").asDouble(), 1e-7);
        assertEquals(6, answer.get("dimacs").size());
        assertFalse(answer.has("Y"));
        assertEquals(
                List.of("optimal", "optimal"),
                Run.of("solve", PENTAGON, Run.DIET, "--json").statuses());
    }

    @Test
    void writesASolutionAndATrace() throws IOException {
        Path solution = folder.resolve("answer.json");
        Path trace = folder.resolve("trace.jsonl");
        JsonNode answer = Run.of("solve", PENTAGON, "--json", "--solution", solution, "--trace", trace)
                .json();
        List<String> lines = Files.readAllLines(trace);
        assertEquals(answer.get("iterations").asInt() + 1, lines.size());
        assertTrue(Run.parse(lines.get(1)).get("x").has("x6"));
        Run.of("check", PENTAGON, solution).expect(0, "holds", "DIMACS");
    }

    @Test
    void checkRejectsSpoiledAnswers() {
        spoiled(answer -> ((ArrayNode) answer.get("x")).set(0, 2.2)).expect(1, "DIMACS error 4");
        spoiled(answer -> ((ArrayNode) answer.get("x")).remove(0)).expect(1, "does not fit");
        spoiled(answer -> ((ArrayNode) answer.at("/Y/0/0")).set(0, 0.3)).expect(1, "DIMACS error 1");
        spoiled(answer -> ((ArrayNode) answer.at("/Y/0/0")).set(2, 0.3)).expect(1, "not symmetric");
        spoiled(answer -> answer.put("objective", 2)).expect(1, "stated objective");
        spoiled(answer -> answer.remove("Y")).expect(1, "--values");
        spoiled(answer -> answer.put("status", "infeasible").set("farkas", answer.get("Y")))
                .expect(1, "too inexact");
        spoiled(answer -> answer.put("Y", "none")).expect(2, "list of blocks");
    }

    @Test
    void certificatesPassTheCheck() throws IOException {
        Path infeasible = Files.writeString(folder.resolve("a.dat-s"), "1\n2\n2 -1\n1\n0 1 1 2 1\n1 2 1 1 1\n");
        Path unbounded = Files.writeString(folder.resolve("b.dat-s"), "1\n1\n2\n-1\n0 1 1 2 1\n1 1 1 1 1\n1 1 2 2 1\n");
        for (Path model : List.of(infeasible, unbounded)) {
            String status = model.equals(infeasible) ? "infeasible" : "unbounded";
            Run.of("solve", model, "--values").expect(0, status, "proof");
            Run.fed(Run.of("solve", model, "--json", "--values").out(), "check", model, "-")
                    .expect(0, "'" + status + "' holds");
        }
    }

    @Test
    void describesAProgram() {
        Run.of("info", PENTAGON).expect(0, "6 variables, 1 block, 25 nonzeros", "1 of order 5");
        assertEquals(
                "[5]", Run.of("info", PENTAGON, "--json").json().get("blocks").toString());
    }

    @Test
    void refusesWhatIsForLinearModels() {
        Run.of("solve", PENTAGON, "--method", "dual-simplex").expect(2, "cannot solve a semidefinite program");
        Run.of("solve", PENTAGON, "--crossover", "on").expect(2, "for linear models");
        Run.of("solve", PENTAGON, "--step", "0.5").expect(2, "for linear models");
        Run.of("solve", PENTAGON, "--sense", "max").expect(2, "always minimised");
        Run.of("solve", PENTAGON, "--solution", folder.resolve("a.csv")).expect(2, ".json");
        Run.of("solve", PENTAGON, "--write-basis", folder.resolve("a.bas")).expect(2, "does not apply");
        Run.of("convert", PENTAGON, folder.resolve("a.mps")).expect(2, "semidefinite");
    }

    private static Run spoiled(Consumer<ObjectNode> change) {
        ObjectNode answer =
                (ObjectNode) Run.of("solve", PENTAGON, "--json", "--values").json();
        change.accept(answer);
        return Run.fed(answer.toString(), "check", PENTAGON, "-");
    }
}
