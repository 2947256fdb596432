package dev.fourfold.cohort.followup;

import dev.fourfold.design.Distribution;
import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Subjects whom a measure of one group describes: those at one level of the exposure, or all.
 *
 * @param level the level, or -1 for all subjects
 */
public record Group(String term, int level) {
    /** Returns the levels of the exposure, the exposed first, and then all subjects if the design allows. */
    public static List<Group> of(Sample sample) {
        List<Group> groups = new ArrayList<>();
        categories(sample).ifPresent(exposure -> {
            for (int level = 0; level < exposure.levels().size(); level++) {
                groups.add(new Group(exposure.group(level), level));
            }
            if (exposure.kind() == Variable.Kind.BINARY) {
                Collections.reverse(groups);
            }
        });
        if (sample.design().identifies(Distribution.JOINT)) {
            groups.add(new Group(Estimate.ALL, -1));
        }
        return groups;
    }

    /** Returns the exposure, if it has levels. */
    public static Optional<Variable> categories(Sample sample) {
        return sample.exposure().filter(Variable::hasLevels);
    }

    /** Returns why a measure that pools each group's strata would mislead, if it would. */
    public static Optional<String> obstacleToPooling(Sample sample) {
        if (!sample.design().shows(Distribution.WHOLE_POPULATION)) {
            return Optional.of("It would pool strata or sets whose sizes the sampling has set. Contrasts hold within"
                    + " them, and " + Vocabulary.STANDARD + " gives a standardized rate.");
        }
        return of(sample).isEmpty()
                ? Optional.of("A continuous exposure forms no groups, and the sampling decided the mix of its values.")
                : Optional.empty();
    }

    /** Returns the note that a measure of one group is crude, where the analysis adjusts for something. */
    public static Optional<String> crudeNote(Sample sample, String measures) {
        return sample.strata().isPresent() || !sample.terms().isEmpty()
                ? Optional.of("Each group's " + measures + " crude: nothing is adjusted for.")
                : Optional.empty();
    }

    public boolean holds(int exposureLevel) {
        return level < 0 || level == exposureLevel;
    }
}
