package dev.fairway.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where the checkout, the test sets and other programs are. */
final class Places {
    private Places() {}

    static Path root() {
        return Path.of(System.getProperty("fairway.root", ".")).toAbsolutePath().normalize();
    }

    static String launcher() {
        return root().resolve("fairway").toString();
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The folder of a public test set, such as "netlib". */
    static Path testSet(String name) throws IOException {
        String data = System.getenv("FAIRWAY_DATA");
        if (data == null || !Files.isDirectory(Path.of(data, name))) {
            throw new IOException("no test set '" + name
                    + "': FAIRWAY_DATA must name the folder that holds it, as 'benchmarks/run fetch' makes it");
        }
        return Path.of(data, name);
    }

    /** A problem given as a file, or as set/name. */
    static Path problem(String name) throws IOException {
        Path given = Path.of(name);
        if (Files.isRegularFile(given) || given.isAbsolute() || given.getNameCount() != 2) {
            return given;
        }
        return testSet(given.getName(0).toString()).resolve(given.getName(1) + ".mps.gz");
    }

    static boolean isOnPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    static List<Path> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static void writeWhole(Path file, String text) throws IOException {
        writeWhole(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** What a file is to hold. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The file appears whole or not at all, in a folder that is made if need be. */
    static void writeWhole(Path file, Content content) throws IOException {
        Path part = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        Files.createDirectories(file.toAbsolutePath().getParent());
        try {
            try (OutputStream out = Files.newOutputStream(part)) {
                content.writeTo(out);
            }
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
