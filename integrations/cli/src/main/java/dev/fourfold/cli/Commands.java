package dev.fourfold.cli;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Optional;

/** The list of commands. */
final class Commands {
    private static final List<String> NAMES = List.of(
            "analyze",
            "table",
            "describe",
            "run",
            "lexis",
            "plan",
            "predictive-values",
            "show",
            "designs",
            "estimators");

    private Commands() {}

    /** Creates only the command that is wanted, so that the others' classes are never loaded. */
    static Command named(String name) {
        return switch (name) {
            case "analyze", "analyse" -> new AnalyzeCommand();
            case "table" -> new TableCommand();
            case "describe" -> new DescribeCommand();
            case "run" -> new RunCommand();
            case "lexis" -> new LexisCommand();
            case "plan" -> new PlanCommand();
            case "predictive-values" -> new PredictiveValuesCommand();
            case "show" -> new ShowCommand();
            case "designs" -> new DesignsCommand();
            case "estimators" -> new EstimatorsCommand();
            default ->
                throw new InputException(
                        Reason.UNKNOWN_NAME,
                        "There is no command " + Words.quote(name) + ".",
                        Names.suggestion(name, NAMES) + "The commands are " + Words.list(NAMES) + ".");
        };
    }

    static List<Command> all() {
        return NAMES.stream().map(Commands::named).toList();
    }

    /** Returns the help of a command that prints a document, and so has none of the flags of a result. */
    static Optional<String> helpOfDocument(String name) {
        return switch (name) {
            case "schema" -> Optional.of("""
                    Usage: fourfold schema [--plugins DIR]

                    Print the JSON Schema of study files, with which an editor checks and completes
                    them. --plugins adds the keys of the plugins in a folder.

                    Example:
                      fourfold schema > study.schema.json
                    """);
            case "completion" -> Optional.of("""
                    Usage: fourfold completion [--plugins DIR]

                    Print a completion script for bash and zsh. --plugins adds the flags of the
                    plugins in a folder.

                    Example:
                      source <(fourfold completion)
                    """);
            default -> Optional.empty();
        };
    }

    static String overview() {
        StringBuilder text = new StringBuilder("""
                Usage: fourfold COMMAND [FLAGS]

                Analyses epidemiological studies. You state how subjects were sampled; Fourfold
                estimates what that design identifies, and says why it refuses the rest.

                """);
        for (Command command : all()) {
            text.append(String.format(
                    "  %-19s%s\n", command.usage().name(), command.usage().summary()));
        }
        return text.append("""
                          schema             Print the JSON Schema of study files, for an editor.
                          completion         Print a completion script for bash and zsh.

                        'fourfold COMMAND --help' lists a command's flags; --version gives the version.
                        Exit status: 0 a result, 2 bad usage or input, 3 not estimable, 1 a bug.

                        Example:
                        """)
                .append("  fourfold " + new TableCommand().usage().example() + "\n")
                .toString();
    }
}
