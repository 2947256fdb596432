package dev.fourfold.cli;

import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.report.StoredResults;
import dev.fourfold.result.Result;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Renders a result that was stored as JSON. */
final class ShowCommand implements Command {
    private static final Flag ANALYSIS =
            Flag.of("--analysis", "NAME", "Which result, if the file holds those of a whole study.");

    @Override
    public Usage usage() {
        return new Usage(
                "show",
                "RESULT.json",
                "Show a stored result, in any format.",
                "show examples/data/result.json --format markdown");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(Flag.Section.of("Result (- is standard input)", ANALYSIS, StudyFlags.EXPLAIN));
    }

    @Override
    public boolean reproducesItsResult() {
        return false;
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        String file = arguments
                .operand()
                .orElseThrow(() -> new InputException(
                        Reason.BAD_USAGE,
                        "No result is named.",
                        "Give a file that --format json wrote, or - for standard input."));
        Map<String, Result> results = file.equals("-")
                ? StoredResults.readAll(console.in(), "standard input")
                : StoredResults.readAll(Arguments.path(file));
        Optional<String> name = arguments.text(ANALYSIS);
        if (name.isEmpty() && results.size() == 1) {
            return results.values().iterator().next();
        }
        return name.map(results::get)
                .orElseThrow(() -> new InputException(
                        name.isEmpty() ? Reason.BAD_USAGE : Reason.UNKNOWN_NAME,
                        "The results in " + file + " are " + Words.quote(results.keySet()) + ".",
                        name.map(given -> Names.suggestion(given, results.keySet()))
                                        .orElse("") + "Name one of them with --analysis."));
    }
}
