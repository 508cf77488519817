package dev.fairway.factor;

import dev.fairway.order.Orderings;
import dev.fairway.run.Control;

/** A back end: orderings, dense kernels and sparse factorisations. One instance serves any number of solves at once. */
public abstract class LinearAlgebra {
    private final Orderings orderings;
    private final DenseKernels kernels;

    protected LinearAlgebra(Orderings orderings, DenseKernels kernels) {
        this.orderings = orderings;
        this.kernels = kernels;
    }

    public final boolean isNative() {
        return !(kernels instanceof JavaKernels);
    }

    public final Orderings orderings() {
        return orderings;
    }

    public final DenseKernels kernels() {
        return kernels;
    }

    /** Allocates the factors of an assembly that the analysis fits, whichever back end's orderings made it. */
    public Factorisation open(Assembly assembly, Analysis analysis, Control control) {
        return new SupernodalFactorisation(assembly, analysis, kernels, control);
    }
}
