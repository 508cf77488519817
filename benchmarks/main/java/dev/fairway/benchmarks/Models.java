package dev.fairway.benchmarks;

import dev.fairway.Backend;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Models from files, and options by name. */
final class Models {
    private Models() {}

    /** Reads a file, relaxing any integer variables. */
    static Model read(Path file) throws IOException {
        return read(file, Options.defaults());
    }

    /** The same, as a solve with these options needs it. */
    static Model read(Path file, Options options) throws IOException {
        return Fairway.read(file, options.withRelaxation(true));
    }

    /** Reads a download. */
    static Model read(byte[] bytes, URI address) throws IOException {
        return Fairway.read(new ByteArrayInputStream(bytes), address.toString(), Options.defaults());
    }

    /** The options of a configuration: a back end or factoriser under Mehrotra's method, or any method by its name. */
    static Options options(String configuration) {
        Options mehrotra = Options.defaults().withMethod(Method.MEHROTRA);
        Options onNative = mehrotra.withBackend(Backend.NATIVE);
        return switch (configuration) {
            case "defaults" -> Options.defaults();
            case "native" -> onNative;
            case "java" -> mehrotra.withBackend(Backend.JAVA);
            case "cholmod" -> onNative.withFactoriser(Factoriser.CHOLMOD);
            case "own" -> onNative.withFactoriser(Factoriser.OWN);
            case "crossover" -> onNative.withCrossover(true);
            case "pdlp-1e-6" -> Options.defaults().withMethod(Method.PDLP).withTolerance(HighsPdlp.TOLERANCE);
            case "exact" -> Options.defaults().withExact(true);
            default -> Options.defaults().withMethod(method(configuration)).withCrossover(false);
        };
    }

    static boolean reusedAnalysis(Result result) {
        // A later attempt may rightly reuse what the first one found.
        return !result.attempts().isEmpty() && result.attempts().get(0).reusedAnalysis();
    }

    /** Refuses to make a figure of a solve that ended in another way than planned. */
    static Result expect(Result result, Status... planned) throws IOException {
        if (!List.of(planned).contains(result.status())) {
            throw new IOException(result.model() + ": the solve ended with " + result);
        }
        return result;
    }

    static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }

    static Duration duration(double seconds) {
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    private static Method method(String name) {
        return Arrays.stream(Method.values())
                .filter(method -> method.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown solver '" + name + "': the methods are "
                        + Arrays.toString(Method.values()) + ", and benchmarks/README.md lists the other names"));
    }
}
