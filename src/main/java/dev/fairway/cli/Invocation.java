package dev.fairway.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A command's words, sorted into options and operands. Options may stand anywhere before {@code --}, as {@code --name
 * value} or {@code --name=value}, and the last of a repeated one counts. Bad ones throw {@link UsageException}.
 */
final class Invocation {
    private static final String SIZE_UNITS = "KMGT";

    private final Command command;
    private final Map<String, String> values = new HashMap<>();
    private final List<String> operands = new ArrayList<>();

    private Invocation(Command command) {
        this.command = command;
    }

    /** For a command that reads its words in its own way. */
    static Invocation verbatim(Command command, List<String> words) {
        Invocation given = new Invocation(command);
        given.operands.addAll(words);
        return given;
    }

    static Invocation parse(Command command, List<String> words) {
        Invocation given = new Invocation(command);
        Iterator<String> rest = words.iterator();
        boolean optionsEnded = false;
        while (rest.hasNext()) {
            String word = rest.next();
            if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
                given.operands.add(word);
            } else if (word.equals("--")) {
                optionsEnded = true;
            } else {
                given.addOption(word, rest);
            }
        }
        return given;
    }

    /** The operands, of which there must be between the given numbers. */
    List<String> operands(int least, int most) {
        if (operands.size() < least || operands.size() > most) {
            String found = operands.isEmpty() ? "" : ", but was given: " + String.join(" ", operands);
            throw new UsageException(command.name + " needs " + command.operands + found);
        }
        if (operands.indexOf("-") != operands.lastIndexOf("-")) {
            throw new UsageException("standard input (-) can be read only once");
        }
        if (operands.contains("")) {
            throw new UsageException("a file name is empty");
        }
        return operands;
    }

    boolean has(Option option) {
        return values.containsKey(option.name());
    }

    /** The value of an option that was given. */
    String text(Option option) {
        return Objects.requireNonNull(values.get(option.name()));
    }

    @Nullable
    Path path(Option option) {
        return has(option) ? Path.of(text(option)) : null;
    }

    /** The chosen one of the values that the option was made from. */
    <T> T choice(Option option, T[] all) {
        return all[option.choices().indexOf(text(option))];
    }

    boolean isOn(Option option) {
        return text(option).equals("on");
    }

    double number(Option option) {
        return decimal(option, text(option), "a number").doubleValue();
    }

    long count(Option option, long least, long most) {
        String wanted = "a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most);
        double number = decimal(option, text(option), wanted).doubleValue();
        if (number < (double) least || number > (double) most || number != Math.rint(number)) {
            throw refusal(option, wanted);
        }
        return (long) number;
    }

    /** A size such as 512M or 1.5GB, in powers of 1024. The unit is required: a bare number could mean anything. */
    long bytes(Option option) {
        String wanted = "a size with its unit, such as 512M or 4G";
        String size = text(option).toUpperCase(Locale.ROOT);
        int end = size.length() - (size.endsWith("IB") ? 3 : size.endsWith("B") ? 2 : 1);
        int unit = end < 0 ? -1 : SIZE_UNITS.indexOf(size.charAt(end));
        if (unit < 0) {
            throw refusal(option, wanted);
        }
        return (long) Math.scalb(decimal(option, size.substring(0, end), wanted).doubleValue(), 10 * (unit + 1));
    }

    UsageException refusal(Option option, String wanted) {
        return new UsageException(option.name() + " must be " + wanted + ", not '" + text(option) + "'");
    }

    /** Unlike Double.parseDouble, this takes no "NaN", and does not read "5d" as 5. */
    private BigDecimal decimal(Option option, String digits, String wanted) {
        try {
            return new BigDecimal(digits);
        } catch (NumberFormatException e) {
            throw refusal(option, wanted);
        }
    }

    private void addOption(String word, Iterator<String> rest) {
        int equals = word.indexOf('=');
        Option option = find(equals < 0 ? word : word.substring(0, equals));
        String value = equals < 0 ? "" : word.substring(equals + 1);
        if (option.takesValue()) {
            value = equals < 0 && rest.hasNext() ? rest.next() : value;
            if (value.isEmpty() || (equals < 0 && value.startsWith("--"))) {
                throw new UsageException(option.name() + " needs a value: " + option.name() + " " + option.label());
            }
        } else if (equals >= 0) {
            throw new UsageException(option.name() + " takes no value");
        }
        values.put(option.name(), value);
        if (!option.choices().isEmpty() && !option.choices().contains(value)) {
            throw refusal(option, "one of " + String.join(", ", option.choices()));
        }
    }

    private Option find(String name) {
        if (name.equals("-h") || name.equals(Option.HELP.name())) {
            return Option.HELP;
        }
        List<String> known = new ArrayList<>();
        for (Option option : command.options) {
            if (option.name().equals(name)) {
                return option;
            }
            known.add(option.name());
        }
        throw new UsageException(command.name + " has no option " + name + Help.suggestion(name, known));
    }
}
