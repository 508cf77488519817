package dev.fairway.check;

import dev.fairway.model.Answer;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import org.jspecify.annotations.Nullable;

/** Decides whether an answer holds for one problem. */
public final class Checker {
    /** The stopping tolerance that the methods aim at unless told otherwise. */
    public static final double DEFAULT_TOLERANCE = 1e-8;

    /** The largest relative error that passes at the default tolerance, or at any tighter one. */
    private static final double FLOOR = 1e-6;

    private final Problem problem;
    private final Labels labels;
    private final double limit;

    /** A checker at the default tolerance, whose messages give positions. */
    public Checker(Problem problem) {
        this(problem, DEFAULT_TOLERANCE);
    }

    public Checker(Problem problem, double tolerance) {
        this(problem, new Labels(null, null), tolerance);
    }

    /** A checker whose messages give the user's names. */
    public Checker(NamedProblem model, double tolerance) {
        this(model.problem(), new Labels(model.columns(), model.rows()), tolerance);
    }

    private Checker(Problem problem, Labels labels, double tolerance) {
        this.problem = problem;
        this.labels = labels;
        this.limit = limitAt(tolerance);
    }

    /** The largest relative error that passes at a stopping tolerance. */
    public static double limitAt(double tolerance) {
        return FLOOR * Math.max(1, tolerance / DEFAULT_TOLERANCE);
    }

    /** Checks a definite answer. Any other never holds, but its point is still measured. */
    public Finding check(Answer answer) {
        return switch (answer.ending()) {
            case OPTIMAL -> withVertex(optimum(answer.x(), answer.y()), answer);
            case INFEASIBLE -> infeasibility(answer.proof());
            case UNBOUNDED -> unboundedness(answer.x(), answer.proof());
            default -> {
                Finding point = optimum(answer.x(), answer.y());
                yield new Finding(false, "the answer makes no claim", point.primal(), point.dual(), point.gap());
            }
        };
    }

    /** Checks only that a point satisfies the rows and bounds. */
    public Finding feasibility(double[] x) {
        return new Optimality(problem, x, limit).feasibility(labels);
    }

    /** Describes the first column or row whose own bounds leave it no value, or returns null. */
    public @Nullable String crossedBounds() {
        int n = problem.columns();
        for (int k = 0; k < n + problem.rows(); k++) {
            double lower = k < n ? problem.columnLower()[k] : problem.rowLower()[k - n];
            double upper = k < n ? problem.columnUpper()[k] : problem.rowUpper()[k - n];
            if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
                return labels.columnOrRow(k, n) + " can take no value: its lower bound is " + lower
                        + " and its upper bound is " + upper;
            }
        }
        return null;
    }

    private Finding optimum(double @Nullable [] x, double @Nullable [] y) {
        if (x == null) {
            return Finding.of(false, "the answer has no column values");
        }
        if (y == null) {
            return new Finding(
                    false, "the answer has no row duals", feasibility(x).primal(), Double.NaN, Double.NaN);
        }
        return new Optimality(problem, x, limit).optimality(y, labels);
    }

    private Finding withVertex(Finding point, Answer answer) {
        double[] x = answer.x();
        double[] y = answer.y();
        Vertex vertex = answer.vertex();
        if (!point.holds() || x == null || y == null || vertex == null) {
            return point;
        }
        String fault = VertexCheck.fault(problem, x, y, vertex, limit, labels);
        return fault == null ? point : new Finding(false, fault, point.primal(), point.dual(), point.gap());
    }

    private Finding infeasibility(double @Nullable [] farkas) {
        String crossed = crossedBounds();
        if (crossed != null) {
            return Finding.of(true, crossed);
        }
        if (farkas == null) {
            return Finding.of(false, "the answer has no Farkas certificate, and no bounds cross");
        }
        Certificate proof = Certificate.farkas(problem, farkas);
        return Finding.of(proof.holds(), proof.describe());
    }

    private Finding unboundedness(double @Nullable [] x, double @Nullable [] ray) {
        if (x == null || ray == null) {
            return Finding.of(false, "the answer needs both a feasible point and a ray");
        }
        Finding point = feasibility(x);
        if (!point.holds()) {
            return point;
        }
        Certificate proof = Certificate.ray(problem, ray);
        return new Finding(proof.holds(), proof.describe(), point.primal(), Double.NaN, Double.NaN);
    }
}
