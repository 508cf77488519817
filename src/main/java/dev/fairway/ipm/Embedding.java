package dev.fairway.ipm;

import dev.fairway.scale.Form;

/**
 * The homogeneous self-dual embedding (Xu, Hung and Ye, 1996; for Q, Andersen and Ye, 1999). It multiplies b, c and the
 * limits by tau, and adds the equation {@code kappa = b'y - limit'v - c'x - x'Qx / tau} with tau and kappa as one more
 * pair. A direction is then the plain one plus dtau times the response to a unit of tau, which costs one more solve for
 * each factorisation.
 */
final class Embedding {
    private final Form form;
    private final Point point;
    private final Residuals residuals;
    private final Point response;
    private final int last;
    private double gapResidual;
    private double denominator;

    Embedding(Form form, Point point, Residuals residuals) {
        this.form = form;
        this.point = point;
        this.residuals = residuals;
        response = new Point(form, true, point.blocks);
        last = point.x.length - 1;
    }

    /**
     * Finds the response. It is (iterate + d) / tau, where d removes all residuals and has the targets -2xz: solving for
     * d, whose right-hand side vanishes with mu, is far more accurate than solving with b and c.
     */
    void prepare(Directions directions, double[] scratch) {
        point.forEachPair((from, to, result) -> {
            for (int k = from; k < to; k++) {
                scratch[k] = -2 * point.x[k] * point.z[k];
            }
        });
        directions.solveFromOrigin(scratch, response);
        double tau = point.tau();
        gapResidual = point.kappa() + residuals.linearCost + residuals.quadraticCost / tau - residuals.dualValue;
        denominator = 2 * point.kappa() - gapResidual - gapChange(response);
        response.move(1, 1, point);
    }

    /** Adds the part that tau contributes to a plain direction. */
    void complete(double eta, double[] target, Point direction) {
        double tau = point.tau();
        double growth = (eta * gapResidual + target[last] / tau + gapChange(direction)) / denominator;
        direction.move(growth, growth, response);
        direction.x[last] = growth * tau;
        direction.z[last] = target[last] / tau - point.kappa() * growth;
    }

    /** The change of c'x + x'Qx / tau - b'y + limit'v along a direction that keeps tau. */
    private double gapChange(Point direction) {
        double change = point.blocks.dot(form.c(), direction.x) - point.blocks.dot(form.b(), direction.y);
        for (int k = 0; k < form.bounds(); k++) {
            change += form.limit()[k] * direction.z[form.columns() + k];
        }
        return change + 2 * point.blocks.dot(residuals.curvature, direction.x) / point.tau();
    }
}
