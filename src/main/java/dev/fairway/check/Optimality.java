package dev.fairway.check;

import dev.fairway.model.Problem;

/** Measures a point against the optimality conditions. */
final class Optimality {
    private final Problem problem;
    private final double limit;
    private final Worst primal = new Worst();
    private final Worst dual = new Worst();
    private final double[] x;
    private final Product activity;
    private double complementarity;

    Optimality(Problem problem, double[] x, double limit) {
        this.problem = problem;
        this.limit = limit;
        this.x = x;
        this.activity = Product.of(problem.matrix(), x);
        int n = problem.columns();
        for (int j = 0; j < n; j++) {
            primal.offer(violation(x[j], problem.columnLower()[j], problem.columnUpper()[j], 0), j);
        }
        for (int i = 0; i < problem.rows(); i++) {
            double value = activity.value()[i];
            primal.offer(
                    violation(value, problem.rowLower()[i], problem.rowUpper()[i], activity.magnitude()[i]), n + i);
        }
    }

    Finding feasibility(Labels labels) {
        boolean holds = primal.size <= limit;
        String reason = holds ? "the point is feasible" : infeasibility(labels);
        return new Finding(holds, reason, primal.size, Double.NaN, Double.NaN);
    }

    Finding optimality(double[] y, Labels labels) {
        int n = problem.columns();
        double sense = problem.maximise() ? -1 : 1;
        Product priced = Product.ofTransposed(problem.matrix(), y);
        double[] curvature =
                problem.isQuadratic() ? Product.of(problem.quadratic(), x).value() : null;
        double objective = problem.constant();
        for (int j = 0; j < n; j++) {
            double cost = problem.cost()[j];
            double bend = curvature == null ? 0 : curvature[j];
            objective += (cost + bend / 2) * x[j];
            double reduced = sense * (cost + bend - priced.value()[j]);
            double scale = 1 + Math.abs(cost) + priced.magnitude()[j];
            weigh(reduced, scale, x[j], reduced > 0 ? problem.columnLower()[j] : problem.columnUpper()[j], j);
        }
        for (int i = 0; i < problem.rows(); i++) {
            double price = sense * y[i];
            weigh(price, 1, activity.value()[i], price > 0 ? problem.rowLower()[i] : problem.rowUpper()[i], n + i);
        }
        double gap =
                Double.isFinite(objective) ? complementarity / (1 + Math.abs(objective)) : Double.POSITIVE_INFINITY;
        boolean holds = primal.size <= limit && dual.size <= limit && gap <= limit;
        return new Finding(holds, reason(holds, gap, labels), primal.size, dual.size, gap);
    }

    /** A multiplier that is not negligible needs a finite bound, and adds its distance from it to the gap. */
    private void weigh(double multiplier, double scale, double value, double bound, int position) {
        double size = Math.abs(multiplier);
        if (Double.isInfinite(bound) || !Double.isFinite(size)) {
            dual.offer(size / scale, position);
        } else if (size > limit * scale) {
            complementarity += size * Math.abs(value - bound);
        }
    }

    private String reason(boolean holds, double gap, Labels labels) {
        if (holds) {
            return "the point is primal and dual feasible, with no gap";
        }
        if (primal.size > limit) {
            return infeasibility(labels);
        }
        if (dual.size > limit) {
            return "the multiplier of " + labels.columnOrRow(dual.position, problem.columns())
                    + " has the wrong sign, by a relative " + (float) dual.size;
        }
        return "the relative complementarity gap is " + (float) gap;
    }

    private String infeasibility(Labels labels) {
        return labels.columnOrRow(primal.position, problem.columns()) + " is violated by a relative "
                + (float) primal.size;
    }

    private static double violation(double value, double lower, double upper, double magnitude) {
        if (!Double.isFinite(value)) {
            return Double.POSITIVE_INFINITY;
        }
        double below = value < lower ? (lower - value) / (1 + Math.abs(lower) + magnitude) : 0;
        return value > upper ? Math.max(below, (value - upper) / (1 + Math.abs(upper) + magnitude)) : below;
    }
}
