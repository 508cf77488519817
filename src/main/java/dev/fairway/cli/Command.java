package dev.fairway.cli;

import java.io.IOException;
import java.util.List;

/** One subcommand: what help says about it, and what it does. */
abstract class Command {
    final String name;
    final String operands;
    final String summary;

    /** What its help says below the options. */
    final String details;

    final List<Option> options;

    Command(String name, String operands, String summary, String details, List<Option> options) {
        this.name = name;
        this.operands = operands;
        this.summary = summary;
        this.details = details;
        this.options = options;
    }

    /**
     * Does the work and returns the {@link Exit} status.
     *
     * @throws IOException with a message for the user, which names the file
     */
    abstract int run(Invocation given, Terminal terminal) throws IOException;

    Invocation parse(List<String> words) {
        return Invocation.parse(this, words);
    }
}
