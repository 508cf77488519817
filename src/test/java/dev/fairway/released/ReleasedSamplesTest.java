package dev.fairway.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.Basis;
import dev.fairway.ComplementarityModel;
import dev.fairway.Fairway;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Verdicts;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** What users stored with 0.1.0 opens whole. */
class ReleasedSamplesTest {
    private static final Recorded EXACT = new Recorded(0, Set.of());

    /** The objective, activities and reduced costs are not stored, and their sums may be taken in another way. */
    private static final Recorded RECOMPUTED = new Recorded(1e-12, Set.of());

    private static Stream<DynamicTest> each(String record, ThrowingConsumer<JsonNode> test) throws IOException {
        return Recorded.lines(record).stream()
                .map(line -> dynamicTest(line.path("name").asText(record), () -> test.accept(line)));
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(Recorded.FOLDER.resolve("stored/" + name));
    }

    private static Object deserialised(String name) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in =
                new ObjectInputStream(Files.newInputStream(Recorded.FOLDER.resolve("stored/" + name + ".ser")))) {
            return in.readObject();
        }
    }

    private static Result result(JsonNode sample) throws IOException {
        return Result.fromBytes(bytes(sample.get("name").asText() + ".result"));
    }

    /** japicmp compares classes, and does not see whether the module still exports them. */
    @Test
    void theModuleExportsWhatItDid() throws IOException {
        byte[] descriptor = Files.readAllBytes(TestData.root().resolve("src/target/classes/module-info.class"));
        ModuleDescriptor module = ModuleDescriptor.read(ByteBuffer.wrap(descriptor));
        assertEquals("dev.fairway", module.name());
        List<String> exported = module.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
        assertTrue(exported.containsAll(List.of("dev.fairway", "dev.fairway.interop")), exported::toString);
    }

    @TestFactory
    Stream<DynamicTest> models() throws IOException {
        return each("models.jsonl", sample -> {
            String name = sample.get("name").asText() + ".model";
            Model opened = Model.fromBytes(bytes(name));
            for (Model model : List.of(opened, (Model) deserialised(name), Model.fromBytes(opened.toBytes()))) {
                EXACT.assertKept(sample.get("contents"), Recorded.tree(Contents.of(model)), name);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> results() throws IOException {
        return each("results.jsonl", sample -> {
            String name = sample.get("name").asText() + ".result";
            Result opened = result(sample);
            for (Result result : List.of(opened, (Result) deserialised(name), Result.fromBytes(opened.toBytes()))) {
                JsonNode contents = Recorded.tree(Contents.of(result));
                new Recorded(0, Set.of("objective", "activities", "reducedCosts"))
                        .assertKept(sample.get("contents"), contents, name);
                RECOMPUTED.assertKept(sample.get("contents"), contents, name);
                RECOMPUTED.assertKept(sample.get("json"), Recorded.parse(result.toJson()), name);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> verdictsStillHold() throws IOException {
        return Recorded.lines("results.jsonl").stream()
                .filter(sample -> sample.at("/contents/check/0").asBoolean())
                .map(sample -> dynamicTest(sample.get("name").asText(), () -> {
                    Result result = result(sample);
                    Verdicts.assertProved(result.status(), result);
                }));
    }

    @TestFactory
    Stream<DynamicTest> basisFiles() throws IOException {
        return Recorded.lines("results.jsonl").stream()
                .filter(sample -> sample.at("/contents/basis").isArray())
                .map(sample -> dynamicTest(sample.get("name").asText(), () -> {
                    String name = sample.get("name").asText() + ".bas";
                    Model model = result(sample).model();
                    Basis basis = Basis.read(Recorded.FOLDER.resolve("written/" + name), model);
                    assertTrue(basis.warnings().isEmpty(), basis.warnings()::toString);
                    EXACT.assertKept(sample.at("/contents/basis"), Recorded.tree(Contents.of(basis, model)), name);
                    Result warm = Fairway.solve(model, Options.defaults().withStartBasis(basis));
                    Verdicts.assertProved(result(sample).status(), warm);
                    assertEquals(0, warm.iterations(), "pivots from a final basis");
                }));
    }

    @TestFactory
    Stream<DynamicTest> modelFiles() throws IOException {
        return each("written.jsonl", sample -> {
            String name = sample.get("name").asText();
            Model model = Fairway.read(Recorded.FOLDER.resolve("written/" + name));
            new Recorded(0, Set.of("warnings"))
                    .assertKept(sample.get("contents"), Recorded.tree(Contents.of(model)), name);
        });
    }

    /** No command solves these, so their JSON is held here. */
    @TestFactory
    Stream<DynamicTest> complementarityAnswersKeepTheirFields() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        return each("complementarity.jsonl", sample -> {
            ComplementarityModel model = ComplementarityModel.of(
                    Matrix.ofRows(mapper.treeToValue(sample.get("matrix"), double[][].class)),
                    mapper.treeToValue(sample.get("offset"), double[].class));
            new Recorded(1e-6, Recorded.COURSE)
                    .assertKept(
                            sample.get("json"),
                            Recorded.parse(Fairway.solve(model).toJson()),
                            "answer");
        });
    }
}
