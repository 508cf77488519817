package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Accuracy;
import dev.fairway.Attempt;
import dev.fairway.Check;
import dev.fairway.Fraction;
import dev.fairway.Program;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Violation;
import dev.fairway.model.Numerals;
import dev.fairway.report.Figures;
import java.io.IOException;
import java.util.Optional;

/** A result for people to read. */
final class ResultText {
    private static final int CELL_WIDTH = 18;

    /** Longer names push their own line out, instead of widening the whole table. */
    private static final int MAX_NAME_WIDTH = 40;

    private ResultText() {}

    static void summary(String file, Result result, Terminal terminal) throws IOException {
        Status status = result.status();
        verdict(file, result, result.model(), terminal);
        if (result.hasValues() && status != Status.UNBOUNDED) {
            terminal.print("objective", objective(result.objective(), status));
            Optional<Fraction> exact = result.check().exactObjective();
            if (exact.isPresent()) {
                terminal.print("exactly", exact.get().toString());
            }
            terminal.print("residuals", residuals(result.check()));
        } else if (status.isDefinite() && !result.check().reason().equals(result.message())) {
            terminal.print("proof", result.check().reason());
        }
        accuracy(result.accuracy(), terminal);
        if (result.hasValues() || result.farkas().isPresent()) {
            terminal.print("violation", violation(result.check()));
        }
        effort(result, terminal);
        if (status == Status.INFEASIBLE) {
            String relax = result.model().isRelaxation() ? "--relax " : "";
            terminal.print("next", "'fairway explain " + relax + file + "' names the rows and bounds that conflict");
        }
    }

    static void verdict(String file, AbstractResult result, Program program, Terminal terminal) throws IOException {
        terminal.print(file + ": " + result.status() + (program.isRelaxation() ? " (continuous relaxation)" : ""));
        if (!result.message().isEmpty()) {
            terminal.print("reason", result.message());
        }
    }

    static String objective(double value, Status status) {
        String caveat = status == Status.OPTIMAL ? "" : " at the last point, which is not proved optimal";
        return Figures.objective(value) + caveat;
    }

    static void accuracy(Optional<Accuracy> accuracy, Terminal terminal) throws IOException {
        if (accuracy.isPresent()) {
            terminal.print("accuracy", accuracy.get().toString());
        }
    }

    static String violation(Check check) {
        Violation largest = check.largestViolation().orElse(null);
        return largest == null
                ? "none"
                : "at most " + Numerals.scientific(largest.amount(), 2) + ", in " + Figures.place(largest);
    }

    static void effort(AbstractResult result, Terminal terminal) throws IOException {
        terminal.print("method", method(result));
        if (result.attempts().size() > 1) {
            for (Attempt attempt : result.attempts()) {
                terminal.print("attempt", attempt.toString());
            }
        }
        terminal.print("iterations", Long.toString(result.iterations()));
        terminal.print("time", Figures.seconds(result.timings().total()));
    }

    static String residuals(Check check) {
        return "primal " + Numerals.scientific(check.primalResidual(), 2)
                + ", dual " + Numerals.scientific(check.dualResidual(), 2)
                + ", gap " + Numerals.scientific(check.gap(), 2);
    }

    static void tables(Result result, Terminal terminal) throws IOException {
        for (Listing listing : Listing.of(result, Figures::objective)) {
            if (listing.size() > 0) {
                table(listing, terminal);
            }
        }
    }

    static void table(Listing listing, Terminal terminal) throws IOException {
        int width = listing.kind().length();
        for (int k = 0; k < listing.size(); k++) {
            width = Math.max(
                    width, Math.min(MAX_NAME_WIDTH, listing.names().apply(k).length()));
        }
        terminal.print("");
        for (int k = -1; k < listing.size(); k++) {
            String name = k < 0 ? listing.kind() : listing.names().apply(k);
            StringBuilder line = new StringBuilder("  " + Figures.left(name, width));
            for (Listing.Field field : listing.fields()) {
                String cell = k < 0 ? field.heading() : field.cells().apply(k);
                line.append(Figures.right(cell.length() < CELL_WIDTH ? cell : " " + cell, CELL_WIDTH));
            }
            terminal.print(line.toString());
        }
    }

    private static String method(AbstractResult result) {
        String text = result.method() + " on the " + result.backend() + " back end";
        Attempt attempt = result.decidingAttempt().orElse(null);
        if (attempt != null && attempt.system().isPresent()) {
            text += " (" + attempt.system().get() + " system, "
                    + attempt.factoriser().orElseThrow() + " factoriser)";
        } else if (attempt != null
                && result.iterations() == 0
                && !attempt.message().equals(result.message())) {
            text += attempt.message().isEmpty() ? "" : " (" + attempt.message() + ")";
        }
        return text;
    }
}
