package dev.fairway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.Basis;
import dev.fairway.BasisStatus;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A basis file, for models in free and in fixed format. A basis must have one basic member for each row. */
final class BasisTarget implements Target {
    private final List<Model> models = new ArrayList<>();
    private final Path file = Files.createTempFile("fuzz", ".bas");

    BasisTarget() throws IOException {
        file.toFile().deleteOnExit();
        for (String name : List.of("ranges", "bound_types", "fixed_spaces_in_names", "non_ascii_names")) {
            models.add(Fairway.read(TestData.smallCase("mps/" + name + ".mps")));
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(Target.files(".*\\.bas"));
        for (Model model : models) {
            Options simplex = Options.defaults().withMethod(Method.DUAL_SIMPLEX);
            Fairway.solve(model, simplex).basis().orElseThrow().write(file);
            seeds.add(Files.readAllBytes(file));
            String column = model.variables().get(0).name();
            seeds.add(("NAME\n BS " + column + "\nENDATA\n").getBytes(UTF_8));
        }
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        Files.write(file, input);
        boolean accepted = false;
        for (Model model : models) {
            try {
                Basis basis = Basis.read(file, model);
                long basic = Stream.concat(
                                model.variables().stream().map(basis::status),
                                model.constraints().stream().map(basis::status))
                        .filter(BasisStatus.BASIC::equals)
                        .count();
                assertEquals(model.constraints().size(), basic);
                accepted = true;
            } catch (IOException refusal) {
                ModelTarget.assertClear(refusal, file.toString());
            }
        }
        return accepted;
    }
}
