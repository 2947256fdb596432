package dev.fourfold.causal.weighting;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the weighting estimators share: their options, and the studies that they are valid for. */
final class Weighting {
    static final String ESTIMAND = "estimand";
    static final String TRUNCATE = "truncate";

    private Weighting() {}

    /** Describes an estimator of adjusted data in these layouts. */
    static Description describe(String name, String summary, Shape.Layout... layouts) {
        Description description = Description.of(name, summary)
                .taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER)
                .withOption(ESTIMAND, "ate", "att", "overlap")
                .withOption(TRUNCATE);
        for (Shape.Layout layout : layouts) {
            description = description.from(Shape.of(layout, Shape.Adjustment.COVARIATES, Shape.Adjustment.STRATA));
        }
        return description;
    }

    /** Describes an estimator of each group's risk or mean, and of their contrasts. */
    static Description describeForMeans(String name, String summary) {
        return describe(name, summary, Shape.Layout.COUNTS, Shape.Layout.MEASUREMENTS)
                .estimates(Measure.RISK, Measure.RISK_RATIO, Measure.RISK_DIFFERENCE)
                .estimates(Measure.PREVALENCE, Measure.PREVALENCE_RATIO, Measure.PREVALENCE_DIFFERENCE)
                .estimates(Measure.MEAN, Measure.MEAN_DIFFERENCE)
                .correctingFor(Sampling.OUTCOME);
    }

    static Estimand estimand(Context context) {
        return Estimand.valueOf(context.option(ESTIMAND).orElse("ate").toUpperCase(Locale.ROOT));
    }

    /** Returns the quantile of each group's weights above which they are cut, if the analyst gave one. */
    static OptionalDouble truncation(Context context) {
        String given = context.option(TRUNCATE).orElse(null);
        if (given == null) {
            return OptionalDouble.empty();
        }
        double quantile = given.matches("0?\\.[0-9]+") ? Double.parseDouble(given) : 0;
        if (quantile <= 0.5) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "Weights cannot be truncated at '" + given + "'.",
                    "Give a quantile between 0.5 and 1, as in " + Vocabulary.OPTION.mention(TRUNCATE, "0.99") + ".");
        }
        return OptionalDouble.of(quantile);
    }

    /** Weighting changes the question and needs its diagnostics read, so it is never the default. */
    static Assessment assess(Request request, String reason) {
        // A bad option is an error even in a dry run, which only assesses.
        truncation(request);
        return obstacle(request.sample()).map(Assessment::declined).orElseGet(() -> Assessment.onRequest(reason));
    }

    private static Optional<String> obstacle(Sample sample) {
        Design design = sample.design();
        if (sample.exposure().filter(exposure -> exposure.levels().size() == 2).isEmpty()) {
            return Optional.of("It needs an exposure with two levels. Make one with " + Vocabulary.DEFINE
                    + ", or keep two levels with " + Vocabulary.WHERE + ".");
        }
        boolean hasEpisodes = sample.exit().isPresent()
                && sample.id().isPresent()
                && sample.flow().subjects().orElse(0) != sample.flow().rowsUsed();
        if (hasEpisodes || sample.settings().stated().has(Vocabulary.EXPOSED_AT)) {
            return Optional.of(
                    "It weights by the chance of an exposure that is fixed at entry, so it needs one row for each subject.");
        }
        if (design.sampling() == Sampling.OUTCOME && sample.lift().isEmpty()) {
            return Optional.of("Subjects were sampled by outcome, so their share of exposed is not the source's. Give "
                    + Vocabulary.PREVALENCE + " or " + Vocabulary.SAMPLING_FRACTIONS + ".");
        }
        if (sample.settings().standard().isPresent()) {
            return Optional.of("It weights to the study's own population, and not to a standard one.");
        }
        if (!design.samplingStrata().isEmpty() && !design.identifies(Distribution.WHOLE_POPULATION)) {
            return Optional.of(
                    "It averages over a population, and sampling within strata hides how large each is. Give "
                            + Vocabulary.WEIGHT + ".");
        }
        if (sample.lift().isPresent() && sample.clusterDesign().isPresent()) {
            return Optional.of("It cannot join known sampling by outcome with weights or clusters. Put the sampling in "
                    + Vocabulary.WEIGHT + " alone.");
        }
        return Optional.empty();
    }
}
