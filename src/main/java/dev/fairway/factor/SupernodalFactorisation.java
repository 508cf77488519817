package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The left-looking supernodal factorisation (Ng and Peyton, 1993) of a quasi-definite matrix, on any back end's
 * numerics. Pivots are taken in the order of the analysis with their expected signs, which a quasi-definite matrix
 * always allows (Vanderbei, 1995).
 */
public class SupernodalFactorisation implements Factorisation {
    private final Panels panels;
    private final PanelNumerics numerics;
    private final double kernelSpeed;
    private final Control control;
    private @Nullable Pipeline pipeline;
    private @Nullable TriangularSolver solver;

    /** Takes over the numerics, whose kernels have the given {@link DenseKernels#relativeSpeed}. */
    public SupernodalFactorisation(Panels panels, PanelNumerics numerics, double kernelSpeed, Control control) {
        this.panels = panels;
        this.numerics = numerics;
        this.kernelSpeed = kernelSpeed;
        this.control = control;
    }

    @Override
    public final int factor(double[] weights, double[] diagonal) {
        control.checkpoint();
        long began = System.nanoTime();
        try {
            numerics.assemble(weights, diagonal);
        } finally {
            control.charge(Phase.ASSEMBLY, began);
        }
        began = System.nanoTime();
        try {
            return factorAssembled();
        } finally {
            control.charge(Phase.FACTORISATION, began);
        }
    }

    /** Factors the assembled matrix, and returns the number of repaired pivots. */
    protected int factorAssembled() {
        if (pipeline == null) {
            pipeline = new Pipeline(panels, numerics, kernelSpeed, control);
        }
        return pipeline.factor();
    }

    @Override
    public final void solve(double[] x) {
        long began = System.nanoTime();
        try {
            if (solver == null) {
                solver = new TriangularSolver(panels, numerics, control);
            }
            solver.solve(x);
        } finally {
            control.charge(Phase.SOLVES, began);
        }
    }

    @Override
    public boolean isCholmod() {
        return false;
    }

    @Override
    public final void close() {
        numerics.close();
    }
}
