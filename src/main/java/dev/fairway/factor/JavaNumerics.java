package dev.fairway.factor;

import dev.fairway.run.Control;

/** The numbers of a factor on the Java heap. */
final class JavaNumerics implements PanelNumerics {
    private final Panels panels;
    private final Assembler assembler;
    private final PanelCholesky cholesky;
    private final PanelUpdater[] updaters;
    private final PanelSubstitution[] substitutions;

    JavaNumerics(Assembly assembly, Panels panels, DenseKernels kernels, Control control) {
        this.panels = panels;
        PanelFactor factor = new PanelFactor(panels, control);
        int threads = control.workers().count();
        int[][] placeOfRow = new int[threads][assembly.order()];
        assembler = new Assembler(assembly, factor, kernels, placeOfRow, control);
        cholesky = new PanelCholesky(factor, kernels, control);
        updaters = new PanelUpdater[threads];
        substitutions = new PanelSubstitution[threads];
        for (int worker = 0; worker < threads; worker++) {
            updaters[worker] = new PanelUpdater(factor, kernels, placeOfRow[worker], control);
            substitutions[worker] = new PanelSubstitution(factor, kernels);
        }
    }

    @Override
    public void assemble(double[] weights, double[] diagonal) {
        assembler.assemble(weights, diagonal);
    }

    @Override
    public int factorPanels(int worker, int from, int to) {
        int repaired = 0;
        for (int s = from; s < to; s++) {
            update(worker, s, 0, panels.height[s], panels.updateStart[s], panels.updateStart[s + 1]);
            repaired += finish(worker, s, 0, panels.height[s]);
        }
        return repaired;
    }

    @Override
    public void update(int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate) {
        updaters[worker].update(panel, fromRow, toRow, fromUpdate, toUpdate);
    }

    @Override
    public int finish(int worker, int panel, int fromRow, int toRow) {
        return cholesky.factor(panel, fromRow, toRow);
    }

    @Override
    public void forward(int worker, int from, int to, double[] x) {
        substitutions[worker].forward(from, to, x);
    }

    @Override
    public void forwardTriangle(int panel, double[] x) {
        substitutions[0].forwardTriangle(panel, x);
    }

    @Override
    public void forwardBelow(int worker, int panel, int fromRow, int toRow, double[] x) {
        substitutions[worker].forwardBelow(panel, fromRow, toRow, x);
    }

    @Override
    public void backward(int worker, int from, int to, double[] x) {
        substitutions[worker].backward(from, to, x);
    }

    @Override
    public void backwardBelow(int worker, int panel, int fromColumn, int toColumn, double[] x) {
        substitutions[worker].backwardBelow(panel, fromColumn, toColumn, x);
    }

    @Override
    public void backwardTriangle(int panel, double[] x) {
        substitutions[0].backwardTriangle(panel, x);
    }

    /** Does nothing: all of the memory is on the Java heap. */
    @Override
    public void close() {}
}
