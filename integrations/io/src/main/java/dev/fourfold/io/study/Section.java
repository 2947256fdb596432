package dev.fourfold.io.study;

import dev.fourfold.error.Reason;
import dev.fourfold.io.study.Node.Member;
import dev.fourfold.io.study.Node.Scalar;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statements at the top of a study file, or in one analysis, each with the line that made it. */
final class Section {
    static final Section EMPTY = new Section(Map.of());
    private static final int MOST_ENTRIES = 1000;

    /** One entry of a statement, as it was written and with its paths resolved. */
    record Given(List<String> written, List<String> resolved, int line) {}

    /** A statement with no entries is one that has been withdrawn. */
    private final Map<Statement, List<Given>> given;

    private Section(Map<Statement, List<Given>> given) {
        this.given = given;
    }

    static Section read(List<Member> members, Map<String, Statement> known, Access access, Faults faults) {
        Map<Statement, List<Given>> given = new LinkedHashMap<>();
        for (Member member : members) {
            Statement statement = known.get(member.key());
            if (statement == null) {
                faults.add(
                        member.line(),
                        Reason.UNKNOWN_NAME,
                        "There is no key " + Words.quote(member.key()) + ".",
                        remedy(member, known.keySet()));
            } else {
                faults.check(member.line(), () -> given.put(statement, entries(statement, member, access, faults)));
            }
        }
        return new Section(given);
    }

    private static String remedy(Member unknown, Collection<String> known) {
        if (Keys.ALL.contains(unknown.key())) {
            return unknown.key().equals(Keys.LIKE)
                    ? "It belongs within an analysis."
                    : "It belongs at the top of the file.";
        }
        if (unknown.key().equals("<<")) {
            return "To start from another analysis, name it in 'like'.";
        }
        List<String> names = new ArrayList<>(known);
        names.addAll(Keys.ALL);
        boolean isBare = unknown.value() instanceof Scalar value && value.isBlank();
        return Names.suggestion(unknown.key(), names)
                + (isBare ? "Inside { }, a list needs square brackets. " : "")
                + "Keys are the names of the flags, without their dashes.";
    }

    private static List<Given> entries(Statement statement, Member member, Access access, Faults faults) {
        List<List<String>> entries = ValueForms.read(statement, member.value());
        int most = statement.accumulates() ? MOST_ENTRIES : 1;
        if (entries.size() > most) {
            faults.add(
                    member.line(),
                    most == 1 ? Reason.BAD_USAGE : Reason.LIMIT_EXCEEDED,
                    Words.quote(statement.name()) + " takes at most " + Words.count(most, "value") + ", and has "
                            + entries.size() + ".",
                    "Give the others an analysis of their own.");
            return List.of();
        }
        List<Given> checked = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            List<String> entry = entries.get(i);
            int line = lineOfEntry(member, i, entries.size());
            faults.check(line, () -> {
                List<String> resolved = entry.stream()
                        .map(word -> access.resolve(statement, word))
                        .toList();
                Statements alone = Statements.NONE.with(statement, resolved);
                boolean replacesItself = alone.with(alone).equals(alone);
                Checks.require(
                        !(statement.syntax().isKeyed() && replacesItself && indexOfKey(checked, entry) >= 0),
                        statement + " has a key that is given twice.",
                        "Give each once.");
                checked.add(new Given(entry, alone.arguments(statement), line));
            });
        }
        return checked;
    }

    private static int lineOfEntry(Member member, int entry, int entries) {
        if (member.value() instanceof Node.Mapping mapping) {
            return mapping.members().get(entry).line();
        }
        return member.value() instanceof Node.Sequence list && list.items().size() == entries
                ? list.items().get(entry).line()
                : member.line();
    }

    private static int indexOfKey(List<Given> entries, List<String> entry) {
        String key = Names.key(entry.get(0));
        for (int i = 0; i < entries.size(); i++) {
            if (Names.key(entries.get(i).written().get(0)).equals(key)) {
                return i;
            }
        }
        return -1;
    }

    /** Returns this section with what it inherits. */
    Section over(Section inherited) {
        Map<Statement, List<Given>> all = new LinkedHashMap<>(inherited.given);
        given.forEach((statement, own) -> {
            boolean adds = Keys.ADDITIVE.contains(statement.name()) && !own.isEmpty();
            List<Given> entries = new ArrayList<>(adds ? inherited.entries(statement) : List.of());
            for (Given entry : own) {
                // A column that is defined again keeps its place, since later definitions may use it.
                int earlier = adds && statement.syntax().isKeyed() ? indexOfKey(entries, entry.written()) : -1;
                if (earlier < 0) {
                    entries.add(entry);
                } else {
                    entries.set(earlier, entry);
                }
            }
            all.put(statement, entries);
        });
        return new Section(all);
    }

    List<Statement> stated() {
        return given.keySet().stream()
                .filter(statement -> !entries(statement).isEmpty())
                .toList();
    }

    List<Given> entries(Statement statement) {
        return given.getOrDefault(statement, List.of());
    }

    int size() {
        return given.values().stream().mapToInt(List::size).sum();
    }
}
