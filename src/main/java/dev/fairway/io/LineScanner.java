package dev.fairway.io;

import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One pass over a text, a line at a time, in place in a byte buffer. A line ends at LF, CRLF or CR. The positions that
 * the methods take are in {@link #bytes}, and hold until the next line is read.
 */
public final class LineScanner implements Closeable {
    public static final int MAX_LINE_BYTES = 1 << 29;
    public static final int MAX_TOKEN_BYTES = 1 << 16;

    /** The most that is read between two checkpoints. */
    private static final int BLOCK = 1 << 16;

    private static final int QUOTED_CHARACTERS = 60;

    /** The most that a line may take, since its buffer and the next larger one must fit the heap together. */
    private static final long HEAP_FOR_LINE = Runtime.getRuntime().maxMemory() / 4;

    final ExactReading exact;
    final ReadMeter meter;

    private final InputStream in;
    private final String source;
    private final Control control;
    private byte[] buffer = new byte[BLOCK];
    private int filled;
    private int start;
    private int end;
    private int following;
    private long number;
    private boolean ascii;
    private boolean afterReturn;
    private boolean exhausted;

    LineScanner(InputStream in, String source, ReadMeter meter, Control control, boolean exactly) {
        this.meter = meter;
        this.exact = new ExactReading(this, exactly);
        this.in = in;
        this.source = source;
        this.control = control;
    }

    /** Moves to the next line. At the end of the text, returns false and keeps the last line's number. */
    public boolean next() throws IOException {
        start = following;
        if (afterReturn && (start < filled || fill()) && buffer[start] == '\n') {
            start++;
        }
        ascii = true;
        int length = scan(start) - start;
        while (start + length == filled && fill()) {
            length = scan(start + length) - start;
        }
        end = start + length;
        boolean terminated = end < filled;
        afterReturn = terminated && buffer[end] == '\r';
        following = terminated ? end + 1 : end;
        if (!terminated && length == 0) {
            return false;
        }
        number++;
        // A byte order mark; joined files have them on later lines too.
        if (!ascii && length >= 3 && buffer[start] == -17 && buffer[start + 1] == -69 && buffer[start + 2] == -65) {
            start += 3;
        }
        return true;
    }

    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    /** The position after the line's last character. */
    public int end() {
        return end;
    }

    /** The number of the current line, from 1. */
    public long number() {
        return number;
    }

    /** The line's number where many are kept; it stops rising at the largest int. */
    int shortNumber() {
        return (int) Math.min(number, Integer.MAX_VALUE);
    }

    public String source() {
        return source;
    }

    /** A refusal of the current line. */
    public FormatException error(String reason) {
        return error(number, reason);
    }

    /** A refusal of any line. */
    FormatException error(long line, String reason) {
        return new FormatException(source, line, reason);
    }

    /** The first position from here on that is not a space or tab, or the line's end. */
    public int skipBlanks(int from) {
        byte[] text = buffer;
        int p = from;
        while (p < end && isBlank(text[p])) {
            p++;
        }
        return p;
    }

    /** The first position from here on that is a space or tab, or the line's end. */
    public int tokenEnd(int from) throws FormatException {
        byte[] text = buffer;
        int p = from;
        while (p < end && !isBlank(text[p])) {
            p++;
        }
        checkToken(from, p);
        return p;
    }

    /** Refuses a token that is over the limit. */
    public void checkToken(int from, int to) throws FormatException {
        if (to - from > MAX_TOKEN_BYTES) {
            throw error("the token " + quoted(from, to) + " is longer than the limit of " + MAX_TOKEN_BYTES + " bytes");
        }
    }

    /** A number that must be finite, such as a coefficient. */
    public double finite(int from, int to) throws FormatException {
        double value = extended(from, to);
        if (Double.isInfinite(value)) {
            throw error(quoted(from, to) + " is infinite or too large; a finite number is needed here");
        }
        return value;
    }

    /** A bound or right-hand side, which may be infinite. */
    public double bound(int from, int to) throws FormatException {
        return Problem.asBound(extended(from, to));
    }

    /** Whether the text is the given upper-case word, in any case. */
    public boolean is(int from, int to, String word) {
        if (to - from != word.length()) {
            return false;
        }
        for (int k = 0; k < word.length(); k++) {
            if (upper(buffer[from + k]) != word.charAt(k)) {
                return false;
            }
        }
        return true;
    }

    /** The text as UTF-8, or as Latin-1 if it is not valid UTF-8. */
    public String text(int from, int to) {
        String text = new String(buffer, from, to - from, StandardCharsets.UTF_8);
        if (ascii || text.indexOf(0xFFFD) < 0) {
            return text;
        }
        byte[] again = text.getBytes(StandardCharsets.UTF_8);
        return Arrays.equals(again, 0, again.length, buffer, from, to)
                ? text
                : new String(buffer, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** The text in quotes for a message. */
    public String quoted(int from, int to) {
        return quote(text(from, Math.min(to, from + 8 * QUOTED_CHARACTERS)));
    }

    /** A text in quotes for a message: cut short, and with what a terminal would not show spelled out. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("'");
        for (int k = 0; k < Math.min(text.length(), QUOTED_CHARACTERS); k++) {
            char c = text.charAt(k);
            if (c != ' ' && (Character.isISOControl(c) || Character.isSpaceChar(c) || isInvisible(c))) {
                shown.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                shown.append(c);
            }
        }
        return shown.append(text.length() > QUOTED_CHARACTERS ? "...'" : "'").toString();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** The position of a name in the table, or -1. */
    int find(Names names, int from, int to) {
        return ascii ? names.find(buffer, from, to) : names.find(text(from, to));
    }

    /** Adds a name to the table and returns its position, or -1 if it is there already. */
    int add(Names names, int from, int to) {
        int position = ascii ? names.add(buffer, from, to) : names.add(text(from, to));
        if (position >= 0) {
            meter.keep(Footprint.NAME + (long) (Footprint.TEXT * (to - from)));
        }
        return position;
    }

    boolean isInfinity(int from, int to) {
        return is(from, to, "INF") || is(from, to, "INFINITY");
    }

    /** The text in upper case, to be matched with keywords. */
    String keyword(int from, int to) {
        byte[] word = new byte[Math.min(to - from, QUOTED_CHARACTERS)];
        for (int k = 0; k < word.length; k++) {
            word[k] = (byte) upper(buffer[from + k]);
        }
        return new String(word, StandardCharsets.ISO_8859_1);
    }

    /** The line from a position on, without blanks at either end. */
    String rest(int from) throws FormatException {
        int first = skipBlanks(from);
        int last = trimmed(first, end);
        checkToken(first, last);
        return text(first, last);
    }

    /** The end of a stretch once its trailing blanks are dropped. */
    int trimmed(int from, int to) {
        int last = to;
        while (last > from && isBlank(buffer[last - 1])) {
            last--;
        }
        return last;
    }

    /** Refuses to add one more to {@code count} things if that would pass the limit. */
    void checkSize(int count, int limit, String things) throws FormatException {
        if (count >= limit) {
            throw error("the model has more than the limit of " + limit + " " + things);
        }
    }

    /** For a long loop that reads nothing: checks for cancellation at every so many steps. */
    void checkpointAt(int step) {
        if (step % BLOCK == 0) {
            control.checkpoint();
        }
    }

    static boolean isBlank(int c) {
        return c == ' ' || c == '\t';
    }

    static int upper(int c) {
        return c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c;
    }

    private static boolean isInvisible(char c) {
        return Character.getType(c) == Character.FORMAT;
    }

    private double extended(int from, int to) throws FormatException {
        double value = Decimals.parse(buffer, from, to);
        if (!Double.isNaN(value)) {
            return exact.note(value, buffer, from, to);
        }
        if (isInfinity(Decimals.afterSign(buffer, from, to), to)) {
            return buffer[from] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        String shown = quoted(from, to);
        throw error(shown + " is not a number" + (shown.contains(",") ? " (use a decimal point, and no commas)" : ""));
    }

    /** The position of the next line end, or of the end of what has been read. */
    private int scan(int from) throws FormatException {
        byte[] text = buffer;
        int limit = filled;
        for (int p = from; p < limit; p++) {
            byte c = text[p];
            if (c <= '\r') {
                if (c == '\n' || c == '\r') {
                    return p;
                }
                if (c == 0) {
                    throw error(number + 1, "a zero byte: this is not text, or it is damaged");
                }
                ascii &= c > 0;
            }
        }
        return limit;
    }

    /** Reads more, keeping the bytes from {@link #start} on. Returns false at the end of the text. */
    private boolean fill() throws IOException {
        if (exhausted) {
            return false;
        }
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, filled - start);
            filled -= start;
            start = 0;
        }
        meter.parsedAllBut(filled);
        if (filled == buffer.length) {
            lengthenBuffer();
        }
        int count;
        try {
            count = in.read(buffer, filled, Math.min(BLOCK, buffer.length - filled));
        } catch (IOException e) {
            control.checkpoint();
            throw Source.unreadable(source, e);
        }
        exhausted = count < 0;
        filled += Math.max(count, 0);
        return !exhausted;
    }

    private void lengthenBuffer() throws IOException {
        if (filled > MAX_LINE_BYTES) {
            throw error(number + 1, "the line is longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MB");
        }
        long most = Math.min(MAX_LINE_BYTES, HEAP_FOR_LINE);
        if (filled > most) {
            String limit = (most >> 20) + " MB, a quarter of the Java heap, which -Xmx raises";
            throw new LimitException(source, "line " + (number + 1) + " is longer than the limit of " + limit);
        }
        int length = (int) Math.min(filled + filled / 2, most + 1);
        meter.hold((long) (Footprint.TEXT * (length - filled)));
        buffer = Arrays.copyOf(buffer, length);
    }

    void checkpoint() {
        control.checkpoint();
    }
}
