package dev.fairway.newton;

import dev.fairway.sparse.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Iterative refinement by generalised conjugate residuals (Eisenstat, Elman and Schultz, 1983), with the factors as the
 * preconditioner. Each round minimises the residual over all corrections so far, so it still gains where repaired
 * pivots make plain refinement diverge.
 */
final class Refinement {
    private static final int MAX_ROUNDS = 6;

    /** A round that leaves more than this fraction of the residual is the last. */
    private static final double SLOW_ROUND = 0.7;

    private final NewtonSystem system;
    private final int rows;
    private final int columns;
    private final boolean firstBlockCounts;
    private final double[] residualF;
    private final double[] residualG;
    private final List<Correction> corrections = new ArrayList<>();
    private final Correction zero;

    /** The weight of the first block in inner products, against 1 for the second. */
    private double balance;

    /** A correction (dx, dy), and the change (f, g) that it makes to the residual. */
    private record Correction(double[] dx, double[] dy, double[] f, double[] g) {
        void add(double factor, Correction other) {
            Vectors.addScaled(factor, other.dx, dx);
            Vectors.addScaled(factor, other.dy, dy);
            Vectors.addScaled(factor, other.f, f);
            Vectors.addScaled(factor, other.g, g);
        }
    }

    Refinement(NewtonSystem system, int rows, int columns) {
        this.system = system;
        this.rows = rows;
        this.columns = columns;
        firstBlockCounts = !system.isFirstBlockExact();
        residualF = new double[firstBlockCounts ? columns : 0];
        residualG = new double[rows];
        zero = new Correction(new double[0], new double[0], new double[columns], new double[rows]);
    }

    NewtonSystem.Refined refine(double[] f, double[] g, double[] dx, double[] dy, double errorInF, double errorInG) {
        if (firstBlockCounts) {
            system.firstResidual(f, dx, dy, residualF);
        }
        system.secondResidual(g, dx, dy, residualG);
        balance = (errorInG / errorInF) * (errorInG / errorInF);
        int round = 0;
        double error = error(errorInF, errorInG);
        while (round < MAX_ROUNDS && error > 1) {
            double before = inner(residualF, residualG, residualF, residualG);
            Correction next = correction(round++);
            double step = -inner(residualF, residualG, next.f, next.g) / inner(next.f, next.g, next.f, next.g);
            if (!Double.isFinite(step)) {
                break;
            }
            Vectors.addScaled(step, next.dx, dx);
            Vectors.addScaled(step, next.dy, dy);
            Vectors.addScaled(step, next.f, residualF);
            Vectors.addScaled(step, next.g, residualG);
            error = error(errorInF, errorInG);
            if (inner(residualF, residualG, residualF, residualG) > SLOW_ROUND * SLOW_ROUND * before) {
                break;
            }
        }
        return new NewtonSystem.Refined(round, error);
    }

    private double error(double errorInF, double errorInG) {
        return Math.max(Vectors.maxNorm(residualF) / errorInF, Vectors.maxNorm(residualG) / errorInG);
    }

    /** Solves for the residual, and makes the result's effect orthogonal to those of the earlier rounds. */
    private Correction correction(int round) {
        if (round == corrections.size()) {
            corrections.add(new Correction(
                    new double[columns], new double[rows], new double[residualF.length], new double[rows]));
        }
        Correction next = corrections.get(round);
        system.solve(firstBlockCounts ? residualF : zero.f, residualG, next.dx, next.dy);
        if (firstBlockCounts) {
            system.firstResidual(zero.f, next.dx, next.dy, next.f);
        }
        system.secondResidual(zero.g, next.dx, next.dy, next.g);
        for (int k = 0; k < round; k++) {
            Correction old = corrections.get(k);
            next.add(-inner(next.f, next.g, old.f, old.g) / inner(old.f, old.g, old.f, old.g), old);
        }
        return next;
    }

    private double inner(double[] f1, double[] g1, double[] f2, double[] g2) {
        return balance * Vectors.dot(f1, f2) + Vectors.dot(g1, g2);
    }
}
