package dev.fairway.io;

import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or stream that can be read from its start any number of times, decompressed if it is compressed. */
public final class Source implements Closeable {
    private final String name;
    private final @Nullable Path file;
    private final @Nullable Spool spool;
    private boolean exactly;
    private long readLimit = ReadMeter.DEFAULT_LIMITS;
    private @Nullable Format format;

    /** The bytes of the opening comments that list renamings, once the format is known. */
    long renamings;

    private Source(String name, @Nullable Path file, @Nullable Spool spool) {
        this.name = name;
        this.file = file;
        this.spool = spool;
    }

    /** A file, or a pipe or device with a path. */
    public static Source of(Path path) throws IOException {
        String name = path.toString();
        if (Files.isRegularFile(path)) {
            return new Source(name, path, null);
        }
        if (Files.isDirectory(path)) {
            throw new IOException((name.isEmpty() ? "." : name) + ": this is a folder, not a file");
        }
        return new Source(name, null, new Spool(open(path), true));
    }

    /** A stream, which stays open. The name is for messages, and its extension is a hint at the format. */
    public static Source of(InputStream in, String name) {
        return new Source(name, null, new Spool(in, false));
    }

    /** Has a linear model's numbers kept as they are written. */
    public void readExactly() {
        exactly = true;
    }

    /** Sets the limit of each pass, as {@link ReadMeter} takes it. */
    public void limitTo(long bytes) {
        readLimit = bytes;
    }

    Format format(Control control) throws IOException {
        if (format == null) {
            format = Format.of(this, control);
        }
        return format;
    }

    public String name() {
        return name;
    }

    /** Starts a pass over the text. */
    public LineScanner lines(Control control) throws IOException {
        InputStream raw =
                file != null ? open(file) : Objects.requireNonNull(spool).fromStart();
        ReadMeter meter = new ReadMeter(name, readLimit, control);
        meter.excuse(renamings);
        try {
            return new LineScanner(Compression.decoded(raw, name, meter), name, meter, control, exactly);
        } catch (IOException e) {
            raw.close();
            throw unreadable(name, e);
        } catch (Stopped stop) {
            raw.close();
            throw stop;
        }
    }

    @Override
    public void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
    }

    /** A file name's extension in lower case, without the dot, looking past that of a compressor. */
    static String extension(String fileName) {
        String lower = fileName.toLowerCase(Locale.ROOT);
        int end = lower.endsWith(".gz") || lower.endsWith(".bz2") ? lower.lastIndexOf('.') : lower.length();
        int dot = lower.lastIndexOf('.', end - 1);
        return dot < 0 ? "" : lower.substring(dot + 1, end);
    }

    static IOException unreadable(String name, IOException cause) {
        if (cause instanceof FormatException || cause instanceof LimitException) {
            return cause;
        }
        if (cause instanceof EOFException) {
            return new FormatException(name, 0, "the compressed data end too soon: the file is cut short");
        }
        if (cause instanceof ZipException) {
            return new FormatException(name, 0, "the compressed data are damaged (" + reason(cause) + ")");
        }
        if (cause instanceof CharacterCodingException) {
            return new FormatException(name, 0, "the file starts as UTF-16 but is damaged or cut short");
        }
        return new IOException(name + ": cannot be read: " + reason(cause), cause);
    }

    /** What went wrong, without the path that the file system's exceptions give as their message. */
    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason != null ? reason : e.getClass().getSimpleName();
    }

    private static InputStream open(Path path) throws IOException {
        try {
            if (path.getFileSystem().equals(FileSystems.getDefault())) {
                try {
                    // Quicker to load than a channel, and it works on pipes.
                    return new FileInputStream(path.toFile());
                } catch (FileNotFoundException e) {
                    // It does not tell its causes apart; the second attempt does.
                    return Files.newInputStream(path);
                }
            }
            return Files.newInputStream(path);
        } catch (IOException e) {
            throw new IOException(path + ": " + reason(e), e);
        }
    }
}
