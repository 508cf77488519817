package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Phase;

/**
 * The left-looking supernodal factorisation (Ng and Peyton, 1993) of a quasi-definite matrix, on any dense kernels.
 * Pivots are taken in the order of the analysis with their expected signs, which a quasi-definite matrix always allows
 * (Vanderbei, 1995).
 */
final class SupernodalFactorisation implements Factorisation {
    private final Control control;

    private final Assembler assembler;
    private final Pipeline pipeline;
    private final TriangularSolver solver;

    /** Allocates the factor, if the memory limit allows it. */
    SupernodalFactorisation(Assembly assembly, Analysis analysis, DenseKernels kernels, Control control) {
        if (!analysis.fits(assembly)) {
            throw new IllegalArgumentException("the analysis was made for another pattern");
        }
        control.requireMemory(analysis.bytes(), "the factor");
        this.control = control;
        long began = System.nanoTime();
        Panels panels = analysis.panels(control);
        control.charge(Phase.ORDERING, began);

        began = System.nanoTime();
        PanelFactor factor = new PanelFactor(panels, control);
        int threads = control.workers().count();
        int[][] placeOfRow = new int[threads][assembly.order()];
        assembler = new Assembler(assembly, factor, kernels, placeOfRow, control);
        control.charge(Phase.ASSEMBLY, began);

        began = System.nanoTime();
        pipeline = new Pipeline(factor, kernels, placeOfRow, control);
        solver = new TriangularSolver(factor, kernels, analysis.solveCost(), control);
        control.charge(Phase.FACTORISATION, began);
    }

    @Override
    public int factor(double[] weights, double[] diagonal) {
        long began = System.nanoTime();
        try {
            assembler.assemble(weights, diagonal);
        } finally {
            control.charge(Phase.ASSEMBLY, began);
        }
        began = System.nanoTime();
        try {
            return pipeline.factor();
        } finally {
            control.charge(Phase.FACTORISATION, began);
        }
    }

    @Override
    public void solve(double[] x) {
        long began = System.nanoTime();
        try {
            control.checkpoint();
            solver.solve(x);
        } finally {
            control.charge(Phase.SOLVES, began);
        }
    }

    @Override
    public boolean isCholmod() {
        return false;
    }

    /** Does nothing: all of the memory is on the Java heap. */
    @Override
    public void close() {}
}
