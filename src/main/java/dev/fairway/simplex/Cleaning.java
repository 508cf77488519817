package dev.fairway.simplex;

import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.scale.Scaling;
import dev.fairway.simplex.lu.LuFactor;
import dev.fairway.simplex.lu.Meter;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a certificate that nearly holds into one that holds to rounding. The certificates near the hint form a polytope:
 * each entry keeps its sign and at most doubles, and half of the margin remains. The hint is projected onto the equations
 * of that polytope through a basis, and pivots mend what signs the projection breaks.
 */
public final class Cleaning {
    /** An inequality starts as an equation if it holds by less than this fraction of its terms. */
    private static final double ACTIVE = 1e-7;

    /** The projection changes no entry whose term is below this fraction of its equation's. */
    private static final double SMALLEST_PIVOT = 1e-4;

    private static final double MARGIN_KEPT = 0.5;

    /** Each hint earns this much work, and this much for each nonzero: about what an interior iteration costs. */
    private static final long WORK_PER_HINT = 2_000_000;

    private static final long WORK_PER_NONZERO = 300;

    /** One cleaning may borrow the work of so many hints. Later ones are passed over until that is paid back. */
    private static final long CREDIT = 20;

    /** On a small model it may borrow this much. */
    private static final long LEAST_CREDIT = 100_000_000;

    private final Problem problem;
    private final Control control;
    private long balance;

    public Cleaning(Problem problem, Control control) {
        this.problem = problem;
        this.control = control;
    }

    /** Farkas multipliers near the given ones, or null if there are none or they are too dear to find. */
    public double @Nullable [] farkas(double[] hint) {
        double[] y = new double[hint.length];
        PreciseSums gain = new PreciseSums(y.length);
        for (int i = 0; i < y.length; i++) {
            double bound = hint[i] > 0 ? problem.rowLower()[i] : problem.rowUpper()[i];
            y[i] = Double.isFinite(bound) ? hint[i] : 0;
            gain.add(i, y[i] == 0 ? 0 : bound, 1);
        }
        SparseMatrix a = problem.matrix();
        double[] lower = new double[a.columns()];
        double[] upper = new double[a.columns()];
        for (int j = 0; j < lower.length; j++) {
            double low = problem.columnLower()[j];
            double high = problem.columnUpper()[j];
            boolean onUpper = Double.isFinite(high) && (Double.isInfinite(low) || a.columnDot(j, y) > 0);
            double bound = onUpper ? high : Double.isFinite(low) ? low : 0;
            lower[j] = bound == low ? Double.NEGATIVE_INFINITY : 0;
            upper[j] = bound == high ? Double.POSITIVE_INFINITY : 0;
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                gain.add(a.index()[p], -a.value()[p], bound);
            }
        }
        double[] margins = new double[y.length];
        Arrays.setAll(margins, gain::value);
        return nearest(a.transpose(), lower, upper, margins, y);
    }

    /** The same for a ray. */
    public double @Nullable [] ray(double[] hint) {
        Problem flat = problem.flatDirections().asMinimisation();
        double[] d = new double[hint.length];
        Arrays.setAll(d, j -> Math.max(flat.columnLower()[j], Math.min(flat.columnUpper()[j], hint[j])));
        return nearest(flat.matrix(), flat.rowLower(), flat.rowUpper(), Vectors.scaled(-1, flat.cost()), d);
    }

    /** Finds v near the hint with Mv in a cone, whose bounds are zero or infinite, and with gain'v positive. */
    private double @Nullable [] nearest(SparseMatrix m, double[] lower, double[] upper, double[] gain, double[] hint) {
        long earned = WORK_PER_HINT + WORK_PER_NONZERO * m.nonzeros();
        balance = Math.min(0, balance + earned);
        double margin = Vectors.dot(gain, hint);
        if (balance < 0 || !(margin > 0 && margin < Double.POSITIVE_INFINITY)) {
            return null;
        }
        // In the polytope each entry of the hint lies between 1 and 2, and each row's terms sum to about 1.
        int[] support = IntStream.range(0, hint.length)
                .filter(k -> Math.abs(hint[k]) >= Double.MIN_NORMAL)
                .toArray();
        double[] unit = new double[support.length];
        double[] start = new double[support.length];
        Triplets stacked = new Triplets();
        stacked.addBlock(m.selectColumns(support), 0, 0);
        for (int k = 0; k < support.length; k++) {
            unit[k] = Math.scalb(Math.signum(hint[support[k]]), Math.getExponent(hint[support[k]]));
            start[k] = hint[support[k]] / unit[k];
            stacked.add(m.rows(), k, gain[support[k]]);
        }
        SparseMatrix unscaled = stacked.toMatrix(m.rows() + 1, support.length);
        Scaling scaling = new Scaling(inverseTerms(unscaled, unit), unit);
        double[] rowLower = Arrays.copyOf(lower, m.rows() + 1);
        double[] rowUpper = Arrays.copyOf(upper, m.rows() + 1);
        rowLower[m.rows()] = MARGIN_KEPT * margin * scaling.row()[m.rows()];
        rowUpper[m.rows()] = Double.POSITIVE_INFINITY;
        double[] zeros = new double[support.length];
        double[] found =
                project(Problem.linear(scaling.applied(unscaled), zeros, 0, zeros, start, rowLower, rowUpper), earned);
        double[] cleaned = new double[hint.length];
        for (int k = 0; found != null && k < support.length; k++) {
            cleaned[support[k]] = found[k] * unit[k];
        }
        return found == null ? null : Vectors.normalised(cleaned);
    }

    private static double[] inverseTerms(SparseMatrix matrix, double[] unit) {
        double[] terms = matrix.absoluteTimes(unit);
        Arrays.setAll(terms, i -> terms[i] > Double.MIN_NORMAL ? 1 / Scaling.nearestPowerOfTwo(terms[i]) : 1);
        return terms;
    }

    /** The hint is the upper bounds, where the nonbasic columns stay. The basic ones may go as far again. */
    private double @Nullable [] project(Problem box, long earned) {
        int n = box.columns();
        double[] activity = box.matrix().times(box.columnUpper());
        int[] candidates = IntStream.range(0, n + box.rows())
                .filter(j -> j < n
                        || j == n + box.rows() - 1
                        || Math.min(activity[j - n] - box.rowLower()[j - n], box.rowUpper()[j - n] - activity[j - n])
                                > ACTIVE)
                .toArray();
        Meter meter = new Meter(control);
        int[] basic = new int[box.rows()];
        new LuFactor(box.matrix(), meter).factorise(candidates, candidates.length, SMALLEST_PIVOT, basic);
        Vertex start = new Vertex(new byte[n], new byte[box.rows()]);
        Arrays.fill(start.columns(), Vertex.AT_UPPER);
        Arrays.fill(start.rows(), Vertex.AT_LOWER);
        double[] upper = box.columnUpper().clone();
        for (int j : basic) {
            if (j < n) {
                start.columns()[j] = Vertex.BASIC;
                upper[j] *= 2;
            } else {
                start.rows()[j - n] = Vertex.BASIC;
            }
        }
        SimplexSettings unscaled =
                new SimplexSettings(PricingRule.STEEPEST_EDGE, false, true, SimplexSettings.DEFAULT.tolerance());
        SimplexRun run = new SimplexRun(box.withColumnBounds(box.columnLower(), upper), unscaled, control);
        run.load(start);
        Answer answer = run.start(true, Journal.unlimited()).advance(Math.max(LEAST_CREDIT, CREDIT * earned));
        control.checkpoint();
        balance -= meter.total() + run.work();
        return answer != null && answer.ending() == Ending.OPTIMAL ? answer.x() : null;
    }
}
