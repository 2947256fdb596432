package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the manual's list of warning codes equal to those that the source raises. */
class WarningCodesTest {
    private static final Pattern RAISED =
            Pattern.compile("(?:\\bwarn|new Warning)\\(\\s*(?:\"([a-z-]+)\"|(?:(\\w+)\\.)?([A-Z_]+)),");
    private static final Pattern LISTED = Pattern.compile("(?m)^\\| `([a-z-]+)` \\| [^|]+ \\| [^|]+ \\|$");

    private static Set<String> listed() throws IOException {
        return LISTED.matcher(Files.readString(Path.of("docs/warnings.md")))
                .results()
                .map(row -> row.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Test
    void theManualListsEveryCodeAndNoOther() throws IOException {
        Map<String, String> sources = Sources.ofTheLibrary();
        Set<String> raised = new TreeSet<>();
        sources.forEach((name, text) -> RAISED.matcher(text)
                .results()
                .forEach(call -> raised.add(
                        call.group(1) != null
                                ? call.group(1)
                                : constant(call.group(3), call.group(2) == null ? text : sources.get(call.group(2))))));
        raised.remove("");
        assertThat(listed()).containsExactlyElementsOf(raised);
    }

    private static String constant(String name, String source) {
        return Pattern.compile("String " + name + " =\\s*\"([^\"]*)\"")
                .matcher(source)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("The warning code " + name + " is no constant of its class"))
                .group(1);
    }
}
