package dev.fairway.sdp;

import dev.fairway.sparse.Vectors;
import java.util.Arrays;

/**
 * The direction of Helmberg, Rendl, Vanderbei and Wolkowicz (1996), Kojima, Shindoh and Hara (1997) and Monteiro
 * (1997), in dx, dS and dY. Two of the three Newton equations hold by construction. The third, {@code Fi.dY = ri},
 * suffers from the condition of the Schur complement and from rounding in dY, and is restored by conjugate gradients.
 */
final class HkmDirections {
    private static final int MOST_CORRECTIONS = 3;
    private static final int MOST_GRADIENT_STEPS = 30;

    /** Conjugate gradients end after this many steps without a smaller error. */
    private static final int PATIENCE = 5;

    /** A correction is made only if it leaves at most this fraction of the error. */
    private static final double WORTHWHILE = 0.7;

    final double[] dx;

    private final Cones cones;
    private final Schur schur;
    private final DimacsErrors residuals;

    /** The wanted Fi.dY. */
    private final double[] wanted;

    private final double[] error;
    private final double[] change;
    private final double[] bestChange;
    private final double[] search;
    private final double[] image;

    HkmDirections(int m, Cones cones, Schur schur, DimacsErrors residuals) {
        this.cones = cones;
        this.schur = schur;
        this.residuals = residuals;
        dx = new double[m];
        wanted = new double[m];
        error = new double[m];
        change = new double[m];
        bestChange = new double[m];
        search = new double[m];
        image = new double[m];
    }

    /** The direction towards {@code S Y = mu I} that removes R and the fraction eta of r. */
    void solve(double mu, double eta, Cone.Extra extra) {
        cones.forEach(cone -> cone.sampleRightSide(mu, residuals.hasPrimalResidual, extra));
        cones.traces(dx);
        for (int i = 0; i < dx.length; i++) {
            wanted[i] = eta * residuals.dual[i];
            dx[i] -= residuals.traces[i] + wanted[i];
        }
        schur.solve(dx);
        cones.forEach(cone -> cone.complete(dx, mu, extra));
    }

    /** Corrects the direction until the norm of its error in {@code Fi.dY} is within the allowance, or stops falling. */
    void refine(double allowance) {
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            cones.traces(error);
            Vectors.addScaled(-1, wanted, error);
            double norm = norm(error);
            if (norm <= allowance || !(conjugateGradients(norm, allowance) <= WORTHWHILE * norm)) {
                return;
            }
            Vectors.addScaled(1, bestChange, dx);
            cones.forEach(cone -> cone.correct(bestChange));
        }
    }

    /** Solves {@code B change = error} with the factor as preconditioner, and returns the least error that was left. */
    private double conjugateGradients(double initialNorm, double allowance) {
        Arrays.fill(change, 0);
        Arrays.fill(search, 0);
        double best = initialNorm;
        double previous = 1;
        int idle = 0;
        for (int step = 0; step < MOST_GRADIENT_STEPS && idle < PATIENCE && best > allowance / 2; step++) {
            Vectors.copy(error, image);
            schur.solve(image);
            double energy = Vectors.dot(error, image);
            for (int i = 0; i < search.length; i++) {
                search[i] = image[i] + energy / previous * search[i];
            }
            previous = energy;
            cones.forEach(cone -> cone.sampleProduct(search));
            cones.traces(image);
            double length = energy / Vectors.dot(search, image);
            if (!(length > 0 && Double.isFinite(length))) {
                break;
            }
            Vectors.addScaled(length, search, change);
            Vectors.addScaled(-length, image, error);
            double norm = norm(error);
            idle++;
            if (norm < best) {
                best = norm;
                idle = 0;
                Vectors.copy(change, bestChange);
            }
        }
        return best;
    }

    private static double norm(double[] v) {
        return Math.sqrt(Vectors.dot(v, v));
    }
}
