package dev.fairway.cli;

import static dev.fairway.cli.Run.DIET;
import static dev.fairway.testing.TestData.smallCase;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String AWKWARD_NAMES = """
            NAME
            ROWS
             N cost
             G @row
            COLUMNS
             =1+1 cost 1 @row 1
             a,"b" cost 2 @row 1
             -é\u009b cost 3 @row 1
            RHS
             rhs @row 1
            ENDATA
            """;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyCaseGivesItsResultAndPassesCheck() throws IOException {
        return Files.readAllLines(smallCase("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(field ->
                        dynamicTest(field[0], () -> solveCase(smallCase(field[0]), field[1], field[2], field[3])));
    }

    private static void solveCase(Path file, String outcome, String objective, String line) {
        Run run = Run.of("solve", file, "--json", "--values");
        if (outcome.equals("error")) {
            run.expect(2, file + ":" + line);
            assertEquals(List.of("error"), run.statuses());
            return;
        }
        if (outcome.equals("integer")) {
            run.expect(2, "--relax");
            run = Run.of("solve", file, "--json", "--values", "--relax");
        }
        assertEquals(
                List.of(outcome.equals("integer") ? "optimal" : outcome),
                run.expect(0).statuses());
        if (!objective.isEmpty()) {
            double known = Double.parseDouble(objective);
            assertEquals(known, run.json().get("objective").asDouble(), 1e-7 * (1 + Math.abs(known)));
        }
        Run.fed(run.out(), "check", file, "-").expect(0, "holds");
    }

    @Test
    void printsTheSummaryOnOutputAndTheLogOnError() {
        Run run = Run.of(DIET, "--values").expect(0);
        assertTrue(run.out().contains("objective   92.5") && run.out().contains("oats"), run.out());
        assertTrue(run.err().contains("primal objective") && !run.out().contains("primal objective"), run.err());
        assertEquals("", Run.of(DIET, "--quiet").err());
    }

    @Test
    void aBadFileStopsNoOtherAndJobsKeepTheOrder() {
        List<Object> words = new ArrayList<>(List.of("--json", "--threads=1"));
        List<String> expected = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            words.addAll(List.of(DIET, "missing.mps", smallCase("solve/unbounded.mps"), folder));
            expected.addAll(List.of("optimal", "error", "unbounded", "error"));
        }
        assertEquals(
                expected,
                Run.of(words.toArray()).expect(2, "missing.mps: no such file").statuses());
        words.add("--jobs=3");
        Run piped = Run.of(words.toArray()).expect(2);
        assertEquals(expected, piped.statuses());
        assertFalse(piped.err().contains("\r"));
        Run watched = Run.on(InputStream.nullInputStream(), new CompletableFuture<>(), true, words.toArray());
        assertEquals(expected, watched.expect(2, "] 0 of 20").statuses());
    }

    @Test
    void optionsReachTheSolver() {
        JsonNode result = Run.of(
                        DIET,
                        "--json",
                        "--method",
                        "self-dual",
                        "--backend=java",
                        "--sense",
                        "max",
                        "--presolve",
                        "off",
                        "--tolerance",
                        "1e-7")
                .expect(0)
                .json();
        assertEquals("self-dual", result.get("method").asText());
        assertEquals(260, result.get("objective").asDouble(), 1e-4);
        assertEquals(1e-7, result.get("tolerance").asDouble());
        assertFalse(result.at("/attempts/0/presolve").asBoolean(true));
        Run.of(DIET, "--iteration-limit", 1).expect(1, "iteration_limit");
        Run.of(DIET, "--memory-limit", "0.001K", "--method=mehrotra").expect(1, "memory_limit");
        Run.of(DIET, "--memory-limit", "1GiB", "--time-limit", "1e300").expect(0);
        Run.of(DIET, "--backend=java", "--factoriser=cholmod").expect(2, "needs the native back end");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --method simplx        | one of auto, mehrotra
            --treads 2             | did you mean --threads?
            --threads 0            | from 1 to 1024
            --threads 1.5          | whole number
            --tolerance NaN        | must be a number
            --tolerance 2          | below 1
            --time-limit -1        | negative
            --time-limit 5d        | must be a number
            --memory-limit 512     | with its unit
            --relax=no             | takes no value
            --trace --quiet        | needs a value
            --solution answer.txt  | .json, .csv or .sol
            - -                    | only once
            """)
    void badUsageIsRefusedByName(String words, String phrase) {
        Run run = Run.of(Stream.concat(Stream.of(DIET, "--json"), Stream.of(words.split(" ")))
                .toArray());
        assertEquals(List.of("error"), run.expect(2, phrase).statuses());
    }

    @Test
    void outputsAreRefusedBeforeSolving() throws IOException {
        Path model = Files.copy(Path.of(DIET), folder.resolve("diet.mps"));
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), model);
        Path out = folder.resolve("out.json");
        for (Run run : List.of(
                Run.of(model, "--solution", link).expect(2, "overwrite the input"),
                Run.of(model, "--trace", model).expect(2, "overwrite the input"),
                Run.of(model, "--trace", out, "--solution", folder.resolve("./out.json"))
                        .expect(2, "another output"),
                Run.of(model, DIET, "--solution", out).expect(2, "cannot share"),
                Run.of(model, "--solution", folder.resolve("no/out.csv")).expect(2, "no folder"))) {
            assertFalse(run.err().contains("nonzeros"), run.err());
        }
        assertEquals(-1, Files.mismatch(model, Path.of(DIET)));
        assertFalse(Files.exists(out));
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        Path csv = folder.resolve("out.csv");
        Run run = Run.fed(AWKWARD_NAMES, "-", "--values", "--method=dual-simplex", "--ranging", "--solution", csv);
        run.expect(0, "-é?");
        assertEquals(
                List.of(
                        "kind,name,value,dual,basis,range_from,range_to",
                        "status,optimal,1.0,,,,",
                        "column,'=1+1,1.0,0.0,basic,0.0,2.0",
                        "column,\"a,\"\"b\"\"\",0.0,1.0,lower,1.0,",
                        "column,'-é\u009b,0.0,2.0,lower,1.0,",
                        "row,'@row,1.0,1.0,lower,0.0,"),
                Files.readAllLines(csv));
        Path sol = folder.resolve("out.sol");
        Run.fed(AWKWARD_NAMES, "-", "--method=dual-simplex", "--solution", sol).expect(0);
        assertEquals(
                List.of("# Status = optimal", "# Objective value = 1.0", "=1+1 1.0"),
                Files.readAllLines(sol).subList(0, 3));
        Run.of(smallCase("solve/dependent_inconsistent.mps"), "--solution", csv).expect(0);
        assertTrue(Files.readString(csv).startsWith("kind,name,value,dual"));
        assertTrue(Files.readString(csv).contains("farkas\nstatus,infeasible,"));
    }

    @Test
    void theTraceHasEveryIterationWithItsPoint() throws IOException {
        Path trace = folder.resolve("trace.jsonl");
        JsonNode result =
                Run.of(DIET, "--json", "--method=mehrotra", "--trace", trace).json();
        List<JsonNode> steps =
                Files.readAllLines(trace).stream().map(Run::parse).toList();
        assertEquals(result.get("iterations").asInt() + 1, steps.size());
        for (int k = 0; k < steps.size(); k++) {
            assertEquals(k, steps.get(k).get("iteration").asInt());
        }
        assertEquals(4.5, steps.get(steps.size() - 1).at("/x/milk").asDouble(), 1e-6);
    }

    @Test
    void aWrittenBasisRestartsWithoutPivotsAndPivotsAreNotAllLogged() {
        Path basis = folder.resolve("diet.bas");
        Run.of(DIET, "--write-basis", basis).expect(0);
        JsonNode warm = Run.of(DIET, "--json", "--ranging", "--read-basis", basis, "--write-basis", basis)
                .expect(0)
                .json();
        assertEquals(0, warm.get("iterations").asInt());
        assertEquals("basic", warm.at("/columns/milk/basis").asText());
        assertEquals(2, warm.at("/rows/energy/bound_range").size());
        Run.of(smallCase("mps/tabs.mps"), "--read-basis", basis).expect(2, "diet.bas:");

        Run cube = Run.of(
                smallCase("solve/klee_minty.mps"),
                "--json",
                "--method=primal-simplex",
                "--pricing=dantzig",
                "--presolve=off",
                "--simplex-scaling=off",
                "--perturbation=off");
        int pivots = cube.expect(0).json().get("iterations").asInt();
        assertTrue(pivots > 1000 && cube.err().lines().count() < pivots / 10, cube.toString());
    }

    @Test
    void aSilentPipeYieldsToTheTimeLimitAndTheSignal() throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream()) {
            InputStream in = new PipedInputStream(silent);
            Run late = Run.on(in, new CompletableFuture<>(), false, "-", "--json", "--time-limit=0.05");
            assertEquals(List.of("time_limit"), late.expect(1).statuses());
            Run stopped = Run.on(in, CompletableFuture.completedFuture(true), false, "-", DIET, "--json");
            assertEquals(List.of("cancelled", "cancelled"), stopped.expect(1).statuses());
        }
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 1, false", "No space left on device, 1, true", "No space left on device, 2, true"})
    void lostOutputEndsTheRun(String cause, int jobs, boolean reported) {
        OutputStream broken = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), broken, err, new CompletableFuture<>(), false);
        assertEquals(2, Main.run(List.of(DIET, DIET, "--quiet", "--jobs=" + jobs), terminal));
        assertEquals(reported ? "error: standard output cannot be written: " + cause + "\n" : "", err.toString());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskDoesNotCostTheAnswer() {
        Run run = Run.of(DIET, "--json", "--trace", "/dev/full").expect(2, "/dev/full: cannot be written");
        assertEquals(List.of("optimal"), run.statuses());
    }
}
