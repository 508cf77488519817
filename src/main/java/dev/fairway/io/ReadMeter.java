package dev.fairway.io;

import dev.fairway.run.Control;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds one pass over a file to the read limits and the memory limit. A ratio alone would not do: padding lowers it, a
 * pipe has none, and a regular model packs as well as a bomb. So the meter also asks that the text yield a model.
 */
public final class ReadMeter {
    /** In place of a read limit: the limits below apply. Any other is the one limit, in bytes of text. */
    public static final long DEFAULT_LIMITS = 0;

    public static final String REMEDY =
            "to read up to a size of your choice, pass --read-limit or Options.withReadLimit";

    private static final long MAX_TEXT = 8L << 30;

    /** Bytes unpacked for each byte of the file. Public models reach 16 in gzip, and rows that are all alike some thousands. */
    private static final long MAX_EXPANSION = 10_000;

    private static final long EXPANDS_FREELY = 16 << 20;

    /** Text that adds nothing to the model. The count is a leaky bucket, which each item that is kept drains. */
    private static final long MAX_IDLE = 64 << 20;

    /** The text that one name, entry or bound accounts for: enough for a line with two long names, and a comment. */
    private static final int TEXT_PER_ITEM = 1024;

    /** Packed data beyond twice their text, which is UTF-16's ratio. It covers a bzip2 block that is not yet unpacked. */
    private static final long MAX_PADDING = 4 << 20;

    /** The memory limit is looked at each time that a reader holds this much more. */
    private static final long MEMORY_STEP = 1 << 20;

    private final String source;
    private final boolean defaults;
    private final long mostText;
    private final Control control;
    private @Nullable Layer file;
    private @Nullable LimitException refusal;
    private long text;
    private long passed;
    private long idle;
    private long newItems;
    private long held;
    private long nextLook = MEMORY_STEP;

    public ReadMeter(String source, long readLimit, Control control) {
        this.source = source;
        this.defaults = readLimit == DEFAULT_LIMITS;
        this.mostText = defaults ? MAX_TEXT : readLimit;
        this.control = control;
    }

    /** Counts a new item of the model, such as a name or an entry, with the memory that it takes at the reader's peak. */
    public void keep(long bytes) {
        newItems++;
        hold(bytes);
    }

    /** Counts memory. It throws {@code Stopped} past the memory limit, and is a checkpoint within a long line. */
    public void hold(long bytes) {
        held += bytes;
        if (held >= nextLook) {
            nextLook = held + MEMORY_STEP;
            control.checkpoint();
            control.requireMemory(held, "what has been read so far");
        }
    }

    /** Leaves so many bytes out of the idle text. */
    public void excuse(long bytes) {
        passed += bytes;
    }

    /** Meters a plain text for a parser that asks for more only once it has used up what it has. */
    public InputStream watched(InputStream in) {
        return new Layer(in, true) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                parsedAllBut(0);
                return super.read(into, offset, length);
            }
        };
    }

    /** Meters the file, which comes first, or what one of its wrappings holds. */
    InputStream packed(InputStream in) {
        Layer layer = new Layer(in, false);
        file = file == null ? layer : file;
        return layer;
    }

    InputStream text(InputStream in) {
        return new Layer(in, true);
    }

    /** Charges the text that a reader is done with against the items that it has kept since the last call. */
    void parsedAllBut(int pending) throws LimitException {
        long fresh = Math.max(0, text - pending - passed);
        passed += fresh;
        idle = Math.max(0, idle + fresh - TEXT_PER_ITEM * newItems);
        newItems = 0;
        if (defaults && idle > MAX_IDLE) {
            throw refuse(
                    "blanks, comments or repeats that add nothing run past the limit of " + Control.size(MAX_IDLE));
        }
    }

    private void check(long count) throws LimitException {
        if (text > mostText) {
            throw refuse("the text is larger than the limit of " + Control.size(mostText));
        }
        if (defaults && file != null && count > Math.max(EXPANDS_FREELY, MAX_EXPANSION * file.count)) {
            throw refuse("the file unpacks to more than the limit of " + MAX_EXPANSION + " times its size");
        }
        long padding = defaults ? MAX_PADDING : Math.max(MAX_PADDING, mostText);
        if (count - 2 * text > padding) {
            throw refuse("compressed data that hold no text run past the limit of " + Control.size(padding));
        }
    }

    private LimitException refuse(String reason) {
        refusal = new LimitException(source, reason + "; " + REMEDY);
        return refusal;
    }

    private class Layer extends BlockStream {
        private final InputStream in;
        private final boolean isText;
        private long count;

        Layer(InputStream in, boolean isText) {
            this.in = in;
            this.isText = isText;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            control.checkpoint();
            int read = in.read(into, offset, length);
            if (refusal != null) {
                // The JDK's gzip reader takes any exception between two members for the end of the file.
                throw refusal;
            }
            count += Math.max(read, 0);
            text = isText ? count : text;
            check(count);
            return read;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
