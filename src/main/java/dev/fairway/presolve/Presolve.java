package dev.fairway.presolve;

import dev.fairway.model.Problem;
import dev.fairway.run.Control;

/** Runs the rules, the cheap ones first, until they stop paying. */
public final class Presolve {
    /** What the reduced problem is for. */
    public enum Goal {
        /** A simplex method: substitutions must keep A sparse. */
        VERTEX,
        /** An interior-point method: substitutions must keep ADA' sparse. Crossover may follow, and its basis maps back. */
        INTERIOR,
        /** The same without crossover, so that no basis need map back. */
        POINT
    }

    /** Sparsification is worth a second presolve if it removes this fraction of the entries. */
    private static final double SPARSITY_GAIN = 0.125;

    /** It is repeated while a sweep removes this fraction. */
    private static final double RESPARSIFY_GAIN = 0.05;

    /** A round of sweeps earns another by removing this fraction of the rows and columns. */
    private static final double ROUND_GAIN = 0.01;

    /** Parallel lines are sought again after this fraction has gone. */
    private static final double REHASH_GAIN = 0.05;

    /** The sweeps start again if the later rules remove this fraction. */
    private static final double RESTART_GAIN = 0.01;

    private final Draft draft;
    private final Aggregation aggregation;
    private double sizeToRehash = Double.POSITIVE_INFINITY;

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
        return new Presolve(draft).run(problem);
    }

    private Reduction run(Problem problem) {
        settle();
        sweepWhileItPays();
        boolean mayCompress = draft.goal == Goal.INTERIOR && !problem.isQuadratic();
        int before = draft.size;
        // These come late because they take away equations, on which the other rules pivot.
        BalancedRows.sweep(draft);
        settle();
        SlackColumn.sweep(draft);
        settle();
        // The searches that follow stop where their work runs out, which would tell alike lines apart.
        Colouring.Classes classes = mayCompress && draft.isOpen() ? Colouring.of(draft) : null;
        if (classes != null) {
            return new Reduction(problem, draft, classes, true);
        }
        for (boolean pays = draft.goal == Goal.POINT; pays; settle()) {
            pays = Sparsifier.sweep(draft) >= RESPARSIFY_GAIN;
        }
        ImpliedRow.sweep(draft);
        settle();
        DominatedRow.sweep(draft);
        settle();
        DualBounds.compareColumns(draft);
        settle();
        if (draft.size < (1 - RESTART_GAIN) * before) {
            sweepWhileItPays();
        }
        return new Reduction(problem, draft, null, mayCompress && Sparsifier.survey(draft) >= SPARSITY_GAIN);
    }

    private void sweepWhileItPays() {
        double sizeToGoOn = Double.POSITIVE_INFINITY;
        while (draft.isOpen() && draft.size < sizeToGoOn) {
            sizeToGoOn = (1 - ROUND_GAIN) * draft.size;
            if (draft.size < sizeToRehash) {
                ParallelColumn.sweep(draft);
                ParallelRow.sweep(draft);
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
