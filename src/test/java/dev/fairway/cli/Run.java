package dev.fairway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What one use of the command line gave. */
record Run(int status, String out, String err) {
    static final String DIET = TestData.root().resolve("examples/diet.mps").toString();
    private static final ObjectMapper MAPPER = new ObjectMapper();

    Run {
        assertFalse(err.contains("\tat ") || err.contains("internal error"), err);
    }

    /** Runs in this JVM. */
    static Run of(Object... words) {
        return fed("", words);
    }

    static Run fed(String input, Object... words) {
        return on(new ByteArrayInputStream(input.getBytes(UTF_8)), new CompletableFuture<>(), false, words);
    }

    static Run on(InputStream in, CompletableFuture<Boolean> stop, boolean interactive, Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(strings(words), new Terminal(in, out, err, stop, interactive));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static List<String> strings(Object... words) {
        return Arrays.stream(words).map(Object::toString).toList();
    }

    static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts the exit status, and that each phrase was printed on one stream or the other. */
    Run expect(int expected, String... phrases) {
        assertEquals(expected, status, toString());
        for (String phrase : phrases) {
            assertTrue(out.contains(phrase) || err.contains(phrase), "no '" + phrase + "' in " + this);
        }
        return this;
    }

    List<JsonNode> objects() {
        return out.lines().map(Run::parse).toList();
    }

    List<String> statuses() {
        return objects().stream().map(object -> object.get("status").asText()).toList();
    }

    JsonNode json() {
        assertEquals(1, objects().size(), out);
        return objects().get(0);
    }
}
