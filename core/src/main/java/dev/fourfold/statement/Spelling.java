package dev.fourfold.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a front end writes a statement. Messages name statements as Java calls, which is what a library's user needs,
 * and another front end respells those that it shows. This class alone writes and reads that notation.
 *
 * @since 0.2.0
 */
public enum Spelling {
    /** {@code Study.outcome("status", "dead")}. */
    JAVA,
    /** {@code --outcome status=dead}. */
    FLAGS,
    /** {@code 'outcome: status=dead'}, as in a study file. */
    KEYS;

    /** The method that takes any statement, and so spells those that have none of their own. */
    private static final String ANY = "Study.state";

    /** Most messages name no statement, so the patterns are compiled only when one does. */
    private static final class Patterns {
        static final String ARGUMENT = "\"((?:[^\"\\\\]++|\\\\.)*+)\"|([\\w.+-]++)";
        static final Pattern ONE_ARGUMENT = Pattern.compile(ARGUMENT, Pattern.DOTALL);
        static final Pattern CALL =
                Pattern.compile("\\b([A-Z]\\w++\\.\\w++)\\(((?:(?:" + ARGUMENT + ")(?:, )?+)*+)\\)", Pattern.DOTALL);
    }

    static String mention(Statement statement, List<String> arguments) {
        boolean numeric = statement.type() == Statement.Type.NUMBER || statement.type() == Statement.Type.WHOLE_NUMBER;
        List<String> written = new ArrayList<>();
        if (statement.javaMethod().isEmpty()) {
            written.add(statement.name());
        }
        for (String argument : arguments) {
            written.add(
                    numeric ? argument : '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return (statement.javaMethod().isEmpty() ? ANY : statement.javaMethod()) + "(" + String.join(", ", written)
                + ")";
    }

    /** Returns a message with each statement that it names in this spelling. */
    public String respell(String message) {
        if (this == JAVA || !mayHoldACall(message)) {
            return message;
        }
        return Patterns.CALL
                .matcher(message)
                .replaceAll(call -> Matcher.quoteReplacement(
                        respell(call.group(1), arguments(call.group(2))).orElse(call.group())));
    }

    private static boolean mayHoldACall(String message) {
        for (int at = message.indexOf('(', 1); at > 0; at = message.indexOf('(', at + 1)) {
            if (Character.isLetter(message.charAt(at - 1))) {
                return true;
            }
        }
        return false;
    }

    private static List<String> arguments(String written) {
        return Patterns.ONE_ARGUMENT
                .matcher(written)
                .results()
                .map(found ->
                        found.group(1) == null ? found.group(2) : found.group(1).replaceAll("\\\\(.)", "$1"))
                .toList();
    }

    private Optional<String> respell(String method, List<String> arguments) {
        if (method.equals(ANY) && !arguments.isEmpty()) {
            Syntax syntax =
                    Vocabulary.named(arguments.get(0)).map(Statement::syntax).orElse(Syntax.WORDS);
            return Optional.of(write(arguments.get(0), syntax.join(arguments.subList(1, arguments.size()))));
        }
        return Vocabulary.all().stream()
                .filter(statement -> statement.javaMethod().equals(method))
                .findFirst()
                .map(statement -> write(statement.name(), statement.syntax().join(arguments)));
    }

    private String write(String name, List<String> words) {
        if (this == FLAGS) {
            return "--" + name
                    + words.stream().map(word -> " " + forShell(word)).collect(Collectors.joining());
        }
        String value = words.size() > 1 ? "[" + String.join(", ", words) + "]" : String.join("", words);
        return "'" + (name + ": " + value).strip() + "'";
    }

    private static String forShell(String word) {
        boolean plain = !word.isEmpty()
                && word.chars().allMatch(c -> Character.isLetterOrDigit(c) || "._,=/:+-".indexOf(c) >= 0);
        if (word.contains("'") && word.chars().noneMatch(c -> "\"$`\\!".indexOf(c) >= 0)) {
            return '"' + word + '"';
        }
        return plain ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
