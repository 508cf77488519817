package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the shapes for other programs to read. */
@Command(name = "generate", description = "Writes the generated shapes as MPS files.")
final class Generate implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "Where to write.")
    Path folder = Path.of("");

    @Option(names = "--scale", description = "A factor on the periods, observations, customers or commodities.")
    double scale = 1;

    @Option(names = "--seed", description = "The same seed gives the same models.")
    long seed = Shape.DEFAULT_SEED;

    @Override
    public Integer call() throws IOException {
        for (Shape shape : Shape.values()) {
            Model model = shape.generate(shape.scaledSize(scale), seed);
            Fairway.write(model, Files.createDirectories(folder).resolve(shape.label() + ".mps"));
            System.out.println(model);
        }
        return 0;
    }
}
