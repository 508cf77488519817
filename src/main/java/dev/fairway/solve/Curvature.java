package dev.fairway.solve;

import dev.fairway.model.NamedProblem;
import dev.fairway.newton.BackEnds;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses an objective that curves the wrong way, for which a local optimum would prove nothing. */
public final class Curvature {
    private Curvature() {}

    /** Throws {@link Stopped} unless the objective is convex, or so nearly that a warning will do. */
    static void require(NamedProblem model, BackEnds backEnds, Control control, List<String> warnings) {
        if (!model.problem().isQuadratic()) {
            return;
        }
        SparseMatrix q = model.problem().asMinimisation().quadratic();
        String shape = model.problem().maximise() ? "concave" : "convex";
        Convexity convexity = Convexity.of(q, backEnds, control);
        if (convexity == Convexity.NOT_CONVEX) {
            String need = model.problem().maximise() ? "negative semidefinite to maximise" : "positive semidefinite";
            throw Stopped.refusal(
                    "the objective is non-" + shape + ", so a local optimum would prove nothing: Q must be " + need
                            + ", but " + culprit(model, q) + ". Check the sense and the signs of the quadratic terms");
        }
        if (convexity == Convexity.ROUNDED) {
            warnings.add("the objective is " + shape + " only up to the rounding of its quadratic terms");
        }
    }

    /** Why the objective is refused, or null if it is not. */
    public static @Nullable String refusal(NamedProblem model) {
        try (Control control = Control.unlimited(1)) {
            require(model, BackEnds.javaOnly(), control, new ArrayList<>());
            return null;
        } catch (Stopped stop) {
            return stop.reason();
        }
    }

    /** Names a square or a product that is wrong by itself, if there is one. */
    private static String culprit(NamedProblem model, SparseMatrix q) {
        double[] diagonal = q.diagonal();
        for (int j = 0; j < diagonal.length; j++) {
            if (diagonal[j] < 0) {
                return "the square of " + name(model, j) + " has the wrong sign";
            }
        }
        for (int j = 0; j < diagonal.length; j++) {
            for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
                int i = q.index()[p];
                if (i != j && Math.abs(q.value()[p]) > Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j])) {
                    return "the product of " + name(model, j) + " and " + name(model, i) + " outweighs their squares";
                }
            }
        }
        return "the products of three or more variables together outweigh their squares";
    }

    private static String name(NamedProblem model, int column) {
        return "'" + model.columns().get(column) + "'";
    }
}
