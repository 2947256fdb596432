package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import java.util.List;
import java.util.function.Predicate;

/** Takes out of a provider's findings all that the design refuses, and warns of it. */
final class Screen {
    private final List<Measure> measures;
    private final Design design;
    private final Findings.Builder report;

    Screen(Catalog catalog, Design design, Findings.Builder report) {
        this.measures = catalog.measures();
        this.design = design;
        this.report = report;
    }

    /**
     * Returns what may be reported.
     *
     * @param asked whether the provider may give estimates of a measure
     */
    Findings pass(Installed provider, Findings found, Predicate<Measure> asked) {
        Findings.Builder kept = Findings.builder();
        for (Estimate estimate : found.estimates()) {
            if (!asked.test(estimate.measure())) {
                withhold(provider, "the " + estimate.measure().label() + ", which it was not asked for");
            } else if (estimate.term().equals(Estimate.ALL) && !identifiesEveryone()) {
                withhold(provider, "a value for all subjects, which a " + design + " does not identify");
            } else {
                kept.add(estimate.withinRange());
            }
        }
        for (ResultTable table : found.tables()) {
            table.measures(measures).stream()
                    .filter(measure -> !design.identifies(measure))
                    .findFirst()
                    .ifPresentOrElse(
                            refused -> withhold(
                                    provider, "a table of the " + refused.label() + ", which the design refuses"),
                            () -> kept.add(table));
        }
        found.tests().forEach(kept::add);
        found.fits().forEach(kept::add);
        found.warnings().forEach(kept::add);
        found.notes().forEach(kept::note);
        found.details(Object.class).stream()
                .filter(detail -> !(detail instanceof Estimate))
                .forEach(kept::attach);
        return kept.build();
    }

    private boolean identifiesEveryone() {
        return design.identifies(Distribution.OUTCOME_MARGIN) && design.identifies(Distribution.WHOLE_POPULATION);
    }

    private void withhold(Installed provider, String what) {
        report.warn(Warning.PLUGIN_FAILED, provider + " returned " + what + ". It is not reported.");
    }
}
