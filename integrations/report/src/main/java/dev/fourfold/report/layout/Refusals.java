package dev.fourfold.report.layout;

import dev.fourfold.design.Refusal;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says once what several refusals have in common. */
final class Refusals {
    private Refusals() {}

    /** A problem, split around the words that name its measure; all of it comes after if it does not name it. */
    private record Cause(String before, String after) {
        static Cause of(Refusal refusal) {
            String name = "the " + refusal.measure().label();
            String problem = refusal.problem();
            int at = problem.indexOf(name);
            return at <= 0
                    ? new Cause("", problem)
                    : new Cause(problem.substring(0, at), problem.substring(at + name.length()));
        }

        String about(List<String> labels) {
            return before.isEmpty()
                    ? Words.capitalized(Phrases.series(labels, "and")) + ": " + after
                    : before + "the " + Phrases.series(labels, "or") + after;
        }
    }

    /** Returns one sentence that names the measures. */
    static String inBrief(List<Refusal> refusals) {
        List<String> labels = refusals.stream()
                .map(refusal -> refusal.measure().label())
                .distinct()
                .toList();
        return Words.capitalized(Phrases.series(labels, "and")) + ". Ask for " + (labels.size() == 1 ? "it" : "one")
                + " to see why.";
    }

    /** Returns a statement for each cause, with every remedy. */
    static List<String> statements(List<Refusal> refusals) {
        Map<List<String>, List<Refusal>> groups = new LinkedHashMap<>();
        for (Refusal refusal : refusals) {
            Cause cause = Cause.of(refusal);
            groups.computeIfAbsent(List.of(cause.before(), cause.after()), key -> new ArrayList<>())
                    .add(refusal);
        }
        List<String> statements = new ArrayList<>();
        for (List<Refusal> group : groups.values()) {
            statements.add(statement(group));
        }
        return statements;
    }

    private static String statement(List<Refusal> group) {
        List<String> labels = new ArrayList<>();
        Map<String, Set<String>> measuresOfRemedy = new LinkedHashMap<>();
        for (Refusal refusal : group) {
            labels.add(refusal.measure().label());
            for (String sentence : sentences(refusal.remedy())) {
                measuresOfRemedy
                        .computeIfAbsent(sentence, key -> new LinkedHashSet<>())
                        .add(refusal.measure().label());
            }
        }
        StringBuilder statement = new StringBuilder(Cause.of(group.get(0)).about(labels));
        for (Map.Entry<String, Set<String>> remedy : measuresOfRemedy.entrySet()) {
            boolean isCommon = remedy.getValue().containsAll(labels);
            statement.append(isCommon ? " " : " For the " + Phrases.series(remedy.getValue(), "and") + ": ");
            statement.append(remedy.getKey());
        }
        return statement.toString();
    }

    private static List<String> sentences(String text) {
        List<String> sentences = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int stop = text.indexOf(". ", start);
            int end = stop < 0 ? text.length() : stop + 1;
            sentences.add(text.substring(start, end));
            start = end + 1;
        }
        return sentences;
    }
}
