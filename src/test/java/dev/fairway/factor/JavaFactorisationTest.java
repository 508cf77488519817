package dev.fairway.factor;

class JavaFactorisationTest extends FactorisationConformance {
    private final LinearAlgebra algebra = new JavaLinearAlgebra();

    @Override
    protected LinearAlgebra algebra() {
        return algebra;
    }
}
