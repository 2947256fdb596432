package dev.fourfold.statement;

import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an analyst has stated. Each statement has one entry, or several if it {@linkplain Statement#accumulates
 * accumulates}, and each entry is a list of arguments. Arguments are kept apart, so no name or level is ambiguous.
 * Immutable.
 *
 * @since 0.2.0
 */
public final class Statements {
    /** No statements, from which to start. */
    public static final Statements NONE = new Statements(List.of(), List.of());

    /** A study makes few statements and is asked about them often, so they are kept in order, in short lists. */
    private final List<Statement> stated;

    private final List<List<List<String>>> entries;

    private Statements(List<Statement> stated, List<List<List<String>>> entries) {
        this.stated = List.copyOf(stated);
        this.entries = entries;
    }

    /**
     * Returns these statements and one more. It replaces an earlier one, or one with the same key, unless it
     * accumulates. An empty list withdraws it.
     *
     * @throws dev.fourfold.error.InputException if the arguments do not suit the statement
     */
    public Statements with(Statement statement, List<String> arguments) {
        if (statement.syntax() == Syntax.LIST && arguments.isEmpty()) {
            return without(statement);
        }
        return plus(statement, ArgumentChecks.checked(statement, arguments));
    }

    private Statements plus(Statement statement, List<String> entry) {
        int at = stated.indexOf(statement);
        if (at < 0) {
            int place = stated.size();
            while (place > 0 && follows(stated.get(place - 1), statement)) {
                place--;
            }
            return new Statements(inserted(stated, place, statement), inserted(entries, place, List.of(entry)));
        }
        List<List<String>> all = new ArrayList<>(statement.accumulates() ? entries.get(at) : List.of());
        if (statement.hasOneEntryForEachKey()) {
            all.removeIf(earlier -> hasKey(earlier, entry.get(0)));
        }
        all.add(entry);
        List<List<List<String>>> copy = new ArrayList<>(entries);
        copy.set(at, List.copyOf(all));
        return new Statements(stated, copy);
    }

    private static boolean follows(Statement one, Statement other) {
        int order = Vocabulary.position(one) - Vocabulary.position(other);
        return order > 0 || (order == 0 && one.name().compareTo(other.name()) > 0);
    }

    private static <T> List<T> inserted(List<T> list, int place, T item) {
        List<T> longer = new ArrayList<>(list.size() + 1);
        for (int i = 0; i <= list.size(); i++) {
            longer.add(i == place ? item : list.get(i < place ? i : i - 1));
        }
        return longer;
    }

    /** Returns these statements and one more, as {@link #with(Statement, List)} does. */
    public Statements with(Statement statement, String... arguments) {
        return with(statement, List.of(arguments));
    }

    /** Returns these statements and each entry of some others. */
    public Statements with(Statements others) {
        if (stated.isEmpty()) {
            return others;
        }
        Statements all = this;
        for (Statement statement : others.list()) {
            for (List<String> entry : others.entries(statement)) {
                all = all.plus(statement, entry);
            }
        }
        return all;
    }

    /**
     * Returns these statements and one that is written as the words after its flag. As when a flag is repeated, a list
     * or a formula grows, and a key may not be given twice.
     *
     * @throws dev.fourfold.error.InputException if the words do not suit the statement
     */
    public Statements withWords(Statement statement, List<String> words) {
        List<String> given = statement.syntax().split(words);
        List<String> earlier = arguments(statement);
        if (statement.syntax() == Syntax.LIST) {
            List<String> all = new ArrayList<>(earlier);
            all.addAll(given);
            return with(statement, all);
        }
        if (statement.syntax() == Syntax.FORMULA && !earlier.isEmpty()) {
            return with(statement, earlier.get(0) + " + " + given.get(0));
        }
        if (statement.hasOneEntryForEachKey() && entry(statement, given.get(0)).isPresent()) {
            throw ArgumentChecks.bad(statement, words.get(0), "each key once");
        }
        return with(statement, given);
    }

    /**
     * Returns these statements with each column's name made whole again where {@link #withWords} split it at a comma
     * or an equals sign, as it splits {@code Age, years} and {@code Smoker (1=yes)}. The names are these, and those that
     * the statements give whole elsewhere.
     */
    public Statements withWholeNames(Collection<String> columnNames) {
        WholeNames names = new WholeNames(columnNames, this);
        List<List<List<String>>> rejoined = new ArrayList<>();
        for (Statement statement : stated) {
            rejoined.add(entries(statement).stream()
                    .map(entry -> names.rejoin(statement.syntax(), entry))
                    .toList());
        }
        return new Statements(stated, rejoined);
    }

    /** Returns these statements less one. */
    public Statements without(Statement statement) {
        return has(statement) ? only(other -> !other.equals(statement)) : this;
    }

    /** Returns those of these statements that pass a test. */
    public Statements only(Predicate<Statement> test) {
        List<Statement> kept = stated.stream().filter(test).toList();
        return kept.size() == stated.size()
                ? this
                : new Statements(kept, kept.stream().map(this::entries).toList());
    }

    /** Returns whether a statement has been made. */
    public boolean has(Statement statement) {
        return stated.contains(statement);
    }

    /** Returns the statements that have been made, in the vocabulary's order and then by name. */
    public List<Statement> list() {
        return stated;
    }

    /** Returns a statement's entries, in the order in which they were made. */
    public List<List<String>> entries(Statement statement) {
        int at = stated.indexOf(statement);
        return at < 0 ? List.of() : entries.get(at);
    }

    /** Returns the arguments of a statement's first entry; none if it was not made. */
    public List<String> arguments(Statement statement) {
        return has(statement) ? entries(statement).get(0) : List.of();
    }

    /** Returns the arguments that follow a key, which matches whatever its case. */
    public Optional<List<String>> entry(Statement statement, String key) {
        return entries(statement).stream()
                .filter(entry -> hasKey(entry, key))
                .findFirst()
                .map(entry -> entry.subList(1, entry.size()));
    }

    private static boolean hasKey(List<String> entry, String key) {
        return Names.key(entry.get(0)).equals(Names.key(key));
    }

    /** Returns a statement's first argument, if it was made and has one. */
    public Optional<String> text(Statement statement) {
        List<String> arguments = arguments(statement);
        return arguments.isEmpty() ? Optional.empty() : Optional.of(arguments.get(0));
    }

    /** Returns the arguments of a statement that holds numbers; none if it was not made, and NaN for a word that is no number. */
    public List<Double> numbers(Statement statement) {
        return has(statement)
                ? arguments(statement).stream().map(ArgumentChecks::number).toList()
                : List.of();
    }

    /** Returns the first of a statement's {@link #numbers}, if it was made. */
    public OptionalDouble number(Statement statement) {
        List<Double> numbers = numbers(statement);
        return numbers.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(numbers.get(0));
    }

    /** Returns the columns that a statement with a {@linkplain Statement#role role} names. */
    public List<String> columns(Statement statement) {
        return statement.syntax() == Syntax.COLUMN_LEVEL
                ? entries(statement).stream().map(entry -> entry.get(0)).toList()
                : entries(statement).stream().flatMap(Collection::stream).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Statements that && stated.equals(that.stated) && entries.equals(that.entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    /** Returns each entry as the Java call that states it. */
    @Override
    public String toString() {
        return stated.stream()
                .flatMap(statement -> entries(statement).stream().map(entry -> Spelling.mention(statement, entry)))
                .collect(Collectors.joining(", "));
    }
}
