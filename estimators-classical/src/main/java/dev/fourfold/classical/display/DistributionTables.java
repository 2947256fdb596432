package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.List;

/**
 * Gives the joint, marginal and conditional distributions of a table that its design identifies: within each stratum,
 * and over all of them unless the sampling fixed their sizes. A lifted sample's counts are weighted first.
 */
public final class DistributionTables implements Supplement {
    private static final int MOST_CELLS_IN_STRATA = 20_000;

    @Override
    public Description describe() {
        return Description.of("distributions", "the distributions that the design identifies")
                .from(Shape.TABLE, Shape.STRATA)
                .from(Shape.of(Shape.Layout.CATEGORIES, Shape.Adjustment.NONE, Shape.Adjustment.STRATA));
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Sample sample = context.sample();
        boolean categories = sample.shape().layout() == Shape.Layout.CATEGORIES;
        Findings.Builder findings = Findings.builder();
        if (categories && sample.lift().isPresent()) {
            findings.warn(
                    Warning.UNUSED, "A prevalence or sampling fractions need a yes/no outcome, and were not used.");
        }
        ResultTable.Builder rows = ResultTable.builder("distribution", "Distributions", Place.DATA)
                .field("kind", "kind", Kind.TEXT)
                .field("exposure", "exposure", Kind.TEXT)
                .field("outcome", "outcome", Kind.TEXT)
                .field("probability", "probability", Kind.NUMBER)
                .field("stratum", "stratum", Kind.TEXT);
        if (categories) {
            rows.asAnswer();
        }
        List<Layer> layers = Layers.of(context).all();
        Frequencies whole = new Frequencies(sample, layers, 0, layers.size());
        if (categories ? sample.design().samplingStrata().isEmpty() : Standardization.showsStratumSizes(sample)) {
            whole.addTo(rows, Estimate.ALL);
            if (categories) {
                whole.printed().ifPresent(findings::add);
            }
        }
        if (sample.strata().isPresent()) {
            if ((long) layers.size() * layers.get(0).rows() * layers.get(0).columns() <= MOST_CELLS_IN_STRATA) {
                for (int s = 0; s < layers.size(); s++) {
                    new Frequencies(sample, layers, s, s + 1).addTo(rows, StrataTables.label(sample, s));
                }
            } else if (categories) {
                findings.note("The strata have over " + Words.grouped(MOST_CELLS_IN_STRATA)
                        + " cells, so their own distributions are not listed.");
            }
        }
        ResultTable table = rows.build();
        return (table.rowCount() > 0 ? findings.add(table) : findings).build();
    }
}
