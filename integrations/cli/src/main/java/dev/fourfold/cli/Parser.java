package dev.fourfold.cli;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides a command's words among its flags. Picocli writes the help but does not do this, since its classes are too
 * old a format for the class-data archive, and loading them would take longer than analysing a table.
 */
final class Parser {
    private final String command;
    private final Map<String, Flag> flags = new LinkedHashMap<>();
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Deque<String> words;
    private Statements stated = Statements.NONE;

    private Parser(Command command, List<String> args, Plugins plugins) {
        this.command = command.usage().name();
        command.allFlags().forEach(flag -> flags.put(flag.name(), flag));
        flags.put("-h", Flags.HELP);
        // Only a word that looks like an unknown flag makes the parser wait for the plugins.
        if (command.takesPluginStatements() && args.stream().anyMatch(word -> word.startsWith("--") && !isFlag(word))) {
            plugins.statements().stream().map(Flag::of).forEach(flag -> flags.putIfAbsent(flag.name(), flag));
        }
        words = new ArrayDeque<>(args);
    }

    static Arguments parse(Command command, List<String> args) {
        Plugins plugins = new Plugins(args);
        if (command.takesPluginStatements()) {
            // The search takes longer than all else that comes before the data, so it starts first.
            plugins.fourfold();
        }
        Parser parser = new Parser(command, args, plugins);
        String operand = "";
        boolean flagsEnded = false;
        while (!parser.words.isEmpty()) {
            String word = parser.words.pop();
            if (!flagsEnded && word.equals("--")) {
                flagsEnded = true;
            } else if (!flagsEnded && (word.startsWith("--") || parser.flags.containsKey(word))) {
                parser.flag(word);
            } else if (operand.isEmpty() && !command.usage().operand().isEmpty()) {
                operand = word;
            } else {
                throw parser.error(
                        Words.quote(word) + " is not expected here.",
                        "Join a list with commas, and quote a value that has spaces. ");
            }
        }
        return new Arguments(operand, parser.values, parser.stated, plugins);
    }

    private void flag(String word) {
        int equals = word.indexOf('=');
        String name = equals < 0 ? word : word.substring(0, equals);
        Flag flag = flags.get(name);
        if (flag == null) {
            throw error(command + " has no flag " + name + ".", Names.suggestion(name, flags.keySet()));
        }
        if (values.containsKey(flag.name()) && !flag.repeatable() && flag.arity() > 0) {
            throw error(name + " is given more than once.", "Give it once. ");
        }
        List<String> given = new ArrayList<>();
        if (equals >= 0) {
            given.add(word.substring(equals + 1));
        }
        while (given.size() < flag.arity() && !words.isEmpty() && !isFlag(words.getFirst())) {
            given.add(words.pop());
        }
        if (!flag.takes(given.size())) {
            throw error(
                    flag.arity() == 0
                            ? name + " takes no value."
                            : name + " must be followed by " + flag.arguments() + ".",
                    "");
        }
        values.computeIfAbsent(flag.name(), key -> new ArrayList<>()).addAll(given);
        if (flag.statement() != null) {
            stated = stated.withWords(flag.statement(), given);
        }
    }

    /** Only a real flag ends a value, so that -1 can be a number and -- a code for missing. */
    private boolean isFlag(String word) {
        return flags.containsKey(word.contains("=") ? word.substring(0, word.indexOf('=')) : word);
    }

    private InputException error(String problem, String remedy) {
        return new InputException(
                Reason.BAD_USAGE, problem, remedy + "'fourfold " + command + " --help' lists the flags.");
    }
}
