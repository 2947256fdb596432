package dev.fourfold.run;

import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.InputException;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.io.study.StudyEntry;
import dev.fourfold.statement.Spelling;
import dev.fourfold.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects what goes wrong with analyses, each with its name and line, so that one run names every fault. */
final class Failures {
    private static final int MOST_LISTED = 20;

    private final String file;

    /** Keyed by what went wrong, since analyses that inherit a fault would each repeat it. */
    private final Map<String, FourfoldException> found = new LinkedHashMap<>();

    Failures(String file) {
        this.file = file;
    }

    void attempt(Task task, Runnable work) {
        try {
            work.run();
        } catch (FourfoldException e) {
            found.putIfAbsent(e.problem(), located(task.entry(), e));
        }
    }

    private FourfoldException located(StudyEntry entry, FourfoldException e) {
        String line = entry.line() == 0 ? "" : ", at line " + entry.line() + (file.isEmpty() ? "" : " of " + file);
        String problem = "In " + Words.quote(entry.name()) + line + ": " + Spelling.KEYS.respell(e.problem());
        FourfoldException located = reworded(e, problem, Spelling.KEYS.respell(e.remedy()));
        return located instanceof InputException input
                ? input.with("analysis", entry.name()).with("line", entry.line())
                : located;
    }

    private static FourfoldException reworded(FourfoldException e, String problem, String remedy) {
        if (e instanceof NotEstimableException) {
            return new NotEstimableException(e.reason(), e.facts().getOrDefault("measure", ""), problem, remedy, e);
        }
        InputException input = new InputException(e.reason(), problem, remedy, e);
        for (Map.Entry<String, String> fact : e.facts().entrySet()) {
            input = input.with(fact.getKey(), fact.getValue());
        }
        return input;
    }

    /** Throws an exception of the first one's kind, which lists the others and has them as suppressed. */
    void throwIfAny() {
        List<FourfoldException> listed =
                found.values().stream().limit(MOST_LISTED).toList();
        if (listed.size() == 1) {
            throw listed.get(0);
        }
        if (listed.size() > 1) {
            String messages = listed.stream().map(Throwable::getMessage).collect(Collectors.joining("\n"));
            String first = found.size() > listed.size() ? ", of which these are the first" : "";
            FourfoldException all = reworded(
                    listed.get(0), "There are " + Words.count(found.size(), "fault") + first + ".\n" + messages, "");
            listed.forEach(all::addSuppressed);
            throw all;
        }
    }
}
