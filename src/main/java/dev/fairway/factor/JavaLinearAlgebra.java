package dev.fairway.factor;

import dev.fairway.order.JavaOrderings;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;

/** The pure-Java back end. */
public final class JavaLinearAlgebra implements LinearAlgebra {
    private final Orderings orderings = new JavaOrderings();
    private final DenseKernels kernels = new JavaKernels();

    @Override
    public boolean isNative() {
        return false;
    }

    @Override
    public Orderings orderings() {
        return orderings;
    }

    @Override
    public DenseKernels kernels() {
        return kernels;
    }

    @Override
    public Factorisation open(Assembly assembly, Analysis analysis, Control control) {
        return new SupernodalFactorisation(assembly, analysis, kernels, control);
    }
}
