package dev.fairway.jni;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads the native libraries from the cache folder, unpacking them first if they are not there. */
public final class NativeLibraries {
    private static volatile boolean loaded;
    private static @Nullable String failure;

    private NativeLibraries() {}

    /** Returns null if the libraries are loaded, and otherwise why they cannot be. Only the first call tries. */
    public static synchronized @Nullable String load() {
        if (!loaded && failure == null) {
            try {
                failure = tryToLoad();
            } catch (IOException | SecurityException | IllegalCallerException e) {
                failure = e.getMessage() == null ? e.toString() : e.getMessage();
            }
            loaded = failure == null;
        }
        return failure;
    }

    static boolean isLoaded() {
        return loaded;
    }

    private static @Nullable String tryToLoad() throws IOException {
        Path folder = new Unpacker(Target.current()).unpack();
        try {
            System.load(folder.resolve(Unpacker.CHOLMOD).toString());
        } catch (UnsatisfiedLinkError e) {
            return explain(folder, String.valueOf(e.getMessage()));
        }
        String problem = Binding.openBlas(folder.toString());
        return problem == null ? null : explain(folder, problem);
    }

    /** Turns a message of the JVM or of the dynamic loader into a reason and its remedy. */
    static String explain(Path folder, String message) {
        if (message.contains("another classloader")) {
            return "another class loader of this JVM has already loaded the native libraries;"
                    + " put fairway-native in a class loader that both share";
        }
        if (message.contains("failed to map segment")) {
            return "code in " + folder + " may not be run, as on a file system mounted noexec" + CacheFolder.REMEDY;
        }
        return "the native libraries do not load on this system: " + message;
    }
}
