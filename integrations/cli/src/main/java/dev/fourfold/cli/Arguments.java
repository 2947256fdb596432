package dev.fourfold.cli;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The words of one call, read as the types that the library takes. */
final class Arguments {
    private final String operand;
    private final Map<String, List<String>> values;
    private Statements stated;
    private final Plugins plugins;

    Arguments(String operand, Map<String, List<String>> values, Statements stated, Plugins plugins) {
        this.stated = stated.withWholeNames(List.of());
        this.plugins = plugins;
        this.operand = operand;
        this.values = values;
    }

    /** Returns the word that follows the command, such as the file. */
    Optional<String> operand() {
        return operand.isEmpty() ? Optional.empty() : Optional.of(operand);
    }

    /** Returns what the flags of the vocabulary and of plugins state. */
    Statements stated() {
        return stated;
    }

    /** Makes whole those of these names that a comma or an equals sign has split, and returns whether there were any. */
    boolean rejoin(List<String> columnNames) {
        Statements before = stated;
        stated = stated.withWholeNames(columnNames);
        return !stated.equals(before);
    }

    Plugins plugins() {
        return plugins;
    }

    boolean has(Flag flag) {
        return values.containsKey(flag.name());
    }

    List<String> words(Flag flag) {
        return values.getOrDefault(flag.name(), List.of());
    }

    Optional<String> text(Flag flag) {
        return words(flag).stream().findFirst();
    }

    /** Returns the items of a list, which may be joined by commas or given by repeating the flag. */
    String[] list(Flag flag) {
        return words(flag).stream()
                .flatMap(word -> Arrays.stream(word.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toArray(String[]::new);
    }

    Optional<Double> number(Flag flag) {
        return text(flag).map(word -> number(flag, word));
    }

    double requiredNumber(Flag flag) {
        return number(flag).orElseThrow(() -> missing(flag));
    }

    double[] numbers(Flag flag) {
        return Arrays.stream(list(flag))
                .mapToDouble(word -> List.of("inf", "infinity").contains(Names.key(word))
                        ? Double.POSITIVE_INFINITY
                        : number(flag, word))
                .toArray();
    }

    private static double number(Flag flag, String word) {
        double value = Decimals.parse(word);
        if (Double.isNaN(value)) {
            throw bad(flag, word, "a number, with a point for decimals");
        }
        return value;
    }

    long[] wholeNumbers(Flag flag) {
        if (!has(flag)) {
            throw missing(flag);
        }
        return words(flag).stream().mapToLong(word -> wholeNumber(flag, word)).toArray();
    }

    private static long wholeNumber(Flag flag, String word) {
        try {
            return new BigDecimal(word.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw bad(flag, word, "a whole number, with no separators");
        }
    }

    /** Returns the constant that the flag names in lower case with hyphens. */
    <E extends Enum<E>> Optional<E> choice(Flag flag, Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = constants.stream()
                .map(constant -> Names.key(constant.name()).replace('_', '-'))
                .toList();
        return text(flag).map(word -> {
            if (!names.contains(Names.key(word))) {
                throw bad(flag, word, "one of " + String.join(", ", names));
            }
            return constants.get(names.indexOf(Names.key(word)));
        });
    }

    /** Hands each KEY=VALUE of a flag to a consumer. */
    void pairs(Flag flag, BiConsumer<String, String> consumer) {
        for (String word : words(flag)) {
            int equals = word.indexOf('=');
            if (equals <= 0) {
                throw bad(flag, word, flag.arguments());
            }
            consumer.accept(word.substring(0, equals), word.substring(equals + 1));
        }
    }

    static Path path(String word) {
        try {
            return Path.of(word);
        } catch (InvalidPathException e) {
            throw new InputException(
                    Reason.BAD_USAGE, Words.quote(word) + " is not a path.", "Check its characters.", e);
        }
    }

    /** Rejects flags that were given but do not apply. */
    void forbid(String where, List<Flag> flags) {
        for (Flag flag : flags) {
            if (has(flag)) {
                throw new InputException(
                        Reason.BAD_USAGE, flag.name() + " does not apply " + where + ".", "Leave it out.");
            }
        }
    }

    static InputException missing(Flag flag) {
        return new InputException(
                Reason.BAD_USAGE,
                flag.name() + " is missing.",
                "Add " + flag.name() + " " + flag.arguments() + ": " + flag.help());
    }

    static InputException bad(Flag flag, String word, String wanted) {
        return new InputException(
                        Reason.BAD_USAGE, flag.name() + " cannot be " + Words.quote(word) + ".", "Give " + wanted + ".")
                .with("value", word);
    }
}
