package dev.fairway.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Release 0.1.0 as a contestant: a checkout of it, which its own launcher builds. */
final class Release {
    static final String VERSION = "0.1.0";

    private static final String VARIABLE = "FAIRWAY_RELEASE";

    private Release() {}

    /** The configuration in a name such as 0.1.0-java, if the name is one of the release's. */
    static Optional<String> configuration(String name) {
        return name.equals(VERSION)
                ? Optional.of("defaults")
                : Optional.of(name).filter(all -> all.startsWith(VERSION + "-")).map(all -> all.split("-", 2)[1]);
    }

    static Optional<String> missing() {
        return System.getenv(VARIABLE) != null && Files.isExecutable(Path.of(launcher()))
                ? Optional.empty()
                : Optional.of(VARIABLE + " must name a checkout of release " + VERSION);
    }

    static String launcher() {
        return Path.of(System.getenv(VARIABLE), "fairway").toString();
    }

    /** Its jars, which hide this version's when they come first. */
    static String classPath() throws IOException, InterruptedException {
        Launcher.build(launcher());
        Path target = Path.of(System.getenv(VARIABLE), "src", "target");
        Path jar = target.resolve("fairway-" + VERSION + ".jar");
        if (!Files.isRegularFile(jar)) {
            throw new IOException(VARIABLE + " names a checkout that did not build " + jar);
        }
        return jar + File.pathSeparator + target.resolve("lib") + File.separator + "*";
    }
}
