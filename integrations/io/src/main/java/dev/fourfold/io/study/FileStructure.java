package dev.fourfold.io.study;

import dev.fourfold.error.Reason;
import dev.fourfold.io.study.Node.Mapping;
import dev.fourfold.io.study.Node.Member;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The outline of a study file: its version, the keys at its top, its analyses, and which is like which. */
final class FileStructure {
    private static final int MOST_ANALYSES = 1000;

    /** One analysis, with its own keys but for {@code like}. */
    record Part(String name, int line, List<Member> members, Optional<Member> like) {
        Optional<String> parent() {
            return like.map(FileStructure::text);
        }
    }

    private final Faults faults;
    private final String title;
    private final List<Member> top;
    private final Map<String, Part> parts = new LinkedHashMap<>();

    FileStructure(Node root, Faults faults) {
        this.faults = faults;
        List<Member> members = root instanceof Mapping mapping ? mapping.members() : List.of();
        checkVersion(find(members, Keys.VERSION), root.line());
        title = find(members, Keys.TITLE).map(this::readTitle).orElse("");
        top = without(without(without(members, Keys.VERSION), Keys.TITLE), Keys.ANALYSES);
        find(members, Keys.ANALYSES).ifPresent(this::readAnalyses);
    }

    private static Optional<Member> find(List<Member> members, String key) {
        return members.stream().filter(member -> member.key().equals(key)).findFirst();
    }

    private static List<Member> without(List<Member> members, String key) {
        return members.stream().filter(member -> !member.key().equals(key)).toList();
    }

    /** Nothing else is checked first, since a later format may have keys that this one lacks. */
    private void checkVersion(Optional<Member> stated, int firstLine) {
        String wanted = "'" + Keys.VERSION + ": " + StudyFile.FORMAT + "'";
        Member member = stated.orElseThrow(() -> faults.at(
                firstLine,
                Reason.BAD_USAGE,
                "This is not a study file, or it lacks its version.",
                "Start it with " + wanted + "."));
        String version = text(member);
        // A program that keeps every number as a double writes 1.0.
        if (!version.matches(StudyFile.FORMAT + "(\\.0+)?")) {
            throw faults.at(
                    member.line(),
                    Reason.BAD_USAGE,
                    "The file is in format " + Words.quote(version) + ", and this release reads format "
                            + StudyFile.FORMAT + ".",
                    "Use a later release of Fourfold or, if the file was written for this one, give " + wanted + ".");
        }
    }

    private static String text(Member member) {
        return member.value() instanceof Scalar scalar ? scalar.text() : "";
    }

    private String readTitle(Member stated) {
        if (!(stated.value() instanceof Scalar)) {
            faults.add(stated.line(), Reason.BAD_USAGE, "'title' takes one text.", "Put it in quotes.");
        }
        return stated.value() instanceof Scalar scalar && !scalar.isNull()
                ? scalar.text().strip()
                : "";
    }

    String title() {
        return title;
    }

    private void readAnalyses(Member analyses) {
        String example = "as in 'main: {exposure: smoker}'.";
        if (!(analyses.value() instanceof Mapping named) || named.members().isEmpty()) {
            faults.add(
                    analyses.line(),
                    Reason.BAD_USAGE,
                    "'analyses' names none.",
                    "Give each a name and its keys, " + example);
            return;
        }
        if (named.members().size() > MOST_ANALYSES) {
            throw faults.at(
                    analyses.line(),
                    Reason.LIMIT_EXCEEDED,
                    "There are over " + Words.grouped(MOST_ANALYSES) + " analyses.",
                    "Divide them among several files.");
        }
        for (Member analysis : named.members()) {
            List<Member> members = analysis.value() instanceof Mapping keys ? keys.members() : List.of();
            boolean isEmpty = analysis.value() instanceof Scalar scalar && (scalar.isBlank() || scalar.isNull());
            if (analysis.key().isBlank() || !(isEmpty || analysis.value() instanceof Mapping)) {
                faults.add(
                        analysis.line(),
                        Reason.BAD_USAGE,
                        Words.quote(analysis.key()) + " is not an analysis.",
                        "Give it a name and keys, " + example);
            }
            parts.put(
                    analysis.key(),
                    new Part(analysis.key(), analysis.line(), without(members, Keys.LIKE), find(members, Keys.LIKE)));
        }
    }

    List<Member> top() {
        return top;
    }

    /** Returns the analyses, in order; none if the top of the file is its one analysis. */
    List<Part> parts() {
        return List.copyOf(parts.values());
    }

    /** Returns an analysis, then the one that it is like, and so on. */
    List<Part> lineage(Part analysis) {
        Map<String, Part> lineage = new LinkedHashMap<>(Map.of(analysis.name(), analysis));
        for (Part part = analysis; part.like().isPresent(); ) {
            Member like = part.like().get();
            String name = text(like);
            part = parts.get(name);
            if (part == null) {
                faults.add(
                        like.line(),
                        Reason.UNKNOWN_NAME,
                        "There is no analysis " + Words.quote(name) + " to be like.",
                        Names.suggestion(name, parts.keySet()) + "The analyses are " + Words.quote(parts.keySet())
                                + ".");
                break;
            }
            if (lineage.putIfAbsent(name, part) != null) {
                faults.add(
                        like.line(),
                        Reason.BAD_USAGE,
                        "Through 'like', " + Words.quote(name) + " starts from itself.",
                        "Remove one 'like'.");
                break;
            }
        }
        return new ArrayList<>(lineage.values());
    }
}
