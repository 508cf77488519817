package dev.fairway.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.solve.Request;
import dev.fairway.stored.StoredOptions;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.CRC32C;

/** The bytes of a model, a result or options, with the checksum made right. What opens must be usable, and store again. */
final class StoredTarget implements Target {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Target.files(".*\\.(model|result)"));
        Options exact = Options.defaults().withExact(true);
        for (String name : List.of(
                "examples/diet.mps", "examples/infeasible.lp", "src/test/resources/cases/solve/unbounded.mps")) {
            Model model = Fairway.read(TestData.root().resolve(name), exact);
            seeds.add(model.toBytes());
            seeds.add(Fairway.solve(model, exact).toBytes());
        }
        Request request = new Request();
        request.exact = true;
        request.timeLimit = Duration.ofMillis(1500);
        request.startPoint = Map.of("x", 0.5);
        seeds.add(StoredOptions.toBytes(request));
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        byte[] bytes = input.clone();
        int end = bytes.length - Integer.BYTES;
        if (end >= 0) {
            CRC32C sum = new CRC32C();
            sum.update(bytes, 0, end);
            ByteBuffer.wrap(bytes).putInt(end, (int) sum.getValue());
        }
        Model model = opened(bytes, Model::fromBytes, Model::toBytes);
        Result result = opened(bytes, Result::fromBytes, Result::toBytes);
        Request request = opened(bytes, StoredOptions::fromBytes, StoredOptions::toBytes);
        if (model != null) {
            assertFalse(model.toBuilder().build().toString().isEmpty());
        }
        if (result != null) {
            StringBuilder json = new StringBuilder();
            result.writeJson(json, true);
            assertTrue(JSON.readTree(json.toString()).has("status"), result::toString);
        }
        return model != null || result != null || request != null;
    }

    private static <T> T opened(byte[] bytes, Function<byte[], T> open, Function<T, byte[]> store) {
        T thing;
        try {
            thing = open.apply(bytes);
        } catch (IllegalArgumentException refusal) {
            if (!String.valueOf(refusal.getMessage()).matches("(?s)cannot (read|verify) the stored .*")) {
                throw refusal;
            }
            return null;
        }
        byte[] stored = store.apply(thing);
        assertArrayEquals(stored, store.apply(open.apply(stored)));
        return thing;
    }
}
