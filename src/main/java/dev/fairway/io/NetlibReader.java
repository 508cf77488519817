package dev.fairway.io;

import dev.fairway.io.MpsModel.Bound;
import dev.fairway.model.Problem;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * David M. Gay's compressed encoding of MPS, in which Netlib keeps its problems. After a NAME line and two lines of
 * counts come a table of numbers, the rows, and the entries of COLUMNS, RHS, RANGES and BOUNDS, all written in 92
 * printable digits, with a line of checksums after every 71 lines.
 */
final class NetlibReader {
    private enum Part {
        COLUMNS,
        RHS,
        RANGES,
        BOUNDS
    }

    private static final int BASE = 92;

    /** Integers are in this base; a digit raised by it is the last. */
    private static final int HALF = BASE / 2;

    /** A first digit from here to {@link #HALF} is a whole index, and the same offset makes a number negative. */
    private static final int QUARTER = HALF / 2;

    /** The forms of a number: below the first, a mantissa and exponent; from the second, a one-digit integer. */
    private static final int FIRST_INTEGER_FORM = 11;

    private static final int FIRST_SMALL_FORM = 17;
    private static final int EXPONENT_BIAS = 50;

    /** Once a mantissa is this large, its remaining digits form a second part. */
    private static final long HIGH_PART = 100_000_000;

    private static final int LINES_PER_CHECKSUM = 71;
    private static final Bound[] BOUND_TYPES = {Bound.UP, Bound.LO, Bound.FX, Bound.FR, Bound.MI, Bound.PL};

    private final LineScanner lines;
    private final MpsModel model;
    private final DoubleList table = new DoubleList();
    private final List<BigDecimal> exactTable = new ArrayList<>();
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final int[] checks = new int[LINES_PER_CHECKSUM];
    private int unchecked;
    private int position;

    NetlibReader(LineScanner lines) {
        this.lines = lines;
        this.model = new MpsModel(lines);
    }

    static boolean isNameLine(LineScanner lines) {
        return lines.is(lines.start(), Math.min(lines.end(), lines.start() + 4), "NAME");
    }

    /** The current line's whole numbers, or null if it is anything but that many of them. */
    static int @Nullable [] counts(LineScanner lines, int expected) throws FormatException {
        int[] counts = new int[expected];
        int p = lines.skipBlanks(lines.start());
        for (int k = 0; k < expected; k++) {
            int end = lines.tokenEnd(p);
            double value = Decimals.parse(lines.bytes(), p, end);
            if (!(value >= 0) || value != (int) value) {
                return null;
            }
            counts[k] = (int) value;
            p = lines.skipBlanks(end);
        }
        return p == lines.end() ? counts : null;
    }

    ModelFile read() throws IOException {
        do {
            requireLine();
        } while (!isNameLine(lines));
        model.draft.name = lines.rest(lines.start() + 4);
        int[] sizes = header(8);
        int[] moreSizes = header(3);
        position = lines.end();
        for (int k = 0; k < moreSizes[2]; k++) {
            lines.meter.keep(lines.exact.on ? Footprint.EXACT_NUMBER : Footprint.NUMBER);
            table.add(spelledNumber(digit()));
            if (lines.exact.on) {
                exactTable.add(lines.exact.of(table.get(k)));
            }
        }
        for (int i = 0; i < sizes[0]; i++) {
            readRow();
        }
        readPart(Part.COLUMNS, sizes[3]);
        if (columns.size() != sizes[1]) {
            throw damaged("the header promises " + sizes[1] + " columns, but there are " + columns.size());
        }
        readPart(Part.RHS, sizes[5]);
        readPart(Part.RANGES, sizes[7]);
        readPart(Part.BOUNDS, moreSizes[1]);
        readEnd();
        return model.finish(null);
    }

    private int[] header(int expected) throws IOException {
        requireLine();
        int[] counts = counts(lines, expected);
        if (counts == null) {
            throw damaged("expected " + expected + " counts");
        }
        return counts;
    }

    private void readRow() throws IOException {
        nextBodyLine();
        int from = lines.skipBlanks(position + 1);
        if (from >= lines.end()) {
            throw damaged("a row has no name");
        }
        rows.add(model.addRow(lines.bytes()[position], from, nameEnd(from)));
        position = lines.end();
    }

    private void readPart(Part part, int entries) throws IOException {
        int sets = 0;
        int read = 0;
        while (read < entries) {
            int index = index(digit());
            if (index == 0) {
                readName(part, ++sets);
            } else {
                readEntry(part, index, sets <= 1);
                read++;
            }
        }
    }

    private void readName(Part part, int set) throws FormatException {
        int from = lines.skipBlanks(position);
        if (part == Part.COLUMNS) {
            if (from == lines.end()) {
                throw damaged("a column has no name");
            }
            lines.meter.hold(Footprint.NUMBER);
            columns.add(model.selectColumn(from, nameEnd(from)));
        } else if (set > 1) {
            model.warnOfIgnoredSet(part.name(), from, nameEnd(from));
        }
        position = lines.end();
    }

    private void readEntry(Part part, int index, boolean inFirstSet) throws IOException {
        if (part == Part.BOUNDS) {
            Bound type = BOUND_TYPES[within(index, BOUND_TYPES.length, "bound type")];
            int column = columns.get(within(index(digit()), columns.size(), "column"));
            double value = type.takesValue() ? Problem.asBound(number()) : 0;
            if (inFirstSet) {
                model.setBound(type, column, value);
            }
            return;
        }
        int row = rows.get(within(index, rows.size(), "row"));
        double value = number();
        if (part == Part.COLUMNS) {
            if (!model.hasColumn()) {
                throw damaged("an entry comes before the first column");
            }
            model.addEntry(row, value);
        } else if (inFirstSet && part == Part.RHS) {
            model.setSide(row, value);
        } else if (inFirstSet) {
            model.setRange(row, value);
        }
    }

    private void readEnd() throws IOException {
        checkUsedUp();
        while (unchecked > 0) {
            requireLine();
            if (unchecked < LINES_PER_CHECKSUM && isExtension()) {
                addCheck();
            } else {
                verifyChecks();
            }
        }
        model.draft.ignoreRest("the first problem");
    }

    private double number() throws IOException {
        int first = digit();
        if (first >= HALF) {
            return spelledNumber(first);
        }
        int entry = within(index(first), table.size(), "table entry");
        if (lines.exact.on) {
            lines.exact.note(exactTable.get(entry));
        }
        return table.get(entry);
    }

    private double spelledNumber(int first) throws IOException {
        if (first < HALF) {
            throw damaged("expected a number");
        }
        int form = (first - HALF) % QUARTER;
        double size;
        if (form >= FIRST_INTEGER_FORM) {
            long whole = form >= FIRST_SMALL_FORM ? form - FIRST_SMALL_FORM : withTail(form - FIRST_INTEGER_FORM);
            if (lines.exact.on) {
                lines.exact.note(BigDecimal.valueOf(whole));
            }
            size = (double) whole;
        } else {
            size = decimal(form + 1);
        }
        return first >= HALF + QUARTER ? 0 - size : size;
    }

    private double decimal(int digits) throws IOException {
        int exponent = digit() - EXPONENT_BIAS;
        long high = 0;
        long part = 0;
        for (int k = 0; k < digits; k++) {
            if (high == 0 && part >= HIGH_PART) {
                high = part;
                part = 0;
            }
            part = BASE * part + digit();
        }
        // The low part starts with a 1 that only protects its leading zeros.
        String mantissa =
                high == 0 ? Long.toString(part) : high + Long.toString(part).substring(1);
        byte[] text = (mantissa + "e" + exponent).getBytes(StandardCharsets.ISO_8859_1);
        return lines.exact.note(Decimals.parse(text, 0, text.length), text, 0, text.length);
    }

    private int index(int first) throws IOException {
        if (first >= HALF) {
            throw damaged("expected an index");
        }
        return first >= QUARTER ? first - QUARTER : (int) Math.min(withTail(first), Integer.MAX_VALUE);
    }

    private long withTail(int leading) throws IOException {
        long value = leading;
        int digit;
        do {
            if (value >= Long.MAX_VALUE / HALF) {
                throw damaged("an integer is too long");
            }
            digit = digit();
            value = HALF * value + digit % HALF;
        } while (digit < HALF);
        return value;
    }

    /** Turns an index counted from 1 into a position. */
    private int within(int index, int count, String thing) throws FormatException {
        if (index < 1 || index > count) {
            throw damaged("there is no " + thing + " " + index);
        }
        return index - 1;
    }

    private int digit() throws IOException {
        while (position == lines.end()) {
            nextBodyLine();
        }
        int value = valueOf(lines.bytes()[position++]);
        if (value == BASE) {
            throw damaged(lines.quoted(position - 1, position) + " is not one of its digits");
        }
        return value;
    }

    private int nameEnd(int from) throws FormatException {
        int to = lines.trimmed(from, lines.end());
        lines.checkToken(from, to);
        return to;
    }

    private void nextBodyLine() throws IOException {
        checkUsedUp();
        do {
            requireLine();
            if (unchecked == LINES_PER_CHECKSUM) {
                verifyChecks();
                requireLine();
            }
            addCheck();
        } while (isExtension());
        position = lines.start();
    }

    private void checkUsedUp() throws FormatException {
        if (position < lines.end()) {
            throw damaged("the line holds more than the header promises");
        }
    }

    /** An extension line carries MPS text verbatim. Only a comment can be passed over. */
    private boolean isExtension() throws FormatException {
        int start = lines.start();
        boolean extension = start < lines.end() && lines.bytes()[start] == ':';
        if (extension && start + 1 < lines.end() && lines.bytes()[start + 1] != '*') {
            throw lines.error("extension lines of Netlib's encoding are not supported; expand the file to MPS first");
        }
        return extension;
    }

    private void addCheck() {
        int hash = 0;
        for (int p = lines.start(); p < lines.end(); p++) {
            hash = (hash >> 1) + valueOf(lines.bytes()[p]) + ((hash & 1) << 14);
        }
        checks[unchecked++] = hash % BASE;
    }

    private void verifyChecks() throws FormatException {
        int start = lines.start();
        if (lines.end() - start != unchecked + 1 || lines.bytes()[start] != ' ') {
            throw damaged("expected a line of " + unchecked + " checksums");
        }
        for (int k = 0; k < unchecked; k++) {
            if (valueOf(lines.bytes()[start + 1 + k]) != checks[k]) {
                throw lines.error(lines.number() - unchecked + k, "the line does not match its checksum");
            }
        }
        unchecked = 0;
    }

    private void requireLine() throws IOException {
        if (!lines.next()) {
            throw damaged("the file ends too soon");
        }
    }

    private FormatException damaged(String reason) {
        return lines.error("damaged Netlib encoding: " + reason);
    }

    /** The digits are the printable characters but the colon and the backslash; any other counts as 92. */
    private static int valueOf(int c) {
        if (c < '!' || c > '~' || c == ':' || c == '\\') {
            return BASE;
        }
        return c - '!' - (c > ':' ? 1 : 0) - (c > '\\' ? 1 : 0);
    }
}
