package dev.fairway.factor.nativelib;

import dev.fairway.factor.FactorisationConformance;
import dev.fairway.factor.LinearAlgebra;

class NativeOwnConformanceTest extends FactorisationConformance {
    @Override
    protected LinearAlgebra algebra() {
        return Natives.open(NativeBackEnd.Choice.OWN);
    }
}
