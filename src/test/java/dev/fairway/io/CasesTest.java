package dev.fairway.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The small cases and the public sets, as far as reading goes. */
class CasesTest {
    private static final Map<String, String> WARNINGS = Map.of(
            "mps/negative_upper_bound.mps", "-infinity",
            "mps/writer_pulp_sense_comment.mps", "*SENSE:Maximize",
            "mps/column_first_in_bounds.mps", "new, empty",
            "mps/several_n_rows.mps", "is dropped");

    private static final Map<String, String> REASONS = Map.of(
            "mps/duplicate_entries.mps", "twice",
            "bad/truncated.mps", "cut short",
            "bad/unknown_row.mps", "not declared",
            "bad/nan_coefficient.mps", "not a number",
            "bad/decimal_comma.mps", "'2,5'",
            "bad/duplicate_row_name.mps", "declared twice",
            "bad/empty.mps", "empty",
            "bad/html_page.mps", "HTML",
            "bad/sos_section.mps", "SOS",
            "bad/missing_operator.lp", "operator");

    /** The lines of expected.tsv: file, outcome, objective, line. */
    static List<String[]> cases() throws IOException {
        return Files.readAllLines(TestData.smallCase("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
    }

    /** Convexity is not the reader's business. */
    static boolean isReadable(String[] entry) {
        return !entry[1].equals("error") || entry[0].equals("qps/nonconvex.qps");
    }

    @TestFactory
    Stream<DynamicTest> eachCaseIsReadOrRefusedAtItsLine() throws IOException {
        return cases().stream()
                .map(entry -> dynamicTest(entry[0], () -> {
                    Path file = TestData.smallCase(entry[0]);
                    if (isReadable(entry)) {
                        checkRead(file, entry);
                        return;
                    }
                    FormatException e =
                            assertThrows(FormatException.class, () -> ModelReader.read(file, Control.unlimited(1)));
                    assertEquals(file + (entry[3].isEmpty() ? "" : ":" + entry[3]) + ": " + e.reason(), e.getMessage());
                    assertTrue(e.reason().contains(REASONS.get(entry[0])), e.reason());
                }));
    }

    private static void checkRead(Path file, String[] entry) throws IOException {
        ModelFile read = ModelReader.read(file, Control.unlimited(1));
        assertEquals(entry[1].equals("integer"), read.integerColumns() > 0);
        assertEquals(
                WARNINGS.containsKey(entry[0]),
                !read.warnings().isEmpty(),
                read.warnings().toString());
        read.warnings().forEach(warning -> assertTrue(warning.contains(WARNINGS.get(entry[0])), warning));
        try (Source source = Source.of(file)) {
            assertFalse(ModelReader.isSemidefinite(source, Control.unlimited(1)));
        }
        Texts.assertSameModel(
                read.model(),
                Texts.read(Files.readAllBytes(file), "no extension").model());
    }

    @TestFactory
    Stream<DynamicTest> publicSetsHaveTheirPublishedSizes() {
        return Stream.of("netlib", "infeasible")
                .flatMap(set -> TestData.set(set).stream())
                .map(reference -> dynamicTest(reference.name(), () -> {
                    Problem problem = Models.read(reference.file());
                    assertEquals(reference.rows(), problem.rows());
                    assertEquals(reference.nonzeros(), problem.matrix().nonzeros());
                }));
    }

    @TestFactory
    Stream<DynamicTest> netlibEncodingGivesTheSameModelAsMps() {
        return Stream.of(
                        "afiro netlib",
                        "share2b netlib",
                        "itest2 infeasible",
                        "qual infeasible",
                        "nug08-3rd large",
                        "boeing2-reencoded netlib",
                        "capri-reencoded netlib")
                .map(pair -> pair.split(" "))
                .map(pair -> dynamicTest(
                        pair[0],
                        () -> Texts.assertSameModel(
                                Models.named(
                                        TestData.data(pair[1] + "/" + pair[0].replace("-reencoded", "") + ".mps.gz")),
                                Models.named(TestData.data("emps/" + pair[0] + ".emps.gz")))));
    }

    @Test
    void sdpaFilesAreRecognisedByContent() throws IOException {
        for (TestData.Reference reference : TestData.set("sdp")) {
            try (var in = Files.newInputStream(reference.file());
                    Source source = Source.of(in, "input")) {
                assertTrue(ModelReader.isSemidefinite(source, Control.unlimited(1)), reference.name());
            }
        }
    }

    @Test
    void bothQuadraticSectionsGiveTheSameMatrix() {
        Problem triangle = Models.read(TestData.smallCase("qps/quadobj.qps"));
        assertEquals(
                "[4.0, 1.0, 1.0, 2.0]", Arrays.toString(triangle.quadratic().value()));
        Texts.assertSameNumbers(triangle, Models.read(TestData.smallCase("qps/qmatrix.qps")));
    }
}
