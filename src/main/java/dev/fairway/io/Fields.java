package dev.fairway.io;

import dev.fairway.model.Names;
import dev.fairway.run.Control;
import java.io.IOException;

/** The non-empty fields of a line of an MPS or basis file: split at blanks in free format, by position in fixed. */
final class Fields {
    /** One way of reading a whole file. */
    interface Reading<T> {
        T read(LineScanner lines, Fields fields) throws IOException;
    }

    /** Where the fixed fields start and end, counted from 0: columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61. */
    private static final int[] FIXED_FROM = {1, 4, 14, 24, 39, 49};

    private static final int[] FIXED_TO = {3, 12, 22, 36, 47, 61};

    /** One more than any line may have. */
    private static final int MOST = 7;

    private final LineScanner lines;
    private final boolean fixed;
    private final int[] from = new int[MOST];
    private final int[] to = new int[MOST];
    private int count;
    private boolean secondIsBlank;

    Fields(LineScanner lines, boolean fixed) {
        this.lines = lines;
        this.fixed = fixed;
    }

    /** Reads a file in one layout and, failing that, in the other. If both fail, the error that came later stands. */
    static <T> T eitherLayout(Source source, Control control, boolean fixedFirst, Reading<T> reading)
            throws IOException {
        try (LineScanner lines = source.lines(control)) {
            return reading.read(lines, new Fields(lines, fixedFirst));
        } catch (FormatException first) {
            if (first.line() == 0) {
                throw first;
            }
            try (LineScanner lines = source.lines(control)) {
                return reading.read(lines, new Fields(lines, !fixedFirst));
            } catch (FormatException second) {
                throw second.line() > first.line() || second.line() == 0 ? second : first;
            }
        }
    }

    /** Whether the current line is blank or a comment. */
    boolean isSkipped() {
        return lines.skipBlanks(lines.start()) == lines.end() || lines.bytes()[lines.start()] == '*';
    }

    /** Whether the current line, which is not blank, starts in the first column. */
    boolean isHeader() {
        return !LineScanner.isBlank(lines.bytes()[lines.start()]);
    }

    /** Splits the current line as a data line. */
    void split() throws FormatException {
        if (fixed) {
            splitByPosition();
        } else {
            splitAtBlanks();
        }
    }

    void splitAtBlanks() throws FormatException {
        count = 0;
        for (int p = lines.skipBlanks(lines.start()); p < lines.end() && count < MOST; count++) {
            from[count] = p;
            to[count] = lines.tokenEnd(p);
            p = lines.skipBlanks(to[count]);
        }
    }

    int count() {
        return count;
    }

    /** Whether this is a fixed line that leaves out the name in columns 5-12. */
    boolean lacksFirstName() {
        return fixed && secondIsBlank;
    }

    /** Whether there is a field at this place that starts with a dollar sign, the mark of a trailing comment. */
    boolean startsWithDollar(int field) {
        return field < count && lines.bytes()[from[field]] == '$';
    }

    void keepFirst(int fields) {
        count = fields;
    }

    int from(int field) {
        return from[field];
    }

    int to(int field) {
        return to[field];
    }

    boolean is(int field, String word) {
        return lines.is(from[field], to[field], word);
    }

    String keyword(int field) {
        return lines.keyword(from[field], to[field]);
    }

    String text(int field) {
        return lines.text(from[field], to[field]);
    }

    String quoted(int field) {
        return lines.quoted(from[field], to[field]);
    }

    int find(Names names, int field) {
        return lines.find(names, from[field], to[field]);
    }

    double finite(int field) throws FormatException {
        return lines.finite(from[field], to[field]);
    }

    double bound(int field) throws FormatException {
        return lines.bound(from[field], to[field]);
    }

    /** The refusal of a line with the wrong number of fields. */
    FormatException expected(String shape) {
        return lines.error(
                "expected '" + shape + "' but found " + lines.quoted(from[0], lines.trimmed(from[0], lines.end())));
    }

    private void splitByPosition() throws FormatException {
        count = 0;
        secondIsBlank = true;
        int start = lines.start();
        int p = lines.skipBlanks(start);
        for (int k = 0; k < FIXED_FROM.length && p < lines.end() && p >= start + FIXED_FROM[k]; k++) {
            int limit = Math.min(start + FIXED_TO[k], lines.end());
            if (p < limit) {
                // A comment may start where the second or third name would.
                boolean comment = (k == 2 || k == 4) && lines.bytes()[p] == '$' && !fitsField(p, limit);
                secondIsBlank &= k != 1;
                from[count] = p;
                to[count++] = lines.trimmed(p, limit);
                p = comment ? lines.end() : lines.skipBlanks(limit);
            }
        }
        if (p < lines.end()) {
            throw lines.error("the file has names with spaces, so it must be fixed-format, but column "
                    + (p - start + 1) + " of this line lies outside the fixed fields");
        }
    }

    private boolean fitsField(int first, int limit) {
        return first + 1 < limit
                && !LineScanner.isBlank(lines.bytes()[first + 1])
                && (limit == lines.end() || LineScanner.isBlank(lines.bytes()[limit]));
    }
}
