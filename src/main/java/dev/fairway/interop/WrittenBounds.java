package dev.fairway.interop;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * The bounds that the user gave a model's variables. ojAlgo's presolve overwrites them for good before any integration
 * is asked, so they are noted by a presolver that runs first and changes nothing. ojAlgo has a place for one from
 * release 57. Bounds are numbered as in {@link ImpliedBounds}.
 *
 * @param written as the user last set them
 * @param left as presolve left them, or null if the last solve did not come to Fairway
 */
record WrittenBounds(double[] written, double @Nullable [] left) {
    private static final Map<ExpressionsBasedModel, WrittenBounds> NOTES =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** Has the bounds of models in ojAlgo's default environment noted from now on. */
    static void startNoting() {
        if (OjAlgoRelease.IS_57_OR_LATER) {
            Notary.install();
        }
    }

    /** Which bounds of a presolved model are known to be the user's. */
    static BitSet survivors(ExpressionsBasedModel model) {
        BitSet survivors = new BitSet();
        WrittenBounds note = NOTES.get(model);
        if (note != null) {
            double[] now = bounds(model);
            NOTES.put(model, new WrittenBounds(note.written, now));
            for (int b = 0; b < Math.min(now.length, note.written.length); b++) {
                survivors.set(b, now[b] == note.written[b]);
            }
        }
        return survivors;
    }

    /** On a later solve, only a bound that differs from what presolve left is news from the user. */
    private static void note(ExpressionsBasedModel model) {
        double[] written = bounds(model);
        WrittenBounds earlier = NOTES.get(model);
        if (earlier != null) {
            for (int b = 0; b < Math.min(written.length, earlier.written.length); b++) {
                if (earlier.left == null || (b < earlier.left.length && written[b] == earlier.left[b])) {
                    written[b] = earlier.written[b];
                }
            }
        }
        NOTES.put(model, new WrittenBounds(written, null));
    }

    private static double[] bounds(ExpressionsBasedModel model) {
        List<Variable> variables = model.getVariables();
        double[] bounds = new double[2 * variables.size()];
        Arrays.setAll(
                bounds,
                b -> b % 2 == 0 ? OjAlgoModel.lower(variables.get(b / 2)) : OjAlgoModel.upper(variables.get(b / 2)));
        return bounds;
    }

    /** Loaded only on a release that has its superclass. */
    private static final class Notary extends ExpressionsBasedModel.VariableAnalyser {
        /** Before any other presolver. ojAlgo keeps one of each order, so a second copy is never added. */
        private static final int EXECUTION_ORDER = Integer.MIN_VALUE;

        private Notary() {
            super(EXECUTION_ORDER);
        }

        /** Any presolver switches ojAlgo's whole presolve on, so none is added where the user has cleared them. */
        static synchronized void install() {
            ExpressionsBasedModel probe = new ExpressionsBasedModel();
            probe.addExpression().upper(1).set(probe.addVariable().level(0), 1);
            probe.minimise();
            boolean presolved = probe.constraints().findAny().isEmpty();
            if (presolved) {
                ExpressionsBasedModel.addPresolver(new Notary());
            }
        }

        @Override
        protected boolean isApplicable(Variable variable) {
            return variable.getIndex().index == 0;
        }

        @Override
        public void simplify(Variable first, ExpressionsBasedModel model) {
            note(model);
        }
    }
}
