package dev.fairway.factor;

import dev.fairway.run.Control;

/**
 * The numbers of P K P' = L E L', where E holds the signs of the pivots and L is laid out in {@link Panels}. Until a
 * panel is factored it holds its columns of K times their sign, so that every panel is factored as if positive
 * definite.
 */
final class PanelFactor {
    final Panels panels;
    final double[][] pages;
    /** The reciprocals of the diagonal of L. */
    final double[] inverseDiagonal;
    /** For each pivot, the sum of the terms that raised it. Its rounding error is in proportion to this. */
    final double[] magnitude;

    private final boolean indefinite;

    PanelFactor(Panels panels, Control control) {
        this.panels = panels;
        boolean anyNegative = false;
        for (boolean negative : panels.negative) {
            anyNegative |= negative;
        }
        indefinite = anyNegative;
        pages = new double[panels.pageLength.length][];
        for (int k = 0; k < pages.length; k++) {
            control.checkpoint();
            pages[k] = new double[panels.pageLength[k]];
        }
        inverseDiagonal = new double[panels.vertex.length];
        magnitude = new double[panels.vertex.length];
    }

    /** What a pivot that is only rounding becomes. */
    double repaired(double pivot, int column) {
        double raised = Math.max(-pivot, Factorisation.RAISED_PIVOT * magnitude[column]);
        return indefinite && raised > Double.MIN_NORMAL ? raised : Factorisation.REPAIRED_PIVOT;
    }

    double[] pageOf(int panel) {
        return pages[panels.page[panel]];
    }
}
