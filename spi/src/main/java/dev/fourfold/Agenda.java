package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Works out which measures an analysis attempts, and which of them it must account for if they fail. */
final class Agenda {
    /** The measures that keep their meaning when exposure begins during follow-up. */
    private static final Set<Measure> OF_PERSON_TIME = Set.of(
            Measure.RATE,
            Measure.RATE_RATIO,
            Measure.RATE_DIFFERENCE,
            Measure.HAZARD_RATIO,
            Measure.HAZARD_DIFFERENCE,
            Measure.EXCESS_RELATIVE_RISK,
            Measure.CUMULATIVE_RATE,
            Measure.CUMULATIVE_HAZARD,
            Measure.STANDARDIZED_RATE,
            Measure.STANDARDIZED_INCIDENCE_RATIO,
            Measure.VACCINE_EFFECTIVENESS);

    private final Catalog catalog;
    private final Sample sample;
    private final List<Measure> usual;

    Agenda(Catalog catalog, Sample sample) {
        this.catalog = catalog;
        this.sample = sample;
        this.usual = UsualMeasures.of(sample);
    }

    /** Returns the measures to attempt or to refuse, in the order in which they are reported. */
    List<Measure> measures() {
        Settings settings = sample.settings();
        if (!settings.measures().isEmpty()) {
            return settings.measures().stream().map(catalog::measure).toList();
        }
        Set<Measure> wanted = new HashSet<>();
        usual.stream().filter(measure -> refusal(measure).isPresent()).forEach(wanted::add);
        List<String> named =
                settings.estimators().stream().filter(catalog::isEstimator).toList();
        named.forEach(name -> wanted.addAll(measuresOf(name)));
        if (settings.allEstimators() || named.isEmpty()) {
            List<Measure> byDefault = Stream.concat(usual.stream(), UsualMeasures.whereReached(sample).stream())
                    .toList();
            for (Measure measure :
                    settings.allEstimators() ? those(catalog.measures(), this::mayGoUnasked) : byDefault) {
                if (refusal(measure).isEmpty() && isOffered(measure, provider -> Eligibility.fits(provider, sample))) {
                    wanted.add(measure);
                }
            }
        }
        return catalog.measures().stream().filter(wanted::contains).toList();
    }

    /** Returns the measures that naming an estimator asks for: the likeliest that it offers. */
    List<Measure> measuresOf(String name) {
        List<Measure> offered = those(
                those(catalog.measures(), this::mayGoUnasked),
                m -> isOffered(m, provider -> provider.name().equals(name)));
        List<Measure> fitting =
                those(offered, m -> isOffered(m, p -> p.name().equals(name) && Eligibility.fits(p, sample)));
        List<Measure> possible = fitting.isEmpty() ? offered : fitting;
        List<Measure> identified = those(possible, measure -> refusal(measure).isEmpty());
        return Stream.of(
                        those(identified, usual::contains),
                        those(identified, UsualMeasures::isWholeCurve),
                        identified,
                        those(possible, usual::contains))
                .filter(measures -> !measures.isEmpty())
                .findFirst()
                .orElse(possible);
    }

    /** Every ratio gives an effectiveness, but only the analyst or the design can say that the exposure is a vaccine. */
    private boolean mayGoUnasked(Measure measure) {
        return !measure.equals(Measure.VACCINE_EFFECTIVENESS) || usual.contains(measure);
    }

    private static List<Measure> those(List<Measure> measures, Predicate<Measure> test) {
        return measures.stream().filter(test).toList();
    }

    private boolean isOffered(Measure measure, Predicate<Installed> by) {
        for (Route route : Route.to(measure, sample)) {
            for (Installed provider : catalog.installed()) {
                if (provider.description().measures().contains(route.estimated()) && by.test(provider)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns whether a failure to estimate the measure is news, as it is not for each one that {@code all} tries. */
    boolean isExpected(Measure measure) {
        Settings settings = sample.settings();
        boolean incidental =
                settings.allEstimators() || UsualMeasures.whereReached(sample).contains(measure);
        return !incidental || !settings.measures().isEmpty() || usual.contains(measure);
    }

    /** Returns why the design rules a measure out. */
    Optional<Refusal> refusal(Measure measure) {
        Design design = sample.design();
        boolean oneGroup = sample.exposure().isEmpty() && sample.markers().isEmpty();
        if (design.identifies(measure) && oneGroup && !design.identifies(Distribution.OUTCOME_MARGIN)) {
            return Optional.of(new Refusal(
                    measure,
                    Reason.MEASURE_NOT_IDENTIFIED,
                    "Cannot estimate the " + measure.label() + " of all subjects together from this " + design
                            + ": the sampling decided the mix of exposed and unexposed.",
                    "Name the groups with " + Vocabulary.EXPOSURE + ". A single group that was followed is a "
                            + Vocabulary.DESIGN.mention("cohort") + "."));
        }
        Optional<Refusal> refusal = design.refusal(measure);
        if (refusal.isEmpty()
                && sample.settings().stated().has(Vocabulary.EXPOSED_AT)
                && Measure.builtIn().contains(measure)
                && !OF_PERSON_TIME.contains(measure)) {
            return Optional.of(new Refusal(
                    measure,
                    Reason.MEASURE_NOT_IDENTIFIED,
                    "Cannot estimate the " + measure.label() + " with " + Vocabulary.EXPOSED_AT
                            + ": subjects move between the groups, so neither is a group that was followed.",
                    "Ask for the hazard ratio or for rates. Or start follow-up at a landmark time, with exposure as it"
                            + " stood then."));
        }
        // The design's own remedy is then a contrast, which is no help without groups to compare.
        boolean needsGroups = oneGroup && !design.identifies(Distribution.OUTCOME_MARGIN);
        return refusal.map(r -> needsGroups
                ? new Refusal(
                        measure,
                        r.reason(),
                        r.problem(),
                        "Name the groups to compare with " + Vocabulary.EXPOSURE + ". " + r.remedy())
                : r);
    }
}
