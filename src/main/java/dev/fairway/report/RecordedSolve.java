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
public record RecordedSolve(String label, AbstractResult result, History history) {

    /** Solves without the ordering of any earlier solve, so that times can be compared. */
    public static RecordedSolve run(String label, Program program, Options options, boolean recorded) {
        History history = new History(program);
        Options chosen = recorded ? options.withListener(history) : options;
        return new RecordedSolve(
                label, solve(program instanceof Model model ? model.withoutAnalysis() : program, chosen), history);
    }

    /** Solves a program of either kind. */
    public static AbstractResult solve(Program program, Options options) {
        return program instanceof Model model
                ? Fairway.solve(model, options)
                : Fairway.solve((SemidefiniteModel) program, options);
    }

    /** NaN without a point. */
    public double objective() {
        return result instanceof Result linear ? linear.objective() : ((SemidefiniteResult) result).objective();
    }

    Program program() {
        return result instanceof Result linear ? linear.model() : ((SemidefiniteResult) result).model();
    }
}
