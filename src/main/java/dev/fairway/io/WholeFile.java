package dev.fairway.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: into a temporary file beside it, which then takes its place. A symbolic link is
 * followed, not replaced, and an existing file keeps its permissions. A pipe, a device or an open descriptor such as
 * /dev/stdout cannot be replaced, and is written directly.
 */
public final class WholeFile {
    /** Produces a file's bytes. The stream is buffered, and need not be flushed or closed. */
    @FunctionalInterface
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Produces a file's text. */
    @FunctionalInterface
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private static final int BUFFER = 1 << 16;
    private static final int MAX_LINKS = 40;

    private WholeFile() {}

    /** Writes the file, or throws an exception that names it and leaves any earlier file as it was. */
    public static void write(Path path, Body body) throws IOException {
        try {
            Path target = checkedTarget(path);
            if (isStream(target)) {
                writeDirectly(target, body);
            } else {
                replace(target, body);
            }
        } catch (IOException e) {
            throw unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw unwritable(path, new IOException(e.getMessage(), e));
        }
    }

    /** As {@link #write}, for UTF-8 text, which is compressed if the name ends in .gz or .bz2. */
    public static void writeText(Path path, Text text) throws IOException {
        write(path, encoded(path.toString(), text));
    }

    static Body encoded(String name, Text text) {
        return out -> {
            OutputStream encoded = Compression.encoding(out, name);
            try (Writer writer = new BufferedWriter(new OutputStreamWriter(encoded, StandardCharsets.UTF_8), BUFFER)) {
                text.writeTo(writer);
            }
        };
    }

    /** Throws now what {@link #write} can be foreseen to throw, so that no long solve is wasted. Changes nothing. */
    public static void checkWritable(Path path) throws IOException {
        try {
            checkedTarget(path);
        } catch (IOException e) {
            throw unwritable(path, e);
        }
    }

    private static IOException unwritable(Path path, IOException cause) {
        return new IOException(path + ": cannot be written: " + Source.reason(cause), cause);
    }

    private static Path checkedTarget(Path path) throws IOException {
        Path target = followLinks(path);
        if (Files.isDirectory(target)) {
            throw new IOException("it is a folder");
        }
        if (Files.exists(target) && !isDescriptor(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        if (!isStream(target) && !Files.isWritable(target.resolveSibling("."))) {
            throw new IOException("permission denied in its folder");
        }
        return target;
    }

    /** The file that a path leads to, which need not exist yet. */
    private static Path followLinks(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int k = 0; k < MAX_LINKS; k++) {
            Path folder = target.getParent();
            if (folder == null) {
                return target;
            }
            if (!Files.isDirectory(folder)) {
                throw new IOException("there is no folder " + folder);
            }
            target = folder.toRealPath().resolve(target.getFileName());
            if (isDescriptor(target) || !Files.isSymbolicLink(target)) {
                return target;
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        throw new IOException("too many levels of symbolic links");
    }

    private static boolean isDescriptor(Path target) {
        return target.startsWith("/dev/fd")
                || (target.startsWith("/proc") && target.resolveSibling("").endsWith("fd"));
    }

    private static boolean isStream(Path target) {
        return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
    }

    private static void writeDirectly(Path target, Body body) throws IOException {
        // Opened again by name, a redirected standard stream would get a position of its own, and be overwritten.
        boolean own = isDescriptor(target)
                && (target.startsWith("/dev/fd")
                        || target.startsWith(Path.of("/proc/self").toRealPath()));
        if (own && (target.endsWith("1") || target.endsWith("2"))) {
            fill(new FileOutputStream(target.endsWith("1") ? FileDescriptor.out : FileDescriptor.err), body);
            return;
        }
        try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
            fill(out, body);
        }
    }

    private static void replace(Path target, Body body) throws IOException {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path temporary = Files.createFile(target.resolveSibling(".fairway-" + unique + ".tmp"));
        try {
            boolean local = temporary.getFileSystem().equals(FileSystems.getDefault());
            try (OutputStream out =
                    local ? new FileOutputStream(temporary.toFile()) : Files.newOutputStream(temporary)) {
                copyAccess(target, temporary);
                fill(out, body);
                if (out instanceof FileOutputStream file) {
                    file.getFD().sync();
                }
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (view == null || !Files.exists(from)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
        if (!old.permissions().equals(view.readAttributes().permissions())) {
            view.setPermissions(old.permissions());
        }
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException ignored) {
            // Only a privileged user may give a file away; for others it becomes their own.
        }
    }

    /** Flushes the stream, and never closes it. */
    static void fill(OutputStream out, Body body) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, BUFFER) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        body.writeTo(buffered);
        buffered.flush();
    }
}
