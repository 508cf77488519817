package dev.fairway.interop;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/** What differs between ojAlgo's releases from 53 to 57: how a result takes its multipliers. */
final class OjAlgoRelease {
    static final boolean IS_57_OR_LATER = resultMethod("withDualValues") != null;

    /** {@code multipliers(keys, values)}. 53.0 lacks it, and the class of the keys changes in 55. */
    private static final @Nullable Method KEYED_MULTIPLIERS = resultMethod("multipliers");

    /** A multiplier in ojAlgo's convention. */
    record Multiplier(Expression row, Optimisation.ConstraintType side, double value) {
        /** ojAlgo takes the row to have been scaled by this factor, and multiplies it back when it matches the keys. */
        double scaled() {
            return value / row.getAdjustmentFactor();
        }
    }

    private OjAlgoRelease() {}

    /** The answer with as much of the dual solution as this release can hand to its caller. */
    static Optimisation.Result withDuals(Optimisation.Result answer, List<Multiplier> multipliers, double[] reduced) {
        ArrayR064 scaled = ArrayR064.wrap(
                multipliers.stream().mapToDouble(Multiplier::scaled).toArray());
        if (!IS_57_OR_LATER) {
            return KEYED_MULTIPLIERS == null ? answer : keyed(answer, multipliers, scaled, KEYED_MULTIPLIERS);
        }
        ConstraintsMetaData keys = ConstraintsMetaData.newEntityMap(multipliers.size());
        for (int k = 0; k < multipliers.size(); k++) {
            keys.setEntry(k, multipliers.get(k).row(), multipliers.get(k).side());
        }
        // The matched list is made once and kept, after which the bare vector can be the unscaled one.
        answer.withDualValues(keys, () -> scaled).getDualValues();
        ArrayR064 plain = ArrayR064.wrap(
                multipliers.stream().mapToDouble(Multiplier::value).toArray());
        ArrayR064 reducedCosts = ArrayR064.wrap(reduced);
        return answer.withDualSolution(() -> plain).withReducedGradient(() -> reducedCosts);
    }

    private static Optimisation.Result keyed(
            Optimisation.Result answer, List<Multiplier> multipliers, ArrayR064 scaled, Method attach) {
        try {
            Class<?> type = attach.getParameterTypes()[0];
            Object keys = type.getMethod("newEntityMap", int.class).invoke(null, multipliers.size());
            Method setEntry =
                    type.getMethod("setEntry", int.class, ModelEntity.class, Optimisation.ConstraintType.class);
            for (int k = 0; k < multipliers.size(); k++) {
                setEntry.invoke(
                        keys, k, multipliers.get(k).row(), multipliers.get(k).side());
            }
            return (Optimisation.Result) attach.invoke(answer, keys, scaled);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this release of ojAlgo does not take multipliers as 53 to 57 do", e);
        }
    }

    private static @Nullable Method resultMethod(String name) {
        return Arrays.stream(Optimisation.Result.class.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == 2)
                .findAny()
                .orElse(null);
    }
}
