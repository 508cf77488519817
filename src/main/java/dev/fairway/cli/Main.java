package dev.fairway.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The entry point of the command line. */
public final class Main {
    private static final Command SOLVE = new SolveCommand();

    static final List<Command> COMMANDS = List.of(
            SOLVE,
            new CheckCommand(),
            new InfoCommand(),
            new ExplainCommand(),
            new CompareCommand(),
            new CentreCommand(),
            new ConvertCommand(),
            new HighsCommand(),
            new CompletionCommand());

    private Main() {}

    /**
     * Runs one command, and ends the JVM with its exit status.
     *
     * @param words the command, its options and its operands
     */
    public static void main(String[] words) {
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                stop,
                Boolean.getBoolean("fairway.terminal"));
        Interruption interruption = Interruption.install(stop);
        interruption.exit(run(List.of(words), terminal));
    }

    static int run(List<String> words, Terminal terminal) {
        try {
            int status;
            try {
                status = dispatch(words, terminal);
            } catch (IOException | RuntimeException | Error e) {
                status = Failure.of(e).report(terminal, null, words.contains(SolveCommand.JSON.name()));
                if (e instanceof UsageException) {
                    Command command = words.isEmpty() ? null : find(words.get(0));
                    terminal.log("See 'fairway " + (command == null ? "" : command.name + " ") + "--help'.");
                }
            }
            terminal.out.flush();
            return status;
        } catch (IOException | Terminal.OutputLost e) {
            if (!(e instanceof Terminal.OutputLost lost && lost.isClosedPipe())) {
                terminal.complain("standard output cannot be written: " + e.getMessage());
            }
            return Exit.BAD_INPUT;
        }
    }

    static String version() {
        String version = Main.class.getPackage().getImplementationVersion();
        return version == null ? "(unpackaged)" : version;
    }

    private static int dispatch(List<String> words, Terminal terminal) throws IOException {
        if (words.isEmpty()) {
            terminal.logVerbatim(Help.overview(COMMANDS));
            return Exit.BAD_INPUT;
        }
        String first = words.get(0);
        if (first.equals("--version") || first.equals("-V")) {
            terminal.print("fairway " + version());
            return Exit.SUCCESS;
        }
        if (first.equals("--help") || first.equals("-h") || first.equals("help")) {
            Command topic = words.size() > 1 ? find(words.get(1)) : null;
            terminal.out.append(topic == null ? Help.overview(COMMANDS) : Help.page(topic));
            return Exit.SUCCESS;
        }
        Command named = find(first);
        if (named == null) {
            refuseMistypedCommand(first);
        }
        Command command = named == null ? SOLVE : named;
        Invocation given = command.parse(words.subList(named == null ? 0 : 1, words.size()));
        if (given.has(Option.HELP)) {
            terminal.out.append(Help.page(command));
            return Exit.SUCCESS;
        }
        return command.run(given, terminal);
    }

    private static void refuseMistypedCommand(String word) {
        if (!word.startsWith("-") && !word.contains(".") && !word.contains("/") && !new File(word).exists()) {
            throw new UsageException("'" + word + "' is neither a command nor a file" + Help.suggestion(word, names()));
        }
    }

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (Command command : COMMANDS) {
            names.add(command.name);
        }
        return names;
    }

    private static @Nullable Command find(String name) {
        int position = names().indexOf(name);
        return position < 0 ? null : COMMANDS.get(position);
    }
}
