package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Solver;
import dev.fairway.Status;
import dev.fairway.awkward.ExactSimplex.Truth;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Through any sequence of edits, one solver's answers are those of fresh solves and of the exact oracle. */
class EditedModelsTest {
    private static final int SOLVES = 12;

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void byDefault(@ForAll Family family, @ForAll long seed) {
        assertRightThroughEdits(family, seed, Options.defaults());
    }

    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void byANamedMethod(@ForAll Family family, @ForAll long seed, @ForAll boolean dual) {
        Method method = dual ? Method.DUAL_SIMPLEX : Method.PRIMAL_SIMPLEX;
        assertRightThroughEdits(family, seed, Options.defaults().withMethod(method));
    }

    static void assertRightThroughEdits(Family family, long seed, Options options) {
        Editor editor = new Editor(family, seed);
        Dice dice = new Dice(seed);
        Solver solver = new Solver();
        Result first = solver.solve(editor.model(), options);
        String asReturned = first.toJson();
        boolean hasBasis = first.basis().isPresent();
        for (int k = 1; k < SOLVES; k++) {
            for (int edits = dice.oneIn(3) ? 3 : 1; edits > 0; edits--) {
                editor.edit();
            }
            Model model = editor.model();
            Result warm = solver.solve(model, options);
            Result fresh = Fairway.solve(model, options.withCrossover(true));
            String course = "solve " + k + ": " + warm.attempts() + " against " + fresh.attempts();
            assertEquals(hasBasis, warm.attempts().get(0).message().startsWith("from the last basis"), course);
            hasBasis |= warm.basis().isPresent();
            assertEquals(fresh.status(), warm.status(), course);
            assertEquals(fresh.accuracy(), warm.accuracy(), course);
            assertRight(ExactSimplex.solve(editor.sketch()), family, warm, course);
            if (warm.status() != Status.OPTIMAL && dice.oneIn(2)) {
                editor.restart();
                editor.model();
            }
        }
        assertEquals(asReturned, first.toJson());
    }

    private static void assertRight(Truth truth, Family family, Result result, String course) {
        if (result.warnings().toString().contains("forgiven")) {
            assertEquals("INFEASIBLE", truth.answer().ending().name(), course);
        } else {
            AwkwardModelsTest.assertRight(truth, family, result, 0, course);
        }
    }
}
