package dev.fairway.presolve;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;

/** Runs the rules, the cheap ones first, until they stop paying. */
public final class Presolve {
    /** What the reduced problem is for. */
    public enum Goal {
        /** An interior-point method: substitutions must keep ADA' sparse. */
        INTERIOR,
        /** A simplex method: substitutions must keep A sparse, and every basis must map back. */
        VERTEX
    }

    private final Draft draft;

    private Presolve(Draft draft) {
        this.draft = draft;
    }

    /** Reduces a minimisation in which no lower bound exceeds its upper bound. */
    public static Reduction reduce(Problem problem, Goal goal, Control control) {
        if (problem.maximise()) {
            throw new IllegalArgumentException("presolve takes a minimisation");
        }
        Draft draft = new Draft(problem, goal, control);
        new Presolve(draft).run();
        return new Reduction(problem, draft);
    }

    private void run() {
        settle();
    }

    /** Applies the rules that look at one row or one column, until the agendas are empty. */
    private void settle() {
        draft.rowAgenda.admitWaiting();
        draft.columnAgenda.admitWaiting();
        while (draft.isOpen() && !(draft.rowAgenda.isEmpty() && draft.columnAgenda.isEmpty())) {
            while (draft.isOpen() && !draft.columnAgenda.isEmpty()) {
                visitColumn(draft.columnAgenda.next());
            }
            while (draft.isOpen() && !draft.rowAgenda.isEmpty()) {
                visitRow(draft.rowAgenda.next());
            }
        }
    }

    private void visitColumn(int column) {
        draft.spend(draft.columns.length[column]);
        if (!draft.columnGone[column] && !FixedColumn.apply(draft, column) && draft.isLinear(column)) {
            DominatedColumn.apply(draft, column);
        }
    }

    private void visitRow(int row) {
        draft.spend(draft.rows.length[row]);
        if (draft.rowGone[row] || !RedundantRow.survives(draft, row)) {
            return;
        }
        if (draft.rows.length[row] == 1) {
            SingletonRow.apply(draft, row);
        }
    }
}
