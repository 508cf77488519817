package dev.fairway.cli;

import dev.fairway.report.Figures;
import java.util.ArrayList;
import java.util.List;

/** The help pages, made from the tables of commands and options. */
final class Help {
    private static final int WIDTH = 100;
    private static final int COMMAND_INDENT = 28;
    private static final int OPTION_INDENT = 28;

    /** The most edits by which a word may differ from the one suggested for it. */
    private static final int MAX_EDITS = 2;

    private Help() {}

    static String overview(List<Command> commands) {
        StringBuilder page = new StringBuilder("""
                Fairway solves linear programs, and checks every answer.

                Usage: fairway COMMAND [OPTIONS] ...
                       fairway [OPTIONS] FILE...       the same as fairway solve

                Commands:
                """);
        for (Command command : commands) {
            entry(page, command.name + " " + command.operands, command.summary, COMMAND_INDENT);
        }
        return page.append("""

                        'fairway COMMAND --help' lists a command's options, and 'fairway --version' gives the version.
                        """).toString();
    }

    static String page(Command command) {
        StringBuilder page = new StringBuilder("Usage: fairway " + command.name);
        page.append(command.options.isEmpty() ? " " : " [OPTIONS] ").append(command.operands);
        page.append("\n\n").append(command.summary).append("\n\nOptions:\n");
        List<Option> options = new ArrayList<>(command.options);
        options.add(Option.HELP);
        for (Option option : options) {
            boolean listed = option.choices().size() > 2;
            String choices = listed ? " One of: " + String.join(", ", option.choices()) + "." : "";
            entry(page, option.name() + " " + option.label(), option.help() + choices, OPTION_INDENT);
        }
        return page.append('\n').append(command.details).toString();
    }

    /** A clause that names the known word nearest to a mistyped one, or nothing. */
    static String suggestion(String word, List<String> known) {
        String clause = "";
        int best = MAX_EDITS + 1;
        for (String candidate : known) {
            int edits = word.length() > 2 && candidate.startsWith(word) ? 1 : edits(word, candidate);
            if (edits < best) {
                best = edits;
                clause = "; did you mean " + candidate + "?";
            }
        }
        return clause;
    }

    private static void entry(StringBuilder page, String term, String text, int indent) {
        String line = Figures.left("  " + term, indent - 1);
        for (String word : text.split(" ", -1)) {
            if (line.length() + word.length() >= WIDTH) {
                page.append(line).append('\n');
                line = " ".repeat(indent - 1);
            }
            line += " " + word;
        }
        page.append(line).append('\n');
    }

    /** Levenshtein's distance. */
    private static int edits(String from, String to) {
        int[] above = new int[to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            int[] row = new int[above.length];
            for (int j = 0; j < row.length; j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                } else {
                    int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
                    row[j] = Math.min(above[j - 1] + change, 1 + Math.min(above[j], row[j - 1]));
                }
            }
            above = row;
        }
        return above[to.length()];
    }
}
