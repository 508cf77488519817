package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;

/** The launchers and a jar of the classes under test, laid out as the distribution archive is. */
record Installation(Path home) {
    static final String JAR = "lib/fairway-1.2.3.jar";

    /** A process whose output goes to files. */
    record Started(Process process, Path out, Path err) {
        Run finish() throws Exception {
            try {
                assertTrue(process.waitFor(2, TimeUnit.MINUTES));
            } finally {
                process.destroyForcibly();
            }
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    static Installation in(Path home) throws Exception {
        Files.createDirectories(home.resolve("bin"));
        Files.createDirectories(home.resolve("lib"));
        for (String script : List.of("fairway", "bin/fairway", "bin/fairway-highs")) {
            Files.copy(TestData.root().resolve(script), home.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Path classes = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        String[] words = {"c0f", home.resolve(JAR).toString(), "-C", classes.toString(), "dev"};
        assertEquals(0, ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, words));
        return new Installation(home);
    }

    /** A command in the C locale, on this JVM's Java. It has no cache folder, so no class archive is made. */
    ProcessBuilder command(Object... words) {
        ProcessBuilder builder = new ProcessBuilder(Run.strings(words))
                .directory(home.getParent().toFile());
        builder.environment().keySet().removeAll(List.of("LC_ALL", "LC_CTYPE", "FAIRWAY_OPTS", "JAVA_TOOL_OPTIONS"));
        builder.environment().put("LANG", "C");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", "/dev/null");
        return builder;
    }

    Started start(ProcessBuilder builder) throws IOException {
        Path out = Files.createTempFile(home.getParent(), "out", "");
        Path err = Files.createTempFile(home.getParent(), "err", "");
        return new Started(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    Run run(Object... words) throws Exception {
        return start(command(words)).finish();
    }
}
