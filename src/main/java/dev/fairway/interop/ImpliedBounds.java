package dev.fairway.interop;

import dev.fairway.model.Problem;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The dual postsolve of a bound tightening that left no record. It finds again which row implied each bound, and hands
 * the bound's multiplier to that row, as in Andersen and Andersen (1995). Such a step keeps the dual point feasible and
 * its objective the same, whether or not the bound was really derived.
 *
 * <p>Bound 2j is the lower one of column j and 2j + 1 the upper; the sides of rows are numbered likewise. A side
 * implies a bound of one column, its conclusion, from a bound of each other column, its premises.
 */
final class ImpliedBounds {
    /** A bound equals what a row implies within this fraction of the row's terms. ojAlgo compares 12 digits. */
    private static final double ROW_ROUNDING = 1e-11;

    /** ojAlgo fixes a variable midway between bounds that agree to this, in the variable's units. */
    private static final double FIXING_WIDTH = 1e-8;

    /** ojAlgo derives nothing from a row with more unfixed variables. */
    private static final int MOST_UNFIXED = 2;

    private final Problem problem;
    private final SparseMatrix byRow;
    private final List<List<Rule>> rulesOfSide = new ArrayList<>();
    private final BitSet concluded = new BitSet();
    private final BitSet presumed = new BitSet();
    private final List<Rule> derivation;

    private record Rule(int row, double coefficient, int conclusion) {}

    /**
     * Orders the derivations.
     *
     * @param problem with the tightened bounds and all rows
     * @param written the bounds that are known to be the user's
     */
    ImpliedBounds(Problem problem, BitSet written) {
        this.problem = problem;
        this.byRow = problem.matrix().transpose();
        for (int side = 0; side < 2 * problem.rows(); side++) {
            rulesOfSide.add(rules(side));
        }
        // Bounds may imply each other in a circle, of which one was written. The likeliest is zero, then a lower bound.
        Chaining trial = new Chaining(written);
        int[] roots = concluded.stream()
                .boxed()
                .sorted(Comparator.comparing((Integer b) -> bound(b) != 0).thenComparing(b -> b % 2))
                .mapToInt(Integer::intValue)
                .toArray();
        IntList tried = new IntList();
        for (int root : roots) {
            if (trial.assume(root)) {
                tried.add(root);
            }
        }
        // A root may follow from a later one, but never from an earlier one, so the reverse order needs the fewest.
        Chaining chaining = new Chaining(written);
        while (tried.size() > 0) {
            int root = tried.removeLast();
            presumed.set(root, chaining.assume(root));
        }
        derivation = chaining.used;
    }

    /** Moves multipliers from derived bounds to rows. Both arrays belong to the minimisation, and d = c + Qx - A'y. */
    void restore(double[] y, double[] d) {
        for (int k = derivation.size() - 1; k >= 0; k--) {
            Rule rule = derivation.get(k);
            if (bears(rule.conclusion, d)) {
                double step = d[rule.conclusion / 2] / rule.coefficient;
                y[rule.row] += step;
                byRow.addColumn(rule.row, -step, d);
                d[rule.conclusion / 2] = 0;
            }
        }
    }

    /**
     * The columns whose multiplier rests on a bound that is only presumed to be the user's. One that is less than its
     * distance from the bound is rounding.
     */
    IntStream doubtful(double[] x, double[] d) {
        return presumed.stream()
                .filter(b -> bears(b, d) && Math.abs(d[b / 2]) > Math.abs(x[b / 2] - bound(b)))
                .map(b -> b / 2);
    }

    private static boolean bears(int bound, double[] d) {
        return bound % 2 == 0 ? d[bound / 2] > 0 : d[bound / 2] < 0;
    }

    private List<Rule> rules(int side) {
        int row = side / 2;
        double rest = side % 2 == 0 ? problem.rowLower()[row] : problem.rowUpper()[row];
        double size = Math.abs(rest);
        IntList unfixed = new IntList();
        for (int p = byRow.start()[row]; p < byRow.start()[row + 1]; p++) {
            if (isFixed(byRow.index()[p])) {
                double term = byRow.value()[p] * bound(premise(side, p));
                rest -= term;
                size += Math.abs(term);
            } else {
                unfixed.add(p);
            }
        }
        if (unfixed.size() > MOST_UNFIXED) {
            return List.of();
        }
        List<Rule> rules = new ArrayList<>();
        for (int p = byRow.start()[row]; p < byRow.start()[row + 1]; p++) {
            double slack = rest;
            double allowed = ROW_ROUNDING * size;
            for (int k = 0; k < unfixed.size(); k++) {
                int q = unfixed.get(k);
                double term = byRow.value()[q] * bound(q == p ? opposite(premise(side, q)) : premise(side, q));
                slack -= term;
                allowed += ROW_ROUNDING * Math.abs(term);
            }
            allowed += isFixed(byRow.index()[p]) ? FIXING_WIDTH * Math.abs(byRow.value()[p]) : 0;
            if (Double.isFinite(slack) && Math.abs(slack) <= allowed) {
                int conclusion = opposite(premise(side, p));
                rules.add(new Rule(row, byRow.value()[p], conclusion));
                concluded.set(conclusion);
            }
        }
        return rules;
    }

    /** The bound at which entry p of the row leaves this side the most room. */
    private int premise(int side, int p) {
        boolean upperSide = side % 2 == 1;
        return 2 * byRow.index()[p] + (upperSide == (byRow.value()[p] > 0) ? 0 : 1);
    }

    private static int opposite(int bound) {
        return bound ^ 1;
    }

    private double bound(int bound) {
        return bound % 2 == 0 ? problem.columnLower()[bound / 2] : problem.columnUpper()[bound / 2];
    }

    private boolean isFixed(int column) {
        return problem.columnLower()[column] == problem.columnUpper()[column];
    }

    /** Forward chaining in linear time (Dowling and Gallier, 1984), from the bounds that cannot have been derived. */
    private final class Chaining {
        final List<Rule> used = new ArrayList<>();

        private final BitSet reached = new BitSet();
        private final IntList waiting = new IntList();
        private final BitSet counted = new BitSet();

        /** For each side, how many of its columns' premises are not counted yet. */
        private final int[] missing = new int[rulesOfSide.size()];

        Chaining(BitSet written) {
            for (int b = 0; b < 2 * problem.columns(); b++) {
                if (Double.isFinite(bound(b)) && (written.get(b) || !concluded.get(b))) {
                    reach(b);
                }
            }
            for (int side = 0; side < missing.length; side++) {
                missing[side] = byRow.count(side / 2);
                conclude(side);
            }
            propagate();
        }

        /** Takes a bound as given, and tells whether that was news. */
        boolean assume(int bound) {
            boolean news = reach(bound);
            propagate();
            return news;
        }

        private boolean reach(int bound) {
            if (reached.get(bound)) {
                return false;
            }
            reached.set(bound);
            waiting.add(bound);
            return true;
        }

        private void propagate() {
            SparseMatrix a = problem.matrix();
            while (waiting.size() > 0) {
                int bound = waiting.removeLast();
                counted.set(bound);
                for (int p = a.start()[bound / 2]; p < a.start()[bound / 2 + 1]; p++) {
                    boolean lowerBound = bound % 2 == 0;
                    int side = 2 * a.index()[p] + (lowerBound == (a.value()[p] > 0) ? 1 : 0);
                    missing[side]--;
                    conclude(side);
                }
            }
        }

        /** A rule needs every premise but that of its own column. */
        private void conclude(int side) {
            if (missing[side] > 1) {
                return;
            }
            for (Rule rule : rulesOfSide.get(side)) {
                boolean ready = missing[side] == 0 || !counted.get(opposite(rule.conclusion));
                if (ready && reach(rule.conclusion)) {
                    used.add(rule);
                }
            }
        }
    }
}
