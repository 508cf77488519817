package dev.fairway.report;

import dev.fairway.AbstractResult;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Result;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;

/** One solve with its history, under the name that a page gives it. */
public record Trial(String label, AbstractResult result, History history) {

    /** Solves without the ordering of any earlier solve, so that times can be compared. */
    public static Trial run(String label, Program program, Options options, boolean recorded) {
        History history = new History(program);
        Options chosen = recorded ? options.withListener(history) : options;
        AbstractResult result = program instanceof Model model
                ? Fairway.solve(model.withoutAnalysis(), chosen)
                : Fairway.solve((SemidefiniteModel) program, chosen);
        return new Trial(label, result, history);
    }

    /** NaN without a point. */
    public double objective() {
        return result instanceof Result linear ? linear.objective() : ((SemidefiniteResult) result).objective();
    }

    Program program() {
        return result instanceof Result linear ? linear.model() : ((SemidefiniteResult) result).model();
    }
}
