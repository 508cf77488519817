package dev.fairway.classic;

import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a proof that there is no optimum, in a method's estimate and in its heading: a y with {@code A'y <= 0} and
 * {@code b'y > 0}, or an {@code x >= 0} with {@code Ax = 0} and {@code c'x < 0}.
 */
final class Proofs {
    /** A proof is clear when its equations hold to this share of what it proves. */
    private static final double CLEAR = 1e-9;

    /** Below this share it is worth showing to the referee. */
    private static final double LIKELY = 1e-5;

    private final Conversion conversion;
    private final StandardForm form;
    private final Referee referee;
    private final double[] rates;
    private @Nullable Answer likely;

    Proofs(Conversion conversion, Referee referee) {
        this.conversion = conversion;
        this.form = conversion.form();
        this.referee = referee;
        rates = new double[form.rows()];
    }

    /** A clear proof that has passed the referee, or null. */
    @Nullable
    Answer find(Iteration method) {
        return isFarkas(method.y) || isFarkas(method.dy) || isRay(method.x) || isRay(method.dx) ? likely : null;
    }

    /** The latest proof that passed the referee, clear or not. */
    @Nullable
    Answer likely() {
        return likely;
    }

    private boolean isFarkas(double[] y) {
        double margin = Vectors.dot(form.b(), y);
        double leak = 0;
        for (int j = 0; j < form.columns() && leak < LIKELY * margin; j++) {
            double price = form.a().columnDot(j, y);
            leak = Math.max(leak, j < form.free() ? Math.abs(price) : price);
        }
        return leak < LIKELY * margin && passes(Answer.infeasible(unit(conversion.duals(y)))) && leak < CLEAR * margin;
    }

    private boolean isRay(double[] x) {
        double margin = -Vectors.dot(form.c(), x);
        double leak = 0;
        for (int j = form.free(); j < x.length; j++) {
            leak = Math.max(leak, -x[j]);
        }
        if (leak < LIKELY * margin) {
            form.rowResidual(0, x, rates);
            leak = Math.max(leak, Vectors.maxNorm(rates));
        }
        return leak < LIKELY * margin
                && passes(Answer.unbounded(null, unit(conversion.ray(x))))
                && leak < CLEAR * margin;
    }

    private boolean passes(Answer proof) {
        boolean passes = referee.grade(proof) != Referee.Grade.FAILS;
        likely = passes ? proof : likely;
        return passes;
    }

    private static double[] unit(double[] direction) {
        return Vectors.scaled(1 / Math.max(Double.MIN_NORMAL, Vectors.maxNorm(direction)), direction);
    }
}
