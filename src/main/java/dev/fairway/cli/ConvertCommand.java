package dev.fairway.cli;

import dev.fairway.Fairway;
import dev.fairway.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code fairway convert}: rewrites a model in another format. */
final class ConvertCommand extends Command {
    private static final Option EXACT =
            Option.flag("--exact", "Keep each number as written, even beyond the digits of a double.");

    ConvertCommand() {
        super(
                "convert",
                "IN OUT",
                "Rewrite a model in the format that OUT's extension names.",
                """
                OUT ends in .mps, .qps or .lp, and then in .gz or .bz2 if it is to be compressed. Every digit is
                kept, and every name that is safe in the format; a warning lists those that had to change.
                """,
                List.of(ModelInput.RELAX, ModelInput.SENSE, EXACT, SolveOptions.MEMORY_LIMIT, ModelInput.READ_LIMIT));
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        List<String> files = given.operands(2, 2);
        Path target = Path.of(files.get(1));
        new Outputs(files.subList(0, 1)).claim("OUT", target);
        Model model = new ModelInput(files.get(0), SolveOptions.of(given, 1), terminal).read();
        terminal.warn(Fairway.write(ModelInput.withSense(model, given), target));
        terminal.print(target + ": " + IterationLog.size(model) + (model.isRelaxation() ? ", all continuous" : ""));
        return Exit.SUCCESS;
    }
}
