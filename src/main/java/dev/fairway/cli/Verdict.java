package dev.fairway.cli;

import dev.fairway.Accuracy;
import dev.fairway.Check;
import dev.fairway.SemidefiniteCheck;
import dev.fairway.Violation;
import dev.fairway.json.JsonWriter;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code fairway check} says of an answer.
 *
 * @param accuracy null unless the answer holds
 * @param errors null if the answer has no point, or failed before it came to that
 * @param check null for a semidefinite program, and where nothing was measured
 */
record Verdict(
        @Nullable Accuracy accuracy,
        String reason,
        @Nullable String errors,
        @Nullable Check check) {
    static Verdict of(Check check) {
        String errors = Double.isNaN(check.primalResidual()) ? null : ResultText.residuals(check);
        return new Verdict(check.accuracy().orElse(null), check.reason(), errors, check);
    }

    static Verdict of(SemidefiniteCheck check) {
        String errors = Double.isNaN(check.dimacs()[0]) ? null : "DIMACS " + SemidefiniteText.errors(check.dimacs());
        return new Verdict(check.holds() ? Accuracy.TOLERANCE : null, check.reason(), errors, null);
    }

    static Verdict fails(String reason) {
        return new Verdict(null, reason, null, null);
    }

    boolean holds() {
        return accuracy != null;
    }

    /** This verdict, unless it holds for values whose objective is not the stated one. NaN states nothing. */
    Verdict withObjective(double stated, StatedObjective range) {
        String why = "the stated objective is " + stated + ", but the values give " + range.actual();
        return !holds() || Double.isNaN(stated) || range.admits(stated) ? this : new Verdict(null, why, errors, check);
    }

    void print(Terminal terminal) throws IOException {
        terminal.print("reason", reason);
        if (errors != null) {
            terminal.print("residuals", errors);
        }
        ResultText.accuracy(Optional.ofNullable(accuracy), terminal);
        if (check != null && (errors != null || largest() != null)) {
            terminal.print("violation", ResultText.violation(check));
        }
    }

    void write(JsonWriter json) throws IOException {
        json.name("holds").value(holds()).name("message").value(reason);
        json.name("accuracy").value(accuracy == null ? null : accuracy.toString());
        Violation largest = largest();
        json.name("largest_violation");
        if (largest == null) {
            json.value((String) null);
        } else {
            json.beginObject().name(largest.isConstraint() ? "row" : "column").value(largest.name());
            json.name("amount").value(largest.amount()).endObject();
        }
    }

    private @Nullable Violation largest() {
        return check == null ? null : check.largestViolation().orElse(null);
    }
}
