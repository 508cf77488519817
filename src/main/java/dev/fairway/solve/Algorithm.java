package dev.fairway.solve;

import dev.fairway.classic.ClassicMethod;
import dev.fairway.model.Answer;
import dev.fairway.newton.Engine;
import dev.fairway.run.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A method for linear or quadratic programs, as the order of attempts knows it. */
public sealed interface Algorithm permits FirstOrderAlgorithm, InteriorAlgorithm, SimplexAlgorithm, TextbookAlgorithm {

    /** The name in stored results, such as SELF_DUAL. */
    String name();

    /** The name in messages, such as self-dual. */
    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    default boolean takesQuadratic() {
        return false;
    }

    /** Does what is cheap beside the solve itself. */
    Prepared prepare(Stage stage, Request request, Engine engine);

    static List<Algorithm> all() {
        List<Algorithm> all = new ArrayList<>(List.of(InteriorAlgorithm.values()));
        all.addAll(List.of(SimplexAlgorithm.values()));
        for (ClassicMethod method : ClassicMethod.values()) {
            all.add(new TextbookAlgorithm(method));
        }
        all.add(FirstOrderAlgorithm.PDLP);
        return all;
    }

    /** A solve of the stage's problem that is ready to run. */
    interface Prepared {
        Answer solve(Journal journal);

        /** Does the dearer part of the analysis, which may lower the costs. */
        default Prepared improved() {
            return this;
        }

        /** The predicted nanoseconds of one factorisation; 0 if the method cannot tell. */
        default double factorCost() {
            return 0;
        }

        /** The same for one solve with the factors. */
        default double solveCost() {
            return 0;
        }
    }
}
