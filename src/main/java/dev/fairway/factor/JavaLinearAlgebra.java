package dev.fairway.factor;

import dev.fairway.order.JavaOrderings;
import dev.fairway.run.Control;

/** The pure-Java back end. */
public final class JavaLinearAlgebra extends LinearAlgebra {
    public JavaLinearAlgebra() {
        super(new JavaOrderings(), new JavaKernels());
    }

    @Override
    protected Factorisation allocate(Assembly assembly, Analysis analysis, Panels panels, Control control) {
        PanelNumerics numerics = new JavaNumerics(assembly, panels, kernels(), control);
        return new SupernodalFactorisation(panels, numerics, kernels().relativeSpeed(), control);
    }
}
