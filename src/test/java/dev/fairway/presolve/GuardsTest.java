package dev.fairway.presolve;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.minimise;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.presolve.Presolve.Goal;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** What holds the rules back: stability, fill, doubt and work. Each is tried on both sides of its limit. */
class GuardsTest {
    private static Draft draft(Problem problem, Goal goal) {
        return new Draft(problem, goal, RoundTrip.CONTROL);
    }

    private static Problem free(double[] cost, double[]... rows) {
        return minimise(cost, Vectors.filled(cost.length, -INF), Vectors.filled(cost.length, INF), rows);
    }

    /** Whether x_0 may be substituted through 2 x_0 + 4 x_1 = 6. */
    private static boolean isStable(double[] cost, double[] otherRow) {
        return Swamping.isStable(draft(free(cost, of(6, 2, 4, 6), otherRow), Goal.VERTEX), 0, 0, 2, 6);
    }

    @Test
    void noEntryCostOrSideIsSwamped() {
        assertTrue(isStable(of(0, 1), of(0, 500, 1, INF)));
        assertFalse(isStable(of(0, 1), of(0, 501, 1, INF)));
        assertTrue(isStable(of(5e5, 1), of(0, 1, 1, INF)));
        assertFalse(isStable(of(6e5, 1), of(0, 1, 1, INF)));
        assertTrue(isStable(of(0, 1), of(3, 1e6, 0, INF)));
        assertFalse(isStable(of(0, 1), of(-INF, 1e6, 0, 2.9)));
        assertTrue(isStable(of(1e15, 0), of(0, 1e15, 0, INF)));
    }

    @Test
    void aPenaltyIsNotSpreadOverTheOtherCosts() {
        for (double penalty : of(1e3, 1e9)) {
            Problem problem = minimise(of(penalty, 1), of(0, 0), of(9, 9), of(3, 1, 1, 3));
            double left =
                    RoundTrip.reduce(problem, SlackColumn::sweep).reduced().cost()[0];
            assertEquals(penalty == 1e3 ? 1 - penalty : penalty - 1, left);
        }
    }

    /** Row 0 has column 0 and so many others, each of the given length. Column 0 is in so many more rows, alone. */
    private static boolean mayFill(int otherRows, int otherColumns, int length, Goal goal) {
        Triplets entries = new Triplets();
        for (int i = 0; i <= otherRows; i++) {
            entries.add(i, 0, 1);
        }
        for (int j = 1; j <= otherColumns; j++) {
            for (int k = 0; k < length; k++) {
                entries.add(k == 0 ? 0 : otherRows + k, j, 1);
            }
        }
        double[] rows = new double[otherRows + length];
        double[] columns = new double[otherColumns + 1];
        Problem problem =
                Problem.linear(entries.toMatrix(rows.length, columns.length), columns, 0, columns, columns, rows, rows);
        return Fill.isAcceptable(draft(problem, goal), 0, 0);
    }

    @Test
    void aSubstitutionAddsAtMostTenEntries() {
        assertTrue(mayFill(4, 5, 1, Goal.VERTEX));
        assertFalse(mayFill(2, 14, 1, Goal.VERTEX));
        assertTrue(mayFill(1, 1000, 1, Goal.INTERIOR));
        assertFalse(mayFill(1, 1001, 1, Goal.INTERIOR));
    }

    @Test
    void entriesThatAreThereAlreadyAreNoFill() {
        double[][] rows = new double[8][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Vectors.filled(10, i + 1);
        }
        assertTrue(Fill.isAcceptable(draft(free(new double[8], rows), Goal.VERTEX), 0, 0));
    }

    @Test
    void anInteriorMethodAlsoKeepsColumnsShortAndItsNormalsSparse() {
        assertTrue(mayFill(2, 2, 49, Goal.INTERIOR));
        assertFalse(mayFill(2, 2, 50, Goal.INTERIOR));
        assertTrue(mayFill(2, 2, 50, Goal.VERTEX));
        assertTrue(mayFill(3, 5, 31, Goal.INTERIOR));
        assertFalse(mayFill(3, 5, 32, Goal.INTERIOR));
        assertTrue(mayFill(100, 1, 101, Goal.INTERIOR));
        assertFalse(mayFill(101, 1, 101, Goal.INTERIOR));
    }

    /** In decimals the rules meet an exact fit. Doubles miss it by 1e-7, which is no verdict; a miss by 0.01 is. */
    private static void assertDoubted(DoubleFunction<Problem> missingBy, Consumer<Draft> rules) {
        assertNull(RoundTrip.reduce(missingBy.apply(0), rules).verdict());
        assertNotNull(RoundTrip.reduce(missingBy.apply(0.01), rules).verdict());
    }

    @Test
    void aLowerBoundFromADoubletonCarriesItsDoubt() {
        assertDoubted(
                miss -> minimise(
                        of(0, 0),
                        of(0, 0),
                        of(1e9 + 0.3, INF),
                        of(1e9 + 0.4, 1, 1, 1e9 + 0.4),
                        of(-INF, 0, 1, 0.1 - miss)),
                draft -> {
                    draft.lower[0] = -INF;
                    DoubletonEquation.apply(draft, 0);
                    assertTrue(draft.lower[1] > 0.1 + 1e-8);
                    RedundantRow.survives(draft, 1);
                });
    }

    @Test
    void aParallelRowCarriesItsDoubt() {
        assertDoubted(
                miss -> minimise(
                        of(0, 0, 0),
                        of(1e9 + 0.2, 0, 0),
                        of(1e9 + 0.2, INF, INF),
                        of(0.2 + miss, 0, 2, 2, INF),
                        of(-INF, 1, 1, 1, 1e9 + 0.3)),
                draft -> {
                    FixedColumn.apply(draft, 0);
                    ParallelRow.sweep(draft);
                });
    }

    @Test
    void aCostLeftByCancellationGivesNoRay() {
        assertDoubted(
                gain -> minimise(
                        of(1e9 + 0.2, 0.1, 1e9 + 0.3 - gain),
                        of(-INF, -INF, 0),
                        of(INF, INF, INF),
                        of(1, 1, 0, 1, 1),
                        of(1, 0, 1, 1, 1)),
                draft -> {
                    ColumnSubstitution.apply(draft, 0, 0, 1, 1);
                    ColumnSubstitution.apply(draft, 1, 1, 1, 1);
                    assertTrue(draft.cost[2] < -1e-8);
                    DominatedColumn.apply(draft, 2);
                });
    }

    @Test
    void aHugeBoundOfItsOwnDoesNotBlurWhatARowImpliesForAColumn() {
        Problem problem = minimise(of(0, 0, 0), of(0, 0.25, -3), of(1e17, 9, -0.5), of(0, 1, -2, 1, 0));
        assertEquals(1, draft(problem, Goal.VERTEX).activities.impliedBound(0, 0, 1, -1, 0));
    }

    @Test
    void noBoundIsMadeThatWouldPassForInfinite() {
        for (double[] row : new double[][] {of(-INF, 1e-10, 1e10), of(-1e10, 1e-10, INF)}) {
            assertEquals(
                    1,
                    RoundTrip.reduce(free(of(0), row), draft -> SingletonRow.apply(draft, 0))
                            .reduced()
                            .rows());
        }
    }

    @Test
    void aValueWithinRoundingOfItsBoundIsPutOnIt() {
        Problem problem = minimise(of(0, 0), of(0.1, 0), of(1, 1), of(0.3, 1, 1, 0.3));
        Reduction reduction = RoundTrip.reduce(problem, draft -> ColumnSubstitution.apply(draft, 0, 0, 1, 0.3));
        assertEquals(0.1, reduction.restore(Answer.optimal(of(0.2), of())).x()[0]);
    }

    @Test
    void aLongLineWaitsForItsChangesToAddUp() {
        WorkList list = draft(free(new double[48], Vectors.filled(50, 1)), Goal.VERTEX).rowList;
        assertEquals(0, list.next());
        list.touch(0);
        list.touch(0);
        assertTrue(list.isEmpty());
        list.touch(0);
        list.touch(0);
        assertEquals(0, list.next());
        list.admitWaiting();
        assertTrue(list.isEmpty());
        list.touch(0);
        list.admitWaiting();
        assertFalse(list.isEmpty());
    }

    @Test
    void aSearchGoesOnOnlyWhileItPaysAndPresolveHasWorkLeft() {
        Draft draft = draft(free(new double[48], Vectors.filled(50, 1)), Goal.VERTEX);
        SearchBudget budget = new SearchBudget(draft);
        budget.spend(2100);
        assertFalse(budget.admits(400));
        assertTrue(budget.admits(4));
        budget.spend(800);
        assertFalse(budget.admits(0));
        budget.removedLine(1);
        assertTrue(budget.admits(0));
        draft.spend(40_000);
        assertFalse(budget.admits(0));
    }
}
