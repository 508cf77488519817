package dev.fairway.factor.nativelib;

import dev.fairway.factor.Panels;
import dev.fairway.factor.SupernodalFactorisation;
import dev.fairway.run.Control;

/** A definite matrix on CHOLMOD, which factors all of it in one call. The solves are ours, on CHOLMOD's factor. */
final class CholmodFactorisation extends SupernodalFactorisation {
    private final NativeNumerics numerics;

    CholmodFactorisation(Panels panels, NativeNumerics numerics, double kernelSpeed, Control control) {
        super(panels, numerics, kernelSpeed, control);
        this.numerics = numerics;
    }

    @Override
    protected int factorAssembled() {
        return numerics.factorByCholmod();
    }

    @Override
    public boolean isCholmod() {
        return true;
    }
}
