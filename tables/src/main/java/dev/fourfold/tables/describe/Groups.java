package dev.fourfold.tables.describe;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.Batch;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The groups of a description, by number: all subjects, and then each level of a column.
 *
 * @param by the column, if there is one
 */
record Groups(@Nullable Variable by) implements Serializable {
    static final Groups NONE = new Groups(null);
    static final int ALL = 0;

    Optional<Variable> variable() {
        return Optional.ofNullable(by);
    }

    /** Returns the number of groups, that of all subjects included. */
    int size() {
        return by == null ? 1 : 1 + by.levels().size();
    }

    int reference() {
        return 1 + requireNonNull(by).reference();
    }

    /** Returns the group's name for programs. A level that is itself called "all" is told apart by its column. */
    String name(int group) {
        String level = group == ALL ? Estimate.ALL : requireNonNull(by).levels().get(group - 1);
        return group != ALL && level.equals(Estimate.ALL) ? heading(group) : level;
    }

    String heading(int group) {
        return group == ALL ? "All" : requireNonNull(by).group(group - 1);
    }

    /** Returns each row's own group, or {@link #ALL} if it is in no other. */
    int[] of(Batch batch) {
        int[] groups = new int[batch.size()];
        if (by != null) {
            double[] levels = by.values(batch);
            Arrays.setAll(groups, i -> Double.isNaN(levels[i]) ? ALL : 1 + (int) levels[i]);
        }
        return groups;
    }
}
