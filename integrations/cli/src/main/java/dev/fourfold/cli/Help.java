package dev.fourfold.cli;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.ColorScheme;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out a command's help, and writes the completion script. */
final class Help {
    private static final int WIDTH = 80;
    private static final int HELP_COLUMN = 28;

    private Help() {}

    private static CommandLine commandLine(Command command, Plugins plugins) {
        CommandSpec spec = CommandSpec.create().name(command.usage().name());
        for (Flag flag : sections(command, plugins).stream()
                .flatMap(section -> section.flags().stream())
                .toList()) {
            spec.addOption(OptionSpec.builder(flag.name())
                    .paramLabel(flag.arguments())
                    .arity(Integer.toString(flag.arity()))
                    .type(flag.arity() == 0 ? boolean.class : String.class)
                    .build());
        }
        return new CommandLine(spec);
    }

    private static List<Flag.Section> sections(Command command, Plugins plugins) {
        return command.sections(command.takesPluginStatements() ? plugins.statements() : List.of());
    }

    static String of(Command command, Plugins plugins) {
        Command.Usage usage = command.usage();
        StringBuilder text = new StringBuilder("Usage: fourfold " + (usage.name() + " " + usage.operand()).strip())
                .append(" [FLAGS]\n\n" + usage.summary() + "\n");
        ColorScheme plain = CommandLine.Help.defaultColorScheme(Ansi.OFF);
        for (Flag.Section section : sections(command, plugins)) {
            TextTable table = TextTable.forColumns(
                    plain,
                    new Column(HELP_COLUMN, 2, Column.Overflow.SPAN),
                    new Column(WIDTH - HELP_COLUMN, 1, Column.Overflow.WRAP));
            table.indentWrappedLines = 0;
            section.flags().forEach(flag -> table.addRowValues(flag.name() + " " + flag.arguments(), flag.help()));
            text.append("\n" + section.heading() + ":\n").append(table);
        }
        return text.append("\nExample:\n" + wrapped("  fourfold " + usage.example()))
                .toString();
    }

    /** Breaks a command before flags, with the backslashes that let it be pasted. */
    private static String wrapped(String command) {
        int cut = command.length() <= WIDTH ? -1 : command.lastIndexOf(" --", WIDTH - 2);
        return cut <= 4
                ? command + "\n"
                : command.substring(0, cut) + " \\\n" + wrapped("   " + command.substring(cut));
    }

    static String completion(List<Command> commands, Plugins plugins) {
        CommandLine root = new CommandLine(CommandSpec.create().name("fourfold").mixinStandardHelpOptions(true));
        commands.forEach(command -> root.addSubcommand(command.usage().name(), commandLine(command, plugins)));
        return AutoComplete.bash("fourfold", root);
    }
}
