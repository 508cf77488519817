package dev.fairway.factor.nativelib;

import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.PanelNumerics;
import dev.fairway.factor.Panels;
import dev.fairway.jni.NativeFactor;
import dev.fairway.jni.NativeFactor.Columns;
import dev.fairway.jni.NativeFailure;
import dev.fairway.order.Graph;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;

/** The numbers of a matrix and its factor in native memory. Native code runs on the solve's own threads. */
final class NativeNumerics implements PanelNumerics {
    private static final String WORK = "the factor";

    private final NativeFactor factor;
    private final double raisedPivot;

    /** Allocates the factor, if the memory limit and the machine allow its exact need. */
    NativeNumerics(Assembly assembly, Graph graph, Panels panels, boolean forCholmod, Control control) {
        raisedPivot = assembly.isDefinite() ? 0 : Factorisation.RAISED_PIVOT;
        try {
            factor = copy(assembly, graph, panels, control);
            try {
                long bytes = factor.analyse(forCholmod);
                control.requireMemory(bytes, WORK);
                MachineMemory.require(bytes, WORK);
                factor.allocate();
            } catch (RuntimeException | Error e) {
                factor.close();
                throw e;
            }
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, WORK);
        }
    }

    static NativeFactor copy(Assembly assembly, Graph graph, Panels panels, Control control) {
        return new NativeFactor(
                columns(assembly.product()),
                columns(assembly.constant()),
                new Columns(graph.start(), graph.adjacent(), new double[0]),
                new NativeFactor.PanelArrays(
                        panels.vertex,
                        panels.first,
                        panels.height,
                        panels.rowsAt,
                        panels.rows,
                        assembly.positivePivots()),
                new ControlHost(control));
    }

    private static Columns columns(SparseMatrix matrix) {
        return new Columns(matrix.start(), matrix.index(), matrix.value());
    }

    @Override
    public void assemble(double[] weights, double[] diagonal) {
        factor.assemble(weights, diagonal, Factorisation.PIVOT_TOLERANCE, Factorisation.REPAIRED_PIVOT, raisedPivot);
    }

    int factorByCholmod() {
        try {
            return factor.factorByCholmod();
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, WORK);
        }
    }

    @Override
    public int factorPanels(int worker, int from, int to) {
        return factor.factorPanels(worker, from, to);
    }

    @Override
    public void update(int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate) {
        factor.update(worker, panel, fromRow, toRow, fromUpdate, toUpdate);
    }

    @Override
    public int finish(int worker, int panel, int fromRow, int toRow) {
        return factor.finish(worker, panel, fromRow, toRow);
    }

    @Override
    public void forward(int worker, int from, int to, double[] x) {
        factor.forward(worker, from, to, x);
    }

    @Override
    public void forwardTriangle(int panel, double[] x) {
        factor.forwardTriangle(panel, x);
    }

    @Override
    public void forwardBelow(int worker, int panel, int fromRow, int toRow, double[] x) {
        factor.forwardBelow(worker, panel, fromRow, toRow, x);
    }

    @Override
    public void backward(int worker, int from, int to, double[] x) {
        factor.backward(worker, from, to, x);
    }

    @Override
    public void backwardBelow(int worker, int panel, int fromColumn, int toColumn, double[] x) {
        factor.backwardBelow(worker, panel, fromColumn, toColumn, x);
    }

    @Override
    public void backwardTriangle(int panel, double[] x) {
        factor.backwardTriangle(panel, x);
    }

    @Override
    public void close() {
        factor.close();
    }

    record ControlHost(Control control) implements NativeFactor.Host {
        @Override
        public int threads() {
            return control.workers().count();
        }

        @Override
        public void checkpoint() {
            control.checkpoint();
        }

        @Override
        public void share(int count, NativeFactor factor) {
            control.workers().forEach(count, factor::runTask);
        }
    }
}
