package dev.fairway.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of a command's table of options.
 *
 * @param name with its two dashes
 * @param label what help calls its value; empty if it takes none
 * @param choices the values allowed, or empty if they are not a fixed set
 */
record Option(String name, String label, List<String> choices, String help) {
    static final Option HELP = flag("--help", "Show this help.");

    static Option flag(String name, String help) {
        return valued(name, "", help);
    }

    static Option valued(String name, String label, String help) {
        return new Option(name, label, List.of(), help);
    }

    /** An option whose values are the given ones, as their {@code toString} spells them. */
    static Option among(String name, Object[] values, String help) {
        List<String> choices = new ArrayList<>();
        for (Object value : values) {
            choices.add(value.toString());
        }
        return new Option(name, choices.size() > 2 ? "NAME" : String.join("|", choices), choices, help);
    }

    static Option onOff(String name, String help) {
        return among(name, new String[] {"on", "off"}, help);
    }

    boolean takesValue() {
        return !label.isEmpty();
    }
}
