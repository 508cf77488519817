package dev.fairway.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the project's own files, and the public test sets that FAIRWAY_DATA names. */
public final class TestData {
    private TestData() {}

    /** One line of a set's reference.tsv. The objective is NaN where there is none. */
    public record Reference(
            String name, Path file, String status, double objective, int rows, int nonzeros, int digits) {
        @Override
        public String toString() {
            return name;
        }
    }

    /** The checkout. */
    public static Path root() {
        return Path.of(System.getProperty("fairway.root", ".")).toAbsolutePath().normalize();
    }

    /** One of the small cases, such as "mps/ranges.mps". */
    public static Path smallCase(String name) {
        return root().resolve("src/test/resources/cases").resolve(name);
    }

    /** A path below FAIRWAY_DATA. Without that variable the calling test is skipped, visibly. */
    public static Path data(String relative) {
        String folder = System.getenv("FAIRWAY_DATA");
        assumeTrue(folder != null && !folder.isEmpty(), "FAIRWAY_DATA is not set");
        return root().resolve(folder).resolve(relative);
    }

    /** The problems of a set, such as "netlib". Call it from a {@code @TestFactory} or a test body. */
    public static List<Reference> set(String set) {
        Path folder = data(set);
        String suffix = switch (set) {
            case "qp" -> ".qps.gz";
            case "sdp" -> ".dat-s.gz";
            default -> ".mps.gz";
        };
        try {
            return Files.readAllLines(folder.resolve("reference.tsv")).stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .map(field -> new Reference(
                            field[0],
                            folder.resolve(field[0] + suffix),
                            field[1],
                            field[2].equals("-") ? Double.NaN : Double.parseDouble(field[2]),
                            Integer.parseInt(field[3]),
                            Integer.parseInt(field[5]),
                            field.length > 7 && !field[7].equals("-") ? Integer.parseInt(field[7]) : 0))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One problem of a set. */
    public static Reference problem(String set, String name) {
        return set(set).stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
    }
}
