package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.proportions.Binomial;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Shape;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives the risk or prevalence in each stratum of a study with no exposure, with Wilson's limits. It is all that a
 * sample drawn within strata identifies, unless their sizes are known.
 */
public final class StratumRisks implements Supplement {
    @Override
    public Description describe() {
        return Description.of("stratum-risks", "the risk or prevalence in each stratum")
                .from(Shape.STRATA)
                .needing(Distribution.JOINT);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        if (context.sample().exposure().isPresent()) {
            return Findings.NONE;
        }
        Measure measure = context.design().identifies(Measure.PREVALENCE) ? Measure.PREVALENCE : Measure.RISK;
        return Findings.builder()
                .add(data(context, measure))
                .add(printed(context, measure))
                .build();
    }

    private static ResultTable data(Context context, Measure measure) {
        ResultTable.Builder table = ResultTable.builder("strata", "Crude and stratum-specific estimates", Place.DATA)
                .asAnswer();
        Stream.of("stratum", "kind", "term", "measure").forEach(key -> table.field(key, key, Kind.TEXT));
        Stream.of("estimate", "lower", "upper").forEach(key -> table.field(key, key, Kind.NUMBER));
        table.field("cases", "cases", Kind.COUNT).field("nonCases", "non-cases", Kind.COUNT);
        Layers layers = Layers.of(context);
        int first = context.design().samplingStrata().isEmpty() ? Population.CRUDE : 0;
        for (int s = first; s < layers.all().size(); s++) {
            Layer layer = s == Population.CRUDE ? layers.crude() : layers.all().get(s);
            Interval risk = risk(context, layer);
            table.row(
                    StrataTables.label(context.sample(), s),
                    s == Population.CRUDE ? "crude" : "stratum",
                    Estimate.ALL,
                    measure.name(),
                    risk.value(),
                    risk.lower(),
                    risk.upper(),
                    layer.columnTotal(1),
                    layer.columnTotal(0));
        }
        return table.build();
    }

    private static ResultTable printed(Context context, Measure measure) {
        List<Layer> strata = Layers.of(context).all();
        int shown = Math.min(strata.size(), CountTables.MOST_ROWS);
        String title =
                "The " + measure.label() + " in each stratum" + CountTables.notShown(strata.size() - shown, "more row");
        ResultTable.Builder table = ResultTable.builder("countsByStratum", title, Place.COUNTS)
                .field("stratum", "stratum", Kind.TEXT)
                .field("cases", "cases", Kind.COUNT)
                .field("total", "total", Kind.COUNT)
                .field("estimate", measure.label(), Kind.NUMBER)
                .field("lower", "lower", Kind.NUMBER)
                .field("upper", "upper", Kind.NUMBER);
        for (int s = 0; s < shown; s++) {
            Layer layer = strata.get(s);
            Interval risk = risk(context, layer);
            table.row(
                    StrataTables.label(context.sample(), s),
                    layer.columnTotal(1),
                    layer.total(),
                    risk.value(),
                    risk.lower(),
                    risk.upper());
        }
        return table.build();
    }

    private static Interval risk(Context context, Layer layer) {
        return layer.total() == 0
                ? new Interval(Double.NaN, Double.NaN, Double.NaN)
                : Binomial.WILSON.proportion(
                        (double) layer.columnTotal(1), (double) layer.columnTotal(0), context.level());
    }
}
