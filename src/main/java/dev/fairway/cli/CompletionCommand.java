package dev.fairway.cli;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;

/** {@code fairway completion}: prints a completion script made from the tables of commands and options. */
final class CompletionCommand extends Command {
    private static final String SCRIPT = """
            # Completion for fairway, in bash and zsh. Load it with: source <(fairway completion)
            if [ -n "${ZSH_VERSION-}" ]; then autoload -U +X bashcompinit && bashcompinit; fi
            _fairway() {
              local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} command=solve offers=
              if [ "$word" = = ]; then word=; elif [ "$before" = = ]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi
              case ${COMP_WORDS[1]} in %s) command=${COMP_WORDS[1]} ;; esac
              case "$command $before $word" in
            %s  esac
              if [ "$COMP_CWORD" = 1 ]; then
                offers="$offers %s --version"
                COMPREPLY=()
                while IFS= read -r before; do COMPREPLY+=("$before"); done < <(compgen -f -- "$word"; compgen -W "$offers" -- "$word")
              else
                COMPREPLY=($(compgen -W "$offers" -- "$word"))
              fi
            }
            complete -o default -o filenames -F _fairway fairway ./fairway
            """;

    CompletionCommand() {
        super(
                "completion",
                "",
                "Print a completion script for bash and zsh.",
                "Load it with: source <(fairway completion)\n",
                List.of());
    }

    @Override
    int run(Invocation given, Terminal terminal) throws IOException {
        for (String shell : given.operands(0, Integer.MAX_VALUE)) {
            if (!shell.equals("bash") && !shell.equals("zsh")) {
                throw new UsageException("there is completion for bash and zsh, not for " + shell);
            }
        }
        StringBuilder cases = new StringBuilder();
        for (Command command : Main.COMMANDS) {
            StringJoiner names = new StringJoiner(" ").add(Option.HELP.name());
            for (Option option : command.options) {
                names.add(option.name());
                if (!option.choices().isEmpty()) {
                    addCase(
                            cases,
                            "'" + command.name + " " + option.name() + " '*",
                            String.join(" ", option.choices()));
                }
            }
            addCase(cases, "'" + command.name + " '*' -'*", names.toString());
        }
        List<String> commands = Main.names();
        terminal.out.append(SCRIPT.formatted(String.join("|", commands), cases, String.join(" ", commands)));
        return Exit.SUCCESS;
    }

    private static void addCase(StringBuilder cases, String pattern, String offers) {
        cases.append("    " + pattern + ") offers='" + offers + "' ;;\n");
    }
}
