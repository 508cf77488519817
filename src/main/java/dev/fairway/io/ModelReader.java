package dev.fairway.io;

import dev.fairway.run.Control;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads a linear or quadratic model in any supported format. Every failure is an {@link IOException} that names the
 * file: a {@link FormatException} if the content is at fault. Cancellation comes through as {@code Stopped}.
 */
public final class ModelReader {
    private ModelReader() {}

    public static ModelFile read(Path path, Control control) throws IOException {
        try (Source source = Source.of(path)) {
            return read(source, control);
        }
    }

    /** Reads a stream to its end, and leaves it open. */
    public static ModelFile read(InputStream in, String sourceName, Control control) throws IOException {
        try (Source source = Source.of(in, sourceName)) {
            return read(source, control);
        }
    }

    public static ModelFile read(Source source, Control control) throws IOException {
        try {
            return MpsReader.read(source, control);
        } catch (OutOfMemoryError e) {
            throw source.tooLarge(e);
        }
    }
}
