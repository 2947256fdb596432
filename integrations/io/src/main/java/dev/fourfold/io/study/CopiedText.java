package dev.fourfold.io.study;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names what text that was copied from a page brings with it, which the parser notices only some lines later. */
final class CopiedText {
    private record Cause(Pattern start, String problem, String remedy) {}

    private static final List<Cause> CAUSES = List.of(
            new Cause(
                    Pattern.compile(" *```"),
                    "This opens or closes a Markdown code block.",
                    "Remove the lines of backquotes."),
            new Cause(
                    Pattern.compile("[ \t]*/[/*]"),
                    "This is a comment of a kind that YAML and JSON do not have.",
                    "Start a comment with #."),
            new Cause(
                    Pattern.compile("[ -]*+\u00A0|[^:#]*+:\u00A0"),
                    "This line has a no-break space, which is not a space to YAML.",
                    "Replace each with an ordinary space."));

    /** Further back, such a line may be a valid part of a long value, as a comment in a query is. */
    private static final int NEARBY = 3;

    private CopiedText() {}

    /** Returns the first such fault just before or on the line at which parsing failed. */
    static Optional<InputException> fault(String text, int failedAt, Faults faults) {
        List<String> lines = text.lines().limit(failedAt).toList();
        for (int i = Math.max(0, lines.size() - NEARBY); i < lines.size(); i++) {
            for (Cause cause : CAUSES) {
                if (cause.start().matcher(lines.get(i)).lookingAt()) {
                    return Optional.of(faults.at(i + 1, Reason.UNREADABLE_SOURCE, cause.problem(), cause.remedy()));
                }
            }
        }
        return Optional.empty();
    }
}
