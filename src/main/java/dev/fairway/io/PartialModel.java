package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.io.IOException;
import java.util.BitSet;

/** The part of a model under construction that all formats share: the columns, the objective and the warnings. */
final class PartialModel {
    /** The most rows, and the most columns, of a model. */
    static final int MAX_NAMES = 250_000_000;

    /** The most entries of a matrix. */
    static final int MAX_ENTRIES = 1_000_000_000;

    final Names columns = new Names();
    final DoubleList cost = new DoubleList();
    final DoubleList lower = new DoubleList();
    final DoubleList upper = new DoubleList();
    final BitSet lowerGiven = new BitSet();
    final BitSet upperGiven = new BitSet();
    final BitSet integer = new BitSet();
    final Warnings warnings;
    String name = "";
    String objectiveName = "";
    boolean maximise;
    double constant;

    private final LineScanner lines;
    private final BitSet hadNegativeUpper = new BitSet();
    private final IntList negativeUppers = new IntList();
    private final IntList negativeUpperLines = new IntList();
    private String firstInteger = "";
    private long firstIntegerLine;

    PartialModel(LineScanner lines) {
        this.lines = lines;
        this.warnings = new Warnings(lines.source());
    }

    /** The column with the name at this place in the line; a new one if there is none. */
    int column(int from, int to) throws FormatException {
        int column = lines.add(columns, from, to);
        if (column < 0) {
            return lines.find(columns, from, to);
        }
        lines.checkSize(column, MAX_NAMES, "columns");
        cost.add(0);
        lower.add(0);
        upper.add(Double.POSITIVE_INFINITY);
        return column;
    }

    void setLower(int column, double value) throws FormatException {
        setBound(column, value, lower, lowerGiven, "lower", Double.POSITIVE_INFINITY);
        lines.exact.set(Place.LOWER, column, lines.exact.of(value));
    }

    void setUpper(int column, double value) throws FormatException {
        setBound(column, value, upper, upperGiven, "upper", Double.NEGATIVE_INFINITY);
        lines.exact.set(Place.UPPER, column, lines.exact.of(value));
        if (value < 0 && !lowerGiven.get(column) && !hadNegativeUpper.get(column)) {
            hadNegativeUpper.set(column);
            negativeUppers.add(column);
            negativeUpperLines.add(lines.shortNumber());
        }
    }

    void setBounds(int column, double newLower, double newUpper) throws FormatException {
        setLower(column, newLower);
        setUpper(column, newUpper);
    }

    /** Gives a lower bound, and a warning, to each column that has none and a negative upper bound. */
    void settleNegativeUppers(double impliedLower, String consequence) {
        for (int k = 0; k < negativeUppers.size(); k++) {
            int j = negativeUppers.get(k);
            if (!lowerGiven.get(j) && upper.get(j) < 0) {
                lowerGiven.set(j);
                lower.set(j, impliedLower);
                String text = negativeUpperWarning(columns.get(j), consequence);
                warnings.add("negative upper bounds", negativeUpperLines.get(k), text);
            }
        }
    }

    static String negativeUpperWarning(String column, String consequence) {
        return "column " + LineScanner.quote(column) + " has a negative upper bound and no lower bound, " + consequence;
    }

    void markInteger(int column) {
        if (firstIntegerLine == 0) {
            firstInteger = columns.get(column);
            firstIntegerLine = lines.number();
        }
        if (!integer.get(column)) {
            lines.meter.keep(0);
        }
        integer.set(column);
    }

    /** Refuses the limits of a row if no number could meet one of them. */
    void checkRow(double rowLower, double rowUpper, long line) throws FormatException {
        if (!(rowLower < Double.POSITIVE_INFINITY && rowUpper > Double.NEGATIVE_INFINITY)) {
            throw lines.error(line, "the row would have to be infinite (magnitudes from 1e20 up count as infinite)");
        }
    }

    /** Reads to the very end, so that a decompressor verifies its checksum, and warns if there is more than comments. */
    void ignoreRest(String ending) throws IOException {
        boolean warned = false;
        while (lines.next()) {
            int from = lines.skipBlanks(lines.start());
            // 0x1A ended text files under DOS.
            if (from == lines.end() || "*\\\032".indexOf(lines.bytes()[from]) >= 0) {
                continue;
            }
            int to = lines.tokenEnd(from);
            if (lines.is(from, to, "QUADOBJ") || lines.is(from, to, "QMATRIX") || lines.is(from, to, "QSECTION")) {
                throw lines.error("a quadratic section after " + ending + "; move it into the model");
            }
            if (!warned) {
                warnings.add("the end", lines.number(), "the text after " + ending + " is ignored");
                warned = true;
            }
        }
    }

    String quotedColumn(int column) {
        return LineScanner.quote(columns.get(column));
    }

    ModelFile finish(SparseMatrix matrix, SparseMatrix quadratic, Names rows, double[] rowLower, double[] rowUpper)
            throws FormatException {
        Problem problem = new Problem(
                matrix,
                cost.toArray(),
                quadratic,
                constant,
                maximise,
                lower.toArray(),
                upper.toArray(),
                rowLower,
                rowUpper);
        NamedProblem model = lines.exact.finish(new NamedProblem(name, objectiveName, problem, columns, rows));
        return new ModelFile(model, warnings.toList(), integer.cardinality(), firstInteger, firstIntegerLine);
    }

    private void setBound(int column, double value, DoubleList bounds, BitSet given, String side, double impossible)
            throws FormatException {
        if (value == impossible) {
            throw lines.error("the " + side + " bound of column " + quotedColumn(column) + " cannot be " + value
                    + " (magnitudes from 1e20 up count as infinite)");
        }
        if (!given.get(column)) {
            lines.meter.keep(0);
        } else if (bounds.get(column) != value && Double.isFinite(bounds.get(column))) {
            String text =
                    "column " + quotedColumn(column) + " gets a second " + side + " bound, which replaces the first";
            warnings.add("repeated bounds", lines.number(), text);
        }
        given.set(column);
        bounds.set(column, value);
    }
}
