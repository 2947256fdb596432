package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Settings;
import dev.fourfold.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Gives the analyst's one null value to the measures of one kind, since it cannot suit ratios and differences alike. */
final class NullValues {
    private final double given;
    private final Measure.@Nullable Scale target;

    NullValues(Settings settings, List<Measure> measures) {
        OptionalDouble nullValue = settings.nullValue();
        double value = nullValue.orElse(Double.NaN);
        given = value;
        target = measures.stream()
                // A value that no ratio or difference can take is likelier a slip than meant for an unasked fraction.
                .filter(measure -> !isFraction(measure) || settings.measures().contains(measure.name()))
                .filter(measure -> allows(measure, value))
                .map(Measure::scale)
                .min(Comparator.naturalOrder())
                .orElse(null);
        if (nullValue.isPresent() && target == null && !measures.isEmpty()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The "
                            + measures.stream()
                                    .min(Comparator.comparing(Measure::scale))
                                    .orElseThrow()
                                    .label() + " cannot be " + Words.exactly(value) + ".",
                    "Give " + Vocabulary.NULL
                            + " a value that the measure can take, on its own scale and not as a logarithm.");
        }
    }

    private static boolean isFraction(Measure measure) {
        return measure.equals(Measure.ATTRIBUTABLE_FRACTION)
                || measure.equals(Measure.POPULATION_ATTRIBUTABLE_FRACTION)
                || measure.equals(Measure.VACCINE_EFFECTIVENESS);
    }

    private static boolean isDifferenceOfProportions(Measure measure) {
        return measure.equals(Measure.RISK_DIFFERENCE) || measure.equals(Measure.PREVALENCE_DIFFERENCE);
    }

    private static boolean allows(Measure measure, double value) {
        return !Double.isNaN(value)
                && switch (measure.scale()) {
                    case RATIO, RATE -> value > 0;
                    case PROPORTION -> value > 0 && value < 1;
                    case DIFFERENCE -> Math.abs(value) < 1 || !isDifferenceOfProportions(measure);
                    case EXCESS -> value < 1 || !isFraction(measure);
                    case RATE_DIFFERENCE -> true;
                    case AMOUNT -> !measure.equals(Measure.NUMBER_NEEDED_TO_TREAT);
                };
    }

    /** Returns the null value to put to the estimators on a route. */
    double of(Route route) {
        if (route.isFractionOfRatio() && target == Measure.Scale.EXCESS) {
            return 1 / (1 - given);
        }
        if (route.isComplementOfRatio() && target == Measure.Scale.EXCESS) {
            return 1 - given;
        }
        Measure measure = route.estimated();
        return measure.scale() == target && allows(measure, given)
                ? given
                : measure.scale().noEffect();
    }

    /** Returns a sentence on which p-values test the given value. */
    Optional<String> note(List<Estimate> estimates) {
        if (target == null) {
            return Optional.empty();
        }
        List<String> tested = estimates.stream()
                .filter(estimate -> estimate.measure().scale() == target && !Double.isNaN(estimate.pValue()))
                .map(estimate -> estimate.measure().label())
                .distinct()
                .toList();
        return Optional.of(
                tested.isEmpty()
                        ? "No estimator here gives a p-value for a null value of " + Words.exactly(given) + "."
                        : "P-values beside the " + Words.list(tested) + " test a value of " + Words.exactly(given)
                                + ". The separate tests are of no association.");
    }
}
