package dev.fairway.presolve;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import org.jspecify.annotations.Nullable;

/** What presolve made of a problem, and the way back. It never changes, so threads may share it. */
public final class Reduction {
    private final Problem original;
    private final Problem reduced;
    private final int[] rowOf;
    private final int[] columnOf;
    private final UndoStack stack;
    private final @Nullable Answer verdict;
    private final Colouring.@Nullable Classes classes;
    private final boolean compressible;

    Reduction(Problem original, Draft draft) {
        this(original, draft, null, false);
    }

    Reduction(Problem original, Draft draft, Colouring.@Nullable Classes classes, boolean compressible) {
        this.classes = classes;
        this.compressible = compressible;
        Remainder remainder = new Remainder(draft);
        this.original = original;
        reduced = remainder.problem(original);
        rowOf = remainder.rowOf;
        columnOf = remainder.columnOf;
        stack = draft.stack;
        verdict = draft.verdict;
    }

    /** The smaller problem, which may have no rows or no columns. Its objective has the original's value. */
    public Problem reduced() {
        return reduced;
    }

    /** A proof of infeasibility or an improving ray without a point, in the original's terms, if presolve found one. */
    public @Nullable Answer verdict() {
        return verdict;
    }

    /** Reduces {@link #reduced} further for an interior-point method, or returns null if that would not pay. */
    public @Nullable CompressedProblem compressed(Control control) {
        return compressible ? new CompressedProblem(reduced, classes, control) : null;
    }

    /** Maps an answer for {@link #reduced} to the original. Duals and a basis are mapped only along with a point. */
    public Answer restore(Answer ofReduced) {
        Answer restored = ofReduced.withPoint(null, null).withVertex(null);
        double[] x = ofReduced.x();
        if (x != null) {
            double[] y = ofReduced.y();
            Solution solution = restorePoint(x, y, ofReduced.vertex());
            restored = restored.withPoint(solution.x, y == null ? null : solution.y)
                    .withVertex(solution.hasBasis ? new Vertex(solution.columnState, solution.rowState) : null);
        }
        double[] proof = ofReduced.proof();
        if (proof == null) {
            return restored;
        }
        return restored.withProof(ofReduced.ending() == Ending.UNBOUNDED ? restoreRay(proof) : restoreFarkas(proof));
    }

    private Solution restorePoint(double[] x, double @Nullable [] y, @Nullable Vertex vertex) {
        Solution solution = new Solution(original.rows(), original.columns(), false);
        scatter(x, columnOf, solution.x);
        if (y != null) {
            scatter(y, rowOf, solution.y);
            scatter(reduced.reducedCosts(x, y), columnOf, solution.z);
        }
        if (vertex != null) {
            solution.hasBasis = true;
            scatter(
                    vertex.columns(),
                    reduced.columnLower(),
                    reduced.columnUpper(),
                    columnOf,
                    solution.z,
                    solution.columnState);
            scatter(vertex.rows(), reduced.rowLower(), reduced.rowUpper(), rowOf, solution.y, solution.rowState);
        }
        stack.unwind(solution);
        snapToBounds(solution);
        return solution;
    }

    /** A value that was worked out through a row misses its bound by rounding, which the row can bear and a bound cannot. */
    private void snapToBounds(Solution solution) {
        for (int j = 0; j < solution.x.length; j++) {
            byte state = solution.hasBasis ? solution.columnState[j] : Vertex.BASIC;
            if (state == Vertex.AT_LOWER || Tolerances.meet(solution.x[j], original.columnLower()[j])) {
                solution.x[j] = original.columnLower()[j];
            }
            if (state == Vertex.AT_UPPER || Tolerances.meet(solution.x[j], original.columnUpper()[j])) {
                solution.x[j] = original.columnUpper()[j];
            }
        }
    }

    private double[] restoreRay(double[] ray) {
        Solution solution = new Solution(original.rows(), original.columns(), true);
        scatter(ray, columnOf, solution.x);
        stack.unwind(solution);
        return solution.x;
    }

    private double[] restoreFarkas(double[] y) {
        Solution solution = new Solution(original.rows(), original.columns(), true);
        scatter(y, rowOf, solution.y);
        for (int j = 0; j < columnOf.length; j++) {
            solution.z[columnOf[j]] = -reduced.matrix().columnDot(j, y);
        }
        stack.unwind(solution);
        return solution.y;
    }

    private static void scatter(double[] values, int[] positions, double[] target) {
        for (int k = 0; k < positions.length; k++) {
            target[positions[k]] = values[k];
        }
    }

    /** Where two bounds meet, the undos need to know which of them holds the multiplier. */
    private static void scatter(
            byte[] states, double[] lower, double[] upper, int[] positions, double[] multipliers, byte[] target) {
        for (int k = 0; k < positions.length; k++) {
            target[positions[k]] = Solution.settled(states[k], lower[k], upper[k], multipliers[positions[k]]);
        }
    }
}
