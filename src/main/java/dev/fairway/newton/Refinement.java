package dev.fairway.newton;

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
    private final Blocks blocks;
    private final int rows;
    private final int columns;

    /** The columns whose equations in the first block can be missed. That block's residuals are theirs alone. */
    private final int[] kept;

    private final double[] residualF;
    private final double[] residualG;
    private final List<Correction> corrections = new ArrayList<>();

    /** A right-hand side that is zero between uses. It is made by the first round. */
    private double[] zeros = {};

    /** The weight of the first block in inner products, against 1 for the second. */
    private double balance;

    /** The residual's inner product with itself. */
    private double squares;

    /** A correction (dx, dy), and the change (f, g) that it makes to the residual. */
    private record Correction(double[] dx, double[] dy, double[] f, double[] g) {}

    Refinement(NewtonSystem system, int rows, int columns, int[] kept) {
        this.system = system;
        this.rows = rows;
        this.columns = columns;
        this.kept = kept;
        blocks = system.operator().blocks();
        residualF = new double[kept.length];
        residualG = new double[rows];
    }

    /** The largest entry of a solution's residual, as a multiple of the error allowed to its block. */
    double error(double[] f, double[] g, double[] dx, double[] dy, double errorInF, double errorInG) {
        system.firstResidual(f, dx, dy, residualF);
        system.secondResidual(g, dx, dy, residualG);
        balance = (errorInG / errorInF) * (errorInG / errorInF);
        return measure(errorInF, errorInG);
    }

    NewtonSystem.Refined refine(double[] f, double[] g, double[] dx, double[] dy, double errorInF, double errorInG) {
        double error = error(f, g, dx, dy, errorInF, errorInG);
        Correction solution = new Correction(dx, dy, residualF, residualG);
        int round = 0;
        while (round < MAX_ROUNDS && error > 1) {
            double before = squares;
            Correction next = correction(round++);
            double step = -inner(solution, next) / inner(next, next);
            if (!Double.isFinite(step)) {
                break;
            }
            add(step, next, solution);
            error = measure(errorInF, errorInG);
            if (squares > SLOW_ROUND * SLOW_ROUND * before) {
                break;
            }
        }
        return new NewtonSystem.Refined(round, error);
    }

    private double measure(double errorInF, double errorInG) {
        blocks.measure(kept.length, residualF, residualF);
        squares = balance * blocks.sum(0);
        double error = blocks.largest(1) / errorInF;
        blocks.measure(rows, residualG, residualG);
        squares += blocks.sum(0);
        return Double.isNaN(squares) ? Double.NaN : Math.max(error, blocks.largest(1) / errorInG);
    }

    /** Solves for the residual, and makes the result's effect orthogonal to those of the earlier rounds. */
    private Correction correction(int round) {
        if (corrections.isEmpty()) {
            zeros = new double[Math.max(rows, columns)];
        }
        if (round == corrections.size()) {
            corrections.add(
                    new Correction(new double[columns], new double[rows], new double[kept.length], new double[rows]));
        }
        Correction next = corrections.get(round);
        for (int k = 0; k < kept.length; k++) {
            zeros[kept[k]] = residualF[k];
        }
        system.solve(zeros, residualG, next.dx, next.dy);
        for (int j : kept) {
            zeros[j] = 0;
        }
        system.firstResidual(zeros, next.dx, next.dy, next.f);
        system.secondResidual(zeros, next.dx, next.dy, next.g);
        for (int k = 0; k < round; k++) {
            Correction old = corrections.get(k);
            add(-inner(next, old) / inner(old, old), old, next);
        }
        return next;
    }

    private void add(double factor, Correction term, Correction sum) {
        blocks.addScaled(factor, term.dx, sum.dx);
        blocks.addScaled(factor, term.dy, sum.dy);
        blocks.addScaled(factor, term.f, sum.f);
        blocks.addScaled(factor, term.g, sum.g);
    }

    private double inner(Correction one, Correction other) {
        return balance * blocks.dot(one.f, other.f) + blocks.dot(one.g, other.g);
    }
}
