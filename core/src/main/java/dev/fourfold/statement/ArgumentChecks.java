package dev.fourfold.statement;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/** Checks a statement's arguments against its declaration, and spells each number and choice one way. */
final class ArgumentChecks {
    private ArgumentChecks() {}

    static List<String> checked(Statement statement, List<String> arguments) {
        if (!hasRightCount(statement, arguments.size())) {
            String given = String.join(" ", statement.syntax().join(arguments));
            throw bad(statement, given, statement.syntax() == Syntax.SWITCH ? "no value" : statement.argumentLabels());
        }
        if (statement.syntax().isKeyed() && Names.strip(arguments.get(0)).isEmpty()) {
            throw bad(statement, statement.syntax().join(arguments).get(0), statement.argumentLabels());
        }
        String[] normal = new String[arguments.size()];
        Arrays.setAll(normal, i -> normal(statement, arguments.get(i)));
        List<String> entry = List.of(normal);
        statement.check(entry);
        return entry;
    }

    private static boolean hasRightCount(Statement statement, int count) {
        return switch (statement.syntax()) {
            case SWITCH, VALUE, FORMULA, WORDS -> count == statement.fewestWords() || count == statement.mostWords();
            case COLUMN_LEVEL -> count == 1 || count == 2;
            case PAIR -> count == 2;
            case PAIR_LIST -> count >= 2;
            case LIST -> true;
        };
    }

    private static String normal(Statement statement, String argument) {
        if (!statement.choices().isEmpty() && statement.choices().contains(Names.key(argument))) {
            return Names.key(argument);
        }
        return switch (statement.type()) {
            case NUMBER -> {
                if (Double.isNaN(number(argument))) {
                    throw bad(statement, argument, "a number, with a point for decimals");
                }
                yield Words.exactly(number(argument));
            }
            case WHOLE_NUMBER -> wholeNumber(statement, argument);
            case LOCATION -> argument;
            case TEXT -> {
                if (!statement.choices().isEmpty()) {
                    throw bad(statement, argument, "one of " + String.join(", ", statement.choices()));
                }
                yield argument;
            }
        };
    }

    static double number(String word) {
        return switch (Names.key(word)) {
            case "inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Decimals.parse(word);
        };
    }

    private static String wholeNumber(Statement statement, String word) {
        try {
            return Long.toString(new BigDecimal(word.strip()).longValueExact());
        } catch (NumberFormatException | ArithmeticException e) {
            throw bad(statement, word, "a whole number, with no separators");
        }
    }

    /** Throws unless each argument is a number that passes a test. */
    static void each(Statement statement, List<String> arguments, DoublePredicate test, String wanted) {
        for (String argument : arguments) {
            if (!test.test(number(argument))) {
                throw bad(statement, argument, wanted);
            }
        }
    }

    static void increasing(Statement statement, List<String> times, int fewest) {
        if (times.size() < fewest) {
            throw new InputException(
                    Reason.BAD_USAGE, statement + " has too few times.", "Give at least " + fewest + ".");
        }
        for (int i = 1; i < times.size(); i++) {
            if (!(number(times.get(i)) > number(times.get(i - 1)))) {
                throw new InputException(
                        Reason.BAD_USAGE,
                        "The times in " + statement + " do not increase at " + times.get(i) + ".",
                        "List each once, from first to last.");
            }
        }
    }

    static InputException bad(Statement statement, String word, String wanted) {
        return new InputException(
                        Reason.BAD_USAGE, statement + " cannot be " + Words.quote(word) + ".", "Give " + wanted + ".")
                .with("value", word);
    }
}
