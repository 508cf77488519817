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
