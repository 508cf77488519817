package dev.fairway.factor;

import dev.fairway.order.Orderings;
import dev.fairway.run.Control;

/** A back end: orderings, dense kernels and sparse factorisations. One instance serves any number of solves at once. */
public interface LinearAlgebra {

    boolean isNative();

    Orderings orderings();

    DenseKernels kernels();

    /** Allocates the factors of an assembly that the analysis fits, whichever back end's orderings made it. */
    Factorisation open(Assembly assembly, Analysis analysis, Control control);
}
