package dev.fairway.check;

import static dev.fairway.testing.Problems.matrix;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.BlockMatrix;
import dev.fairway.SemidefiniteCheck;
import dev.fairway.SemidefiniteModel;
import dev.fairway.model.Complementarity;
import org.junit.jupiter.api.Test;

/** The checks of semidefinite and complementarity answers, on problems small enough to work the errors out. */
class ConeCheckersTest {
    /** min cost x with [x 2; 2 x] semidefinite and x at most the cap, if there is one. */
    private static SemidefiniteModel program(double cost, double... cap) {
        SemidefiniteModel.Builder builder = SemidefiniteModel.builder();
        int x = builder.addVariable(cost);
        int dense = builder.addBlock(2);
        builder.addCoefficient(x, dense, 0, 0, 1).addCoefficient(x, dense, 1, 1, 1);
        builder.addConstant(dense, 1, 0, -2);
        for (double most : cap) {
            int line = builder.addDiagonalBlock(1);
            builder.addCoefficient(x, line, 0, 0, -1).addConstant(line, 0, 0, -most);
        }
        return builder.build();
    }

    private static SemidefiniteCheck optimum(double x, double diagonal, double off, double price) {
        SemidefiniteModel model = program(4, 3);
        BlockMatrix y = BlockMatrix.of(model, of(diagonal, off, off, diagonal), of(price));
        return SemidefiniteCheck.ofOptimum(model, of(x), y, 1e-8);
    }

    @Test
    void eachDimacsErrorHasItsDefinition() {
        assertTrue(optimum(2, 2, -2, 0).holds());
        double[] errors = optimum(5, 3, -2, -1).dimacs();
        assertEquals(3.0 / 5, errors[0], 1e-15);
        assertEquals(1.0 / 5, errors[1], 1e-15);
        assertEquals(2.0 / 4, errors[3], 1e-15);
        assertEquals(9.0 / 32, errors[4], 1e-15);
        assertEquals(24.0 / 32, errors[5], 1e-15);
        assertTrue(optimum(2.1, 2, -2, 0).reason().startsWith("DIMACS error 5, the gap"));
    }

    @Test
    void aNegativeEigenvalueIsBoundedWithinAQuarter() {
        assertEquals(1.125 / 4, optimum(1, 2, -2, 0).dimacs()[3], 0.125 / 4);
        assertEquals(1.125e-4 / 5, optimum(2, 2, -2.0001, 0).dimacs()[1], 0.125e-4 / 5);
    }

    private static SemidefiniteCheck farkas(double cap, double diagonal, double price) {
        SemidefiniteModel model = program(1, cap);
        return SemidefiniteCheck.ofInfeasibility(
                model, BlockMatrix.of(model, of(diagonal, -1, -1, diagonal), of(price)));
    }

    @Test
    void aProofOfInfeasibilityNeedsAMarginAndNoResidual() {
        assertTrue(farkas(1, 1, 2).reason().startsWith("the certificate holds, with a margin of 2 "));
        assertTrue(farkas(1, 1, 2 + 2e-7).holds());
        assertTrue(farkas(1, 1, 2 + 1e-6).reason().contains("too inexact"));
        assertFalse(farkas(1.99, 1, 2 + 2e-7).holds());
        assertTrue(farkas(2 - 1e-13, 1, 2).reason().contains("proves nothing"));
        assertFalse(farkas(3, 0.5, 1).holds(), "not semidefinite");
    }

    @Test
    void aRayNeedsAFeasiblePointAndAFallingObjective() {
        assertTrue(SemidefiniteCheck.ofUnboundedness(program(-1), of(2), of(1), 1e-8)
                .holds());
        assertFalse(SemidefiniteCheck.ofUnboundedness(program(-1), of(1.9), of(1), 1e-8)
                .holds());
        assertTrue(SemidefiniteCheck.ofUnboundedness(program(-1), of(1.9), of(1), 1e-3)
                .holds());
        assertFalse(SemidefiniteCheck.ofUnboundedness(program(1), of(2), of(1), 1e-8)
                .holds());
        assertFalse(SemidefiniteCheck.ofUnboundedness(program(-1, 3), of(2), of(1), 1e-8)
                .holds());
    }

    @Test
    void aRayWhoseGainIsOnlyRoundingProvesNothing() {
        SemidefiniteModel.Builder builder = SemidefiniteModel.builder();
        int line = builder.addDiagonalBlock(1);
        builder.addCoefficient(builder.addVariable(1e3), line, 0, 0, 1);
        builder.addCoefficient(builder.addVariable(-1e3), line, 0, 0, 1);
        SemidefiniteModel model = builder.build();
        assertTrue(SemidefiniteCheck.ofUnboundedness(model, of(0, 0), of(1e3, 1e3 + 1e-8), 1e-8)
                .holds());
        assertFalse(SemidefiniteCheck.ofUnboundedness(model, of(0, 0), of(1e3, 1e3 + 1e-10), 1e-8)
                .holds());
    }

    @Test
    void theSummaryPairsTheErrors() {
        Finding summary = new SemidefiniteFinding(true, "", of(1, -2, 3, 4, -6, 5), 0).summary();
        assertEquals(4, summary.primal());
        assertEquals(2, summary.dual());
        assertEquals(6, summary.gap());
    }

    @Test
    void eachComplementarityErrorHasItsDefinition() {
        Complementarity problem = new Complementarity(matrix(2, of(2, 0), of(0, 1)), of(-6, 4));
        assertTrue(ComplementarityChecker.check(problem, of(3, 0), 1e-8).holds());
        Finding wrong = ComplementarityChecker.check(problem, of(2, -0.5), 1e-8);
        assertFalse(wrong.holds());
        assertEquals(0.5, wrong.primal());
        assertEquals(2.0 / 11, wrong.dual(), 1e-15);
        assertEquals(5.75 / 15, wrong.gap(), 1e-15);
        assertFalse(ComplementarityChecker.check(problem, of(4, 0), 1e-8).holds());
        assertFalse(ComplementarityChecker.check(problem, of(0, 0), 1e-8).holds());
        assertFalse(ComplementarityChecker.check(problem, of(3, -2e-6), 1e-8).holds());
    }
}
