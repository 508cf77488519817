package dev.fairway.presolve;

import static dev.fairway.presolve.RoundTrip.reduce;
import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Problems;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each rule on its own, with its undo. */
class RulesTest {
    private static final double EXACT = 1e-12;

    /** Requires the rule to leave the given size, and the way back to give the given optimum. */
    private static void assertStep(
            Problem problem, Consumer<Draft> rule, int rows, int columns, double[] x, double[] y) {
        Reduction reduction = reduce(problem, rule);
        assertEquals(rows, reduction.reduced().rows());
        assertEquals(columns, reduction.reduced().columns());
        Answer answer = RoundTrip.verify(problem, reduction);
        assertArrayEquals(x, answer.x(), EXACT);
        assertArrayEquals(y, answer.y(), EXACT);
    }

    private static void assertVerdict(Problem problem, Consumer<Draft> rule, Ending ending) {
        Reduction reduction = reduce(problem, rule);
        assertNotNull(reduction.verdict());
        assertEquals(ending, RoundTrip.verify(problem, reduction).ending());
    }

    private static Problem nonnegative(double[] cost, double[]... rows) {

        return minimise(cost, new double[cost.length], Vectors.filled(cost.length, INF), rows);
    }

    @Test
    void emptyAndRedundantRowsGo() {
        Problem problem = minimise(of(-1, 1), of(0, 0), of(1, 1), of(-1, 0, 0, 1), of(0, 1, 1, 2));
        Consumer<Draft> both = draft -> {
            RedundantRow.survives(draft, 0);
            RedundantRow.survives(draft, 1);
        };
        assertStep(problem, both, 0, 2, of(1, 0), of(0, 0));
    }

    @Test
    void anUnreachableRowIsRefuted() {
        Problem problem = minimise(of(0, 0), of(0, 0), of(1, 1), of(3, 1, 1, INF));
        assertVerdict(problem, draft -> RedundantRow.survives(draft, 0), Ending.INFEASIBLE);
    }

    @Test
    void aMarginalViolationIsLeftToTheSolver() {
        Problem problem = minimise(of(0, 0), of(0, 0), of(1, 1), of(2 + 1e-12, 1, 1, INF));
        Reduction reduction = reduce(problem, draft -> RedundantRow.survives(draft, 0));
        assertNull(reduction.verdict());
        assertEquals(1, reduction.reduced().rows());
    }

    @Test
    void aShortageOfOneInEightyMillionIsRefuted() {
        for (double unit : of(1, 0x1p-60)) {
            Problem problem = nonnegative(of(1), of(-INF, 1, 79999999 * unit), of(80000000 * unit, 1, INF));
            assertVerdict(problem, ParallelRow::sweep, Ending.INFEASIBLE);
            Consumer<Draft> rules = draft -> {
                SingletonRow.apply(draft, 0);
                RedundantRow.survives(draft, 1);
            };
            assertVerdict(problem, rules, Ending.INFEASIBLE);
        }
    }

    /** In decimals y = 0.1 meets both rows. In doubles the first leaves it short by 2e-7 of itself. */
    @Test
    void cancellationInABoundGivesNoVerdict() {
        Problem problem =
                minimise(of(0, 1), of(1e9 + 0.2, 0), of(1e9 + 0.2, INF), of(-INF, 1, 1, 1e9 + 0.3), of(0.1, 0, 1, INF));
        Reduction reduction = reduce(problem, draft -> {
            FixedColumn.apply(draft, 0);
            SingletonRow.apply(draft, 0);
            assertTrue(draft.upper[1] < 0.1 - 1e-8);
            RedundantRow.survives(draft, 1);
        });
        assertNull(reduction.verdict());
        assertEquals(0, reduction.reduced().rows());
    }

    @Test
    void aTinyCostStillGivesARay() {
        assertVerdict(
                nonnegative(of(-1e-30), of(4, 1, INF)), draft -> DominatedColumn.apply(draft, 0), Ending.UNBOUNDED);
    }

    @Test
    void aRowOfTinyEntriesIsNotTakenForForcing() {
        Problem problem = minimise(of(-1, -2), of(0, 0), of(5, 5), of(-INF, 1e-11, 1e-11, 4e-11));
        assertEquals(
                2,
                reduce(problem, draft -> RedundantRow.survives(draft, 0))
                        .reduced()
                        .columns());
    }

    @Test
    void aForcingRowTakesTheExtremeRatio() {
        Problem problem = nonnegative(of(-1, -6), of(-INF, 1, 2, 0));
        assertStep(problem, draft -> RedundantRow.survives(draft, 0), 0, 0, of(0, 0), of(-3));
    }

    @Test
    void aSingletonRowTakesTheMultiplierOnlyOfItsOwnBound() {
        Consumer<Draft> rule = draft -> SingletonRow.apply(draft, 0);
        assertStep(nonnegative(of(-3), of(-8, -2, INF)), rule, 0, 1, of(4), of(1.5));
        assertStep(nonnegative(of(3), of(-8, -2, INF)), rule, 0, 1, of(0), of(0));
    }

    @Test
    void aFixedColumnShiftsItsRows() {
        Problem problem = minimise(of(5, 1), of(2, 0), of(2, INF), of(7, 2, 1, INF));
        assertStep(problem, draft -> FixedColumn.apply(draft, 0), 1, 1, of(2, 3), of(1));
    }

    @Test
    void aFixedColumnTurnsItsQuadraticTermsIntoCosts() {
        Problem linear = minimise(of(1, 1), of(2, -INF), of(2, INF));
        Problem problem = linear.withObjective(linear.cost(), Problems.matrix(2, of(4, 1), of(1, 2)), 0, false);
        Problem reduced = reduce(problem, draft -> FixedColumn.apply(draft, 0)).reduced();
        assertEquals(problem.objective(of(2, 7)), reduced.objective(of(7)), EXACT);
        assertArrayEquals(of(3), reduced.cost());
    }

    @Test
    void anUnopposedColumnGoesToItsBoundOrGivesARay() {
        Consumer<Draft> rule = draft -> DominatedColumn.apply(draft, 0);
        assertStep(nonnegative(of(1, -1), of(-INF, 1, 1, 4)), rule, 1, 1, of(0, 4), of(-1));
        assertVerdict(nonnegative(of(-1, 1), of(4, 1, 1, INF)), rule, Ending.UNBOUNDED);
    }

    @Test
    void aLooseColumnMeetsItsTightestRow() {
        Problem problem = minimise(of(0, -1), of(0, 0), of(INF, 2), of(1, 1, -1, INF), of(-INF, -1, 2, 0));
        assertStep(problem, draft -> DominatedColumn.apply(draft, 0), 0, 1, of(4, 2), of(0, 0));
    }

    @Test
    void aSingletonBoundsTheDualAndSoFixesADearerColumn() {
        Problem problem = nonnegative(of(1, 5, 1), of(3, 1, 2, 0, INF), of(1, 0, 1, 1, INF));
        assertStep(problem, DualBounds::sweep, 2, 2, of(3, 0, 1), of(1, 1));
    }

    @Test
    void aRowWhoseDualCannotVanishBecomesAnEquation() {
        Problem problem = minimise(of(-2, 1), of(0, -1), of(INF, 1), of(-INF, 1, 1, 3));
        assertTrue(Double.isFinite(reduce(problem, DualBounds::sweep).reduced().rowLower()[0]));
        RoundTrip.verify(problem, reduce(problem, DualBounds::sweep));
    }

    @Test
    void aDoubletonHandsBackTheMultiplierOfAnInheritedBound() {
        Consumer<Draft> rule = draft -> DoubletonEquation.apply(draft, 0);
        assertStep(minimise(of(-4, -1), of(0, 0), of(1, 9), of(6, 2, 1, 6)), rule, 0, 1, of(1, 4), of(-1));
        assertStep(minimise(of(0, -1), of(0, 0), of(1, 5), of(6, 2, 1, 6)), rule, 0, 1, of(0.5, 5), of(0));
    }

    @Test
    void anImpliedFreeSingletonTakesItsRowWithIt() {
        Problem problem = minimise(of(2, -3, 1), of(0, 0, 0), of(INF, 1, 1), of(1, 1, -1, -1, INF));
        assertStep(problem, draft -> new Aggregation(draft).apply(0), 0, 2, of(2, 1, 0), of(2));
    }

    @Test
    void aggregationRewritesTheOtherRows() {
        Problem problem = nonnegative(of(1, 1, 2), of(0, 1, -1, -1, 0), of(6, 1, 1, 0, INF));
        assertStep(problem, draft -> new Aggregation(draft).apply(0), 1, 2, of(3, 3, 0), of(0, 1));
    }

    @Test
    void aSlackWidensItsRow() {
        Problem problem = minimise(of(0, -1, -2), of(1, 0, 0), of(3, INF, 1), of(8, 2, 1, 1, 8));
        assertStep(problem, SlackColumn::sweep, 1, 2, of(1, 5, 1), of(-1));
    }

    @Test
    void aPricedSlackAtItsBoundIsBasicInPlaceOfItsEquation() {
        Problem problem = minimise(of(2, 1), of(0, 0), of(INF, 3), of(3, 1, 1, 3));
        assertStep(problem, SlackColumn::sweep, 1, 1, of(0, 3), of(2));
    }

    @Test
    void parallelRowsMergeOrConflict() {
        Problem problem = nonnegative(of(1, 2), of(1, 1, 1, 9), of(-INF, -2, -2, -6));
        assertStep(problem, ParallelRow::sweep, 1, 2, of(3, 0), of(0, -0.5));
        assertVerdict(
                nonnegative(of(1, 2), of(1, 1, 1, 2), of(-INF, -2, -2, -6)), ParallelRow::sweep, Ending.INFEASIBLE);
    }

    @Test
    void oneBalanceOfANetworkGoesOrTheirSumIsRefuted() {
        double[] cost = of(1, 1, 3);
        double[] source = of(2, 1, 0, 1, 2);
        double[] middle = of(0, -2, 2, 0, 0);
        assertStep(
                nonnegative(cost, source, middle, of(2, 0, 1, 1, 2)),
                BalancedRows::sweep,
                2,
                3,
                of(2, 2, 0),
                of(0, -0.5, 2));
        assertVerdict(nonnegative(cost, source, middle, of(3, 0, 1, 1, 3)), BalancedRows::sweep, Ending.INFEASIBLE);
        assertEquals(
                3,
                reduce(nonnegative(cost, source, middle, of(2, 0, 1, 2, 2)), BalancedRows::sweep)
                        .reduced()
                        .rows());
    }

    @Test
    void aSplitFreeVariableIsJoined() {
        Problem problem = nonnegative(of(1, -1), of(-4, 2, -2, INF));
        assertStep(problem, ParallelColumn::sweep, 1, 1, of(0, 2), of(0.5));
    }

    @Test
    void aDearerParallelColumnIsFixedOrGivesARay() {
        assertStep(nonnegative(of(3, 4), of(4, 1, 2, 4)), ParallelColumn::sweep, 1, 1, of(0, 2), of(2));
        assertVerdict(nonnegative(of(1, -3), of(4, 1, -2, 4)), ParallelColumn::sweep, Ending.UNBOUNDED);
    }

    @Test
    void aRowThatOthersImplyGoesButTwoCannotRemoveEachOther() {
        Problem problem = nonnegative(of(-1, -2), of(-INF, 1, 1, 1), of(-INF, 2, 3, 5));
        assertStep(problem, ImpliedRow::sweep, 1, 2, of(0, 1), of(-2, 0));
        assertStep(nonnegative(of(-1), of(-INF, 1, 1), of(-INF, 1, 1)), ImpliedRow::sweep, 1, 1, of(1), of(0, -1));
    }

    @Test
    void aRowThatOneOtherDominatesGoes() {
        Problem cover = nonnegative(of(2, 3, 1), of(1, 1, 1, 1, INF), of(4, 2, 2, 0, INF));
        assertStep(cover, DominatedRow::sweep, 1, 3, of(2, 0, 0), of(0, 1));
        // The difference of the rows is x_2, which its bound keeps within the room of 3.
        for (double most : of(3, 3.001)) {
            Problem pack = minimise(
                    of(-2, -1, 0), of(0, 0, 0), of(INF, INF, most), of(-INF, 1, 1, 1, 7), of(-INF, 1, 1, 0, 4));
            assertEquals(
                    most == 3 ? 1 : 2,
                    reduce(pack, DominatedRow::sweep).reduced().rows());
        }
    }

    @Test
    void aColumnThatCoversLessForNoLessGoesUnlessTheOtherIsLimited() {
        double[][] rows = {of(1, 1, 1, 0, INF), of(2, 1, 1, 1, INF), of(1, 0, 1, 1, INF)};
        assertStep(nonnegative(of(2, 2, 3), rows), DualBounds::compareColumns, 3, 1, of(0, 2, 0), of(0, 2, 0));
        Problem limited = minimise(of(2, 2, 3), of(0, 0, 0), of(INF, 0.5, INF), rows);
        assertEquals(3, reduce(limited, DualBounds::compareColumns).reduced().columns());
    }

    @Test
    void anEquationCancelsItselfOutOfAnotherRow() {
        Problem problem = nonnegative(of(1, 2, 3, 1), of(2, 1, 1, 1, 0, 2), of(9, 2, 2, 2, 4, INF));
        assertEquals(3 / 8.0, Sparsifier.survey(new Draft(problem, Presolve.Goal.POINT, RoundTrip.CONTROL)));
        Reduction reduction = reduce(problem, Sparsifier::sweep);
        assertEquals(4, reduction.reduced().matrix().nonzeros());
        Answer answer = reduction.restore(RoundTrip.simplex(reduction.reduced()).withVertex(null));
        assertArrayEquals(of(2, 0, 0, 1.25), answer.x(), EXACT);
        assertArrayEquals(of(0.5, 0.25), answer.y(), EXACT);
    }

    @Test
    void dualBoundsAndParallelColumnsWorkDownwardsToo() {
        Problem mirrored = minimise(
                of(-1, -5, -1), Vectors.filled(3, -INF), new double[3], of(3, -1, -2, 0, INF), of(1, 0, -1, -1, INF));
        assertStep(mirrored, DualBounds::sweep, 2, 2, of(-3, 0, -1), of(1, 1));
        Problem active = minimise(of(2, 1), of(-INF, -1), of(0, 1), of(-3, 1, 1, INF));
        assertEquals(-4, reduce(active, DualBounds::sweep).reduced().rowUpper()[0]);
        Problem parallel = minimise(of(-3, -4), of(-INF, -INF), of(0, 0), of(-4, 1, 2, -4));
        assertStep(parallel, ParallelColumn::sweep, 1, 1, of(0, -2), of(-2));
    }

    @Test
    void rowsThatDifferInTheTenthDigitAreNotParallel() {
        Problem problem = nonnegative(of(1, 2), of(1, 1, 1, 9), of(2, 1, 1 + 1e-10, 9));
        assertEquals(2, reduce(problem, ParallelRow::sweep).reduced().rows());
    }
}
