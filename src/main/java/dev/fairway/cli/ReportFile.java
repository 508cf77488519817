package dev.fairway.cli;

import dev.fairway.AbstractResult;
import dev.fairway.Program;
import dev.fairway.Progress;
import dev.fairway.io.WholeFile;
import dev.fairway.report.History;
import dev.fairway.report.Report;
import dev.fairway.report.Trial;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The page that {@code --report} asks for, and the history that it needs. */
final class ReportFile {
    private final Path path;
    private final History history;

    private ReportFile(Path path, Program program) {
        this.path = path;
        this.history = new History(program);
    }

    static @Nullable ReportFile of(Invocation given, Program program) {
        Path path = given.path(SolveCommand.REPORT);
        return path == null ? null : new ReportFile(path, program);
    }

    /** A page is sent to others, so its title leaves out the folders. */
    static String title(String file) {
        return file.equals(ModelInput.STANDARD_INPUT) ? "standard input" : new File(file).getName();
    }

    Consumer<Progress> listener(Consumer<Progress> other) {
        return history.andThen(other);
    }

    /** If writing fails, the reason is added to {@code unwritten}. */
    void write(String file, AbstractResult result, List<String> unwritten, Terminal terminal) {
        try {
            String page =
                    Report.ofSolve(title(file), new Trial(result.method().toString(), result, history), terminal.stop);
            WholeFile.writeText(path, out -> out.append(page));
        } catch (IOException e) {
            unwritten.add(e.getMessage());
        }
    }
}
