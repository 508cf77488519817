package dev.fairway.sdp;

import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** How far x and S (the primal step) and Y (the dual step) move along the direction. */
final class ConeSteps {
    /** A step that leaves the cone after all is shortened by this factor, then by its square, and so on. */
    private static final double RETREAT = 0.85;

    private static final int MOST_RETREATS = 12;

    /** Below this sum of orders, one thread estimates both steps. */
    private static final int PARALLEL_ORDER = 64;

    double primal = Double.NaN;
    double dual = Double.NaN;

    private final Cones cones;
    private final Control control;
    private final List<List<Cone>> groups;
    private final Lanczos[] lanczos;
    private final double[] rates;
    private final AtomicBoolean admitted = new AtomicBoolean();

    ConeSteps(Cones cones, Control control) {
        this.cones = cones;
        this.control = control;
        groups = cones.groups();
        rates = new double[2 * groups.size()];
        int largest = 0;
        for (Cone cone : cones.all) {
            largest = Math.max(largest, cone instanceof MatrixCone ? cone.order : 0);
        }
        lanczos = new Lanczos[control.workers().count()];
        for (int worker = 0; worker < lanczos.length; worker++) {
            lanczos[worker] = new Lanczos(largest);
        }
    }

    /** Goes a fraction of the way to the boundary, which is found to a relative tolerance, and at most a full step. */
    void estimate(double fraction, double tolerance) {
        int perTask = cones.order < PARALLEL_ORDER ? Math.max(1, rates.length) : 1;
        control.workers().forEach(rates.length / perTask, (worker, task) -> {
            lanczos[worker].tolerance = tolerance;
            for (int k = task * perTask; k < (task + 1) * perTask; k++) {
                control.checkpoint();
                rates[k] = 0;
                for (Cone cone : groups.get(k / 2)) {
                    rates[k] = Math.min(rates[k], cone.leastRate(k % 2 == 1, lanczos[worker]));
                }
            }
        });
        double primalRate = -fraction;
        double dualRate = -fraction;
        for (int k = 0; k < rates.length; k += 2) {
            dualRate = Math.min(dualRate, rates[k]);
            primalRate = Math.min(primalRate, rates[k + 1]);
        }
        primal = -fraction / primalRate;
        dual = -fraction / dualRate;
    }

    /** Shortens the steps until the new S and Y have Cholesky factors, which stay for the next iteration. */
    void verify() {
        primal = verified(true, primal);
        dual = verified(false, dual);
    }

    /** Factors S and Y where they stand. */
    void factorStart() {
        verified(true, 0);
        verified(false, 0);
    }

    private double verified(boolean ofPrimal, double estimate) {
        double step = estimate;
        double retreat = 1;
        for (int tries = 0; tries < MOST_RETREATS; tries++) {
            double length = step;
            admitted.set(true);
            cones.forEach(cone -> {
                if (admitted.get() && !(ofPrimal ? cone.admitsPrimal(length) : cone.admitsDual(length))) {
                    admitted.set(false);
                }
            });
            if (admitted.get()) {
                return step;
            }
            retreat *= RETREAT;
            step *= retreat;
        }
        throw new Stopped(Ending.NUMERICAL_FAILURE, "no step keeps the iterate positive definite");
    }
}
