package dev.fourfold.study.formula;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the tokens of a formula, counts its nesting, and points at errors. */
final class FormulaScanner {
    private static final int MAX_DEPTH = 50;
    private static final int SHOWN = 30;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final String text;
    private int position;
    private int depth;

    FormulaScanner(String text) {
        this.text = text;
    }

    /** Returns the next character that is not a space, or 0 at the end. */
    char peek() {
        return atEnd() ? 0 : text.charAt(position);
    }

    boolean atEnd() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position == text.length();
    }

    int position() {
        return atEnd() ? text.length() : position;
    }

    boolean take(char symbol) {
        if (peek() != symbol) {
            return false;
        }
        position++;
        return true;
    }

    void close() {
        if (!take(')')) {
            throw error(position, "a closing bracket is expected", "Close each bracket that is opened.");
        }
    }

    Optional<String> number() {
        Matcher matcher = NUMBER.matcher(text).region(position(), text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        position = matcher.end();
        return Optional.of(matcher.group());
    }

    String name() {
        int start = position();
        if (take('`')) {
            int end = text.indexOf('`', position);
            if (end <= position) {
                throw error(start, "this backquote does not enclose a name", "Write an odd name as `blood pressure`.");
            }
            position = end + 1;
            return text.substring(start + 1, end);
        }
        while (position < text.length() && isInName(text.charAt(position), position == start)) {
            position++;
        }
        if (position == start) {
            throw error(start, "a column's name is expected", "Put backquotes around a name with odd characters.");
        }
        return text.substring(start, position);
    }

    private static boolean isInName(char c, boolean first) {
        return Character.isLetter(c) || c == '_' || (!first && (Character.isDigit(c) || c == '.'));
    }

    /** Runs a rule one level deeper. */
    <T> T nested(Supplier<T> rule) {
        if (++depth > MAX_DEPTH) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The formula is nested more than " + MAX_DEPTH + " deep.",
                    "Remove brackets that it does not need.");
        }
        T result = rule.get();
        depth--;
        return result;
    }

    InputException error(int at, String problem, String remedy) {
        int from = Math.max(0, at - SHOWN);
        String excerpt =
                text.substring(from, Math.min(text.length(), at + SHOWN)).replaceAll("\\s", " ");
        return new InputException(
                        Reason.BAD_FORMULA,
                        "In the formula, at character " + (at + 1) + ", " + problem + ".",
                        remedy + "\n  " + excerpt + "\n  " + " ".repeat(at - from) + "^")
                .with("column", at + 1)
                .with("value", text);
    }
}
