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
            for (Measure measure : settings.allEstimators() ? catalog.measures() : byDefault) {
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
                catalog.measures(),
                m -> isOffered(m, provider -> provider.name().equals(name)));
        List<Measure> fitting =
                those(offered, m -> isOffered(m, p -> p.name().equals(name) && Eligibility.fits(p, sample)));
        List<Measure> possible = fitting.isEmpty() ? offered : fitting;
        List<Measure> identified = those(possible, measure -> refusal(measure).isEmpty());
        return Stream.of(those(identified, usual::contains), identified, those(possible, usual::contains))
                .filter(measures -> !measures.isEmpty())
                .findFirst()
                .orElse(possible);
    }

    private static List<Measure> those(List<Measure> measures, Predicate<Measure> test) {
        return measures.stream().filter(test).toList();
    }

    private boolean isOffered(Measure measure, Predicate<Installed> by) {
        for (Route route : Route.to(measure, sample.design())) {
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
                            + Vocabulary.DESIGN.with("cohort") + "."));
        }
        Optional<Refusal> refusal = design.refusal(measure);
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
