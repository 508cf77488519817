package dev.fairway;

import dev.fairway.check.Level;
import dev.fairway.classic.ClassicMethod;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.model.Ending;
import dev.fairway.model.Vertex;
import dev.fairway.simplex.PricingRule;
import dev.fairway.solve.Algorithm;
import dev.fairway.solve.FirstOrderAlgorithm;
import dev.fairway.solve.InteriorAlgorithm;
import dev.fairway.solve.Request;
import dev.fairway.solve.SimplexAlgorithm;
import dev.fairway.solve.TextbookAlgorithm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Maps the API's constants to those of the layers below, and back. The compiler sees to it that none is missed. */
final class Translation {
    private Translation() {}

    static @Nullable Algorithm algorithm(Method method) {
        return switch (method) {
            case AUTO -> null;
            case MEHROTRA -> InteriorAlgorithm.MEHROTRA;
            case SELF_DUAL -> InteriorAlgorithm.SELF_DUAL;
            case DUAL_SIMPLEX -> SimplexAlgorithm.DUAL_SIMPLEX;
            case PRIMAL_SIMPLEX -> SimplexAlgorithm.PRIMAL_SIMPLEX;
            case PRIMAL_DUAL -> new TextbookAlgorithm(ClassicMethod.PRIMAL_DUAL);
            case LONG_STEP -> new TextbookAlgorithm(ClassicMethod.LONG_STEP);
            case SHORT_STEP -> new TextbookAlgorithm(ClassicMethod.SHORT_STEP);
            case PRIMAL_BARRIER -> new TextbookAlgorithm(ClassicMethod.PRIMAL_BARRIER);
            case POTENTIAL -> new TextbookAlgorithm(ClassicMethod.POTENTIAL);
            case AFFINE -> new TextbookAlgorithm(ClassicMethod.AFFINE);
            case AFFINE_SHORT -> new TextbookAlgorithm(ClassicMethod.AFFINE_SHORT);
            case DUAL_AFFINE -> new TextbookAlgorithm(ClassicMethod.DUAL_AFFINE);
            case KARMARKAR -> new TextbookAlgorithm(ClassicMethod.KARMARKAR);
            case ELLIPSOID -> new TextbookAlgorithm(ClassicMethod.ELLIPSOID);
            case PDLP -> FirstOrderAlgorithm.PDLP;
        };
    }

    static Method method(@Nullable Algorithm algorithm) {
        for (Method method : Method.values()) {
            if (Objects.equals(algorithm(method), algorithm)) {
                return method;
            }
        }
        throw new IllegalArgumentException(algorithm + " has no Method");
    }

    static Status status(Ending ending) {
        return switch (ending) {
            case OPTIMAL -> Status.OPTIMAL;
            case INFEASIBLE -> Status.INFEASIBLE;
            case UNBOUNDED -> Status.UNBOUNDED;
            case TIME_LIMIT -> Status.TIME_LIMIT;
            case ITERATION_LIMIT -> Status.ITERATION_LIMIT;
            case MEMORY_LIMIT -> Status.MEMORY_LIMIT;
            case CANCELLED -> Status.CANCELLED;
            case NUMERICAL_FAILURE -> Status.NUMERICAL_FAILURE;
            case REFUSED, INTERNAL_ERROR -> Status.ERROR;
        };
    }

    static @Nullable Accuracy accuracy(@Nullable Level level) {
        if (level == null) {
            return null;
        }
        return switch (level) {
            case EXACT -> Accuracy.EXACT;
            case ROUNDING -> Accuracy.ROUNDING;
            case TOLERANCE -> Accuracy.TOLERANCE;
        };
    }

    static Request.BackEnd backEnd(Backend backend) {
        return switch (backend) {
            case AUTO -> Request.BackEnd.AUTO;
            case NATIVE -> Request.BackEnd.NATIVE;
            case JAVA -> Request.BackEnd.JAVA;
        };
    }

    static Backend backend(Request.BackEnd backEnd) {
        return switch (backEnd) {
            case AUTO -> Backend.AUTO;
            case NATIVE -> Backend.NATIVE;
            case JAVA -> Backend.JAVA;
        };
    }

    static NativeBackEnd.Choice choice(Factoriser factoriser) {
        return switch (factoriser) {
            case AUTO -> NativeBackEnd.Choice.AUTO;
            case CHOLMOD -> NativeBackEnd.Choice.CHOLMOD;
            case OWN -> NativeBackEnd.Choice.OWN;
        };
    }

    static Factoriser factoriser(NativeBackEnd.Choice choice) {
        return switch (choice) {
            case AUTO -> Factoriser.AUTO;
            case CHOLMOD -> Factoriser.CHOLMOD;
            case OWN -> Factoriser.OWN;
        };
    }

    static PricingRule rule(Pricing pricing) {
        return switch (pricing) {
            case STEEPEST_EDGE -> PricingRule.STEEPEST_EDGE;
            case DEVEX -> PricingRule.DEVEX;
            case DANTZIG -> PricingRule.DANTZIG;
            case BLAND -> PricingRule.BLAND;
        };
    }

    static BasisStatus basisStatus(byte state) {
        return switch (state) {
            case Vertex.BASIC -> BasisStatus.BASIC;
            case Vertex.AT_LOWER -> BasisStatus.LOWER;
            case Vertex.AT_UPPER -> BasisStatus.UPPER;
            default -> BasisStatus.FREE;
        };
    }
}
