package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The left-looking supernodal factorisation of a quasi-definite matrix, on any dense kernels. Pivots are taken in the
 * order of the analysis with their expected signs, which a quasi-definite matrix always allows (Vanderbei, 1995).
 */
public final class SupernodalFactorisation implements Factorisation {
    private final Control control;
    private final Panels panels;
    private final Assembler assembler;
    private final PanelUpdater updater;
    private final PanelCholesky cholesky;
    private final @Nullable Pipeline pipeline;
    private final TriangularSolver solver;

    /** Allocates the factor, if the memory limit allows it. */
    public SupernodalFactorisation(Assembly assembly, Analysis analysis, DenseKernels kernels, Control control) {
        if (!analysis.fits(assembly)) {
            throw new IllegalArgumentException("the analysis was made for another pattern");
        }
        control.requireMemory(analysis.bytes(), "the factor");
        this.control = control;
        long began = System.nanoTime();
        panels = analysis.panels(control);
        control.charge(Phase.ORDERING, began);

        began = System.nanoTime();
        Factor factor = new Factor(panels, control);
        int threads = control.workers().count();
        int[][] placeOfRow = new int[threads][assembly.order()];
        assembler = new Assembler(assembly, factor, kernels, placeOfRow, control);
        control.charge(Phase.ASSEMBLY, began);

        began = System.nanoTime();
        boolean shared = threads > 1 && analysis.factorCost(kernels.relativeSpeed()) > Pipeline.WORTHWHILE_COST;
        PanelUpdater[] updaters = new PanelUpdater[shared ? threads : 1];
        for (int worker = 0; worker < updaters.length; worker++) {
            updaters[worker] = new PanelUpdater(factor, kernels, placeOfRow[worker], control);
        }
        updater = updaters[0];
        cholesky = new PanelCholesky(factor, kernels, control);
        pipeline = shared ? new Pipeline(panels, updaters, cholesky, kernels.relativeSpeed()) : null;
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
            return pipeline == null ? factorInOrder() : pipeline.factor(control.workers());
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
    public String factoriser() {
        return "own";
    }

    /** Does nothing: all of the memory is on the Java heap. */
    @Override
    public void close() {}

    private int factorInOrder() {
        int repaired = 0;
        for (int s = 0; s < panels.count; s++) {
            if (panels.updateStart[s] < panels.updateStart[s + 1]) {
                updater.aimAt(s);
            }
            for (int u = panels.updateStart[s]; u < panels.updateStart[s + 1]; u++) {
                updater.apply(u);
            }
            repaired += cholesky.factor(s);
        }
        return repaired;
    }
}
