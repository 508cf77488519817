package dev.fairway.presolve;

import static dev.fairway.presolve.RoundTrip.CONTROL;
import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Problem;
import dev.fairway.presolve.Presolve.Goal;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A presolve that does nothing gives right answers too, so these tests ask how much it does. */
class StrengthTest {
    private static Problem smallest(Problem problem) {
        Reduction reduction = Presolve.reduce(problem, Goal.INTERIOR, CONTROL);
        CompressedProblem compression = reduction.compressed(CONTROL);
        return compression == null ? reduction.reduced() : compression.reduced();
    }

    @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
    void nothingPlainIsLeft(@ForAll long seed) {
        Problem left = Presolve.reduce(new Reducible(seed, false).problem(), Goal.VERTEX, CONTROL)
                .reduced();
        SparseMatrix rows = left.matrix().transpose();
        for (int i = 0; i < left.rows(); i++) {
            assertTrue(rows.count(i) >= 2);
            assertFalse(Double.isInfinite(left.rowLower()[i]) && Double.isInfinite(left.rowUpper()[i]));
        }
        for (int j = 0; j < left.columns(); j++) {
            assertTrue(left.matrix().count(j) > 0 && left.columnLower()[j] < left.columnUpper()[j]);
        }
    }

    /** Lower the figures when a new rule lowers the sums. */
    @ParameterizedTest
    @CsvSource({"VERTEX, 14890", "INTERIOR, 15063", "POINT, 14670"})
    void noMoreIsLeftOfThePlantedProblemsThanBefore(Goal goal, int most) {
        int left = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Problem reduced = Presolve.reduce(new Reducible(seed, false).problem(), goal, CONTROL)
                    .reduced();
            left += reduced.rows() + reduced.columns() + reduced.matrix().nonzeros();
        }
        assertTrue(left <= most, left + " rows, columns and entries are left");
    }

    /** The figures are the rows and columns that HiGHS 1.15.1 leaves, and how much of their sum may be left here. */
    @ParameterizedTest
    @CsvSource({
        "netlib, qap8, 742, 1632, 0.25",
        "netlib, fffff800, 291, 635, 0.8",
        "kennington, cre-a, 2577, 3740, 0.95",
        "kennington, osa-07, 1047, 23015, 0.5",
        "energy, ots-1951, 12417, 4822, 0.9"
    })
    void publicModelsShrink(String set, String name, int rows, int columns, double fraction) {
        Problem left = smallest(Models.read(TestData.problem(set, name).file()).asMinimisation());
        assertTrue(left.rows() + left.columns() <= fraction * (rows + columns), left.rows() + " by " + left.columns());
    }

    @Test
    void compressionIsOfferedOnlyWhereItPays() {
        double[] cost = of(-1, -2, -3, -4, -5, -6);
        double[] ones = Vectors.filled(6, 1);
        double[] total = of(3, 1, 1, 1, 1, 1, 1, 3);
        double[] mixed = of(-INF, 1, 5, 2, 7, 3, 4, 10);
        Problem alike = minimise(cost, new double[6], ones, total, mixed, of(-INF, 2, 2, 2, 2, 3, 4, 8));
        assertEquals(13, smallest(alike).matrix().nonzeros());
        Problem unlike = minimise(cost, new double[6], ones, total, mixed, of(-INF, 9, 1, 8, 2, 3, 4, 12));
        assertNull(Presolve.reduce(unlike, Goal.INTERIOR, CONTROL).compressed(CONTROL));
        assertNull(Presolve.reduce(alike, Goal.VERTEX, CONTROL).compressed(CONTROL));
    }
}
