package dev.fourfold;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Works out what a result is adjusted for, which may be less than the study names. */
final class Adjustments {
    private Adjustments() {}

    /** Returns the strata and terms, or none if every estimate is a group's crude rate or curve. */
    static List<String> of(Sample sample, Findings found, Set<Installed> ran) {
        boolean followed = sample.exit().isPresent() || sample.personTime().isPresent();
        if (followed
                && found.fits().isEmpty()
                && !found.estimates().isEmpty()
                && found.estimates().stream().allMatch(Adjustments::isCrude)
                && ran.stream().noneMatch(provider -> alwaysAdjusts(provider, sample))) {
            return List.of();
        }
        // The size of the cohort turns the strata of the sampling into weights.
        boolean weighted = sample.settings().stated().has(Vocabulary.COHORT_SIZE)
                && ran.stream()
                        .filter(provider -> provider.plugin() instanceof Estimator)
                        .allMatch(
                                provider -> provider.description().statements().contains(Vocabulary.COHORT_SIZE));
        List<String> named = sample.settings().stated().columns(Vocabulary.STRATA).stream()
                .map(Names::key)
                .toList();
        Stream<String> strata = sample.strataColumns().stream()
                .map(Variable::name)
                .filter(name -> !weighted || named.contains(Names.key(name)));
        return Stream.concat(strata, sample.terms().stream().map(Term::name).distinct())
                .toList();
    }

    /** An estimator that has no use for unadjusted data, such as one that weights, gives no crude curve. */
    private static boolean alwaysAdjusts(Installed provider, Sample sample) {
        return provider.plugin() instanceof Estimator
                && !provider.description()
                        .shapes()
                        .contains(new Shape(sample.shape().layout(), Shape.Adjustment.NONE));
    }

    private static boolean isCrude(Estimate estimate) {
        return Double.isNaN(estimate.measure().scale().noEffect())
                && !estimate.measure().equals(Measure.STANDARDIZED_RATE);
    }
}
