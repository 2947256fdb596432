package dev.fourfold.study.expression;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Words;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the tokens of an expression or a formula, and keeps its length and its nesting within the limits. */
public final class Tokens {
    static final int MAX_LENGTH = 100_000;
    static final int MAX_DEPTH = 50;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final SourceText source;
    private final String text;
    private int position;
    private int endOfLast;
    private int depth;

    /** Starts at the first character. Messages call the text by its kind, such as "formula". */
    public Tokens(String kind, String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The " + kind + " is longer than " + Words.grouped(MAX_LENGTH) + " characters.",
                    "Define its parts as columns of their own.");
        }
        this.source = new SourceText(kind, text);
        this.text = text;
    }

    SourceText source() {
        return source;
    }

    /** Returns the next character that is not a space, or 0 at the end. */
    public char peek() {
        return atEnd() ? 0 : text.charAt(position);
    }

    /** Returns whether nothing but spaces is left. */
    public boolean atEnd() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position == text.length();
    }

    /** Returns where the next token starts. */
    public int position() {
        return atEnd() ? text.length() : position;
    }

    /** Returns where the last token that was read ends. */
    int endOfLast() {
        return endOfLast;
    }

    /** Reads a symbol if it is next. */
    public boolean take(char symbol) {
        return take(String.valueOf(symbol));
    }

    boolean take(String symbol) {
        return text.startsWith(symbol, position()) && advanceTo(position + symbol.length());
    }

    /** Reads a word, in any letter case, if it is next and is not the start of a longer name. */
    boolean takeWord(String word) {
        int end = position() + word.length();
        return text.regionMatches(true, position, word, 0, word.length())
                && (end == text.length() || !isInName(text.charAt(end), false))
                && advanceTo(end);
    }

    private boolean advanceTo(int end) {
        position = end;
        endOfLast = end;
        return true;
    }

    /** Reads a closing bracket, which must be next. */
    public void close() {
        if (!take(')')) {
            throw error(position, "a closing bracket is expected", "Close each bracket that is opened.");
        }
    }

    /** Reads a number without a sign if one is next. */
    public Optional<String> number() {
        Matcher matcher = NUMBER.matcher(text).region(position(), text.length());
        return matcher.lookingAt() && advanceTo(matcher.end()) ? Optional.of(matcher.group()) : Optional.empty();
    }

    /** Reads text in single or double quotes if that is next. */
    Optional<String> quoted() {
        int start = position();
        if (peek() != '\'' && peek() != '"') {
            return Optional.empty();
        }
        int end = text.indexOf(peek(), start + 1);
        if (end < 0) {
            throw error(start, "this quotation mark is never closed", "Write text as 'never' or \"don't know\".");
        }
        advanceTo(end + 1);
        return Optional.of(text.substring(start + 1, end));
    }

    /** Reads a name, bare or in backquotes, which must be next. */
    public String name() {
        int start = position();
        if (take('`')) {
            int end = text.indexOf('`', position);
            if (end <= position) {
                throw error(start, "this backquote does not enclose a name", "Write an odd name as `blood pressure`.");
            }
            advanceTo(end + 1);
            return text.substring(start + 1, end);
        }
        if (!atName()) {
            throw error(start, "a column's name is expected", "Put backquotes around a name with odd characters.");
        }
        int end = start + 1;
        while (end < text.length() && isInName(text.charAt(end), false)) {
            end++;
        }
        advanceTo(end);
        return text.substring(start, end);
    }

    boolean atName() {
        return peek() == '`' || isInName(peek(), true);
    }

    private static boolean isInName(char c, boolean first) {
        // Many scripts write their vowels as marks, which are not letters.
        boolean mark = Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
        return Character.isLetter(c) || c == '_' || (!first && (Character.isDigit(c) || c == '.' || mark));
    }

    /** Goes one level deeper, until {@link #ascend}. */
    public void descend() {
        if (++depth > MAX_DEPTH) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The " + source.kind() + " is nested more than " + MAX_DEPTH + " deep.",
                    "Remove brackets that it does not need, or define its parts as columns of their own.");
        }
    }

    /** Comes back from a deeper level. */
    public void ascend() {
        depth--;
    }

    /** Returns an error of syntax at a position. */
    public InputException error(int at, String problem, String remedy) {
        return source.error(Reason.BAD_FORMULA, at, problem, remedy);
    }
}
