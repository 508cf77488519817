package dev.fairway.presolve;

import java.util.Arrays;

/**
 * Columns that are multiples of one another supply the same thing at different prices. One that can supply any amount
 * sends every dearer one to a bound. Two with the same price merge into {@code x_kept + ratio x_column}; this is how
 * the two halves of a split free variable are joined again. See Andersen and Andersen (1995).
 */
record ParallelColumn(int column, int kept, double ratio, Interval bounds, Interval keptBounds) implements Undo {

    static void sweep(Draft draft) {
        Parallels parallels = new Parallels(draft, draft.columns, draft.rows);
        int followers = parallels.followers.size();
        if (followers == 0) {
            return;
        }
        // Each family is a chain that starts at its leader.
        int[] next = new int[draft.columns.count()];
        Arrays.fill(next, -1);
        for (int k = followers - 1; k >= 0; k--) {
            int column = parallels.followers.get(k);
            next[column] = next[parallels.leader(column)];
            next[parallels.leader(column)] = column;
        }
        KeyTable prices = new KeyTable(2 * followers);
        for (int leader = 0; leader < next.length && draft.isOpen(); leader++) {
            if (next[leader] >= 0 && parallels.leader(leader) == leader) {
                fixDominated(draft, parallels, next, leader, 1);
                fixDominated(draft, parallels, next, leader, -1);
                mergeEqual(draft, parallels, next, leader, prices);
            }
        }
    }

    /** Finds the best column that can raise (+1) or lower (-1) the supply without limit, and fixes the worse ones. */
    private static void fixDominated(Draft draft, Parallels parallels, int[] next, int leader, int direction) {
        int best = -1;
        double bestPrice = Double.POSITIVE_INFINITY;
        for (int j = leader; j >= 0; j = next[j]) {
            double rate = direction / parallels.ratio(j);
            if (!draft.columnGone[j] && Double.isInfinite(draft.bound(j, rate)) && draft.cost[j] * rate < bestPrice) {
                best = j;
                bestPrice = draft.cost[j] * rate;
            }
        }
        for (int j = leader; j >= 0 && best >= 0 && draft.isOpen(); j = next[j]) {
            double rate = direction / parallels.ratio(j);
            double price = draft.cost[j] * rate;
            if (draft.columnGone[j] || price <= bestPrice || Tolerances.close(price, bestPrice)) {
                continue;
            }
            if (Double.isFinite(draft.bound(j, -rate))) {
                FixedColumn.atBound(draft, j, -rate);
            } else if (price - bestPrice
                    > Tolerances.PROVED * (doubt(draft, parallels, j) + doubt(draft, parallels, best))) {
                draft.proveUnbounded(new int[] {best, j}, new double[] {direction / parallels.ratio(best), -rate});
            }
        }
    }

    private static double doubt(Draft draft, Parallels parallels, int column) {
        return (Math.abs(draft.cost[column]) + draft.doubts.cost[column]) / Math.abs(parallels.ratio(column));
    }

    private static void mergeEqual(Draft draft, Parallels parallels, int[] next, int leader, KeyTable prices) {
        for (int j = leader; j >= 0 && draft.isOpen(); j = next[j]) {
            if (!draft.columnGone[j]) {
                long key = KeyTable.mix(leader) + KeyTable.rounded(draft.cost[j] / parallels.ratio(j));
                int kept = prices.firstWith(key, j);
                if (kept != j && parallels.leader(kept) == leader) {
                    merge(draft, j, kept, parallels.ratio(j) / parallels.ratio(kept));
                }
            }
        }
    }

    private static void merge(Draft draft, int column, int kept, double ratio) {
        Interval bounds = draft.bounds(column).times(ratio);
        Interval keptBounds = draft.bounds(kept);
        Interval sum = keptBounds.plus(bounds);
        boolean free = Double.isInfinite(sum.lower()) && Double.isInfinite(sum.upper());
        if (!Tolerances.close(draft.cost[column], ratio * draft.cost[kept])
                || !sum.isRepresentable()
                || (free && !Split.canRestAtZero(keptBounds, bounds))) {
            return;
        }
        draft.stack.push(new ParallelColumn(column, kept, ratio, bounds, keptBounds));
        for (int sign = -1; sign <= 1; sign += 2) {
            double added = Math.abs(draft.bound(column, sign * ratio)) + draft.doubts.ofBound(column, sign * ratio);
            if (Double.isFinite(added)) {
                draft.doubts.setBound(kept, sign, draft.doubts.ofBound(kept, sign) + Math.abs(ratio) * added);
            }
        }
        draft.removeColumn(column);
        draft.setBounds(kept, sum.lower(), sum.upper());
    }

    @Override
    public void undo(Solution solution, UndoStack stack) {
        Split split = Split.of(solution, solution.x[kept], solution.columnState[kept], keptBounds, bounds);
        solution.x[kept] = split.first();
        solution.columnState[kept] = split.firstState();
        solution.x[column] = split.second() / ratio + 0.0;
        solution.z[column] = ratio * solution.z[kept];
        solution.columnState[column] = Solution.through(ratio, split.secondState());
    }
}
