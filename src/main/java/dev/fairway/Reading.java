package dev.fairway;

import dev.fairway.io.FormatException;
import dev.fairway.io.ModelFile;
import dev.fairway.io.ModelReader;
import dev.fairway.io.Source;
import dev.fairway.model.Origin;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.solve.Request;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;

/** Reads a file within the options' limits, expecting one kind of program or taking any. */
enum Reading {
    LINEAR_OR_QUADRATIC,
    SEMIDEFINITE,
    ANY;

    Program read(Source source, Request request) throws IOException {
        try (source;
                Control control = request.start()) {
            boolean semidefinite = this == ANY ? ModelReader.isSemidefinite(source, control) : this == SEMIDEFINITE;
            return semidefinite ? SemidefiniteModel.parse(source, request, control) : parse(source, request, control);
        } catch (FormatException e) {
            throw new ModelFileException(e);
        } catch (Stopped stop) {
            throw new InterruptedIOException(source.name() + ": reading stopped: " + stop.reason());
        }
    }

    private static Model parse(Source source, Request request, Control control) throws IOException {
        if (request.exact) {
            source.readExactly();
        }
        ModelFile file = ModelReader.read(source, control);
        if (file.integerColumns() > 0 && !request.relaxation) {
            throw new FormatException(
                    source.name(),
                    file.firstIntegerLine(),
                    "the model has integer variables (" + file.integerColumns() + ", the first being '"
                            + file.firstIntegerColumn() + "'), and Fairway solves continuous models only; for the"
                            + " relaxation, pass --relax or Options.withRelaxation(true)");
        }
        Origin origin = new Origin(
                source.name(), control.elapsedNanos(), List.copyOf(file.warnings()), file.integerColumns() > 0);
        return new Model(file.model(), new Lineage(), origin, new PlanCache());
    }
}
