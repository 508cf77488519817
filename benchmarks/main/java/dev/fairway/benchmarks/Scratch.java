package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** A temporary folder for the plain files that the peers need. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch() throws IOException {
        folder = Files.createTempDirectory("fairway-benchmark");
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** A file that every contestant can read: not compressed, and with a suffix that they all know. */
    Path plain(Path original) throws IOException {
        String kind = Instance.suffixOf(original);
        boolean compressed = original.toString().endsWith(".gz");
        Path copy = file(Instance.nameOf(original) + (kind.equals(".dat-s") ? kind : ".mps"));
        if (Files.exists(copy)) {
            return copy;
        }
        if (kind.equals(".qps") || kind.equals(".lp")) {
            // HiGHS misreads some published QPS files, and a benchmark of solvers should not turn on that.
            Fairway.write(Models.read(original), copy);
        } else if (compressed) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(original), 1 << 16)) {
                Files.copy(in, copy);
            }
        } else {
            return original.toAbsolutePath();
        }
        return copy;
    }

    Path write(Shape shape, int size) throws IOException {
        Path file = file(shape.label() + (size == shape.standardSize() ? "" : "-" + size) + ".mps");
        Fairway.write(shape.generate(size, Shape.DEFAULT_SEED), file);
        return file;
    }

    @Override
    public void close() throws IOException {
        for (Path file : Places.filesIn(folder)) {
            Files.delete(file);
        }
        Files.delete(folder);
    }
}
