package dev.fairway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.fuzz.Target;
import dev.fairway.testing.TestData;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A JSON answer given to {@code check}, after a byte that chooses the model and whether the check is exact. */
public final class AnswerTarget implements Target {
    /** Each with the only status that may hold for it. */
    private record Case(String file, String status, String flag) {
        Path path() {
            return TestData.root().resolve("src/test/resources/released/0.1.0/models/" + file);
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("ranges.mps", "optimal", "--relax"),
            new Case("ranges.mps", "optimal", "--exact"),
            new Case("overbooked.lp", "infeasible", "--relax"),
            new Case("overbooked.lp", "infeasible", "--exact"),
            new Case("unbounded.mps", "unbounded", "--relax"),
            new Case("unbounded.mps", "unbounded", "--exact"),
            new Case("pentagon.dat-s", "optimal", "--relax"),
            new Case("infeasible.dat-s", "infeasible", "--relax"),
            new Case("unbounded.dat-s", "unbounded", "--relax"));

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int k = 0; k < CASES.size(); k++) {
            Case one = CASES.get(k);
            Run run = Run.of(one.path(), one.flag, "--json", "--values", "--backend=java", "--threads=1");
            seeds.add((k + run.expect(0).out()).getBytes(UTF_8));
        }
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) {
        if (input.length == 0) {
            return false;
        }
        Case one = CASES.get(Math.floorMod(input[0] - '0', CASES.size()));
        ByteArrayInputStream answer = new ByteArrayInputStream(input, 1, input.length - 1);
        Run run = Run.on(answer, new CompletableFuture<>(), false, "check", one.path(), "-", one.flag, "--json");
        assertFalse(run.err().startsWith("memory_limit"), run::toString);
        if (run.status() == Exit.BAD_INPUT) {
            assertTrue(run.json().get("message").asText().startsWith("-:"), run::toString);
            return false;
        }
        boolean holds = run.json().get("holds").asBoolean();
        boolean strict = run.json().get("warnings").isEmpty();
        assertTrue(holds == (run.status() == Exit.SUCCESS), run::toString);
        assertTrue(!holds || !strict || run.statuses().contains(one.status), run::toString);
        return true;
    }
}
