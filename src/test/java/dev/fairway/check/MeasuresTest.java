package dev.fairway.check;

import static dev.fairway.model.Vertex.AT_LOWER;
import static dev.fairway.model.Vertex.AT_UPPER;
import static dev.fairway.model.Vertex.BASIC;
import static dev.fairway.model.Vertex.FREE;
import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.matrix;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import org.junit.jupiter.api.Test;

/** The figures and words of a finding, on models small enough to work them out. */
class MeasuresTest {
    /** min 3x + 8y with 2x + 4y >= 10 and x <= 100: the optimum is (5, 0) at prices (1.5, 0). */
    private static final Problem COVER =
            minimise(of(3, 8), of(0, 0), of(INF, INF), of(10, 2, 4, INF), of(-INF, 1, 0, 100));

    private static Finding optimum(Problem problem, double[] x, double[] y) {
        return new Checker(problem).check(Answer.optimal(x, y));
    }

    private static void assertNear(double expected, double actual) {
        assertEquals(expected, actual, 1e-3 * Math.abs(expected));
    }

    @Test
    void sumsKeepTheDigitsThatCancel() {
        Product sum = Product.of(matrix(3, of(1, 1 + 0x1p-30, -1)), of(1e-20, 1 + 0x1p-30, 1 + 0x1p-29));
        assertEquals(1e-20 + 0x1p-60, sum.value(0), 1e-33);
        assertNear(2, sum.terms(0));
        assertTrue(sum.hasTermBelow(6e-21));
        assertFalse(sum.hasTermBelow(4e-21));
    }

    @Test
    void aRowIsHeldToItsTermsAndThenToItsUnit() {
        Finding fine = optimum(COVER, of(5 - 4e-11, 0), of(1.5, 0));
        assertEquals(Level.ROUNDING, fine.level());
        assertNear(8e-12, fine.primal());
        // The unit of x is 100, so that of the row is 200.
        Finding rough = optimum(COVER, of(5 - 1e-8, 0), of(1.5, 0));
        assertEquals(Level.TOLERANCE, rough.level());
        assertNear(1e-10, rough.primal());
        assertNear(2e-9, rough.gap());
        assertTrue(rough.largest().isRow());
        assertEquals(0, rough.largest().index());
        assertNear(2e-8, rough.largest().amount());
        assertEquals(
                "row 0 is violated by 2, a relative 0.01",
                optimum(COVER, of(4, 0), of(1.5, 0)).reason());
    }

    @Test
    void boundsAndSignsMustBeExactForRounding() {
        Finding below = optimum(COVER, of(5, -1e-30), of(1.5, 0));
        assertEquals(Level.TOLERANCE, below.level());
        assertEquals(new Excess(true, 0, 4e-30), below.largest());
        assertNear(1e-30 / 2.5, below.primal());
        assertEquals(Level.TOLERANCE, optimum(COVER, of(5, 0), of(1.5, 1e-30)).level());
        assertEquals(Level.TOLERANCE, optimum(COVER, of(5, 1e-30), of(1.5, 0)).level());
        assertNull(optimum(COVER, of(5, 0), of(1.5, 0)).largest());
    }

    @Test
    void aReducedCostIsHeldToItsTermsAndThenToItsUnit() {
        assertNear(1e-12, optimum(COVER, of(5, 0), of(1.5 + 3e-12, 0)).dual());
        Finding rough = optimum(COVER, of(5, 0), of(1.5 + 3e-9, 0));
        assertEquals(Level.TOLERANCE, rough.level());
        assertNear(1e-9, rough.dual());
        assertNear(2e-9, rough.gap());
        assertEquals(
                "the multiplier of row 1 has the wrong sign, by 1, a relative 0.333",
                optimum(COVER, of(5, 0), of(1, 1)).reason());
    }

    @Test
    void aResidualCountsForWhatItIsWorth() {
        // The row is met to rounding, but the objective is only a millionth of its terms.
        Problem difference = minimise(of(1, -1), of(0, 1e6), of(INF, 2e6), of(1, 1, -1, INF));
        assertEquals(
                Level.ROUNDING, optimum(difference, of(2e6 + 1, 2e6), of(1)).level());
        assertFalse(optimum(difference, of(2e6 + 1 + 2e-5, 2e6), of(1)).holds());
    }

    @Test
    void aZeroObjectiveIsMeasuredByItsLeastUnit() {
        Problem idle = minimise(of(2, 50), of(0, 0), of(30, 30));
        assertNear(2e-11 / 60e-4, optimum(idle, of(1e-11, 0), of()).gap());
        assertFalse(optimum(idle, of(1e-10, 0), of()).holds());
    }

    @Test
    void theGapOfAQuadraticIsRelativeToItsObjective() {
        // min x^2 + x with x >= 2.
        Problem bowl = minimise(of(1), of(2), of(INF)).withObjective(of(1), matrix(1, of(2)), 0, false);
        assertNear(7.0 / 12, optimum(bowl, of(3), of()).gap());
        assertEquals(4, new Checker(bowl).dualUnits().ofSum(0, 0));
    }

    @Test
    void unitsSpreadFromTheData() {
        // 2a <= 6, b = 5a, c = 7b; d has no data; e is fixed, and leaves 4 of its row's bound to f.
        Problem chain = minimise(
                of(0, 0, 1, 0, 0, 0),
                of(0, 0, 0, 0, 1e6, 0),
                of(INF, INF, INF, INF, 1e6, INF),
                of(-INF, 2, 0, 0, 0, 0, 0, 6),
                of(0, 5, -1, 0, 0, 0, 0, 0),
                of(0, 0, 7, -1, 0, 0, 0, 0),
                of(1e6 + 4, 0, 0, 0, 0, 1, 2, 1e9));
        DataUnits units = new Checker(chain).primalUnits();
        double[] expected = {3, 15, 105, 1};
        for (int j = 0; j < expected.length; j++) {
            assertEquals(expected[j], units.ofUnknown(j));
        }
        assertEquals(2, units.ofUnknown(5));
        assertEquals(105, units.objective(chain));
        assertEquals(4, units.ofSum(3, 1));
        assertEquals(500, units.ofSum(3, 500));
        assertEquals(4000, units.ofSum(3, 1e6));
        assertNear(1e6, units.ofSum(3, 1e9));
        assertEquals(7, new Checker(chain).dualUnits().ofUnknown(1));
    }

    @Test
    void aPartWithoutDataStartsFromOne() {
        Problem cone = minimise(of(0, 0), of(0, 0), of(INF, INF), of(0, 8, -1, 0));
        assertEquals(8, new Checker(cone).primalUnits().ofUnknown(1));
    }

    @Test
    void theNearerBoundGivesTheUnit() {
        Problem boxes = minimise(of(0, 0, 0), of(-9, -INF, 3), of(2, 7, INF));
        double[] expected = {2, 7, 3};
        for (int j = 0; j < expected.length; j++) {
            assertEquals(expected[j], new Checker(boxes).primalUnits().ofUnknown(j));
        }
    }

    @Test
    void aGapWithinRoundingIsStillReported() {
        assertNear(1e-12, optimum(COVER, of(5 + 5e-12, 0), of(1.5, 0)).gap() + 0x1p-42);
    }

    @Test
    void aBasisIsHeldToTheLevelOfItsPoint() {
        Vertex vertex = new Vertex(new byte[] {BASIC, AT_LOWER}, new byte[] {AT_LOWER, BASIC});
        Answer rough = Answer.optimal(of(5 - 2e-8, 0), of(1.5 + 6e-9, 0)).withVertex(vertex);
        assertEquals(Level.TOLERANCE, new Checker(COVER).check(rough).level());
        Answer forgiven =
                Answer.optimal(of(1 - 5e-8), of(1)).withVertex(new Vertex(new byte[] {BASIC}, new byte[] {AT_LOWER}));
        assertTrue(forgiving(1).check(forgiven).holds());
    }

    @Test
    void onlyAClaimThatHoldsHasALevel() {
        Checker crossed = new Checker(minimise(of(0), of(2), of(1)));
        assertEquals(Level.ROUNDING, crossed.check(Answer.infeasible(of())).level());
        assertNull(new Checker(COVER).check(Answer.optimal(null, null)).level());
        assertEquals(Level.TOLERANCE, new Finding(true, "", 0, 0, 0).level());
    }

    @Test
    void aLooseBoundSetsNoUnit() {
        Problem loose = minimise(of(1, 1), of(0, -5), of(1e15, 1e9), of(2, 1, 0, INF));
        assertEquals(2000, new Checker(loose).primalUnits().ofUnknown(0));
        assertEquals(5, new Checker(loose).primalUnits().ofUnknown(1));
    }

    @Test
    void aBasisMustMatchThePoint() {
        assertTrue(withBasis(BASIC, AT_LOWER, AT_LOWER, BASIC).holds());
        assertTrue(withBasis(BASIC, FREE, AT_LOWER, BASIC).holds());
        assertTrue(withBasis(BASIC, BASIC, AT_LOWER, BASIC).reason().endsWith("at column 1"));
        assertTrue(withBasis(AT_LOWER, AT_LOWER, AT_LOWER, BASIC).reason().endsWith("at column 0"));
        assertTrue(withBasis(BASIC, AT_LOWER, AT_UPPER, BASIC).reason().endsWith("at row 0"));
        assertTrue(withBasis(BASIC, AT_LOWER, AT_LOWER, AT_UPPER).reason().endsWith("at row 1"));
        Problem degenerate = minimise(of(0), of(0), of(1), of(0, 1, INF));
        Vertex twoMembers = new Vertex(new byte[] {BASIC}, new byte[] {BASIC});
        assertEquals(
                "the basis has 2 members for 1 rows",
                new Checker(degenerate)
                        .check(Answer.optimal(of(0), of(0)).withVertex(twoMembers))
                        .reason());
    }

    private static Finding withBasis(byte x, byte y, byte cover, byte cap) {
        Vertex vertex = new Vertex(new byte[] {x, y}, new byte[] {cover, cap});
        return new Checker(COVER).check(Answer.optimal(of(5, 0), of(1.5, 0)).withVertex(vertex));
    }

    @Test
    void forgivenessNeedsAMissThatIsSmallInBothWays() {
        assertEquals("row 'r1' is missed by 5e-08", forgiving(1).forgiven(of(1 - 5e-8)));
        assertEquals(Level.TOLERANCE, forgiving(1).feasibility(of(1 - 5e-8)).level());
        assertTrue(forgiving(1).check(Answer.optimal(of(1 - 5e-8), of(1))).holds());
        assertFalse(forgiving(1).feasibility(of(1 - 2e-7)).holds());
        assertTrue(forgiving(20).feasibility(of(20 - 9e-7)).holds());
        assertFalse(forgiving(20).feasibility(of(20 - 1.1e-6)).holds());
        assertNull(forgiving(1).forgiven(of(1 - 1e-13)));
        assertNull(forgiving(1000).forgiven(of(1000 - 1e-9)));
        assertNull(forgiving(1).forgiven(of(0.5)));
        Checker second = new Checker(minimise(of(1), of(0), of(INF), of(0, 1, INF), of(1, 1, INF))).forgiving();
        assertEquals("row 1 is missed by 5e-08", second.forgiven(of(1 - 5e-8)));
    }

    private static Checker forgiving(double need) {
        Problem problem = minimise(of(1), of(0), of(INF), of(need, 1, INF));
        NamedProblem model = new NamedProblem("", "", problem, Names.numbered("x", 1), Names.numbered("r", 1));
        return new Checker(model, Checker.DEFAULT_TOLERANCE).forgiving();
    }

    @Test
    void onlyAForgivingCheckTakesARayFromARoughPoint() {
        Checker open = new Checker(minimise(of(-1), of(0), of(INF), of(1, 1, INF)));
        Answer rough = Answer.unbounded(of(1 - 1e-9), of(1));
        assertFalse(open.check(rough).holds());
        assertEquals(Level.TOLERANCE, open.forgiving().check(rough).level());
    }

    @Test
    void aCertificateNeedsAMarginAboveItsErrors() {
        Checker apart = new Checker(minimise(of(0), of(-INF), of(INF), of(2, 1, INF), of(-INF, 1, 1)));
        assertEquals(3, Certificate.farkas(apart, of(3, -3)).margin());
        Finding fine = apart.check(Answer.infeasible(of(1 + 0x1p-40, -1)));
        assertEquals("the certificate holds, with a margin of 1", fine.reason());
        assertEquals(new Excess(false, 0, 0x1p-40), fine.largest());
        assertEquals(
                "the certificate has the wrong sign at column 0, by 5e-11 of its terms",
                apart.check(Answer.infeasible(of(1 + 1e-10, -1))).reason());
        assertEquals(
                "the certificate has the wrong sign at row 0",
                apart.check(Answer.infeasible(of(-1, 1))).reason());
        assertTrue(Certificate.farkas(apart, of(1e3 + 1e-3, -1e3)).isNear());
        assertFalse(Certificate.farkas(apart, of(1e3 + 1e-2, -1e3)).isNear());

        Checker touching = new Checker(minimise(of(0), of(-INF), of(INF), of(1, 1, INF), of(-INF, 1, 1)));
        assertTrue(
                touching.check(Answer.infeasible(of(1 + 0x1p-40, -1))).reason().contains("proves nothing"));
        assertFalse(Certificate.farkas(touching, of(1, -1)).isNear());
    }

    @Test
    void theTermsBehindABoundCountAgainstTheMargin() {
        // The rows differ in their last digits, so what they make of x >= 1 is only rounding.
        double[] twin = of(-INF, 1 + 0x1p-48, 0);
        Problem problem = minimise(of(0), of(1), of(INF), of(0, 1, INF), twin);
        assertTrue(Certificate.farkas(new Checker(problem), of(1, -1)).holds());
        Problem eaten = problem.withRowBounds(of(-0x1p-48 * 0.75, -INF), of(INF, 0));
        assertFalse(Certificate.farkas(new Checker(eaten), of(1, -1)).holds());
    }

    @Test
    void crossedBoundsAreNamed() {
        Problem rows = COVER.withRowBounds(of(10, 101), of(INF, 100));
        assertTrue(new Checker(rows).crossedBounds().startsWith("row 1 can take no value"));
        assertTrue(
                new Checker(minimise(of(0), of(INF), of(INF))).crossedBounds().startsWith("column 0"));
        assertTrue(
                new Checker(minimise(of(0), of(-INF), of(-INF))).crossedBounds().startsWith("column 0"));
        assertNull(new Checker(minimise(of(0), of(1), of(1))).crossedBounds());
    }
}
