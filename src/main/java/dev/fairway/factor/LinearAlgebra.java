package dev.fairway.factor;

import dev.fairway.order.Orderings;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;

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

    /**
     * Allocates the factors of an assembly that the analysis fits, whichever back end's orderings made it, if the memory
     * limit allows.
     */
    public final Factorisation open(Assembly assembly, Analysis analysis, Control control) {
        if (!analysis.fits(assembly)) {
            throw new IllegalArgumentException("the analysis was made for another pattern");
        }
        control.requireMemory(analysis.bytes(), "the factor");
        long began = System.nanoTime();
        Panels panels = analysis.panels(control);
        control.charge(Phase.ORDERING, began);
        began = System.nanoTime();
        try {
            return allocate(assembly, analysis, panels, control);
        } finally {
            control.charge(Phase.ASSEMBLY, began);
        }
    }

    /** Makes the factorisation on the analysis's panels. */
    protected abstract Factorisation allocate(Assembly assembly, Analysis analysis, Panels panels, Control control);
}
