package dev.fairway;

import dev.fairway.io.BasisFile;
import dev.fairway.io.Source;
import dev.fairway.model.NamedBasis;
import dev.fairway.model.Vertex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * An immutable simplex basis, from a result or a file. Pass it to {@link Options#withStartBasis} to restart after a
 * change. It is matched to the new model by name: new variables start at a bound, and new constraints start basic. If
 * no variable's name matches, the result has a warning.
 */
public final class Basis {
    private final Model model;
    private final Vertex vertex;
    private final List<String> warnings;

    Basis(Model model, Vertex vertex, List<String> warnings) {
        this.model = model;
        this.vertex = vertex;
        this.warnings = warnings;
    }

    /**
     * {@return the basis in an MPS basis file}
     *
     * @param file the file, usually ending in .bas
     * @param model the model whose names it uses
     * @throws ModelFileException if it is malformed, or has a name that the model lacks
     * @throws IOException if it cannot be read
     */
    public static Basis read(Path file, Model model) throws IOException {
        return read(file, model, Options.defaults());
    }

    /**
     * {@return the basis in an MPS basis file, read within the options' limits}
     *
     * @param file as for {@link #read(Path, Model)}
     * @param model the model whose names it uses
     * @param options of which the limits on time, memory and text, and the stop signal apply
     * @throws IOException as for {@link Fairway#read(Path, Options)}
     */
    public static Basis read(Path file, Model model, Options options) throws IOException {
        Source source = Source.of(file);
        BasisFile read =
                Reading.within(options.request(), source, control -> BasisFile.read(source, model.data(), control));
        return new Basis(model, read.vertex(), List.copyOf(read.warnings()));
    }

    /**
     * Writes an MPS basis file, whole or not at all.
     *
     * @param file the file, usually ending in .bas
     * @throws IOException if writing fails
     */
    public void write(Path file) throws IOException {
        BasisFile.write(file, model.data(), vertex);
    }

    /**
     * {@return where a variable stands}
     *
     * @param variable a variable of the model that the basis was made for
     */
    public BasisStatus status(Variable variable) {
        return Translation.basisStatus(vertex.columns()[model.indexOf(variable)]);
    }

    /**
     * {@return where a constraint's activity stands}
     *
     * @param constraint a constraint of the model that the basis was made for
     */
    public BasisStatus status(Constraint constraint) {
        return Translation.basisStatus(vertex.rows()[model.indexOf(constraint)]);
    }

    /** {@return what had to be mended in the basis file; a solve that starts from it repeats these} */
    public List<String> warnings() {
        return warnings;
    }

    NamedBasis named() {
        return new NamedBasis(model.data().columns(), model.data().rows(), vertex, warnings);
    }
}
