package dev.fairway.factor.nativelib;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.Panels;
import dev.fairway.factor.SupernodalFactorisation;
import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.run.Control;

/** The native back end, once its libraries are loaded. It chooses between CHOLMOD and our own factorisation. */
final class NativeLinearAlgebra extends LinearAlgebra {
    /** CHOLMOD's interface counts the entries of a factor in 32 bits. */
    private static final long MOST_CHOLMOD_ENTRIES = Integer.MAX_VALUE;

    /**
     * Our own code adds its updates without a pass through a buffer, and shares the tree between threads. From this
     * predicted cost of a factorisation, in nanoseconds, that shows in the whole solve. docs/native.md has the figures.
     */
    private static final double COST_WHERE_OWN_WINS = 2.5e5;

    private final Choice choice;

    NativeLinearAlgebra(Choice choice) {
        super(new NativeOrderings(), new OpenBlasKernels());
        this.choice = choice;
    }

    @Override
    protected Factorisation allocate(Assembly assembly, Analysis analysis, Panels panels, Control control) {
        boolean cholmod = usesCholmod(choice, assembly, analysis);
        NativeNumerics numerics = new NativeNumerics(assembly, analysis.graph(), panels, cholmod, control);
        return cholmod
                ? new CholmodFactorisation(panels, numerics, kernels().relativeSpeed(), control)
                : new SupernodalFactorisation(panels, numerics, kernels().relativeSpeed(), control);
    }

    static boolean usesCholmod(Choice choice, Assembly assembly, Analysis analysis) {
        if (choice == Choice.OWN || !assembly.isDefinite() || analysis.rectangularEntries() > MOST_CHOLMOD_ENTRIES) {
            return false;
        }
        return choice == Choice.CHOLMOD || analysis.eliminationCost() < COST_WHERE_OWN_WINS;
    }
}
