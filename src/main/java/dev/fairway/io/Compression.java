package dev.fairway.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** The wrappings of a text: gzip, bzip2 and UTF-16. They are told by the first bytes when reading, else by name. */
final class Compression {
    private static final int BUFFER = 1 << 16;
    private static final int SIGNATURE = 6;

    /** A download is sometimes compressed a second time on the way. */
    private static final int MAX_LAYERS = 3;

    private static final String NO_BZIP2 =
            "bzip2 needs the optional library org.apache.commons:commons-compress; add it, or use gzip or plain text";

    private Compression() {}

    /** The text in a stream, as UTF-8 or Latin-1. */
    static InputStream decoded(InputStream raw, String source, ReadMeter meter) throws IOException {
        InputStream layer = raw;
        for (int depth = 0; depth <= MAX_LAYERS; depth++) {
            Peekable in = new Peekable(meter.packed(layer));
            String first = in.signature();
            if (first.startsWith("\037\213")) {
                layer = new Gzip(in);
            } else if (first.startsWith("BZh") && (first.endsWith("1A") || first.endsWith("\027r"))) {
                try {
                    layer = Bzip2.reading(in);
                } catch (NoClassDefFoundError e) {
                    throw new IOException(NO_BZIP2, e);
                }
            } else if (first.startsWith("\377\376") || first.startsWith("\376\377")) {
                return meter.text(new FromUtf16(in));
            } else {
                refuseArchive(first, source);
                return meter.text(in);
            }
        }
        throw new FormatException(source, 0, "the file is compressed more than " + MAX_LAYERS + " times over");
    }

    /** A stream that compresses as the file name's extension says. */
    static OutputStream encoding(OutputStream out, String fileName) throws IOException {
        String lower = fileName.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".bz2")) {
            try {
                return Bzip2.writing(out);
            } catch (NoClassDefFoundError e) {
                throw new IOException(NO_BZIP2, e);
            }
        }
        return lower.endsWith(".gz") ? new GZIPOutputStream(out, BUFFER) : out;
    }

    private static void refuseArchive(String first, String source) throws FormatException {
        String[][] kinds = {
            {"PK\003\004", "a zip archive or a spreadsheet"},
            {"\3757zXZ", "compressed with xz"},
            {"(\265/\375", "compressed with zstd"},
            {"7z\274\257", "a 7z archive"},
            {"\037\235", "compressed with Unix compress"}
        };
        for (String[] kind : kinds) {
            if (first.startsWith(kind[0])) {
                throw new FormatException(source, 0, "the file is " + kind[1] + "; only gzip and bzip2 are unpacked");
            }
        }
    }

    private static final class Peekable extends PushbackInputStream {
        Peekable(InputStream in) {
            super(in, SIGNATURE);
        }

        String signature() throws IOException {
            byte[] first = readNBytes(SIGNATURE);
            unread(first);
            return new String(first, StandardCharsets.ISO_8859_1);
        }

        /** The gzip reader looks for a further member only if this is positive, and a pipe may be slow to say so. */
        @Override
        public int available() {
            return 1;
        }
    }

    /** The JDK's reader calls itself for each member that is empty, so enough of them would overflow the stack. */
    private static final class Gzip extends GZIPInputStream {
        private boolean reading;

        Gzip(InputStream in) throws IOException {
            super(in, BUFFER);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (reading || length == 0) {
                return 0;
            }
            reading = true;
            try {
                int count;
                do {
                    count = super.read(into, offset, length);
                } while (count == 0);
                return count;
            } finally {
                reading = false;
            }
        }
    }

    /** The input of a decoder that throws the same exception for damaged data, for too few, and for a failed read. */
    private static final class Watched extends BlockStream {
        private final InputStream in;
        private boolean failed;
        private boolean ended;

        Watched(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            failed = true;
            int count = in.read(into, offset, length);
            failed = false;
            ended = count < 0;
            return count;
        }

        /** The decoder's exception, as the gzip reader would have thrown it. */
        IOException blame(IOException e) {
            if (failed) {
                return e;
            }
            return ended ? new EOFException() : new ZipException(Source.reason(e));
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    /** Kept apart so that the optional library is loaded only for a bzip2 file. */
    private static final class Bzip2 extends BlockStream {
        /** What tapes, block devices and transfers as text add after a stream. */
        private static final String PADDING = "\0 \t\r\n\032";

        /** Small, since the meter takes what has been read ahead for what has been unpacked. */
        private static final int READ_AHEAD = 1 << 11;

        private final Watched packed;
        private final InputStream in;
        private InputStream stream;

        private Bzip2(Watched packed) throws IOException {
            this.packed = packed;
            in = new BufferedInputStream(packed, READ_AHEAD);
            stream = new BZip2CompressorInputStream(in, false);
        }

        static InputStream reading(InputStream in) throws IOException {
            Watched packed = new Watched(in);
            try {
                return new Bzip2(packed);
            } catch (IOException e) {
                throw packed.blame(e);
            }
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int count = stream.read(into, offset, length);
                while (count < 0 && nextStream()) {
                    count = stream.read(into, offset, length);
                }
                return count;
            } catch (IOException e) {
                throw packed.blame(e);
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        /** Skips padding. Anything else must be a further stream, since it may be the damaged rest of the model. */
        private boolean nextStream() throws IOException {
            int next;
            do {
                in.mark(1);
                next = in.read();
            } while (next >= 0 && PADDING.indexOf(next) >= 0);
            if (next < 0) {
                return false;
            }
            if (next != 'B') {
                throw new ZipException("what follows the bzip2 stream is neither padding nor another stream");
            }
            in.reset();
            stream = new BZip2CompressorInputStream(in, false);
            return true;
        }

        static OutputStream writing(OutputStream out) throws IOException {
            return new BZip2CompressorOutputStream(out);
        }
    }

    /** UTF-16, which Windows PowerShell writes when output is redirected, as UTF-8. */
    private static final class FromUtf16 extends BlockStream {
        private final Reader reader;
        private final char[] characters = new char[BUFFER + 1];
        private byte[] pending = new byte[0];
        private int taken;

        FromUtf16(InputStream in) {
            reader = new InputStreamReader(in, StandardCharsets.UTF_16.newDecoder());
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (taken == pending.length) {
                int count = reader.read(characters, 0, BUFFER);
                if (count < 0) {
                    return count;
                }
                if (Character.isHighSurrogate(characters[count - 1])) {
                    characters[count++] = (char) reader.read();
                }
                pending = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
                taken = 0;
            }
            int count = Math.min(length, pending.length - taken);
            System.arraycopy(pending, taken, into, offset, count);
            taken += count;
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
