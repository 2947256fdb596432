package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Delegate;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import java.util.Comparator;
import java.util.Set;

/** Runs one estimator for another, through the same gates and the same screen as when the analyst names it. */
record Delegation(Catalog catalog) implements Delegate {
    @Override
    public Findings run(String estimator, Measure measure, double nullValue, Sample changed) {
        Set<Distribution> needs = needs(measure, changed.design());
        Sample sample = changed.asking(stated -> Bootstrap.switchedOff(stated.with(Vocabulary.ESTIMATOR, estimator)));
        Installed provider = catalog.all(Estimator.class).stream()
                .filter(p ->
                        p.name().equals(estimator) && p.description().measures().contains(measure))
                .max(Comparator.comparingInt(p -> Eligibility.closeness(p, sample)))
                .orElseThrow(() -> new DeclinedException(
                        "It needs the " + measure.label() + " by " + estimator + ", which is not installed."));
        Findings.Builder remarks = Findings.builder();
        Calls calls = new Calls(catalog, sample.design(), remarks);
        Request request = new Request(new Context(sample, this), measure, nullValue);
        Estimator inner = (Estimator) provider.plugin();
        Assessment assessment = Eligibility.obstacle(provider, sample, needs)
                .map(Assessment::declined)
                .orElseGet(() -> calls.assess(provider, () -> inner.assess(request)));
        if (assessment.verdict() == Assessment.Verdict.DECLINED) {
            throw new DeclinedException("It needs " + estimator + ", which is declined. " + assessment.reason());
        }
        assessment.warning().ifPresent(remarks::add);
        Findings found = calls.run(provider, measure, () -> inner.estimate(request));
        return remarks.add(found).build();
    }

    /** Returns what the sample must show for a measure, or declines where the design has no use for it. */
    private Set<Distribution> needs(Measure measure, Design design) {
        if (design.identifies(measure)) {
            return measure.needs();
        }
        if (measure.equals(Measure.ODDS_RATIO) && catalog.measures().stream().anyMatch(design::readsOddsRatioAs)) {
            return Set.of();
        }
        throw new DeclinedException(design.refusal(measure).orElseThrow().problem());
    }
}
