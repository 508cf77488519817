package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assumptions.abort;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.TestSystem;
import dev.fairway.run.Control;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The native back end for tests. */
public final class Natives {
    private Natives() {}

    /** Skips the calling test, visibly and with the reason, where the libraries are not built. */
    public static LinearAlgebra open(NativeBackEnd.Choice choice) {
        try {
            return NativeBackEnd.open(choice);
        } catch (NativeUnavailableException e) {
            return abort(e.getMessage());
        }
    }

    /** The platform of this JVM, where the libraries load. */
    static String platform() {
        return System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x86_64";
    }

    /** The platforms that the jar has our library for. Skips the calling test if there is none. */
    static List<String> platforms() {
        List<String> built = Stream.of("linux-x86_64", "linux-arm64")
                .filter(platform -> Natives.class.getResource(library(platform)) != null)
                .toList();
        return built.isEmpty() ? abort("fairway-native holds no native libraries") : built;
    }

    static String library(String platform) {
        return "/dev/fairway/jni/" + platform + "/libfairwaycholmod.so";
    }

    /** What we load from bytedeco's jar. */
    static List<String> blasLibraries(String platform) {
        return platform.equals("linux-arm64")
                ? List.of("libopenblas.so.0", "libgfortran.so.5")
                : List.of("libopenblas.so.0", "libgfortran.so.5", "libquadmath.so.0");
    }

    static Factorisation factorisation(LinearAlgebra algebra, TestSystem system, Control control) {
        Analysis analysis = Analysis.byMinimumDegree(system.assembly(), algebra.orderings(), control);
        return algebra.open(system.assembly(), analysis, control);
    }

    static double[] solve(LinearAlgebra algebra, TestSystem system, int threads) {
        try (Control control = Control.unlimited(threads);
                Factorisation factors = factorisation(algebra, system, control)) {
            return solve(factors, system);
        }
    }

    static double[] solve(Factorisation factors, TestSystem system) {
        factors.factor(system.weights(), system.diagonal());
        double[] x = system.rightHandSide();
        factors.solve(x);
        return x;
    }

    /** The threads of this process as the kernel names them, those that the JVM does not know included. */
    public static List<String> threadNames() {
        List<String> names = new ArrayList<>();
        for (File task : new File("/proc/self/task").listFiles()) {
            try {
                names.add(Files.readString(task.toPath().resolve("comm")).strip());
            } catch (IOException e) {
                // The thread has just ended.
            }
        }
        return names;
    }
}
