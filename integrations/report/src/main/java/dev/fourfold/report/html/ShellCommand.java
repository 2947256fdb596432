package dev.fourfold.report.html;

import dev.fourfold.report.layout.Controls;
import dev.fourfold.result.Provenance;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The command that reproduces a result, quoted so that a POSIX shell takes every label as text. */
public final class ShellCommand {
    private static final String LAUNCHER = "./fourfold";
    /** These say where and how a result is written or computed. They change no digit, and so must change no byte. */
    private static final Set<String> INCIDENTAL = Set.of("--report", "--out", "--format", "--threads");

    private ShellCommand() {}

    /** Returns the arguments that provenance records. */
    public static List<String> wordsOf(Provenance provenance) {
        List<String> words = new ArrayList<>(List.of(provenance.command().split(" ", -1)));
        String source = provenance.source();
        if (!source.isEmpty()) {
            words.add(source.startsWith("-") && source.length() > 1 ? "./" + source : source);
        }
        for (Provenance.Option option : provenance.options()) {
            List<String> arguments = option.arguments();
            if (arguments.size() == 1 && arguments.get(0).startsWith("-")) {
                words.add("--" + option.name() + "=" + arguments.get(0));
            } else {
                words.add("--" + option.name());
                words.addAll(arguments);
            }
        }
        return words;
    }

    /** Returns the launcher and these arguments as one line. */
    static String line(List<String> words) {
        StringJoiner line = new StringJoiner(" ").add(LAUNCHER);
        boolean isIncidentalValue = false;
        for (String word : words) {
            if (!isIncidentalValue && !INCIDENTAL.contains(word.split("=", 2)[0])) {
                line.add(quote(word));
            }
            isIncidentalValue = !isIncidentalValue && INCIDENTAL.contains(word);
        }
        return line.toString();
    }

    private static String quote(String word) {
        if (word.matches("[\\w./:,+%-][\\w./:,+%=@-]*")) {
            return word;
        }
        if (word.codePoints().noneMatch(Controls::isControl)) {
            return "'" + word.replace("'", "'\\''") + "'";
        }
        // A control character would not survive being copied from a page, so its bytes are written in octal.
        StringBuilder quoted = new StringBuilder("$'");
        for (byte b : word.getBytes(StandardCharsets.UTF_8)) {
            boolean isPlain = b >= ' ' && b <= '~' && b != '\'' && b != '\\';
            quoted.append(
                    isPlain
                            ? String.valueOf((char) b)
                            : "\\" + Integer.toOctalString(512 | (b & 0xff)).substring(1));
        }
        return quoted.append('\'').toString();
    }
}
