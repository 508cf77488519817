package dev.fairway;

import dev.fairway.io.FormatException;
import dev.fairway.io.LimitException;
import dev.fairway.io.ModelFile;
import dev.fairway.io.ModelReader;
import dev.fairway.io.Source;
import dev.fairway.model.Ending;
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

    /** One way to read a source. */
    interface Parser<T> {
        T parse(Control control) throws IOException;
    }

    Program read(Source source, Request request) throws IOException {
        return within(request, source, new Parser<Program>() {
            @Override
            public Program parse(Control control) throws IOException {
                boolean semidefinite = Reading.this == ANY
                        ? ModelReader.isSemidefinite(source, control)
                        : Reading.this == SEMIDEFINITE;
                return semidefinite
                        ? SemidefiniteModel.parse(source, request, control)
                        : Reading.parse(source, request, control);
            }
        });
    }

    /** Reads within a request's limits, closes the source, and puts each failure in the API's terms. */
    static <T> T within(Request request, Source source, Parser<T> parser) throws IOException {
        try (source;
                Control control = request.start()) {
            source.limitTo(request.readLimit);
            return parser.parse(control);
        } catch (FormatException e) {
            throw new ModelFileException(e);
        } catch (LimitException e) {
            throw new TooLargeException(String.valueOf(e.getMessage()), false, e);
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            String reason =
                    "the model does not fit in the Java heap of " + megabytes + " MB; raise the limit with -Xmx";
            throw new TooLargeException(source.name() + ": " + reason, false, e);
        } catch (Stopped stop) {
            if (stop.ending() == Ending.MEMORY_LIMIT) {
                String reason = stop.reason() + "; raise it with --memory-limit or Options.withMemoryLimit";
                throw new TooLargeException(source.name() + ": " + reason, true, stop);
            }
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
