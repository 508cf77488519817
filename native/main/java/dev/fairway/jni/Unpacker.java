package dev.fairway.jni;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Copies the libraries out of their jars into the cache. Each file appears whole, by a rename, so any number of processes
 * may unpack at once. OpenBLAS and its Fortran runtime get other names on the way, inside and out, which makes the
 * dynamic loader keep them apart from any copy that the host program uses.
 */
final class Unpacker {
    static final String CHOLMOD = "libfairwaycholmod.so";

    private static final String OURS = "dev/fairway/jni/linux-x86_64/";
    private static final String BYTEDECO = "org/bytedeco/openblas/linux-x86_64/";
    private static final String BUILT = "built ";

    private static final List<String> PUBLIC_NAMES =
            List.of("libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
    /** Each is as long as the name it replaces. openblas.cpp opens them. */
    private static final List<String> PRIVATE_NAMES =
            List.of("libfairquad.so.0", "libfairfort.so.5", "libfairblas.so.0");
    /** The table that holds a library's own name and those it needs lies within this many bytes of its start. */
    private static final int HEAD_BYTES = 2 << 20;

    private record Library(String name, URL source, long size, boolean renamed) {}

    private final List<Library> libraries = new ArrayList<>();
    private final String folderName;

    Unpacker() throws IOException {
        String build = buildIdentity();
        add(CHOLMOD, OURS + CHOLMOD, false);
        long blasBytes = 0;
        for (int k = 0; k < PUBLIC_NAMES.size(); k++) {
            blasBytes += add(PRIVATE_NAMES.get(k), BYTEDECO + PUBLIC_NAMES.get(k), true);
        }
        // The host's build may have chosen another version of OpenBLAS.
        folderName = build + "-" + blasBytes;
    }

    /** Returns the first usable cache folder, with all the libraries in it. */
    Path unpack() throws IOException {
        CacheFolder cache = new CacheFolder();
        List<String> problems = new ArrayList<>();
        for (String candidate : cache.candidates()) {
            try {
                Path folder = cache.prepare(candidate, folderName);
                for (Library library : libraries) {
                    if (!cache.holds(folder.resolve(library.name()), library.size())) {
                        write(library, folder);
                    }
                }
                return folder;
            } catch (IOException e) {
                problems.add(candidate + " (" + CacheFolder.describe(e) + ")");
            }
        }
        throw new IOException(
                "the native libraries cannot be kept in " + String.join(" or ", problems) + CacheFolder.REMEDY);
    }

    /** The build leaves one line: a digest of our library, or why there is none. */
    private static String buildIdentity() throws IOException {
        try (InputStream in = Unpacker.class.getClassLoader().getResourceAsStream(OURS + "outcome")) {
            String outcome = in == null
                    ? "it was not built on Linux for x86-64"
                    : new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            if (!outcome.startsWith(BUILT)) {
                throw new IOException("fairway-native holds no native libraries: " + outcome);
            }
            return outcome.substring(BUILT.length());
        }
    }

    private long add(String name, String resource, boolean renamed) throws IOException {
        URL source = Unpacker.class.getClassLoader().getResource(resource);
        if (source == null) {
            String jar = renamed ? "org.bytedeco:openblas with the classifier linux-x86_64" : "fairway-native";
            throw new IOException(resource + " is missing; it comes with " + jar);
        }
        long size = source.openConnection().getContentLengthLong();
        if (size < 0) {
            try (InputStream in = source.openStream()) {
                size = in.transferTo(OutputStream.nullOutputStream());
            }
        }
        libraries.add(new Library(name, source, size, renamed));
        return size;
    }

    private static void write(Library library, Path folder) throws IOException {
        Path draft = Files.createTempFile(folder, library.name(), ".part");
        try {
            // A stream, not a channel, because an interrupt of the calling thread would close a channel.
            try (InputStream in = library.source().openStream();
                    FileOutputStream out = new FileOutputStream(draft.toFile())) {
                if (library.renamed()) {
                    out.write(withPrivateNames(in.readNBytes(HEAD_BYTES)));
                }
                byte[] buffer = new byte[1 << 16];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    out.write(buffer, 0, count);
                }
                out.getFD().sync();
            }
            Files.move(draft, folder.resolve(library.name()), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static byte[] withPrivateNames(byte[] head) throws IOException {
        String original = new String(head, StandardCharsets.ISO_8859_1);
        String text = original;
        for (int k = 0; k < PUBLIC_NAMES.size(); k++) {
            text = text.replace(PUBLIC_NAMES.get(k) + '\0', PRIVATE_NAMES.get(k) + '\0');
        }
        if (text.equals(original)) {
            throw new IOException("a library of OpenBLAS does not state its name where expected");
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
