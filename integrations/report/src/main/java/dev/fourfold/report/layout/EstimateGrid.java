package dev.fourfold.report.layout;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Result;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The estimates, grouped by measure. */
final class EstimateGrid {
    static final String APPROXIMATE = "* Approximate: it rests on the assumption that the outcome is rare.";

    /** A measure with a longer name gets a line to itself, rather than wrap. */
    private static final int LONGEST_BESIDE_NUMBERS = 25;

    private final Findings findings;
    private final RateUnit unit;
    private final Labels labels;
    private final List<String> exposures;
    private final Set<String> footnotes = new LinkedHashSet<>();

    private EstimateGrid(Result result, RateUnit unit) {
        this.findings = result.findings();
        this.unit = unit;
        this.labels = Labels.of(findings);
        this.exposures =
                result instanceof Analysis analysis ? analysis.question().exposures() : List.of();
    }

    static Grid of(Result result, RateUnit unit) {
        EstimateGrid grid = new EstimateGrid(result, unit);
        List<Column> columns = List.of(
                Column.text("Measure"),
                Column.text("Term"),
                Column.number("Estimate"),
                new Column(Outline.intervalHeading(result), Grid.Style.INTERVAL),
                Column.number("p"),
                Column.text("Method"));
        return Grid.of(columns, grid.rows(), true, List.copyOf(grid.footnotes));
    }

    private List<List<String>> rows() {
        Map<String, List<Estimate>> groups = new LinkedHashMap<>();
        List<Estimate> shown = Contrasts.shown(findings);
        if (shown.size() < findings.estimates().size()) {
            footnotes.add(Outline.notShown(findings.estimates().size() - shown.size(), "estimate")
                    + " See the warning outside-data.");
        }
        for (Estimate estimate : shown) {
            groups.computeIfAbsent(groupOf(estimate), name -> new ArrayList<>()).add(estimate);
        }
        List<List<String>> rows = new ArrayList<>();
        for (Map.Entry<String, List<Estimate>> group : groups.entrySet()) {
            boolean isOneLine = group.getValue().size() == 1 && group.getKey().length() <= LONGEST_BESIDE_NUMBERS;
            for (Estimate estimate : group.getValue()) {
                Rounded rounded = Rounded.of(estimate, unit);
                rows.add(List.of(
                        group.getKey(),
                        isOneLine && goesWithoutSaying(estimate) ? "" : labels.termAndTime(estimate),
                        rounded.value(),
                        rounded.limits(),
                        pValueOf(estimate),
                        methodOf(estimate, findings, footnotes)));
            }
        }
        return rows;
    }

    private String groupOf(Estimate estimate) {
        String name = Words.capitalized(estimate.measure().label());
        if (RateUnit.appliesTo(estimate.measure().scale())) {
            footnotes.add(unit.footnote());
            name = unit.after(name);
        }
        if (estimate.isApproximate()) {
            footnotes.add(APPROXIMATE);
            name += "*";
        }
        return name;
    }

    /** The title already names the one exposure, or shows that there is none. */
    private boolean goesWithoutSaying(Estimate estimate) {
        return Phrases.when(estimate).isEmpty()
                && (exposures.isEmpty()
                        ? estimate.term().equals(Estimate.ALL)
                        : exposures.equals(List.of(estimate.term())));
    }

    private String pValueOf(Estimate estimate) {
        Measure.Scale scale = estimate.measure().scale();
        double tested = estimate.nullValue();
        if (!Double.isNaN(estimate.pValue()) && !Double.isNaN(tested) && tested != scale.noEffect()) {
            String value = RateUnit.appliesTo(scale)
                    ? unit.after(Rounding.exact(tested * unit.factor()))
                    : Rounding.exact(tested);
            footnotes.add("For the " + estimate.measure().label() + ", p tests a true value of " + value + ".");
        }
        return Rounding.pValue(estimate.pValue());
    }

    static String methodOf(Estimate estimate, Findings findings, Set<String> footnotes) {
        for (Fit fit : findings.fits()) {
            if (fit.estimator().equals(estimate.estimator())
                    && !fit.convergence().converged()) {
                footnotes.add("! The model did not converge, so read this estimate with the warnings.");
                return estimate.estimator() + "!";
            }
        }
        return estimate.estimator();
    }
}
