package dev.fairway.io;

import dev.fairway.run.Control;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Reads a linear or quadratic model in any supported format. Every failure is an {@link IOException} that names the
 * file: a {@link FormatException} if the content is at fault. Cancellation and the limits on time and memory come through
 * as {@code Stopped}.
 */
public final class ModelReader {
    private ModelReader() {}

    public static ModelFile read(Path path, Control control) throws IOException {
        try (Source source = Source.of(path)) {
            return read(source, control);
        }
    }

    public static ModelFile read(Source source, Control control) throws IOException {
        Format format = source.format(control);
        if (format == Format.SDPA) {
            throw new FormatException(
                    source.name(), 0, "this is a semidefinite program in SDPA format, not a linear or quadratic one");
        }
        if (format == Format.MPS) {
            return MpsReader.read(source, control);
        }
        try (LineScanner lines = source.lines(control)) {
            return format == Format.LP ? new LpReader(lines).read() : new NetlibReader(lines).read();
        }
    }

    /** Whether a warning says that this column lost MPS's default lower bound to a negative upper one. */
    public static boolean tellsOfDroppedLowerBound(String warning, String column) {
        return warning.endsWith(PartialModel.negativeUpperWarning(column, MpsModel.LOWER_BOUND_DROPPED));
    }

    /** Whether a source is in SDPA format. It can be read afterwards, even if it is a stream. */
    public static boolean isSemidefinite(Source source, Control control) throws IOException {
        return source.format(control) == Format.SDPA;
    }
}
