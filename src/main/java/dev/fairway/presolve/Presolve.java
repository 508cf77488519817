package dev.fairway.presolve;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;

/** Runs the rules, the cheap ones first, until they stop paying. */
public final class Presolve {
    /** What the reduced problem is for. Either way, every basis maps back. */
    public enum Goal {
        /** An interior-point method: substitutions must keep ADA' sparse. */
        INTERIOR,
        /** A simplex method: substitutions must keep A sparse. */
        VERTEX
    }

    /** A round of sweeps earns another by removing this fraction of the rows and columns. */
    private static final double ROUND_GAIN = 0.01;

    /** Parallel lines are sought again after this fraction has gone. */
    private static final double REHASH_GAIN = 0.05;

    /** The sweeps start again if the last rules remove this fraction. */
    private static final double RESTART_GAIN = 0.002;

    private final Draft draft;
    private final Aggregation aggregation;

    private Presolve(Draft draft) {
        this.draft = draft;
        aggregation = new Aggregation(draft);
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
        sweepWhileItPays();
        // These come last because they take away equations, on which the other rules pivot.
        int before = draft.size;
        BalancedRows.sweep(draft);
        settle();
        SlackColumn.sweep(draft);
        settle();
        if (draft.size < (1 - RESTART_GAIN) * before) {
            sweepWhileItPays();
        }
    }

    private void sweepWhileItPays() {
        double sizeToRehash = Double.POSITIVE_INFINITY;
        double sizeToGoOn = Double.POSITIVE_INFINITY;
        while (draft.isOpen() && draft.size < sizeToGoOn) {
            sizeToGoOn = (1 - ROUND_GAIN) * draft.size;
            if (draft.size < sizeToRehash) {
                ParallelColumn.sweep(draft);
                ParallelRow.sweep(draft);
                ImpliedRow.sweep(draft);
                settle();
                sizeToRehash = (1 - REHASH_GAIN) * draft.size;
            }
            DualBounds.sweep(draft);
            settle();
            aggregation.sweep(2);
            settle();
            aggregation.sweep(Integer.MAX_VALUE);
            settle();
        }
    }

    /** Applies the rules that look at one row or one column, until the work lists are empty. */
    private void settle() {
        draft.rowList.admitWaiting();
        draft.columnList.admitWaiting();
        while (draft.isOpen() && !(draft.rowList.isEmpty() && draft.columnList.isEmpty())) {
            while (draft.isOpen() && !draft.columnList.isEmpty()) {
                visitColumn(draft.columnList.next());
            }
            while (draft.isOpen() && !draft.rowList.isEmpty()) {
                visitRow(draft.rowList.next());
            }
        }
    }

    private void visitColumn(int column) {
        draft.spend(draft.columns.length[column]);
        if (!draft.columnGone[column] && !FixedColumn.apply(draft, column) && draft.isLinear(column)) {
            aggregation.noteColumn(column);
            DominatedColumn.apply(draft, column);
            if (draft.columns.length[column] == 1 && draft.isOpen()) {
                aggregation.apply(column);
            }
        }
    }

    private void visitRow(int row) {
        draft.spend(draft.rows.length[row]);
        if (draft.rowGone[row] || !RedundantRow.survives(draft, row)) {
            return;
        }
        aggregation.noteRow(row);
        if (draft.rows.length[row] == 1) {
            SingletonRow.apply(draft, row);
        } else if (draft.rows.length[row] == 2 && draft.isEquation(row)) {
            DoubletonEquation.apply(draft, row);
        }
    }
}
