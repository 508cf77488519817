package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --start}, {@code --step}, {@code --two-phase} and {@code centre}. */
class ClassicOptionsTest {
    private static final Path POLYGON = TestData.root().resolve("examples/polygon.lp");

    @Test
    void theTraceFollowsTheStartAndStep(@TempDir Path folder) throws IOException {
        Path trace = folder.resolve("trace.jsonl");
        Run.of(POLYGON, "--method=affine", "--start", "x1=0.5,x2=5e-1", "--step", "0.95", "--trace", trace)
                .expect(0, "optimal");
        JsonNode first = Run.parse(Files.readAllLines(trace).get(1));
        assertEquals(1, first.get("iteration").asInt());
        assertEquals(1.173808, first.at("/x/x1").asDouble(), 1e-6);
        Run.of(POLYGON, "--method=affine", "--two-phase").expect(0, "optimal");
    }

    @Test
    void aNameInAStartMayHoldCommas() {
        String model = "Maximize\n x(1,2)\nSubject To\n r: x(1,2) + y <= 1\nEnd\n";
        Run.fed(model, "-", "--method=affine", "--start", "x(1,2)=.25, y=0.25").expect(0, "optimal");
    }

    @Test
    void badChoicesAreRefused() {
        Run.of(POLYGON, "--method=affine", "--start", "x1=0.5,x2").expect(2, "--start must be a list");
        Run.of(POLYGON, "--method=affine", "--start", "x1=1,x1=2").expect(2, "'x1' twice");
        Run.of(POLYGON, "--method=affine", "--start", "x1=1e999").expect(2, "must be finite");
        Run.of(POLYGON, "--method=affine", "--start", "x1=5,x2=5").expect(2, "not interior");
        Run.of(POLYGON, "--method=affine", "--step", "1").expect(2, "--step: the step fraction must be");
        Run.of(POLYGON, "--method=mehrotra", "--step", "0.9").expect(2, "mehrotra takes no step fraction");
        Run.of("centre", POLYGON, "--mu", "0").expect(2, "--mu must be a positive number");
    }

    @Test
    void centreFindsTheCentreAndThePath() {
        String model = "Minimize\n x2\nSubject To\n sum: x1 + x2 + x3 = 1\nEnd\n";
        Run.fed(model, "centre", "-").expect(0, "analytic centre", "0.3333333333");
        JsonNode point =
                Run.fed(model, "centre", "-", "--mu", "1", "--json").expect(0).json();
        assertEquals(2 - Math.sqrt(3), point.at("/columns/x2/value").asDouble(), 1e-12);
        Run.of("centre", TestData.smallCase("solve/unbounded.mps")).expect(1, "a bounded feasible region");
    }
}
