package dev.fairway.factor.nativelib;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.DenseKernels;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.SupernodalFactorisation;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.order.Orderings;
import dev.fairway.run.Control;

/** The native back end, once its libraries are loaded. It chooses between CHOLMOD and our own factorisation. */
final class NativeLinearAlgebra implements LinearAlgebra {
    private final Choice choice;
    private final Orderings orderings = new NativeOrderings();
    private final DenseKernels kernels = new OpenBlasKernels();

    NativeLinearAlgebra(Choice choice) {
        this.choice = choice;
    }

    @Override
    public String name() {
        return "native";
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
        if (assembly.isNormalEquations() && choice != Choice.OWN) {
            return new CholmodFactorisation(assembly.product(), analysis, control);
        }
        return new SupernodalFactorisation(assembly, analysis, kernels, control);
    }
}
