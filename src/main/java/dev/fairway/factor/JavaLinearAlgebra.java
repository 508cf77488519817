package dev.fairway.factor;

import dev.fairway.order.JavaOrderings;

/** The pure-Java back end. */
public final class JavaLinearAlgebra extends LinearAlgebra {
    public JavaLinearAlgebra() {
        super(new JavaOrderings(), new JavaKernels());
    }
}
