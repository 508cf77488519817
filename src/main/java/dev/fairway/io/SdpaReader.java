package dev.fairway.io;

import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteEntries;
import dev.fairway.run.Control;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import java.io.IOException;
import java.util.List;

/**
 * Reads SDPA's sparse format: the number of variables, the number of blocks, the block sizes, the costs, and then one
 * entry a line as {@code matrix block row column value}. Nothing is allocated on the word of a count.
 */
public final class SdpaReader {
    private static final String ENTRY = "an entry needs five numbers: matrix, block, row, column and value";

    private final LineScanner lines;
    private final SemidefiniteEntries entries = new SemidefiniteEntries();
    private final IntList lineOfEntry = new IntList();
    private long integerLine;

    /** The current token. */
    private int from;

    private int to;

    private SdpaReader(LineScanner lines) {
        this.lines = lines;
    }

    /** Fails as {@link ModelReader} does. */
    public static SdpaFile read(Source source, Control control) throws IOException {
        if (source.format(control) != Format.SDPA) {
            throw new FormatException(
                    source.name(), 0, "this is a linear or quadratic model, not a semidefinite one in SDPA format");
        }
        try (LineScanner lines = source.lines(control)) {
            return new SdpaReader(lines).read();
        }
    }

    private SdpaFile read() throws IOException {
        int variables = count("the number of variables");
        int[] sizes = sizes(count("the number of blocks"));
        double[] cost = costs(variables);
        while (nextLine()) {
            entry(variables, sizes);
        }
        IntList repeats = new IntList();
        List<Semidefinite.Block> blocks = entries.toBlocks(sizes, repeats::add);
        if (repeats.size() > 0) {
            throw lines.error(
                    lineOfEntry.get(repeats.get(0)),
                    "this position is given twice; an entry stands for both (i, j) and (j, i)");
        }
        return new SdpaFile(new Semidefinite(cost, blocks), integerLine);
    }

    private int count(String what) throws IOException {
        if (!nextLine()) {
            throw lines.error("the file ends before " + what);
        }
        return whole(what, 1, Integer.MAX_VALUE - 1);
    }

    private int[] sizes(int blocks) throws IOException {
        IntList sizes = new IntList();
        while (sizes.size() < blocks) {
            nextOf(sizes.size(), blocks, "block sizes");
            int size = whole("a block size", -Integer.MAX_VALUE, Integer.MAX_VALUE);
            if (size == 0) {
                throw lines.error("a block size must not be 0");
            }
            lines.meter.keep(Footprint.SDPA_BLOCK);
            sizes.add(size);
        }
        refuseMore(blocks, "block sizes");
        return sizes.toArray();
    }

    private double[] costs(int variables) throws IOException {
        DoubleList costs = new DoubleList();
        while (costs.size() < variables) {
            nextOf(costs.size(), variables, "costs");
            lines.meter.keep(Footprint.NUMBER);
            costs.add(lines.finite(from, to));
        }
        refuseMore(variables, "costs");
        return costs.toArray();
    }

    /** Moves to the next item of a list that starts on a new line and may run over several. */
    private void nextOf(int read, int needed, String what) throws IOException {
        if (!((read > 0 && nextToken()) || nextLine())) {
            throw lines.error("the file ends after " + read + " of " + needed + " " + what);
        }
    }

    /** A remark may follow a list, but another number means that its count is wrong. */
    private void refuseMore(int needed, String what) throws FormatException {
        if (nextToken() && !Double.isNaN(Decimals.parse(lines.bytes(), from, to))) {
            throw lines.error("the " + what + " should number " + needed + ", but " + lines.quoted(from, to)
                    + " follows the last of them");
        }
    }

    private void entry(int variables, int[] sizes) throws FormatException {
        int matrix = whole("the matrix number", 0, variables);
        nextField();
        int block = whole("the block number", 1, sizes.length) - 1;
        nextField();
        int row = whole("the row", 1, Math.abs(sizes[block])) - 1;
        nextField();
        int column = whole("the column", 1, Math.abs(sizes[block])) - 1;
        nextField();
        double value = lines.finite(from, to);
        if (nextToken() && !startsComment()) {
            throw lines.error(ENTRY + "; " + lines.quoted(from, to) + " is one too many");
        }
        if (sizes[block] < 0 && row != column) {
            throw lines.error("block " + (block + 1) + " is diagonal, but this entry is off its diagonal");
        }
        lines.meter.keep(Footprint.SDPA_ENTRY);
        entries.add(matrix, block, row, column, value);
        lineOfEntry.add(lines.shortNumber());
    }

    private void nextField() throws FormatException {
        if (!nextToken()) {
            throw lines.error(ENTRY + "; the file may be cut short");
        }
    }

    private int whole(String what, int least, int most) throws FormatException {
        double value = Decimals.parse(lines.bytes(), from, to);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw lines.error(
                    what + " must be a whole number from " + least + " to " + most + ", not " + lines.quoted(from, to));
        }
        return (int) value;
    }

    /** Moves to the first token of the next line that is not blank or a comment. */
    private boolean nextLine() throws IOException {
        while (lines.next()) {
            to = lines.start();
            if (nextToken()) {
                if (!startsComment()) {
                    return true;
                }
                if (integerLine == 0 && lineOfEntry.size() > 0 && lines.is(from, to, "*INTEGER")) {
                    integerLine = lines.number();
                }
            }
        }
        return false;
    }

    private boolean startsComment() {
        return lines.bytes()[from] == '*' || lines.bytes()[from] == '"';
    }

    private boolean nextToken() throws FormatException {
        byte[] text = lines.bytes();
        int end = lines.end();
        from = to;
        while (from < end && isSeparator(text[from])) {
            from++;
        }
        to = Math.min(end, from + 1);
        while (to < end && !isSeparator(text[to]) && text[to] != '=') {
            to++;
        }
        lines.checkToken(from, to);
        return from < end;
    }

    private static boolean isSeparator(byte c) {
        return LineScanner.isBlank(c) || c == ',' || c == '(' || c == ')' || c == '{' || c == '}';
    }
}
