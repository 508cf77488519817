package dev.fairway.factor.nativelib;

import dev.fairway.factor.LinearAlgebra;
import dev.fairway.factor.TestSystem;
import dev.fairway.jni.Blas;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/** A host program, which {@link LoaderTest} runs in a JVM of its own. Each argument is a step, and prints what it finds. */
public final class LoadProbe {
    private LoadProbe() {}

    public static void main(String[] steps) throws Exception {
        for (String step : steps) {
            switch (step) {
                case "solve" -> System.out.println(solve());
                case "second-loader" -> inAnotherClassLoader();
                case "libraries" ->
                    Files.readAllLines(Path.of("/proc/self/maps")).stream()
                            .filter(line -> line.contains(".so"))
                            .map(line -> line.substring(line.indexOf('/')))
                            .distinct()
                            .forEach(System.out::println);
                case "blas" -> System.out.println(Blas.file() + "\n" + Blas.configuration());
                case "native-threads" -> System.out.println(nativeThreads());
                default -> Host.act(step);
            }
        }
    }

    private static String solve() {
        try {
            LinearAlgebra algebra = NativeBackEnd.open(NativeBackEnd.Choice.CHOLMOD);
            TestSystem system = TestSystem.random(1, 500, 0, 1000, 8);
            return system.residual(Natives.solve(algebra, system, 1)) < 1e-11 ? "solved" : "wrong";
        } catch (NativeUnavailableException e) {
            return e.getMessage() + " [" + NativeBackEnd.liveBytes() + " bytes]";
        }
    }

    /** A thread that nobody names keeps the name of its maker, as do the launcher's and the main thread. */
    private static long nativeThreads() {
        return Natives.threadNames().stream().filter("java"::equals).count() - 2;
    }

    private static void inAnotherClassLoader() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            loader.loadClass(LoadProbe.class.getName())
                    .getMethod("main", String[].class)
                    .invoke(null, (Object) new String[] {"solve"});
        }
    }

    /** The host's own use of bytedeco's OpenBLAS. */
    private static final class Host {
        static void act(String step) {
            if (step.equals("host-sets-3")) {
                Loader.load(openblas_nolapack.class);
                openblas_nolapack.blas_set_num_threads(3);
            }
            double[] x = {3, 4};
            System.out.println("host has " + openblas_nolapack.blas_get_num_threads() + ", norm "
                    + openblas_nolapack.cblas_dnrm2(2, x, 1));
        }
    }
}
