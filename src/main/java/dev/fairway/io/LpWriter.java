package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes CPLEX LP. */
final class LpWriter {
    /** Lines are broken between terms to stay within this many characters. */
    private static final int LINE_WIDTH = 100;

    private final NamedProblem model;
    private final WrittenNumbers numbers;
    private final Problem problem;
    private final Writer out;
    private int width;
    private boolean firstTerm;

    LpWriter(NamedProblem model, Writer out) {
        this.model = model;
        this.numbers = new WrittenNumbers(model);
        this.problem = numbers.problem;
        this.out = out;
    }

    void write(List<String> notes) throws IOException {
        if (!model.name().isEmpty()) {
            out.write(LpLexer.NAME_COMMENT + " " + model.name() + "\n");
        }
        out.write(problem.maximise() ? "Maximize\n" : "Minimize\n");
        writeObjective();
        out.write("Subject To\n");
        SparseMatrix byRow = problem.matrix().transpose();
        int twoSided = 0;
        for (int i = 0; i < problem.rows(); i++) {
            twoSided += writeRow(byRow, i) ? 1 : 0;
        }
        if (twoSided > 0) {
            notes.add("rows with two limits (" + twoSided + ") are written as 'lower <= expression <= upper',"
                    + " which some other solvers refuse or misread; all read the ranges of MPS");
        }
        out.write("Bounds\n");
        for (int j = 0; j < problem.columns(); j++) {
            writeBounds(j, problem.columnLower()[j], problem.columnUpper()[j]);
        }
        out.write("End\n");
        noteUnportableName(notes);
    }

    /** These names are kept, since the format allows them, and a reader that does not says so. */
    private void noteUnportableName(List<String> notes) {
        Stream.concat(
                        Stream.of(model.objectiveName()),
                        Stream.of(model.columns(), model.rows())
                                .flatMap(names ->
                                        IntStream.range(0, names.size()).mapToObj(names::get)))
                .filter(LpWriter::isUnportable)
                .findFirst()
                .ifPresent(name -> notes.add("HiGHS refuses LP files with names such as " + LineScanner.quote(name)
                        + ", which hold '/' or brackets, or start with 'inf' or 'nan'; it reads them in MPS"));
    }

    private static boolean isUnportable(String name) {
        return name.regionMatches(true, 0, "inf", 0, 3)
                || name.regionMatches(true, 0, "nan", 0, 3)
                || name.indexOf('/') >= 0
                || name.indexOf('[') >= 0;
    }

    /** Every column is listed, since the order of first appearance is the order of the columns. */
    private void writeObjective() throws IOException {
        begin(model.objectiveName());
        for (int j = 0; j < problem.columns(); j++) {
            term(
                    numbers.text(Place.OBJECTIVE, j, problem.cost()[j]),
                    " " + model.columns().get(j));
        }
        if (problem.isQuadratic()) {
            piece("+ [");
            firstTerm = true;
            for (int j = 0; j < problem.columns(); j++) {
                writeProducts(problem.quadratic(), j);
            }
            piece("] / 2");
        }
        if (problem.constant() != 0) {
            term(numbers.text(Place.OBJECTIVE, Place.OBJECTIVE, problem.constant()), "");
        }
        out.write('\n');
    }

    private void writeProducts(SparseMatrix q, int j) throws IOException {
        String column = " " + model.columns().get(j);
        for (int p = q.start()[j]; p < q.start()[j + 1]; p++) {
            int i = q.index()[p];
            if (i == j) {
                term(Decimals.format(q.value()[p]), column + " ^ 2");
            } else if (Double.isInfinite(2 * q.value()[p])) {
                term(
                        Decimals.format(q.value()[p]),
                        column + " * " + model.columns().get(i));
            } else if (i > j) {
                term(
                        Decimals.format(2 * q.value()[p]),
                        column + " * " + model.columns().get(i));
            }
        }
    }

    /** Returns whether the row needed two limits. */
    private boolean writeRow(SparseMatrix byRow, int i) throws IOException {
        double lower = problem.rowLower()[i];
        double upper = problem.rowUpper()[i];
        boolean twoSided = lower != upper && Double.isFinite(lower) && Double.isFinite(upper);
        begin(model.rows().get(i));
        if (twoSided) {
            piece(limit(i, Place.LOWER, lower) + " <=");
        }
        for (int p = byRow.start()[i]; p < byRow.start()[i + 1]; p++) {
            term(
                    numbers.text(i, byRow.index()[p], byRow.value()[p]),
                    " " + model.columns().get(byRow.index()[p]));
        }
        if (byRow.count(i) == 0) {
            term("0", problem.columns() > 0 ? " " + model.columns().get(0) : "");
        }
        if (lower == upper) {
            piece("= " + limit(i, Place.LOWER, lower));
        } else if (upper == Double.POSITIVE_INFINITY) {
            // Some readers take no word here.
            piece(">= " + (lower == Double.NEGATIVE_INFINITY ? "-1e30" : limit(i, Place.LOWER, lower)));
        } else {
            piece("<= " + limit(i, Place.UPPER, upper));
        }
        out.write('\n');
        return twoSided;
    }

    private void writeBounds(int j, double lower, double upper) throws IOException {
        String column = model.columns().get(j);
        if (lower == upper) {
            out.write(" " + column + " = " + limit(Place.LOWER, j, lower) + "\n");
        } else if (upper != Double.POSITIVE_INFINITY) {
            out.write(" " + limit(Place.LOWER, j, lower) + " <= " + column + " <= " + limit(Place.UPPER, j, upper)
                    + "\n");
        } else if (lower == Double.NEGATIVE_INFINITY) {
            out.write(" " + column + " free\n");
        } else if (lower != 0) {
            out.write(" " + column + " >= " + limit(Place.LOWER, j, lower) + "\n");
        }
    }

    private void begin(String label) throws IOException {
        width = 0;
        firstTerm = true;
        if (!label.isEmpty()) {
            piece(label + ":");
        }
    }

    private void term(String coefficient, String factor) throws IOException {
        String plus = firstTerm ? "" : "+ ";
        firstTerm = false;
        piece((coefficient.startsWith("-") ? "- " + coefficient.substring(1) : plus + coefficient) + factor);
    }

    private void piece(String text) throws IOException {
        if (width > 0 && width + text.length() >= LINE_WIDTH) {
            out.write("\n  ");
            width = 2;
        }
        out.append(' ').append(text);
        width += 1 + text.length();
    }

    private String limit(int row, int column, double value) {
        if (Double.isInfinite(value)) {
            return value < 0 ? "-inf" : "+inf";
        }
        return numbers.text(row, column, value);
    }
}
