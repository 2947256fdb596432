package dev.fourfold.cohort.hazards;

import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the effects that a model has at each level of the factor of intervals into estimates with periods. */
record IntervalEffects(Intervals intervals, Predictor factor) {
    Findings relabel(Findings model) {
        Findings.Builder findings = Findings.builder();
        List<Estimate> estimates = model.estimates().stream().map(this::dated).toList();
        List<String> terms = estimates.stream().map(Estimate::term).distinct().toList();
        estimates.stream()
                .sorted(Comparator.<Estimate>comparingInt(e -> terms.indexOf(e.term()))
                        .thenComparingDouble(Estimate::from))
                .forEach(findings::add);
        model.tests().forEach(findings::add);
        model.fits().forEach(findings::add);
        model.warnings().forEach(findings::add);
        model.notes().stream().filter(note -> !note.contains(factor.name())).forEach(findings::note);
        if (intervals.size() > 1) {
            findings.note(
                    "The exposure's plain coefficient is that of the first interval. The test of its product with "
                            + factor.name() + " asks whether the hazard ratio differs between intervals.");
        }
        return findings.build();
    }

    /** An effect is named "x at old=1, time in (5, 10]", and one that names no interval is that of the first. */
    private Estimate dated(Estimate effect) {
        int interval = IntStream.range(0, intervals.size())
                .filter(k -> effect.term().endsWith(factor.labels().get(k)))
                .findFirst()
                .orElse(0);
        String label = factor.labels().get(interval);
        String term = effect.term().replace(" at " + label, "").replace(", " + label, "");
        return effect.withTerm(term).withPeriod(intervals.from(interval), intervals.to(interval));
    }
}
