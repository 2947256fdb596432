package dev.fourfold.study.coding;

import dev.fourfold.text.LabelRules;
import java.util.List;
import java.util.Optional;

/** Tells which levels mean yes, from the words for yes and no. Anything else must be named, since a guess could invert a result. */
final class YesNo {
    private YesNo() {}

    /** Returns the levels that mean yes, if every level says for itself whether it does. */
    static Optional<List<Level>> infer(List<Level> levels) {
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        if (LabelRules.areYesAndNo(levels.stream().map(Level::label).toList())) {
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
        return LabelRules.saysYes(level.label());
    }

    private static boolean saysNo(Level level) {
        return LabelRules.saysNo(level.label());
    }
}
