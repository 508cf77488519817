package dev.fairway.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.ModelFileException;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.TooLargeException;
import dev.fairway.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A model file, read in doubles and exactly. A model must survive being stored, and being written in both formats. */
record ModelTarget(String name, String seedPattern) implements Target {
    private static final Options RELAXED = Options.defaults().withRelaxation(true);

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = Target.files(seedPattern);
        if (name.endsWith(".lp")) {
            Model model = Fairway.read(TestData.root().resolve("examples/workshop.lp"));
            for (String format : List.of("lp.gz", "lp.bz2")) {
                ByteArrayOutputStream file = new ByteArrayOutputStream();
                Fairway.write(model, file, format);
                seeds.add(file.toByteArray());
            }
            seeds.add("min x st x >= 1 end".getBytes(StandardCharsets.UTF_16));
        }
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        accepts(input, RELAXED.withExact(true));
        return accepts(input, RELAXED);
    }

    /** A refusal names the file, and then a fault in it or a limit. A full heap is none. */
    static void assertClear(IOException refusal, String name) {
        boolean clear = refusal instanceof ModelFileException
                || (refusal instanceof TooLargeException && !(refusal.getCause() instanceof OutOfMemoryError));
        if (!clear || !refusal.getMessage().startsWith(name + ":")) {
            throw new AssertionError("an unclear refusal", refusal);
        }
    }

    private boolean accepts(byte[] input, Options options) throws IOException {
        Program program;
        try {
            program = Fairway.readAny(new ByteArrayInputStream(input), name, options);
        } catch (IOException refusal) {
            assertClear(refusal, name);
            return false;
        }
        assertFalse(program.toString().isEmpty());
        if (program instanceof Model model) {
            // The stored form's reader checks every invariant of a model.
            byte[] stored = model.toBytes();
            assertArrayEquals(stored, Model.fromBytes(stored).toBytes());
            rewrite(model, "lp", options);
            rewrite(model, "mps", options);
        }
        return true;
    }

    private static void rewrite(Model model, String format, Options options) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            Fairway.write(model, file, format);
        } catch (IOException refusal) {
            assertTrue(format.equals("mps") && refusal.getMessage().contains("row"), refusal::toString);
            return;
        }
        Model again = Fairway.read(new ByteArrayInputStream(file.toByteArray()), "written." + format, options);
        assertEquals(model.sense(), again.sense());
        assertEquals(model.constant(), again.constant(), 0);
        assertArrayEquals(model.costs(), again.costs(), 0);
        assertArrayEquals(model.variableLowerBounds(), again.variableLowerBounds(), 0);
        assertArrayEquals(model.variableUpperBounds(), again.variableUpperBounds(), 0);
        assertSame(model.matrix(), again.matrix());
        assertSame(model.quadratic(), again.quadratic());
        if (format.equals("lp")) {
            // MPS may move the last bit of a ranged row's limit.
            assertArrayEquals(model.constraintLowerBounds(), again.constraintLowerBounds(), 0);
            assertArrayEquals(model.constraintUpperBounds(), again.constraintUpperBounds(), 0);
        }
    }

    private static void assertSame(Matrix expected, Matrix actual) {
        assertEquals(expected.rows(), actual.rows());
        assertArrayEquals(expected.columnStarts(), actual.columnStarts());
        assertArrayEquals(expected.rowIndices(), actual.rowIndices());
        assertArrayEquals(expected.values(), actual.values());
    }
}
