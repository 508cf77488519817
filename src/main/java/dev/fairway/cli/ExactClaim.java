package dev.fairway.cli;

import dev.fairway.Check;
import dev.fairway.Fraction;
import dev.fairway.Model;
import java.util.List;

/** Judges a stored answer with no tolerance. Where it gives no fraction, its decimal counts at face value. */
final class ExactClaim {
    private ExactClaim() {}

    /** For an answer that is definite, and has the parts that its status needs. */
    static Verdict judge(Model model, StoredAnswer answer) {
        for (StoredAnswer.Vector vector : List.of(answer.values, answer.duals, answer.farkas, answer.ray)) {
            String unlike = vector.unlike();
            if (unlike != null) {
                return Verdict.fails("the number given for '" + unlike + "' is not the nearest double of its fraction");
            }
        }
        if (answer.status.equals("infeasible")) {
            return Verdict.of(Check.ofExactInfeasibility(model, answer.farkas.fractions()));
        }
        if (answer.status.equals("unbounded")) {
            return Verdict.of(Check.ofExactUnboundedness(model, answer.values.fractions(), answer.ray.fractions()));
        }
        Check check = Check.ofExactOptimum(model, answer.values.fractions(), answer.duals.fractions());
        Fraction objective = check.exactObjective().orElse(null);
        if (objective != null && answer.exactObjective != null && !objective.equals(answer.exactObjective)) {
            return Verdict.fails("'exact_objective' is not the objective of the values");
        }
        if (objective != null && !Double.isNaN(answer.objective) && answer.objective != objective.doubleValue()) {
            return Verdict.fails(
                    "the stated objective is " + answer.objective + ", but the values give " + objective.doubleValue());
        }
        return Verdict.of(check);
    }
}
