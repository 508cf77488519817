package dev.fairway.jni;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Copies the libraries out of their jars into the cache. Each file appears whole, by a rename, so any number of processes
 * may unpack at once. OpenBLAS and its Fortran runtime get other names on the way, inside and out, which makes the
 * dynamic loader keep them apart from any copy that the host program uses.
 */
final class Unpacker {
    static final String CHOLMOD = "libfairwaycholmod.so";

    private static final String BUILT = "built ";

    /** Each is as long as the name it replaces. openblas.cpp opens them. */
    private static final Map<String, String> PRIVATE_NAMES = Map.of(
            "libquadmath.so.0", "libfairquad.so.0",
            "libgfortran.so.5", "libfairfort.so.5",
            "libopenblas.so.0", "libfairblas.so.0");
    /** The table that holds a library's own name and those it needs lies within this many bytes of its start. */
    private static final int HEAD_BYTES = 2 << 20;

    private record Library(String name, URL source, long size, boolean renamed) {}

    private final List<Library> libraries = new ArrayList<>();
    private final String folderName;

    Unpacker(Target target) throws IOException {
        String build = buildIdentity(target);
        URL ours = ours(target, CHOLMOD);
        if (ours == null) {
            throw new IOException(CHOLMOD + " is missing; it comes with fairway-native");
        }
        add(CHOLMOD, ours, false);
        long blasBytes = 0;
        for (String name : target.blasLibraries()) {
            blasBytes += add(PRIVATE_NAMES.getOrDefault(name, name), bytedecos(target, name), true);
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
    private static String buildIdentity(Target target) throws IOException {
        URL source = ours(target, "outcome");
        String outcome = "it was not built for " + target.classifier + "; build it there, or with -Dfairway.cross";
        if (source != null) {
            try (InputStream in = source.openStream()) {
                outcome = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            }
        }
        if (!outcome.startsWith(BUILT)) {
            throw new IOException("fairway-native holds no native libraries: " + outcome);
        }
        return outcome.substring(BUILT.length());
    }

    private static @Nullable URL ours(Target target, String name) {
        return Unpacker.class.getClassLoader().getResource("dev/fairway/jni/" + target.classifier + "/" + name);
    }

    private static URL bytedecos(Target target, String name) throws IOException {
        String resource = "org/bytedeco/openblas/" + target.classifier + "/" + name;
        URL source = Unpacker.class.getClassLoader().getResource(resource);
        if (source == null) {
            source = onModulePath("org.bytedeco.openblas." + target.classifier.replace('-', '.'), resource);
        }
        if (source == null) {
            throw new IOException(resource + " is missing; it comes with org.bytedeco:openblas with the classifier "
                    + target.classifier);
        }
        return source;
    }

    /** A module cannot require another on one platform only, and class loaders see no module that nothing requires. */
    private static @Nullable URL onModulePath(String module, String resource) throws IOException {
        String path = System.getProperty("jdk.module.path");
        if (path == null) {
            return null;
        }
        Path[] entries =
                Arrays.stream(path.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new);
        Optional<ModuleReference> found;
        try {
            found = ModuleFinder.of(entries).find(module);
        } catch (FindException e) {
            throw new IOException("the module path cannot be searched for " + module + ": " + e.getMessage(), e);
        }
        if (found.isEmpty()) {
            return null;
        }
        try (ModuleReader reader = found.get().open()) {
            Optional<URI> location = reader.find(resource);
            return location.isPresent() ? location.get().toURL() : null;
        }
    }

    private long add(String name, URL source, boolean renamed) throws IOException {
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
        for (Map.Entry<String, String> name : PRIVATE_NAMES.entrySet()) {
            text = text.replace(name.getKey() + '\0', name.getValue() + '\0');
        }
        if (text.equals(original)) {
            throw new IOException("a library of OpenBLAS does not state its name where expected");
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
