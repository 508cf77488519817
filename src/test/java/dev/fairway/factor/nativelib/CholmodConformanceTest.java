package dev.fairway.factor.nativelib;

import dev.fairway.factor.FactorisationConformance;
import dev.fairway.factor.LinearAlgebra;

class CholmodConformanceTest extends FactorisationConformance {
    @Override
    protected LinearAlgebra algebra() {
        return Natives.open(NativeBackEnd.Choice.CHOLMOD);
    }

    @Override
    protected boolean takesNegativePivots() {
        return false;
    }
}
