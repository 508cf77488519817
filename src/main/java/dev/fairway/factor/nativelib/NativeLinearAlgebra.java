package dev.fairway.factor.nativelib;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.run.Control;

/** The native back end, once its libraries are loaded. It chooses between CHOLMOD and our own factorisation. */
final class NativeLinearAlgebra extends LinearAlgebra {
    /**
     * CHOLMOD shares only its large supernodes between threads. From this predicted cost of a factorisation, in
     * nanoseconds, our own wins on several threads by sharing the tree and the solves too. docs/native.md has the figures.
     */
    private static final double COST_THAT_PAYS_FOR_THE_TREE = 1.5e6;

    private final Choice choice;

    NativeLinearAlgebra(Choice choice) {
        super(new NativeOrderings(), new OpenBlasKernels());
        this.choice = choice;
    }

    @Override
    public Factorisation open(Assembly assembly, Analysis analysis, Control control) {
        if (assembly.isNormalEquations() && usesCholmod(analysis, control)) {
            return new CholmodFactorisation(assembly.product(), analysis, control);
        }
        return super.open(assembly, analysis, control);
    }

    private boolean usesCholmod(Analysis analysis, Control control) {
        if (choice != Choice.AUTO) {
            return choice == Choice.CHOLMOD;
        }
        return control.workers().count() == 1
                || analysis.factorCost(kernels().relativeSpeed()) < COST_THAT_PAYS_FOR_THE_TREE;
    }
}
