package dev.fairway.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Models written in the tests, with '|' for a line end, and comparisons of what is read. */
final class Texts {
    static final double INF = Double.POSITIVE_INFINITY;

    private Texts() {}

    static ModelFile read(byte[] bytes, String name) throws IOException {
        return read(new ByteArrayInputStream(bytes), name, Control.unlimited(1));
    }

    static ModelFile read(InputStream in, String name, Control control) throws IOException {
        try (Source source = Source.of(in, name)) {
            return ModelReader.read(source, control);
        }
    }

    static ModelFile read(String text) throws IOException {
        return read(bytes(text), "input");
    }

    static Problem problem(String text) throws IOException {
        return read(text).model().problem();
    }

    static byte[] bytes(String text) {
        return text.replace('|', '\n').getBytes(UTF_8);
    }

    static byte[] compressed(byte[] bytes, String name) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (OutputStream out = Compression.encoding(all, name)) {
            out.write(bytes);
        }
        return all.toByteArray();
    }

    static void assertRefused(String text, int line, String words) {
        FormatException e = assertThrows(FormatException.class, () -> read(text));
        assertTrue(e.reason().contains(words), e.getMessage());
        assertEquals(line, e.line(), e.getMessage());
    }

    static void assertOneWarning(List<String> warnings, String words) {
        assertEquals(1, warnings.size(), warnings.toString());
        assertTrue(warnings.get(0).contains(words), warnings.get(0));
    }

    static List<String> list(Names names) {
        return IntStream.range(0, names.size()).mapToObj(names::get).toList();
    }

    static double[] of(double... values) {
        return values;
    }

    static void assertSameModel(NamedProblem expected, NamedProblem actual) {
        assertEquals(list(expected.columns()), list(actual.columns()));
        assertEquals(list(expected.rows()), list(actual.rows()));
        assertSameNumbers(expected.problem(), actual.problem());
    }

    static void assertSameNumbers(Problem expected, Problem actual) {
        assertSameMatrix(expected.matrix(), actual.matrix());
        assertSameMatrix(expected.quadratic(), actual.quadratic());
        assertArrayEquals(expected.cost(), actual.cost());
        assertEquals(expected.constant(), actual.constant());
        assertEquals(expected.maximise(), actual.maximise());
        assertArrayEquals(expected.columnLower(), actual.columnLower());
        assertArrayEquals(expected.columnUpper(), actual.columnUpper());
        assertArrayEquals(expected.rowLower(), actual.rowLower());
        assertArrayEquals(expected.rowUpper(), actual.rowUpper());
    }

    private static void assertSameMatrix(SparseMatrix expected, SparseMatrix actual) {
        assertTrue(expected.samePattern(actual));
        assertArrayEquals(expected.value(), actual.value());
    }
}
