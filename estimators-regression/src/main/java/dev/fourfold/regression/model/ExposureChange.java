package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Decimals;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A move of the exposure that an estimate is reported for.
 *
 * @param term the estimate's term: {@code smoker}, {@code alcohol=4} or {@code bmi=30}
 * @param from the reference level or value, which is 0 for a shift
 */
public record ExposureChange(String term, double from, double to, Kind kind) implements Serializable {
    /** What is compared. */
    public enum Kind {
        /** Two levels. */
        LEVELS,
        /** Any two values that are a given distance apart. */
        SHIFT,
        /** Two values. */
        VALUES
    }

    /** Returns the changes that the analyst has asked for, or the usual ones for the sample's exposure. */
    public static List<ExposureChange> of(Context context) {
        Variable exposure = context.sample().exposure().orElseThrow();
        if (exposure.hasLevels()) {
            return IntStream.range(0, exposure.levels().size())
                    .filter(level -> level != exposure.reference())
                    .mapToObj(
                            level -> new ExposureChange(exposure.term(level), exposure.reference(), level, Kind.LEVELS))
                    .toList();
        }
        return context.sample().role(Vocabulary.FORM).isEmpty()
                ? List.of(new ExposureChange(exposure.name(), 0, distance(context, exposure), Kind.SHIFT))
                : ExposureValues.of(context).changes();
    }

    private static double distance(Context context, Variable exposure) {
        return context.settings()
                .stated()
                .text(Vocabulary.PER)
                .map(per -> per.equalsIgnoreCase("sd")
                        ? Moments.of(context, exposure.column()).standardDeviation()
                        : Decimals.parse(per))
                .orElse(1.0);
    }

    /** Marks an estimate of this change with what it compares, where its term does not say. */
    public Estimate describe(Estimate estimate) {
        return switch (kind) {
            case LEVELS -> estimate;
            case SHIFT -> to == 1 ? estimate : estimate.withPer(to);
            case VALUES -> estimate.withReference(from);
        };
    }
}
