package dev.fairway.conflict;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Proves many members necessary from one point. A point that violates one member alone shows it necessary. Moving one
 * variable until that member holds gives another point; if that violates just one other member, it is necessary too, and
 * the walk goes on from there. This is the model rotation of SAT solvers (Marques-Silva and Lynce, 2011).
 */
final class Rotation {
    /** What a moved point may miss a row by, relative to the row's terms: the rounding of the move. */
    private static final double SLACK = 1e-15;

    private static final int NONE = -1;

    private final Subsystem system;
    private final Problem problem;
    private final SparseMatrix byRows;
    private final BitSet necessary;
    private final double[] x;

    /** A point on the walk: the member it violates, the move that led to it, and the next variable to try. */
    private static final class Visit {
        final int member;
        final int moved;
        final double before;
        final double activity;
        int next;

        Visit(int member, int moved, double before, double activity) {
            this.member = member;
            this.moved = moved;
            this.before = before;
            this.activity = activity;
        }
    }

    /** The point is overwritten, and the identities of necessary members are added to the set. */
    Rotation(Subsystem system, double[] x, BitSet necessary) {
        this.system = system;
        this.problem = system.problem();
        this.byRows = problem.matrix().transpose();
        this.necessary = necessary;
        this.x = x;
    }

    /** Walks depth first from the point, which satisfies every member but the given one. */
    void walkFrom(int violated, Control control) {
        Deque<Visit> path = new ArrayDeque<>();
        path.push(visit(violated, NONE, 0));
        while (!path.isEmpty()) {
            control.checkpoint();
            Visit at = path.element();
            boolean isRow = at.member < problem.rows();
            if (at.next == (isRow ? byRows.count(at.member) : 1)) {
                if (path.pop().moved != NONE) {
                    x[at.moved] = at.before;
                }
                continue;
            }
            int p = isRow ? byRows.start()[at.member] + at.next : NONE;
            at.next++;
            int j = isRow ? byRows.index()[p] : at.member - problem.rows();
            double before = x[j];
            double bound = system.bound(at.member);
            x[j] = isRow ? before + (bound - at.activity) / byRows.value()[p] : bound;
            int other = j == at.moved || !Double.isFinite(x[j]) ? NONE : onlyNewViolation(j, at.member);
            if (other == NONE) {
                x[j] = before;
            } else {
                path.push(visit(other, j, before));
            }
        }
    }

    private Visit visit(int member, int moved, double before) {
        necessary.set(system.identity(member));
        return new Visit(member, moved, before, activity(member));
    }

    /** The one member that the move of a column has broken, if there is just one and it is not yet known necessary. */
    private int onlyNewViolation(int column, int mended) {
        SparseMatrix a = problem.matrix();
        int found = isViolated(problem.rows() + column) ? problem.rows() + column : NONE;
        for (int p = a.start()[column]; p < a.start()[column + 1]; p++) {
            if (a.index()[p] != mended && isViolated(a.index()[p])) {
                if (found != NONE) {
                    return NONE;
                }
                found = a.index()[p];
            }
        }
        return found == NONE || necessary.get(system.identity(found)) || isViolated(mended) ? NONE : found;
    }

    private boolean isViolated(int member) {
        int j = member - problem.rows();
        double lower = j < 0 ? problem.rowLower()[member] : problem.columnLower()[j];
        double upper = j < 0 ? problem.rowUpper()[member] : problem.columnUpper()[j];
        double value = activity(member);
        double slack = j < 0 ? SLACK * byRows.absoluteDot(member, x) : 0;
        return !(value >= lower - slack && value <= upper + slack);
    }

    private double activity(int member) {
        return member < problem.rows() ? byRows.columnDot(member, x) : x[member - problem.rows()];
    }
}
