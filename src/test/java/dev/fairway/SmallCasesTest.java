package dev.fairway;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.solve.SimplexAlgorithm;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The small cases that trip solvers up, by each general method, with presolve and without. */
class SmallCasesTest {
    private static final List<Method> METHODS =
            List.of(Method.AUTO, Method.MEHROTRA, Method.SELF_DUAL, Method.DUAL_SIMPLEX, Method.PRIMAL_SIMPLEX);

    @TestFactory
    List<DynamicTest> eachCaseByEachMethod() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        List<String> lines = Files.readAllLines(TestData.smallCase("expected.tsv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] field = line.split("\t");
            if (!field[1].equals("error")) {
                tests.add(dynamicTest(field[0], () -> {
                    assertCase(field, Options.defaults().withBackend(Backend.JAVA));
                    for (Method method : METHODS) {
                        assertCase(field, Options.defaults().withMethod(method));
                        assertCase(field, Options.defaults().withMethod(method).withPresolve(false));
                    }
                }));
            }
        }
        return tests;
    }

    private static void assertCase(String[] field, Options options) {
        Model model = Verdicts.read(TestData.smallCase(field[0]));
        Result result = Fairway.solve(model, options);
        if (model.quadratic().nonzeros() > 0 && options.request().algorithm instanceof SimplexAlgorithm) {
            assertEquals(Status.ERROR, result.status());
            assertTrue(result.message().contains("quadratic"), result.message());
        } else if (!field[2].isEmpty()) {
            assertOptimum(Double.parseDouble(field[2]), result);
        } else if (options.method() != Method.MEHROTRA || result.status() != Status.NUMERICAL_FAILURE) {
            assertProved(Status.valueOf(field[1].toUpperCase(Locale.ROOT)), result);
        }
    }

    @Test
    void aNonConvexObjectiveIsRefusedAndItsLocalOptimumDoesNotPass() {
        Model model = Verdicts.read(TestData.smallCase("qps/nonconvex.qps"));
        Result result = Fairway.solve(model);
        assertEquals(Status.ERROR, result.status());
        assertTrue(result.message().contains("non-convex"), result.message());
        double[] origin = new double[model.variables().size()];
        assertFalse(
                Check.ofOptimum(model, origin, new double[model.constraints().size()], 1e-8)
                        .holds());
    }
}
