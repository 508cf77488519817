package dev.fairway.factor.nativelib;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Costs;
import dev.fairway.factor.Factorisation;
import dev.fairway.jni.Cholmod;
import dev.fairway.jni.NativeFailure;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.sparse.SparseMatrix;
import java.util.function.BooleanSupplier;

/** The normal equations on CHOLMOD. The matrix, the factor and the threads that work on them are all native. */
final class CholmodFactorisation implements Factorisation {
    private static final String WORK = "the factor";

    private final Control control;
    private final Cholmod cholmod;

    CholmodFactorisation(SparseMatrix product, Analysis analysis, Control control) {
        this.control = control;
        control.checkpoint();
        control.requireMemory(analysis.bytes(), WORK);
        long began = System.nanoTime();
        try {
            cholmod = analysed(product, analysis.permutation(), control);
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, WORK, control);
        } finally {
            control.charge(Phase.ORDERING, began);
        }
    }

    /** CHOLMOD forms supernodes of its own, so the memory limit is checked again against its exact need. */
    private static Cholmod analysed(SparseMatrix b, int[] order, Control control) {
        int threads = control.workers().count();
        Cholmod cholmod = new Cholmod(b.start(), b.index(), b.value(), order, threads, new MustStop(control));
        try {
            control.requireMemory(cholmod.analyse(Costs.cholmodPrices()), WORK);
            return cholmod;
        } catch (RuntimeException | Error e) {
            cholmod.close();
            throw e;
        }
    }

    @Override
    public int factor(double[] weights, double[] diagonal) {
        control.checkpoint();
        Phase phase = Phase.ASSEMBLY;
        long began = System.nanoTime();
        try {
            cholmod.assemble(weights, diagonal);
            control.charge(phase, began);
            phase = Phase.FACTORISATION;
            began = System.nanoTime();
            return cholmod.factor(PIVOT_TOLERANCE, REPAIRED_PIVOT);
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, WORK, control);
        } finally {
            control.charge(phase, began);
        }
    }

    @Override
    public void solve(double[] x) {
        control.checkpoint();
        long began = System.nanoTime();
        try {
            cholmod.solve(x);
        } catch (NativeFailure failure) {
            throw Failures.ending(failure, WORK, control);
        } finally {
            control.charge(Phase.SOLVES, began);
        }
    }

    @Override
    public boolean isCholmod() {
        return true;
    }

    @Override
    public void close() {
        cholmod.close();
    }

    /** A class and not a lambda, which would cost a cold solve some milliseconds to link. */
    private record MustStop(Control control) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return control.mustStop();
        }
    }
}
