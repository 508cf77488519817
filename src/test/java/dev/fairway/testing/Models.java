package dev.fairway.testing;

import dev.fairway.io.ModelReader;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Reads model files for tests. Integer columns are relaxed. */
public final class Models {
    private Models() {}

    public static Problem read(Path file) {
        return named(file).problem();
    }

    public static NamedProblem named(Path file) {
        try (Control control = Control.unlimited(1)) {
            return ModelReader.read(file, control).model();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
