package dev.fourfold.io;

import static java.util.Objects.requireNonNull;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settles what a file leaves ambiguous. Whatever is not set is worked out from the file. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(null, null, null, null, null);

    private final @Nullable String sheet;
    private final @Nullable Character delimiter;
    private final @Nullable Character decimal;
    private final @Nullable Charset encoding;
    private final @Nullable DateOrder dateOrder;

    private ReadOptions(
            @Nullable String sheet,
            @Nullable Character delimiter,
            @Nullable Character decimal,
            @Nullable Charset encoding,
            @Nullable DateOrder dateOrder) {
        this.sheet = sheet;
        this.delimiter = delimiter;
        this.decimal = decimal;
        this.encoding = encoding;
        this.dateOrder = dateOrder;
    }

    /** Returns the options that leave everything to the file. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Returns the options among some statements, such as those of a study file.
     *
     * @throws InputException if one has a value that it cannot take
     * @since 0.2.0
     */
    public static ReadOptions of(Statements stated) {
        return StatedOptions.of(stated);
    }

    /** Returns a copy that reads the sheet with this name or, if none has it, this number, counting from 1. */
    public ReadOptions sheet(String name) {
        return new ReadOptions(requireNonNull(name), delimiter, decimal, encoding, dateOrder);
    }

    /** Returns the sheet, if it was set. */
    public Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }

    /**
     * Returns a copy that splits the lines of a text file at this character.
     *
     * @throws InputException if it is not a tab, a space or an ASCII punctuation mark that no number contains
     */
    public ReadOptions delimiter(char separator) {
        boolean punctuation = separator >= ' ' && separator <= '~' && !Character.isLetterOrDigit(separator);
        if (separator != '\t' && (!punctuation || "\".+-".indexOf(separator) >= 0)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The delimiter cannot be '" + separator + "'.",
                    "Give " + Vocabulary.DELIMITER + " a comma, a semicolon, a tab, a bar or a similar mark.");
        }
        return new ReadOptions(sheet, separator, decimal, encoding, dateOrder);
    }

    /** Returns the delimiter, if it was set. */
    public Optional<Character> delimiter() {
        return Optional.ofNullable(delimiter);
    }

    /**
     * Returns a copy that takes this as the decimal mark in text. The other of the two marks may group thousands.
     *
     * @throws InputException if it is neither a point nor a comma
     */
    public ReadOptions decimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The decimal mark cannot be '" + mark + "'.",
                    "Give " + Vocabulary.DECIMAL + " a point or a comma.");
        }
        return new ReadOptions(sheet, delimiter, mark, encoding, dateOrder);
    }

    /** Returns the decimal mark, if it was set. */
    public Optional<Character> decimal() {
        return Optional.ofNullable(decimal);
    }

    /** Returns a copy that decodes text with this character set, unless the file starts with a byte-order mark. */
    public ReadOptions encoding(Charset charset) {
        return new ReadOptions(sheet, delimiter, decimal, requireNonNull(charset), dateOrder);
    }

    /** Returns the character set, if it was set. */
    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** Returns a copy that reads dates such as 01/02/2024 in this order. */
    public ReadOptions dateOrder(DateOrder order) {
        return new ReadOptions(sheet, delimiter, decimal, encoding, requireNonNull(order));
    }

    /** Returns the order of day and month, if it was set. */
    public Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }
}
