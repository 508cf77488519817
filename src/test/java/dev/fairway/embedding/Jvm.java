package dev.fairway.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;

/** A host program in a JVM of its own, whose output goes to files. Closing it ends it. */
record Jvm(Process process, Path out, Path err) implements AutoCloseable {
    /** The library with every optional dependency, and the tests. */
    static final String EVERYTHING = System.getProperty("java.class.path");

    /** Only a hang takes this long. */
    private static final long PATIENCE_MINUTES = 10;

    /** What the main jar holds, and nothing else. */
    static String libraryAlone() throws Exception {
        return Path.of(Fairway.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
    }

    static void compile(Path into, String classPath, Path source, String... options) {
        List<String> words = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath));
        words.addAll(List.of(options));
        words.addAll(List.of("-d", into.toString(), source.toString()));
        StringWriter messages = new StringWriter();
        PrintWriter writer = new PrintWriter(messages);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(writer, writer, words.toArray(String[]::new));
        assertEquals(0, status, messages::toString);
    }

    /** Runs in a folder, which is also on the class path. The words are JVM options, a class and its arguments. */
    static Jvm start(Path folder, String classPath, String... words) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-ea", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of("-cp", folder + File.pathSeparator + classPath));
        command.addAll(List.of(words));
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return new Jvm(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    /** The output of a program that must succeed. */
    static List<String> run(Path folder, String classPath, String... words) throws Exception {
        try (Jvm jvm = start(folder, classPath, words)) {
            return jvm.finish(0);
        }
    }

    /** Waits for something that the running program brings about. */
    void await(Callable<Boolean> condition) throws Exception {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
        while (!condition.call()) {
            assertTrue(process.isAlive() && System.nanoTime() < end, Files.readString(out) + Files.readString(err));
            Thread.sleep(10);
        }
    }

    String firstLine() throws Exception {
        await(() -> Files.readString(out).contains("\n"));
        return Files.readAllLines(out).get(0);
    }

    /** The output, once the program has ended with that status and with nothing on standard error. */
    List<String> finish(int status) throws Exception {
        assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "the program hangs");
        assertEquals("", Files.readString(err), Files.readString(out));
        assertEquals(status, process.exitValue(), Files.readString(out));
        return Files.readAllLines(out);
    }

    /** Sends SIGTERM, and gives the output. */
    List<String> terminate() throws Exception {
        process.destroy();
        return finish(128 + 15);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
