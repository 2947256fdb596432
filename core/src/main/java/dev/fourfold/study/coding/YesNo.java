package dev.fourfold.study.coding;

import dev.fourfold.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The words that are taken to mean yes and no. Anything else must be named, since a guess could invert a result. */
final class YesNo {
    private record Vocabulary(Set<String> yes, Set<String> no) {
        boolean covers(List<String> keys) {
            return keys.stream().allMatch(key -> yes.contains(key) || no.contains(key));
        }
    }

    private static final List<Vocabulary> WORDS = List.of(
            new Vocabulary(Set.of("yes", "y"), Set.of("no", "n")),
            new Vocabulary(Set.of("true"), Set.of("false")),
            new Vocabulary(Set.of("case"), Set.of("control")));

    private YesNo() {}

    /** Returns the levels that mean yes, if every level says for itself whether it does. */
    static Optional<List<Level>> infer(List<Level> levels) {
        List<String> keys =
                levels.stream().map(level -> Names.key(level.label())).toList();
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        if (WORDS.stream().anyMatch(words -> words.covers(keys))) {
            return Optional.of(levels.stream().filter(YesNo::saysYes).toList());
        }
        // A value label that contradicts 0/1, as 0 = "case" does, leaves the coding unclear.
        boolean zeroOne = levels.stream()
                .allMatch(level -> (level.number() == 0 && !saysYes(level)) || (level.number() == 1 && !saysNo(level)));
        return zeroOne
                ? Optional.of(
                        levels.stream().filter(level -> level.number() == 1).toList())
                : Optional.empty();
    }

    /** Returns whether both a word for yes and a word for no are among the levels. */
    static boolean hasBothWords(List<Level> levels) {
        return levels.stream().anyMatch(YesNo::saysYes) && levels.stream().anyMatch(YesNo::saysNo);
    }

    static boolean isStray(Level level) {
        return !saysYes(level) && !saysNo(level) && !level.isNamed("0") && !level.isNamed("1");
    }

    private static boolean saysYes(Level level) {
        return WORDS.stream().anyMatch(words -> words.yes().contains(Names.key(level.label())));
    }

    private static boolean saysNo(Level level) {
        return WORDS.stream().anyMatch(words -> words.no().contains(Names.key(level.label())));
    }
}
