package dev.fourfold.io;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.nio.charset.Charset;
import java.util.Optional;

/** Turns the words of flags and study files into {@link ReadOptions}. */
final class StatedOptions {
    private StatedOptions() {}

    static ReadOptions of(Statements stated) {
        ReadOptions options = ReadOptions.defaults();
        options = stated.text(Vocabulary.SHEET).map(options::sheet).orElse(options);
        options = mark(stated, Vocabulary.DELIMITER).map(options::delimiter).orElse(options);
        options = mark(stated, Vocabulary.DECIMAL).map(options::decimal).orElse(options);
        options = stated.text(Vocabulary.ENCODING)
                .map(StatedOptions::charset)
                .map(options::encoding)
                .orElse(options);
        return stated.text(Vocabulary.DATE_ORDER)
                .map(StatedOptions::dateOrder)
                .map(options::dateOrder)
                .orElse(options);
    }

    private static Optional<Character> mark(Statements stated, Statement statement) {
        return stated.text(statement).map(word -> word.length() == 1 ? word.charAt(0) : namedMark(statement, word));
    }

    private static char namedMark(Statement statement, String word) {
        return switch (Names.key(word)) {
            case "tab", "\\t" -> '\t';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "bar", "pipe" -> '|';
            case "space" -> ' ';
            case "point", "dot" -> '.';
            default -> throw bad(statement, word, "one character, or a name such as tab or comma");
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw bad(Vocabulary.ENCODING, name, "the name of an encoding, such as utf-8, utf-16 or windows-1252");
        }
    }

    private static DateOrder dateOrder(String word) {
        return switch (Names.key(word)) {
            case "day-first", "dmy" -> DateOrder.DAY_FIRST;
            case "month-first", "mdy" -> DateOrder.MONTH_FIRST;
            default -> throw bad(Vocabulary.DATE_ORDER, word, "day-first or month-first");
        };
    }

    private static InputException bad(Statement statement, String word, String wanted) {
        return new InputException(
                        Reason.BAD_USAGE, statement + " cannot be " + Words.quote(word) + ".", "Give " + wanted + ".")
                .with("value", word);
    }
}
