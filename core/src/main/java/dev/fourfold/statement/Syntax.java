package dev.fourfold.statement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a statement's arguments are written as the words that follow a flag. Later versions may add more.
 *
 * @since 0.2.0
 */
public enum Syntax {
    /** No argument. */
    SWITCH,
    /** One argument. */
    VALUE,
    /** A fixed number of arguments, each a word of its own. */
    WORDS,
    /** Any number of arguments, joined by commas. */
    LIST,
    /** A column and perhaps one of its levels, as in {@code status=dead}. */
    COLUMN_LEVEL,
    /** A key and its value, as in {@code ties=breslow}. There may be one for each key. */
    PAIR,
    /** A key and its values, as in {@code stage=I,II,III}. There may be one for each key. */
    PAIR_LIST,
    /** A model formula. */
    FORMULA;

    /** Returns whether the first argument is a key, which tells the statement's entries apart. */
    public boolean isKeyed() {
        return this == PAIR || this == PAIR_LIST;
    }

    /** Returns the arguments in the words of one use of a flag. */
    List<String> split(List<String> words) {
        if (this == LIST) {
            return words.stream().flatMap(word -> items(word).stream()).toList();
        }
        int equals = words.isEmpty() ? -1 : words.get(0).indexOf('=');
        if (equals < 0 || !(isKeyed() || this == COLUMN_LEVEL)) {
            return words;
        }
        String value = words.get(0).substring(equals + 1);
        List<String> arguments = new ArrayList<>(List.of(words.get(0).substring(0, equals)));
        arguments.addAll(this == PAIR_LIST ? items(value) : List.of(value));
        return arguments;
    }

    private static List<String> items(String word) {
        return Arrays.stream(word.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Returns the words that follow a flag with these arguments. */
    public List<String> join(List<String> arguments) {
        if (arguments.size() < 2 || this == WORDS) {
            return arguments;
        }
        return List.of(
                this == LIST
                        ? String.join(",", arguments)
                        : arguments.get(0) + "=" + String.join(",", arguments.subList(1, arguments.size())));
    }
}
