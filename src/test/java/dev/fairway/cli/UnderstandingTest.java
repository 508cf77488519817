package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fairway.Method;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands explain and compare, and the option --report. */
class UnderstandingTest {
    private static final Path OVERBOOKED = TestData.root().resolve("examples/overbooked.lp");
    private static final Path WORKSHOP = TestData.root().resolve("examples/workshop.lp");

    @TempDir
    Path folder;

    private String page(int status, Object... words) throws IOException {
        Path file = folder.resolve("page.html");
        Files.deleteIfExists(file);
        List<Object> all = new ArrayList<>(List.of(words));
        all.addAll(List.of("--report", file));
        Run.of(all.toArray()).expect(status);
        String page = Files.readString(file);
        String text = page.replaceAll("base64,[^\"]*", "");
        assertFalse(text.contains("NaN") || text.contains("Infinity") || text.contains("://"), all.toString());
        return page;
    }

    private static void assertHas(String page, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(page.contains(phrase), phrase);
        }
    }

    @Test
    void explainNamesTheConflictAndItsRemedies() {
        Run.of(OVERBOOKED).expect(0, "fairway explain " + OVERBOOKED);
        Run.of("explain", OVERBOOKED)
                .expect(0, "hours: 2 chairs + 5 tables + 3 shelves <= 400", "raise 400 to 455", "tables >= 35");
        JsonNode json = Run.of("explain", OVERBOOKED, "--json").expect(0).json();
        String expected = "{'rows': ['hours', 'dining_sets'], 'lower': ['tables', 'shelves'], 'upper': []}";
        assertEquals(Run.parse(expected.replace('\'', '"')), json.get("conflict"));
        assertEquals("infeasible", json.get("status").asText());
        assertTrue(json.get("irreducible").asBoolean());
    }

    @Test
    void explainWithoutAConflict() {
        Run.of("explain", WORKSHOP).expect(0, ": feasible");
        assertTrue(Run.of("explain", WORKSHOP, "--json").json().get("conflict").isNull());
        Run.of("explain", WORKSHOP, "--iteration-limit", 0).expect(1, "not known whether the model is feasible");
        Run.of("explain", "missing.lp").expect(2, "missing.lp");
    }

    @Test
    void compareRunsEveryMethod() {
        List<JsonNode> runs = Run.of("compare", WORKSHOP, "--json").expect(0).objects();
        assertEquals(Method.values().length - 1, runs.size());
        for (int k = 0; k < runs.size(); k++) {
            assertEquals(
                    Method.values()[k + 1].toString(), runs.get(k).get("method").asText());
            assertEquals(4220, runs.get(k).get("objective").asDouble(), 1e-3);
        }
    }

    @Test
    void aRunThatStopsDoesNotStopTheOthers() throws IOException {
        Run.of("compare", WORKSHOP, "--methods", "short-step,mehrotra", "--backends", "java", "--iteration-limit", 20)
                .expect(0, "iteration_limit", "1 of 2 runs gave a definite answer");
        assertEquals(
                List.of("time_limit", "time_limit"),
                Run.of("compare", WORKSHOP, "--methods=affine,auto", "--time-limit=0", "--json")
                        .expect(1)
                        .statuses());
        Run.of("compare", WORKSHOP, "--methods", "affine,").expect(2, "--methods must be a list of");
        assertHas(page(0, "compare", TestData.smallCase("qps/quadobj.qps")), "cannot take a quadratic objective");
    }

    @Test
    void aReportShowsEachKindOfEnding() throws IOException {
        assertHas(page(0, WORKSHOP), "Optimal", "<td>hours</td><td>≤ 114</td><td>25</td>", "central path", "karmarkar");
        assertFalse(page(0, WORKSHOP).contains("<td>paint</td>"));
        assertHas(page(0, OVERBOOKED), "Proof of infeasibility", "<td>hours</td>");
        assertHas(page(0, TestData.smallCase("solve/unbounded.mps")), "Proof of unboundedness");
        assertHas(page(1, Run.DIET, "--iteration-limit", 2), "No verdict: iteration limit", "not proved optimal");
        assertHas(page(0, TestData.smallCase("qps/quadobj.qps")), "Quadratic program", "<b>Q</b>");
        assertHas(page(0, TestData.root().resolve("examples/pentagon.dat-s")), "DIMACS errors", "2.23606");
        assertHas(
                page(0, Run.DIET, "--method", "dual-simplex", "--trace", folder.resolve("t")),
                "objective by iteration");
    }

    @Test
    void awkwardModelsHaveReports() throws IOException {
        try (Stream<Path> files = Files.list(TestData.smallCase("solve"))) {
            for (Path file : files.toList()) {
                assertHas(page(0, file), "Checked on the model as it was given");
            }
        }
    }

    @Test
    void aLargeModelHasASmallReport() throws IOException {
        String page = page(
                1, TestData.problem("kennington", "pds-10").file(), "--iteration-limit", 0, "--method", "dual-simplex");
        assertHas(page, "Factor after ordering");
        assertTrue(page.length() < 200_000, page.length() + " characters");
    }

    @Test
    void aReportNeverReplacesItsModel() throws IOException {
        Path model = Files.copy(WORKSHOP, folder.resolve("m.lp"));
        Run.of(model, "--report", model).expect(2, "would overwrite");
        Run.of("compare", model, "--report", model).expect(2, "would overwrite");
    }
}
