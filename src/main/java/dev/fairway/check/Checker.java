package dev.fairway.check;

import dev.fairway.model.Answer;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Numerals;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.sparse.SparseMatrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an answer holds for one problem, and at which {@link Level}. Columns count first and then rows, so
 * position n + i is row i. One thread at a time may use a checker.
 */
public final class Checker {
    /** The stopping tolerance that the methods aim at unless told otherwise. */
    public static final double DEFAULT_TOLERANCE = 1e-8;

    /** The componentwise backward error (Oettli and Prager, 1964) of an answer at {@link Level#ROUNDING}. */
    public static final double ROUNDING = 1e-11;

    /**
     * Huge terms that cancel, as those of a split variable or of two opposite rows do, let a whole datum pass for their
     * rounding. So a miss is also held against the {@link DataUnits}, and is gross above this fraction of them.
     */
    static final double GROSS = 1e-3;

    /** The largest relative error of a semidefinite or complementarity answer, at the default tolerance or a tighter. */
    private static final double FLOOR = 1e-6;

    private final Problem problem;
    private final @Nullable NamedProblem names;
    private final double tolerance;
    private final boolean forgiving;

    /** Read without the lock, which is safe because all that it holds is final. */
    private @Nullable Units units;

    private record Units(DataUnits primal, DataUnits dual) {}

    /** A checker at the default tolerance, whose messages give positions. */
    public Checker(Problem problem) {
        this(problem, DEFAULT_TOLERANCE);
    }

    public Checker(Problem problem, double tolerance) {
        this(problem, null, tolerance, false);
    }

    /** A checker whose messages give the user's names. */
    public Checker(NamedProblem model, double tolerance) {
        this(model.problem(), model, tolerance, false);
    }

    private Checker(Problem problem, @Nullable NamedProblem names, double tolerance, boolean forgiving) {
        this.problem = problem;
        this.names = names;
        this.tolerance = tolerance;
        this.forgiving = forgiving;
    }

    /**
     * A checker that excuses {@link RoundedData}, and takes a ray from a point that is feasible only at the tolerance. A
     * method's own claim is not judged so: a miss is excused only once it is known that the data force it.
     */
    public Checker forgiving() {
        return new Checker(problem, names, tolerance, true);
    }

    /** The largest relative error that a semidefinite or complementarity answer may have at a stopping tolerance. */
    public static double limitAt(double tolerance) {
        return FLOOR * Math.max(1, tolerance / DEFAULT_TOLERANCE);
    }

    /** Checks a definite answer. Any other never holds, but its point is still measured. */
    public Finding check(Answer answer) {
        return switch (answer.ending()) {
            case OPTIMAL -> optimum(answer.x(), answer.y(), answer.vertex());
            case INFEASIBLE -> infeasibility(answer.proof());
            case UNBOUNDED -> unboundedness(answer.x(), answer.proof());
            default -> optimum(answer.x(), answer.y(), null).failing("the answer makes no claim");
        };
    }

    /** Checks only that a point satisfies the rows and bounds. */
    public Finding feasibility(double[] x) {
        return new Feasibility(this, x).finding();
    }

    /** Says which row misses by most among those that only rounded data excuse, or returns null. */
    public @Nullable String forgiven(double[] x) {
        Excess row = new Feasibility(this, x).forgiven();
        return row == null
                ? null
                : label(problem.columns() + row.index()) + " is missed by " + Numerals.brief(row.amount());
    }

    /** Describes the first column or row whose own bounds leave it no value, or returns null. */
    public @Nullable String crossedBounds() {
        for (int k = 0; k < problem.columns() + problem.rows(); k++) {
            if (lower(k) > upper(k) || lower(k) == Double.POSITIVE_INFINITY || upper(k) == Double.NEGATIVE_INFINITY) {
                return label(k) + " can take no value: its lower bound is " + lower(k) + " and its upper bound is "
                        + upper(k);
            }
        }
        return null;
    }

    Problem problem() {
        return problem;
    }

    double limit() {
        return tolerance;
    }

    /** {@link #GROSS}, or more at a loose tolerance. */
    double gross() {
        return Math.max(GROSS, tolerance / GROSS);
    }

    boolean isForgiving() {
        return forgiving;
    }

    double lower(int k) {
        return k < problem.columns() ? problem.columnLower()[k] : problem.rowLower()[k - problem.columns()];
    }

    double upper(int k) {
        return k < problem.columns() ? problem.columnUpper()[k] : problem.rowUpper()[k - problem.columns()];
    }

    String label(int k) {
        boolean isRow = k >= problem.columns();
        int index = isRow ? k - problem.columns() : k;
        return (isRow ? "row " : "column ")
                + (names == null
                        ? String.valueOf(index)
                        : "'" + (isRow ? names.rows() : names.columns()).get(index) + "'");
    }

    /** Finds the units of the data ahead of the first check that needs them. Any thread may call this at any time. */
    public synchronized void prepare() {
        if (units == null) {
            SparseMatrix byRows = problem.matrix().transpose();
            DataUnits primal = DataUnits.primal(problem, byRows);
            units = new Units(primal, DataUnits.dual(problem, byRows, primal));
        }
    }

    DataUnits primalUnits() {
        return units().primal;
    }

    DataUnits dualUnits() {
        return units().dual;
    }

    private Units units() {
        Units known = units;
        if (known != null) {
            return known;
        }
        prepare();
        return Objects.requireNonNull(units);
    }

    private Finding optimum(double @Nullable [] x, double @Nullable [] y, @Nullable Vertex vertex) {
        if (x == null) {
            return Finding.of(false, "the answer has no column values");
        }
        return y == null
                ? feasibility(x).failing("the answer has no row duals")
                : new Optimality(this, x, y).finding(vertex);
    }

    private Finding infeasibility(double @Nullable [] farkas) {
        String crossed = crossedBounds();
        if (crossed != null) {
            return Finding.of(true, crossed);
        }
        return farkas == null
                ? Finding.of(false, "the answer has no Farkas certificate, and no bounds cross")
                : Certificate.farkas(this, farkas).finding();
    }

    private Finding unboundedness(double @Nullable [] x, double @Nullable [] ray) {
        if (x == null || ray == null) {
            return Finding.of(false, "the answer needs both a feasible point and a ray");
        }
        Finding point = feasibility(x);
        if (!point.holds()) {
            return point;
        }
        if (point.level() != Level.ROUNDING && !forgiving) {
            return point.failing("the point beside the ray is not feasible to rounding");
        }
        Finding proof = Certificate.ray(this, ray).finding();
        return proof.holds()
                ? new Finding(
                        true, proof.reason(), point.primal(), Double.NaN, Double.NaN, point.level(), point.largest())
                : point.failing(proof.reason());
    }
}
