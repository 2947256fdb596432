package dev.fourfold.cli;

import dev.fourfold.statement.Spelling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One flag of the command line.
 *
 * @param arguments the labels of the words that follow it, separated by spaces
 * @param repeatable whether it may be given more than once
 * @param statement what it states, unless it concerns the command line alone
 */
record Flag(
        String name,
        String arguments,
        String help,
        boolean repeatable,
        @Nullable Statement statement) {
    /** Flags that help shows under one heading. */
    record Section(String heading, List<Flag> flags) {
        static Section of(String heading, Flag... flags) {
            return new Section(heading, List.of(flags));
        }

        Section with(Flag flag) {
            return new Section(
                    heading, Stream.concat(flags.stream(), Stream.of(flag)).toList());
        }

        Section without(List<Flag> others) {
            Set<String> names = others.stream().map(Flag::name).collect(Collectors.toSet());
            return only(flag -> !names.contains(flag.name()));
        }

        Section only(Predicate<Flag> kept) {
            return new Section(heading, flags.stream().filter(kept).toList());
        }

        static Section of(String heading, List<Statement> statements) {
            return new Section(heading, statements.stream().map(Flag::of).toList());
        }
    }

    static Flag of(String name, String arguments, String help) {
        return new Flag(name, arguments, help, false, null);
    }

    static Flag repeatable(String name, String arguments, String help) {
        return new Flag(name, arguments, help, true, null);
    }

    static Flag of(Statement statement) {
        boolean grows = statement.syntax() == Syntax.LIST || statement.syntax() == Syntax.FORMULA;
        return new Flag(
                "--" + statement.name(),
                statement.argumentLabels(),
                Spelling.FLAGS.respell(statement.help()),
                grows || statement.accumulates(),
                statement);
    }

    Flag withHelp(String other) {
        return new Flag(name, arguments, other, repeatable, statement);
    }

    Flag withArguments(String labels) {
        return new Flag(name, labels, help, repeatable, statement);
    }

    /** Returns the most words that follow it. */
    int arity() {
        if (statement != null) {
            return statement.mostWords();
        }
        return arguments.isEmpty()
                ? 0
                : (int) arguments.chars().filter(c -> c == ' ').count() + 1;
    }

    boolean takes(int words) {
        return words == arity() || (statement != null && words == statement.fewestWords());
    }
}
