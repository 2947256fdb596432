package dev.fourfold.statement;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thing that an analyst can state: a flag of the command line, a key of a study file, and a method in Java.
 * Immutable: each method that describes the statement further returns a changed copy.
 *
 * <pre>{@code
 * Statement instrument = Statement.role("instrument", Role.COVARIATE, "What affects the exposure alone.");
 * }</pre>
 *
 * <p>To name a statement in a message, concatenate it, or {@link #mention} some arguments. That gives its Java spelling,
 * which other front ends {@linkplain Spelling respell}.
 *
 * @since 0.2.0
 */
public final class Statement {
    /** What each argument is. Later versions may add more. */
    public enum Type {
        /** Any text, such as a column's name. */
        TEXT,
        /** A number. Infinity is written {@code inf}. */
        NUMBER,
        /** A whole number. */
        WHOLE_NUMBER,
        /** A file, a folder or a database, unless it is one of the {@link #choices()}. */
        LOCATION
    }

    private final String name;
    private final Syntax syntax;
    private final String arguments;
    private final String help;
    private final Traits traits;

    private static final class Traits implements Cloneable {
        Topic topic = Topic.EXTENSIONS;
        Type type = Type.TEXT;
        List<String> choices = List.of();
        Consumer<List<String>> check = unused -> {};
        String javaMethod = "";
        String binding = "";
        boolean accumulates;

        @Nullable
        Role role;

        Traits copy() {
            try {
                return (Traits) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Statement(String name, Syntax syntax, String arguments, String help, Traits traits) {
        this.name = name;
        this.syntax = syntax;
        this.arguments = arguments;
        this.help = help;
        this.traits = traits;
    }

    /**
     * Declares a statement.
     *
     * @param name its flag without the dashes, in lower-case words and hyphens
     * @param arguments what help calls its arguments, as in {@code COLS}. With {@link Syntax#WORDS} it has one label
     *     for each word, and those that may be left out are in brackets: {@code SENS SPEC [SENS SPEC]}
     * @param help a sentence on what it says
     * @throws IllegalArgumentException if the name is not of that form
     */
    public static Statement of(String name, Syntax syntax, String arguments, String help) {
        checkArgument(
                !name.isEmpty()
                        && name.charAt(0) != '-'
                        && name.chars().allMatch(c -> c == '-' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')),
                "A name is lower-case words and hyphens, not '%s'",
                name);
        return new Statement(name, syntax, arguments, help, new Traits());
    }

    /** Declares a further column, such as an instrument, which estimators get from {@code Sample.role}. It {@linkplain #binding binds}, so those that do not take it are declined. */
    public static Statement role(String name, Role role, String help) {
        boolean levelled = role == Role.YES_NO;
        return of(name, levelled ? Syntax.COLUMN_LEVEL : Syntax.VALUE, levelled ? "COL[=LEVEL]" : "COL", help)
                .naming(role)
                .binding("It makes no use of the " + name.replace('-', ' ') + ".");
    }

    private Statement changed(Consumer<Traits> change) {
        Traits copy = traits.copy();
        change.accept(copy);
        return new Statement(name, syntax, arguments, help, copy);
    }

    /** Sets the topic, which is otherwise {@link Topic#EXTENSIONS}. */
    public Statement about(Topic topic) {
        return changed(t -> t.topic = topic);
    }

    /** Sets what each argument is, which is otherwise text. */
    public Statement holding(Type type) {
        return changed(t -> t.type = type);
    }

    /** Lists the words that the argument may be. */
    public Statement choosing(String... words) {
        return changed(t -> t.choices = List.of(words));
    }

    /** Adds a check of the arguments, which throws an {@code InputException} as soon as they are stated. */
    public Statement checkedBy(Consumer<List<String>> check) {
        return changed(t -> t.check = t.check.andThen(check));
    }

    /** Says that the arguments are columns, and how to read them. */
    public Statement naming(Role role) {
        return changed(t -> t.role = role);
    }

    /** Says that stating it again adds an entry, and does not replace the one before, even one with the same key. */
    public Statement accumulating() {
        return changed(t -> t.accumulates = true);
    }

    /**
     * Says that a method which ignored the statement would mislead. Once it is stated, every provider that does not
     * declare that it takes it is declined.
     *
     * @param reason why such a provider is declined, as a sentence about "it"
     */
    public Statement binding(String reason) {
        return changed(t -> t.binding = reason);
    }

    /** Names the Java method, as in {@code Study.strata}, for one that has its own. */
    Statement inJava(String method) {
        return changed(t -> t.javaMethod = method);
    }

    /** Returns the name: the flag without its dashes, and the key in a study file. */
    public String name() {
        return name;
    }

    /** Returns how the arguments are written. */
    public Syntax syntax() {
        return syntax;
    }

    /** Returns what help calls the arguments, such as {@code COL[=LEVEL]}. */
    public String argumentLabels() {
        return arguments;
    }

    /** Returns a sentence on what the statement says. */
    public String help() {
        return help;
    }

    /** Returns what it is about. */
    public Topic topic() {
        return traits.topic;
    }

    /** Returns what each argument is. */
    public Type type() {
        return traits.type;
    }

    /** Returns the words that the argument may be; none if it may be any. */
    public List<String> choices() {
        return traits.choices;
    }

    /** Returns how the columns that it names are read, if it names any. */
    public Optional<Role> role() {
        return Optional.ofNullable(traits.role);
    }

    /** Returns whether it may have several entries. */
    public boolean accumulates() {
        return traits.accumulates || syntax.isKeyed();
    }

    boolean hasOneEntryForEachKey() {
        return syntax.isKeyed() && !traits.accumulates;
    }

    /** Returns why a provider that does not take the statement is declined, if it is. */
    public Optional<String> bindingReason() {
        return traits.binding.isEmpty() ? Optional.empty() : Optional.of(traits.binding);
    }

    /** Returns the fewest words that follow its flag. */
    public int fewestWords() {
        int optional = arguments.indexOf(" [");
        return syntax == Syntax.WORDS && optional >= 0 ? words(arguments.substring(0, optional)) : mostWords();
    }

    /** Returns the most words that follow its flag. */
    public int mostWords() {
        return syntax == Syntax.WORDS ? words(arguments) : syntax == Syntax.SWITCH ? 0 : 1;
    }

    private static int words(String labels) {
        int words = 1;
        for (int at = labels.indexOf(' '); at >= 0; at = labels.indexOf(' ', at + 1)) {
            words++;
        }
        return words;
    }

    String javaMethod() {
        return traits.javaMethod;
    }

    void check(List<String> given) {
        traits.check.accept(given);
    }

    /** Returns the statement with these arguments, for a message: {@code Study.missing("99")}. */
    public String mention(String... given) {
        return Spelling.mention(this, List.of(given));
    }

    /** Two declarations are one statement if they have the same name, and read the same words in the same way. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        return other instanceof Statement that
                && hashCode() == that.hashCode()
                && name.equals(that.name)
                && syntax == that.syntax
                && traits.type == that.traits.type
                && traits.role == that.traits.role;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** Returns the statement for a message: {@code Study.strata()}. */
    @Override
    public String toString() {
        return mention();
    }
}
