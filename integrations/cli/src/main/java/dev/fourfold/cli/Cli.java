package dev.fourfold.cli;

import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.Databases;
import dev.fourfold.report.Format;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Spelling;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** Finds the command, runs it, and turns each kind of failure into a message and an exit status. */
final class Cli {
    static final int OK = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_ESTIMABLE = 3;

    private final Console console;

    Cli(Console console) {
        this.console = console;
    }

    int run(String... args) {
        try {
            dispatch(List.of(args));
            console.out().flush();
            return OK;
        } catch (NotEstimableException e) {
            return fail(NOT_ESTIMABLE, e.problem() + "\n" + e.remedy(), e, args);
        } catch (InputException e) {
            return fail(BAD_INPUT, e.problem() + "\n" + e.remedy(), e, args);
        } catch (IOException e) {
            // A reader such as head may close the pipe once it has enough.
            boolean readerLeft = String.valueOf(e.getMessage()).contains("Broken pipe");
            return readerLeft ? OK : fail(BAD_INPUT, "Cannot write the result: " + e.getMessage(), e, args);
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            String message = "The data do not fit in the " + megabytes + " MB of memory that Java may use.\n"
                    + "Allow more, as in JAVA_OPTS=-Xmx" + (megabytes / 512 + 1)
                    + "g, name fewer columns, or use --spark.";
            return fail(BAD_INPUT, message, e, args);
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
            return fail(
                    BUG,
                    "This is a bug in Fourfold: " + e + "\nPlease report it, with the output of --debug.",
                    e,
                    args);
        }
    }

    private void dispatch(List<String> args) throws IOException {
        String first = args.isEmpty() ? "" : args.get(0);
        switch (first) {
            case "--version", "-V" -> console.out().write("fourfold " + Provenance.currentVersion() + "\n");
            case "--help", "-h", "help" ->
                console.out().write(args.size() > 1 ? help(args.get(1), args) : Commands.overview());
            case "completion", "schema" -> console.out().write(document(first, args));
            case "" ->
                throw new InputException(
                        Reason.BAD_USAGE,
                        "No command was given.",
                        Commands.overview().strip());
            default -> execute(Commands.named(first), args);
        }
    }

    private static String help(String command, List<String> args) {
        return Commands.helpOfDocument(command).orElseGet(() -> Help.of(Commands.named(command), new Plugins(args)));
    }

    /** Returns the text of a command that prints no result. */
    private static String document(String command, List<String> args) {
        if (args.contains(Flags.HELP.name()) || args.contains("-h")) {
            return help(command, args);
        }
        return command.equals("schema")
                ? StudyFiles.schema(args.subList(1, args.size()))
                : Help.completion(Commands.all(), new Plugins(args));
    }

    private void execute(Command command, List<String> args) throws IOException {
        Arguments arguments = Parser.parse(command, args.subList(1, args.size()));
        if (arguments.has(Flags.HELP)) {
            console.out().write(Help.of(command, arguments.plugins()));
            return;
        }
        if (arguments.has(StudyFiles.PRINT)) {
            console.out().write(StudyFiles.of(command, arguments));
            return;
        }
        Output output = new Output(
                command, arguments, console, command.reproducesItsResult() ? withoutPasswords(args) : List.of());
        Result result;
        try (StatusLine status = new StatusLine(console)) {
            result = command.run(arguments, console, status);
        }
        output.write(result.spelled(Spelling.FLAGS));
    }

    private static List<String> withoutPasswords(List<String> args) {
        return args.stream()
                .map(arg -> arg.contains("jdbc:") ? Databases.withoutPassword(arg) : arg)
                .toList();
    }

    private int fail(int status, String message, Throwable cause, String... args) {
        String text = "fourfold: " + Spelling.FLAGS.respell(message.strip());
        if (List.of(args).contains(Flags.DEBUG.name())) {
            StringWriter trace = new StringWriter();
            cause.printStackTrace(new PrintWriter(trace));
            text += "\n" + trace.toString().replace("\t", "    ");
        }
        List<String> safe = withoutPasswords(List.of(args));
        for (int i = 0; i < args.length; i++) {
            text = text.replace(args[i], safe.get(i));
        }
        console.err().println(Format.escapeForTerminal(text));
        return status;
    }
}
