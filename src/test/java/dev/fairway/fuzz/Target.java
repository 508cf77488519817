package dev.fairway.fuzz;

import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One parser, with what must hold for any input. */
public interface Target {
    /** Whether the input was accepted, and not refused in clear words. Any other end throws. */
    boolean accepts(byte[] input) throws IOException;

    List<byte[]> seeds() throws IOException;

    /** The project's own small files whose names match. */
    static List<byte[]> files(String pattern) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        for (String folder : List.of("examples", "src/test/resources")) {
            try (Stream<Path> all = Files.walk(TestData.root().resolve(folder))) {
                for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                    if (file.getFileName().toString().matches(pattern) && Files.size(file) <= Fuzz.MAX_INPUT) {
                        contents.add(Files.readAllBytes(file));
                    }
                }
            }
        }
        return contents;
    }
}
