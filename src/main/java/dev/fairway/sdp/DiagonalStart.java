package dev.fairway.sdp;

import dev.fairway.model.Semidefinite.Block;
import dev.fairway.model.SemidefiniteUnits;
import dev.fairway.run.Control;
import java.util.Arrays;

/**
 * The starting points, in the order to try them. Each has x = 0 and diagonal S and Y. The HKM direction does not depend
 * on the units of variables or rows, so the start is the only place where scaling matters.
 */
public enum DiagonalStart {
    /**
     * Multiples of the identity, with S far larger than its data. The residuals then fall well ahead of mu, which lets x
     * grow early where the optimum is far away or not attained. Each factor of fifty too much costs one iteration.
     */
    USUAL,
    /** Near the data, in the units that balance them. It suits badly scaled programs, and those with no definite S. */
    BALANCED,
    /** The usual one from much further out. */
    FAR;

    private static final double LEAST = 10;
    private static final double SLACK_MARGIN = 300;
    private static final double FAR_MARGIN = 1e4;
    private static final int BALANCING_SWEEPS = 20;

    /** A small F0 or c is taken in its own units, and S or Y is made as much smaller. */
    void place(Cones cones, double[] cost, SemidefiniteUnits units, Control control) {
        if (this == BALANCED) {
            placeBalanced(cones.all, cost, control);
            return;
        }
        double margin = this == FAR ? FAR_MARGIN : 1;
        for (Cone cone : cones.all) {
            double root = Math.sqrt(cone.order);
            double dual = Math.max(LEAST, root);
            double slack = Math.max(dual, cone.terms.norm(-1) / units.constantFloor());
            for (int t = 0; t < cone.terms.count(); t++) {
                double norm = cone.terms.norm(t);
                slack = Math.max(slack, norm);
                double price = Math.abs(cost[cone.terms.variable[t]]) / units.costFloor();
                dual = Math.max(dual, root * (1 + price) / (1 + norm));
            }
            for (int i = 0; i < cone.order; i++) {
                cone.start(i, margin * SLACK_MARGIN * slack * units.constantFloor(), margin * dual * units.costFloor());
            }
        }
    }

    /** Fits {@code log |Fk(i, j)|} by {@code ofMatrix[k] + ofRow[i] + ofRow[j]}, in the least-squares sense. */
    private static void placeBalanced(Cone[] cones, double[] cost, Control control) {
        double[] ofMatrix = new double[cost.length + 1];
        double[] counts = new double[ofMatrix.length];
        double[][] ofRow = new double[cones.length][];
        for (int b = 0; b < cones.length; b++) {
            ofRow[b] = new double[cones[b].order];
            for (int matrix : cones[b].terms.block.matrix()) {
                counts[matrix]++;
            }
        }
        double[] sums = new double[ofMatrix.length];
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            Arrays.fill(sums, 0);
            for (int b = 0; b < cones.length; b++) {
                Block block = cones[b].terms.block;
                control.checkpoint();
                fitRows(block, ofMatrix, ofRow[b]);
                for (int p = 0; p < block.value().length; p++) {
                    sums[block.matrix()[p]] += misfit(block, p, ofMatrix, ofRow[b]);
                }
            }
            for (int k = 0; k < sums.length; k++) {
                ofMatrix[k] += sums[k] / Math.max(1, counts[k]);
            }
        }
        double slack = LEAST * Math.exp(ofMatrix[0]);
        double dual = 0;
        for (int k = 1; k < ofMatrix.length; k++) {
            dual = counts[k] > 0 ? Math.max(dual, Math.abs(cost[k - 1]) * Math.exp(-ofMatrix[k])) : dual;
        }
        dual = dual > 0 ? LEAST * dual : 1 / slack;
        for (int b = 0; b < cones.length; b++) {
            for (int i = 0; i < cones[b].order; i++) {
                double unit = Math.exp(2 * ofRow[b][i]);
                cones[b].start(i, slack * unit, dual / unit);
            }
        }
    }

    /** Each entry has two rows, so each takes half of its mean misfit. */
    private static void fitRows(Block block, double[] ofMatrix, double[] ofRow) {
        double[] sums = new double[ofRow.length];
        double[] counts = new double[ofRow.length];
        for (int p = 0; p < block.value().length; p++) {
            double misfit = misfit(block, p, ofMatrix, ofRow);
            sums[block.row()[p]] += misfit;
            sums[block.column()[p]] += misfit;
            counts[block.row()[p]]++;
            counts[block.column()[p]]++;
        }
        for (int i = 0; i < ofRow.length; i++) {
            ofRow[i] += sums[i] / Math.max(1, counts[i]) / 2;
        }
    }

    private static double misfit(Block block, int p, double[] ofMatrix, double[] ofRow) {
        double fit = ofMatrix[block.matrix()[p]] + ofRow[block.row()[p]] + ofRow[block.column()[p]];
        return Math.log(Math.abs(block.value()[p])) - fit;
    }
}
