package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/**
 * An answer on its way back, numbered as the original. A row that is not back yet is basic with a zero dual, so a
 * redundant row needs no undo. The state of a fixed column or an equation follows the sign of its multiplier.
 */
final class Solution {
    final double[] x;
    final double[] y;
    final double[] z;
    final byte[] columnState;
    final byte[] rowState;

    /** Whether this is a ray or a Farkas proof, for which costs and finite bounds are zero. */
    final boolean homogeneous;

    /** Whether the states mean anything. They are written in any case. */
    boolean hasBasis;

    Solution(int rows, int columns, boolean homogeneous) {
        x = new double[columns];
        y = new double[rows];
        z = new double[columns];
        columnState = new byte[columns];
        rowState = new byte[rows];
        this.homogeneous = homogeneous;
    }

    /** A cost or a bound as this solution sees it. */
    double datum(double value) {
        return homogeneous && Double.isFinite(value) ? 0 : value;
    }

    /** The bound that holds a multiplier, or BASIC for none. An interior point has only the sign to go by. */
    byte activeSide(byte state, double multiplier) {
        if (hasBasis) {
            return state;
        }
        return multiplier == 0 ? Vertex.BASIC : sideOf(multiplier);
    }

    static byte sideOf(double multiplier) {
        return multiplier >= 0 ? Vertex.AT_LOWER : Vertex.AT_UPPER;
    }

    /** A state with the right side chosen, should the two bounds meet. */
    static byte settled(byte state, double lower, double upper, double multiplier) {
        return state != Vertex.BASIC && lower == upper ? sideOf(multiplier) : state;
    }

    /** The state of v, given the state of {@code factor} times v. */
    static byte through(double factor, byte state) {
        if (factor > 0 || state == Vertex.BASIC || state == Vertex.FREE) {
            return state;
        }
        return state == Vertex.AT_LOWER ? Vertex.AT_UPPER : Vertex.AT_LOWER;
    }
}
