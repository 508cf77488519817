package dev.fairway.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What 0.1.0 wrote, and the sense in which today's output must match it: fields may be added, and none may go. */
public final class Recorded {
    public static final Path FOLDER = TestData.root().resolve("src/test/resources/released/0.1.0");

    /** The fields of a result that tell how it was reached, and so may differ from one release to the next. */
    public static final Set<String> COURSE = Set.of(
            "message",
            "warnings",
            "iterations",
            "method",
            "backend",
            "factoriser",
            "system",
            "seconds",
            "residuals",
            "attempts",
            "dimacs",
            "farkas",
            "ray",
            "Y");

    /** These are null when the deciding method factors no Newton system. */
    private static final Set<String> NULLABLE = Set.of("factoriser", "system");

    /** These leave out their zeros. */
    private static final Set<String> SPARSE = Set.of("farkas", "ray");

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final double tolerance;
    private final Set<String> free;

    /** Numbers must agree to the tolerance, relative to 1 + |recorded|. A free field must keep only its shape. */
    public Recorded(double tolerance, Set<String> free) {
        this.tolerance = tolerance;
        this.free = free;
    }

    /** The objects in one of the records. */
    public static List<JsonNode> lines(String file) throws IOException {
        List<JsonNode> lines = Files.readAllLines(FOLDER.resolve(file)).stream()
                .map(Recorded::parse)
                .toList();
        assertFalse(lines.isEmpty(), file);
        return lines;
    }

    public static JsonNode parse(String json) {
        try {
            return MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode tree(Object contents) throws IOException {
        return parse(MAPPER.writeValueAsString(contents));
    }

    public void assertKept(JsonNode recorded, JsonNode actual, String path) {
        assertEquals(recorded.getNodeType(), actual.getNodeType(), path);
        if (recorded.isObject()) {
            recorded.fieldNames().forEachRemaining(name -> {
                if (free.contains(name)) {
                    assertFieldShape(recorded, actual, name, path);
                } else {
                    assertKept(recorded.get(name), actual.path(name), path + "." + name);
                }
            });
        } else if (recorded.isArray()) {
            assertEquals(recorded.size(), actual.size(), path);
            for (int k = 0; k < recorded.size(); k++) {
                assertKept(recorded.get(k), actual.get(k), path + "[" + k + "]");
            }
        } else if (recorded.isNumber()) {
            double value = recorded.asDouble();
            assertEquals(value, actual.asDouble(), tolerance * (1 + Math.abs(value)), path);
        } else {
            assertEquals(recorded, actual, path);
        }
    }

    /** Every field is there with its type. An array is judged by its first element. */
    public static void assertShape(JsonNode recorded, JsonNode actual, String path) {
        assertEquals(recorded.getNodeType(), actual.getNodeType(), path);
        recorded.fieldNames().forEachRemaining(name -> assertFieldShape(recorded, actual, name, path));
        if (recorded.isArray() && !recorded.isEmpty() && !actual.isEmpty()) {
            assertShape(recorded.get(0), actual.get(0), path + "[0]");
        }
    }

    private static void assertFieldShape(JsonNode recorded, JsonNode actual, String name, String path) {
        if (name.equals("message") && path.contains(".attempts")) {
            return; // An attempt need not have one.
        }
        assertTrue(actual.has(name), path + " has lost " + name);
        JsonNode was = recorded.get(name);
        JsonNode is = actual.get(name);
        if (SPARSE.contains(name)) {
            assertEquals(was.getNodeType(), is.getNodeType(), path + "." + name);
        } else if (!was.isNull() && !(is.isNull() && NULLABLE.contains(name))) {
            assertShape(was, is, path + "." + name);
        }
    }
}
