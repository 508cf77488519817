package dev.fairway.classic;

import dev.fairway.run.Control;
import dev.fairway.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The set {@code centre + B v}, {@code norm(v) <= 1}, in two dimensions or more, with the history of the cuts that made it
 * from a ball. Keeping the factor B, not BB', keeps it an ellipsoid in spite of rounding.
 */
final class Ellipsoid {
    final double[] centre;

    private final int d;
    private final double[][] factor;
    private final double[] image;
    private final List<Cut> history = new ArrayList<>();

    /** A cut along a normal a: {@code reach = norm(B'a)}, and {@code shift = BB'a / reach} leads to the farthest point. */
    private record Cut(double[] normal, int label, double depth, double reach, double[] shift) {}

    Ellipsoid(int dimension, double radius) {
        d = dimension;
        centre = new double[d];
        image = new double[d];
        factor = new double[d][d];
        for (int i = 0; i < d; i++) {
            factor[i][i] = radius;
        }
    }

    /** The memory that the history takes. */
    long bytes() {
        return history.size() * (Double.BYTES * (d + 8L));
    }

    /** The most that {@code a'u} rises above its value at the centre. */
    double reach(double[] a) {
        Arrays.fill(image, 0);
        for (int i = 0; i < d; i++) {
            if (a[i] != 0) {
                Vectors.addScaled(a[i], factor[i], image);
            }
        }
        return Math.sqrt(Vectors.dot(image, image));
    }

    /**
     * Becomes the smallest ellipsoid around its part with {@code a'(u - centre) <= -excess}.
     *
     * @param label where {@link #multipliers} is to count this cut
     * @return false, with nothing changed, if that part is empty
     */
    boolean cut(double[] a, double excess, int label) {
        double reach = reach(a);
        double depth = excess / reach;
        if (!(depth < 1)) {
            return false;
        }
        double[] shift = new double[d];
        double across = Math.sqrt(stretch(depth));
        double along = d * (1 - depth) / (d + 1);
        for (int i = 0; i < d; i++) {
            shift[i] = Vectors.dot(factor[i], image) / reach;
            centre[i] -= (1 + d * depth) / (d + 1) * shift[i];
            double change = (along - across) * shift[i] / reach;
            for (int k = 0; k < d; k++) {
                factor[i][k] = across * factor[i][k] + change * image[k];
            }
        }
        history.add(new Cut(a, label, depth, reach, shift));
        return true;
    }

    /**
     * Explains the ellipsoid's lower bound on {@code a'u} by its cuts (Nemirovski, Onn and Rothblum). From the last cut to
     * the first, each takes the Lagrange multiplier with which the bound carries over to the ellipsoid before it. In the
     * end, a plus the weighted normals is so short that the bound holds on the whole first ball.
     */
    void multipliers(double[] a, double[] byLabel, Control control) {
        double[] h = Vectors.scaled(-1, a);
        double squaredReach = Math.pow(reach(a), 2);
        for (int k = history.size() - 1; k >= 0; k--) {
            if (k % 4096 == 0) {
                control.checkpoint();
            }
            Cut cut = history.get(k);
            // The reach of h in the earlier ellipsoid has a part along the cut's normal, and a part across it.
            double along = Vectors.dot(h, cut.shift);
            double shrunk = along * d * (1 - cut.depth) / (d + 1);
            double squaredAcross = Math.max(0, squaredReach - shrunk * shrunk) / stretch(cut.depth);
            double kept = Math.min(along, -cut.depth * Math.sqrt(squaredAcross / (1 - cut.depth * cut.depth)));
            double multiplier = (along - kept) / cut.reach;
            Vectors.addScaled(-multiplier, cut.normal, h);
            byLabel[cut.label] += multiplier;
            squaredReach = squaredAcross + kept * kept;
        }
    }

    /** The square of what a cut multiplies the other axes by. */
    private double stretch(double depth) {
        return d * d * (1 - depth * depth) / (d * d - 1.0);
    }
}
