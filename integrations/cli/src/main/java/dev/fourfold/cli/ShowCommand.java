package dev.fourfold.cli;

import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.report.StoredResults;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import java.util.List;

/** Renders a result that was stored as JSON. */
final class ShowCommand implements Command {
    private static final Flag ANALYSIS =
            Flag.of("--analysis", "NAME", "Show only this one of the results of a whole study.");

    @Override
    public Usage usage() {
        return new Usage(
                "show", "RESULT.json", "Show a stored result, in any format.", "show examples/data/result.json");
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
        Result stored = file.equals("-")
                ? StoredResults.read(console.in(), "standard input")
                : StoredResults.read(Arguments.path(file));
        if (stored instanceof StudyResults study) {
            return arguments
                    .text(ANALYSIS)
                    .map(name -> study.part(name).result())
                    .orElse(study);
        }
        arguments.forbid("to a file that holds one result", List.of(ANALYSIS));
        return stored;
    }
}
