package dev.fairway;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The files in stored/ were written by the first release. They must never be written again. */
class StoredFormTest {
    private static final Options RELAXED = Options.defaults().withRelaxation(true);

    private static byte[] released(String name) throws IOException {
        return Files.readAllBytes(TestData.root().resolve("src/test/resources/stored/" + name));
    }

    private static List<Object> contents(Model model) {
        return List.of(
                model.name(),
                model.data().objectiveName(),
                model.origin(),
                model.variables().toString(),
                model.constraints().toString(),
                model.sense(),
                model.constant(),
                Arrays.deepToString(new Object[] {
                    model.costs(),
                    model.variableLowerBounds(),
                    model.variableUpperBounds(),
                    model.constraintLowerBounds(),
                    model.constraintUpperBounds(),
                    model.matrix().columnStarts(),
                    model.matrix().rowIndices(),
                    model.matrix().values(),
                    model.quadratic().columnStarts(),
                    model.quadratic().rowIndices(),
                    model.quadratic().values()
                }));
    }

    private static List<Object> contents(Result result) {
        List<String> factors = result.attempts().stream()
                .map(a -> a + " " + a.factorNonzeros() + " " + a.factorFlops() + " " + a.reusedAnalysis())
                .toList();
        return List.of(contents(result.model()), result.toJson(), result.check().toString(), factors);
    }

    static byte[] serialised(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    static Object deserialised(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        }
    }

    static byte[] resealed(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, bytes.length - Integer.BYTES);
        ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, (int) sum.getValue());
        return bytes;
    }

    private static void assertRefused(String reason, Executable reading) {
        String message = assertThrows(IllegalArgumentException.class, reading).getMessage();
        assertTrue(message.startsWith("cannot read the stored ") && message.contains(reason), message);
    }

    @Test
    void everySmallCaseAndItsResultsComeBackWhole() throws Exception {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (String folder : List.of("mps", "lp", "qps", "solve")) {
            try (Stream<Path> files = Files.list(TestData.smallCase(folder))) {
                for (Path file :
                        files.filter(f -> !f.endsWith("duplicate_entries.mps")).toList()) {
                    Model model = Fairway.read(file, RELAXED);
                    assertEquals(contents(model), contents((Model) deserialised(serialised(model))));
                    for (Options options : List.of(
                            RELAXED,
                            RELAXED.withRanging(true),
                            RELAXED.withPresolve(false).withIterationLimit(1))) {
                        Result result = Fairway.solve(model, options);
                        assertEquals(contents(result), contents((Result) deserialised(serialised(result))));
                        seen.add(result.status());
                    }
                }
            }
        }
        assertEquals(
                EnumSet.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.ITERATION_LIMIT, Status.ERROR),
                seen);
    }

    @Test
    void aRealModelSolvesToTheSameBitsAndItsStoredBasisRestarts() throws IOException {
        Model model = Fairway.read(TestData.problem("netlib", "bandm").file());
        Options options = Options.defaults().withCrossover(true);
        Result result = Fairway.solve(model, options);
        assertArrayEquals(
                result.values(),
                Fairway.solve(Model.fromBytes(model.toBytes()), options).values());
        Basis basis = Result.fromBytes(result.toBytes()).basis().orElseThrow();
        assertEquals(0, Fairway.solve(model, options.withStartBasis(basis)).iterations());
        assertTrue(model.toBytes().length < 12 * model.matrix().nonzeros(), "smaller than the bare matrix in memory");
    }

    @Test
    void aVersionOneModelOpens() throws IOException {
        // Minimise x^2 + xy + y^2 - 3x + 0.5 with 1 <= x + y <= 2.5, x in [0, 4] and y free.
        Model model = Model.fromBytes(released("v1-quadratic.model"));
        assertEquals("bowl", model.name());
        assertEquals("[x, größe]", model.variables().toString());
        assertEquals(new Range(1, 2.5), model.bounds(model.constraint("band")));
        assertArrayEquals(new double[] {0, Double.NEGATIVE_INFINITY}, model.variableLowerBounds());
        assertArrayEquals(new double[] {2, 1, 1, 2}, model.quadratic().values());
        assertEquals(-2.5, Fairway.solve(model).objective(), 1e-6);
    }

    @Test
    void versionOneResultsOpen() throws Exception {
        // Maximise 3x + 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18.
        Result result = Result.fromBytes(released("v1-ranged.result"));
        Model model = result.model();
        assertEquals(36, result.objective(), 1e-12);
        assertArrayEquals(new double[] {0, 1.5, 1}, result.duals(), 1e-12);
        assertEquals(7.5, result.costRange(model.variable("x")).upper(), 1e-12);
        assertEquals(12, result.boundRange(model.constraint("c")).lower(), 1e-12);
        assertEquals(BasisStatus.UPPER, result.basis().orElseThrow().status(model.constraint("b")));
        assertEquals(Method.MEHROTRA, result.method());
        assertTrue(result.attempts().get(0).factorNonzeros() > 0);
        assertTrue(result.timings().total().compareTo(result.timings().factorisation()) > 0);

        List<?> stream = (List<?>) deserialised(released("v1-model-infeasible-unbounded.ser"));
        assertEquals(contents(model), contents((Model) stream.get(0)));
        Result infeasible = (Result) stream.get(1);
        assertTrue(Check.ofInfeasibility(infeasible.model(), infeasible.farkas().orElseThrow())
                .holds());
        Result unbounded = (Result) stream.get(2);
        double[] ray = unbounded.ray().orElseThrow();
        assertTrue(Check.ofUnboundedness(unbounded.model(), unbounded.values(), ray, unbounded.tolerance())
                .holds());
    }

    @Test
    void wrongBytesAreRefusedWithTheReason() throws IOException {
        byte[] good = released("v1-ranged.result");
        assertRefused("not in Fairway's", () -> Model.fromBytes("NAME afiro\nROWS".getBytes(StandardCharsets.UTF_8)));
        assertRefused("other than a model", () -> Model.fromBytes(good));
        assertRefused("more bytes", () -> Result.fromBytes(resealed(Arrays.copyOf(good, good.length + 1))));
        byte[] later = good.clone();
        later[Integer.BYTES] = 99;
        assertRefused("format version 99", () -> Result.fromBytes(later));
        byte[] renamed = new String(good, StandardCharsets.ISO_8859_1)
                .replace("MEHROTRA", "UNHEARD_")
                .getBytes(StandardCharsets.ISO_8859_1);
        assertRefused("no Method named 'UNHEARD_'", () -> Result.fromBytes(resealed(renamed)));

        byte[] stream = serialised(Result.fromBytes(good));
        stream[stream.length - 10] ^= 1;
        Exception error = assertThrows(InvalidObjectException.class, () -> deserialised(stream));
        assertTrue(error.getMessage().contains("checksum"));
    }

    @Test
    void everyCutAndEveryChangedByteIsNoticed() throws IOException {
        byte[] good = released("v1-ranged.result");
        for (int k = 0; k < good.length; k++) {
            byte[] cut = Arrays.copyOf(good, k);
            assertRefused("", () -> Result.fromBytes(cut));
            byte[] changed = good.clone();
            changed[k] ^= (byte) (1 << k % Byte.SIZE);
            assertRefused("", () -> Result.fromBytes(changed));
        }
    }

    @Test
    void underARightChecksumAnyByteGivesARefusalOrAUsableResult() throws IOException {
        byte[] good = released("v1-ranged.result");
        int refused = 0;
        for (int k = 0; k < good.length; k++) {
            for (int value : new int[] {0, 1, 2, 5, 121, 124, 127, 128, 255}) {
                byte[] changed = good.clone();
                changed[k] = (byte) value;
                try {
                    Result result = Result.fromBytes(resealed(changed));
                    assertEquals(contents(result), contents(Result.fromBytes(result.toBytes())));
                } catch (IllegalArgumentException e) {
                    assertTrue(e.getMessage().startsWith("cannot read the stored result: "), e.getMessage());
                    refused++;
                }
            }
        }
        assertTrue(refused > good.length);
    }
}
