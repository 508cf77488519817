package dev.fairway.sdp;

import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteUnits;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/** How far the iterate is from an optimum. The errors are scaled as the DIMACS errors are, with smaller floors. */
final class DimacsErrors {
    /** An R below this fraction of the tolerance is rounding, and not worth the products that would remove it. */
    private static final double NEGLIGIBLE = 1e-3;

    final SemidefiniteUnits units;

    /** Fi.Y. */
    final double[] traces;

    /** r. */
    final double[] dual;

    /** What {@link #dualError} is relative to. */
    final double costScale;

    /** The Frobenius norm of F0. */
    final double constantNorm;

    /** The least norm of Y that the equations Fi.Y = ci allow, taken one at a time. */
    final double dualSize;

    boolean hasPrimalResidual;
    double primalObjective;
    double dualObjective;
    double mu;

    /** The Frobenius norm of R. */
    double primalNorm;

    double primalError;
    double dualError;

    /** What the gaps are relative to. */
    double objectiveScale;

    /** S.Y, relative to the objectives. */
    double complementarity;

    /** The largest of the relative gaps. */
    double gap;

    private final double[] cost;
    private final double[] norms;
    private final Cones cones;
    private final double constantScale;
    private final double tolerance;

    DimacsErrors(Semidefinite problem, Cones cones, double tolerance) {
        this.cost = problem.cost();
        this.cones = cones;
        this.tolerance = tolerance;
        traces = new double[cost.length];
        dual = new double[cost.length];
        units = SemidefiniteUnits.of(problem);
        costScale = units.costFloor() + units.cost();
        constantScale = units.constantFloor() + units.constant();
        norms = new double[cost.length];
        double constant = 0;
        for (Cone cone : cones.all) {
            constant = Math.hypot(constant, cone.terms.norm(-1));
            for (int t = 0; t < cone.terms.count(); t++) {
                norms[cone.terms.variable[t]] = Math.hypot(norms[cone.terms.variable[t]], cone.terms.norm(t));
            }
        }
        constantNorm = constant;
        dualSize = largestOverNorm(cost);
    }

    void update(double[] x) {
        cones.forEach(cone -> cone.measure(x));
        cones.traces(traces);
        double product = 0;
        double squares = 0;
        double residualProduct = 0;
        dualObjective = 0;
        for (Cone cone : cones.all) {
            product += Vectors.dot(cone.s, cone.sample);
            residualProduct += Vectors.dot(cone.residual, cone.sample);
            squares += Vectors.dot(cone.residual, cone.residual);
            dualObjective += cone.pattern.constantTrace(cone.sample);
        }
        for (int i = 0; i < cost.length; i++) {
            dual[i] = cost[i] - traces[i];
        }
        primalObjective = Vectors.dot(cost, x);
        mu = product / Math.max(1, cones.order);
        primalNorm = Math.sqrt(squares);
        primalError = primalNorm / constantScale;
        dualError = Math.sqrt(Vectors.dot(dual, dual)) / costScale;
        objectiveScale = units.objectiveFloor() + Math.abs(primalObjective) + Math.abs(dualObjective);
        complementarity = Math.abs(product) / objectiveScale;
        double widest = Math.max(Math.abs(primalObjective - dualObjective), Math.abs(product + residualProduct));
        gap = Math.max(complementarity, widest / objectiveScale);
        hasPrimalResidual = Math.max(primalError, Math.abs(residualProduct) / objectiveScale) > NEGLIGIBLE * tolerance;
        if (!hasPrimalResidual) {
            for (Cone cone : cones.all) {
                Arrays.fill(cone.residual, 0);
            }
        }
    }

    /** The largest value over the Frobenius norm of its variable's matrix, which does not depend on the units of x. */
    double largestOverNorm(double[] values) {
        double largest = 0;
        for (int i = 0; i < values.length; i++) {
            largest = norms[i] > 0 ? Math.max(largest, Math.abs(values[i]) / norms[i]) : largest;
        }
        return largest;
    }

    double worst() {
        return Math.max(gap, Math.max(primalError, dualError));
    }
}
