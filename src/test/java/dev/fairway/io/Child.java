package dev.fairway.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A JVM with a small heap, no optional libraries, and its output redirected to a file. */
final class Child {
    private Child() {}

    /** Reads each model named, or writes a line to /dev/stdout, and says how it went. */
    public static void main(String[] paths) {
        for (String path : paths) {
            try {
                if (path.equals("/dev/stdout")) {
                    WholeFile.write(Path.of(path), out -> out.write(new byte[] {'o', 'k', '\n'}));
                    System.out.println("written");
                } else {
                    System.out.println("read " + Fairway.read(Path.of(path)).name());
                }
            } catch (IOException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    static List<String> run(Path folder, String... paths) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = home(Child.class) + File.pathSeparator + home(ModelReader.class);
        List<String> command =
                new ArrayList<>(List.of(java, "-Xmx16m", "-XX:+UseSerialGC", "-cp", classes, Child.class.getName()));
        command.addAll(List.of(paths));
        Path output = folder.resolve("output.txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES));
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), Files.readString(folder.resolve("errors.txt")));
        return Files.readAllLines(output);
    }

    private static Path home(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
