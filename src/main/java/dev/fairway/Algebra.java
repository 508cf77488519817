package dev.fairway;

import dev.fairway.io.Decimals;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.util.function.Supplier;

/** Expressions and models as text for people. A model is abridged, since loggers and debuggers print it unasked. */
final class Algebra {
    private static final int MAX_LINES = 50;
    private static final int MAX_TERMS = 20;
    private static final int MAX_NAME = 60;

    private final StringBuilder text = new StringBuilder();
    private final int limit;
    private long terms;

    /** A sum that shows at most so many terms. */
    private Algebra(int limit) {
        this.limit = limit;
    }

    static String of(Expression expression) {
        return new Algebra(Integer.MAX_VALUE).endWith(expression);
    }

    static String of(QuadraticExpression expression) {
        Algebra sum = new Algebra(Integer.MAX_VALUE);
        Summands<QuadraticExpression.Pair> pairs = expression.pairs();
        for (int k = 0; k < pairs.size(); k++) {
            Variable x = pairs.key(k).first();
            Variable y = pairs.key(k).second();
            sum.add(pairs.coefficient(k), () -> x.name() + (x.equals(y) ? "^2" : "*" + y.name()));
        }
        return sum.endWith(expression.linearPart());
    }

    static String of(NamedProblem model) {
        Problem p = model.problem();
        StringBuilder out = new StringBuilder(model.name().isEmpty() ? "model" : model.name());
        out.append(": " + p.rows() + " constraints, " + p.columns() + " variables, ");
        out.append(p.matrix().nonzeros()).append(" nonzeros\n");
        out.append(p.maximise() ? "maximise " : "minimise ").append(objective(model));
        Algebra[] rows = firstRows(model);
        out.append(p.rows() > 0 ? "\nsubject to" : "");
        for (int i = 0; i < rows.length; i++) {
            out.append("\n  ").append(name(model.rows(), i)).append(": ");
            out.append(bounded(p.rowLower()[i], rows[i].endWith(0), p.rowUpper()[i]));
        }
        out.append(p.rows() > MAX_LINES ? "\n  " + more(p.rows() - MAX_LINES) : "");
        out.append(p.columns() > 0 ? "\nbounds" : "");
        for (int j = 0; j < Math.min(p.columns(), MAX_LINES); j++) {
            out.append("\n  ").append(bounded(p.columnLower()[j], name(model.columns(), j), p.columnUpper()[j]));
        }
        out.append(p.columns() > MAX_LINES ? "\n  " + more(p.columns() - MAX_LINES) : "");
        return out.toString();
    }

    private static String objective(NamedProblem model) {
        Problem p = model.problem();
        Names names = model.columns();
        SparseMatrix q = p.quadratic();
        Algebra sum = new Algebra(MAX_TERMS);
        for (int column = 0; column < p.columns(); column++) {
            int j = column;
            for (int k = q.start()[j]; k < q.start()[j + 1]; k++) {
                int i = q.index()[k];
                if (i == j) {
                    sum.add(q.value()[k] / 2, () -> name(names, j) + "^2");
                } else if (i > j) {
                    sum.add(q.value()[k], () -> name(names, j) + "*" + name(names, i));
                }
            }
        }
        for (int column = 0; column < p.columns(); column++) {
            int j = column;
            sum.add(p.cost()[j], () -> name(names, j));
        }
        return sum.endWith(p.constant());
    }

    private static Algebra[] firstRows(NamedProblem model) {
        SparseMatrix a = model.problem().matrix();
        Algebra[] rows = new Algebra[Math.min(a.rows(), MAX_LINES)];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new Algebra(MAX_TERMS);
        }
        for (int column = 0; column < a.columns(); column++) {
            int j = column;
            for (int k = a.start()[j]; k < a.start()[j + 1] && a.index()[k] < rows.length; k++) {
                rows[a.index()[k]].add(a.value()[k], () -> name(model.columns(), j));
            }
        }
        return rows;
    }

    private static String bounded(double lower, String middle, double upper) {
        if (lower == Double.NEGATIVE_INFINITY) {
            return middle + (upper == Double.POSITIVE_INFINITY ? " free" : " <= " + Decimals.format(upper));
        }
        if (lower == upper || upper == Double.POSITIVE_INFINITY) {
            return middle + (lower == upper ? " = " : " >= ") + Decimals.format(lower);
        }
        return Decimals.format(lower) + " <= " + middle + " <= " + Decimals.format(upper);
    }

    private static String name(Names names, int position) {
        String name = names.get(position);
        boolean fits = name.codePointCount(0, name.length()) <= MAX_NAME;
        return Names.withoutControls(
                fits ? name : name.substring(0, name.offsetByCodePoints(0, MAX_NAME)) + "...", ' ');
    }

    private static String more(long count) {
        return "... (" + count + " more)";
    }

    private void add(double coefficient, Supplier<String> factor) {
        if (coefficient != 0 && ++terms <= limit) {
            sign(coefficient);
            text.append(Math.abs(coefficient) == 1 ? "" : Decimals.format(Math.abs(coefficient)) + " ");
            text.append(factor.get());
        }
    }

    private String endWith(Expression expression) {
        Summands<Variable> linear = expression.terms();
        for (int k = 0; k < linear.size(); k++) {
            add(linear.coefficient(k), linear.key(k)::name);
        }
        return endWith(expression.constant());
    }

    private String endWith(double constant) {
        text.append(terms > limit ? " + " + more(terms - limit) : "");
        if (constant != 0 || terms == 0) {
            sign(constant);
            text.append(Decimals.format(Math.abs(constant)));
        }
        return text.toString();
    }

    private void sign(double value) {
        if (text.isEmpty()) {
            text.append(value < 0 ? "-" : "");
        } else {
            text.append(value < 0 ? " - " : " + ");
        }
    }
}
