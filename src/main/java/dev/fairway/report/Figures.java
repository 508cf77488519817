package dev.fairway.report;

import dev.fairway.Violation;
import dev.fairway.model.Numerals;
import java.math.BigDecimal;
import java.time.Duration;

/** The figures and names of a result, for people to read. */
public final class Figures {
    static final int OBJECTIVE_DIGITS = 10;

    private Figures() {}

    public static String objective(double number) {
        return Numerals.general(number, OBJECTIVE_DIGITS);
    }

    /** Every digit, so that the number reads back the same. */
    public static String exact(double number) {
        return Double.isFinite(number) ? Double.toString(number + 0.0) : objective(number);
    }

    public static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString() + " s";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The name of a semidefinite program's variable, counted from 1 as in SDPA files. */
    public static String variable(int index) {
        return "x" + (index + 1);
    }

    /** As in row 'wood'. */
    public static String place(Violation violation) {
        return (violation.isConstraint() ? "row '" : "column '") + violation.name() + "'";
    }

    public static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    /** Always with a blank in front, so that columns never run together. */
    public static String right(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }
}
