package dev.fourfold.io.study;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Spelling;
import dev.fourfold.text.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects what is wrong with a study file, so that one run names every fault. */
final class Faults {
    private static final int MOST_LISTED = 20;

    private record Fault(int line, InputException error) {}

    private final String source;
    /** Keyed by message, since a fault at the top of a file is met again in each analysis. */
    private final Map<String, Fault> found = new LinkedHashMap<>();

    Faults(String source) {
        this.source = source;
    }

    InputException at(int line, Reason reason, String problem, String remedy) {
        return new InputException(
                        reason,
                        "At line " + line + " of " + source + ": " + Spelling.KEYS.respell(problem),
                        Spelling.KEYS.respell(remedy))
                .with("source", source)
                .with("line", line);
    }

    void add(int line, Reason reason, String problem, String remedy) {
        InputException error = at(line, reason, problem, remedy);
        found.putIfAbsent(error.getMessage(), new Fault(line, error));
    }

    /** Does one check, and returns whether it passed. */
    boolean check(int line, Runnable check) {
        try {
            check.run();
            return true;
        } catch (InputException e) {
            add(line, e.reason(), e.problem(), e.remedy());
            return false;
        }
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    void throwIfAny() {
        if (found.isEmpty()) {
            return;
        }
        List<InputException> listed = found.values().stream()
                .sorted(Comparator.comparingInt(Fault::line))
                .limit(MOST_LISTED)
                .map(Fault::error)
                .toList();
        if (listed.size() == 1) {
            throw listed.get(0);
        }
        String first = found.size() > listed.size() ? ", of which these are the first" : "";
        InputException all = new InputException(
                        listed.get(0).reason(),
                        "There are " + Words.count(found.size(), "fault") + " in " + source + first + ".\n"
                                + listed.stream()
                                        .map(InputException::getMessage)
                                        .collect(Collectors.joining("\n")),
                        "")
                .with("source", source)
                .with("line", listed.get(0).facts().getOrDefault("line", ""));
        listed.forEach(all::addSuppressed);
        throw all;
    }
}
