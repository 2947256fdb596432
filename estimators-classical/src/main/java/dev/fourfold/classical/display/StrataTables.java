package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.OddsRatios;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.classical.population.Population;
import dev.fourfold.classical.proportions.RatioOfProportions;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives each stratum's counts and ratios, with the crude ones beside them. Limits are score limits, which an empty
 * cell does not spoil, or Wald limits for a risk ratio that needs weights. Where subjects were sampled within strata
 * the crude ratio estimates nothing, and is left blank.
 */
public final class StrataTables implements Supplement {
    private static final int MOST_PRINTED_TERMS = 4;

    /** Limits take a search each, which for more tables than this would cost more than the analysis. */
    private static final int MOST_WITH_LIMITS = 2_000;

    private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN, Double.NaN);

    @Override
    public Description describe() {
        return Description.of("strata", "the counts and ratios in each stratum").from(Shape.STRATA);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        List<Tables> comparisons = Layers.of(context).comparisons();
        List<Measure> measures = Stream.of(Measure.ODDS_RATIO, Measure.RISK_RATIO, Measure.PREVALENCE_RATIO)
                .filter(measure -> isGiven(context.design(), measure))
                .toList();
        if (comparisons.isEmpty() || measures.isEmpty()) {
            return Findings.NONE;
        }
        Findings.Builder findings = Findings.builder().add(data(context, comparisons, measures));
        List<Measure> printed = measures.stream()
                .filter(m ->
                        soFar.estimates().stream().anyMatch(e -> e.measure().equals(named(context, m))))
                .toList();
        for (Tables tables : comparisons.subList(0, Math.min(comparisons.size(), MOST_PRINTED_TERMS))) {
            findings.add(printed(context, tables, printed.isEmpty() ? measures : printed));
        }
        if (comparisons.size() > MOST_PRINTED_TERMS) {
            findings.note(
                    "The strata are shown for the first " + MOST_PRINTED_TERMS + " levels; JSON has them for all.");
        }
        return findings.build();
    }

    private static boolean isGiven(Design design, Measure measure) {
        return measure.equals(Measure.ODDS_RATIO)
                ? design.identifies(measure) || design.readsOddsRatioAs(Measure.RATE_RATIO)
                : design.identifies(measure) && !design.approximates(measure);
    }

    private static Measure named(Context context, Measure measure) {
        return context.design().readsOddsRatioAs(Measure.RATE_RATIO) ? Measure.RATE_RATIO : measure;
    }

    static String label(Sample sample, int stratum) {
        if (stratum == Population.CRUDE) {
            return "crude";
        }
        Variable strata = sample.strata().orElseThrow();
        return sample.strataColumns().size() == 1
                ? strata.group(stratum)
                : strata.levels().get(stratum);
    }

    private static ResultTable data(Context context, List<Tables> comparisons, List<Measure> measures) {
        ResultTable.Builder table = ResultTable.builder("strata", "Crude and stratum-specific estimates", Place.DATA);
        Stream.of("stratum", "kind", "term", "measure").forEach(key -> table.field(key, key, Kind.TEXT));
        Stream.of("estimate", "lower", "upper").forEach(key -> table.field(key, key, Kind.NUMBER));
        table.field("exposedCases", "exposed cases", Kind.COUNT)
                .field("exposedNonCases", "exposed non-cases", Kind.COUNT)
                .field("unexposedCases", "unexposed cases", Kind.COUNT)
                .field("unexposedNonCases", "unexposed non-cases", Kind.COUNT);
        int strata = Layers.of(context).all().size();
        boolean withLimits = (long) strata * comparisons.size() <= MOST_WITH_LIMITS;
        for (int s = Population.CRUDE; s < strata; s++) {
            String label = label(context.sample(), s);
            for (Tables tables : comparisons) {
                TwoByTwo counts = counts(context, tables, s);
                for (Measure measure : measures) {
                    Interval ratio = ratio(context, tables, s, measure, withLimits || s == Population.CRUDE);
                    table.row(
                            label,
                            s == Population.CRUDE ? "crude" : "stratum",
                            tables.term(),
                            named(context, measure).name(),
                            ratio.value(),
                            ratio.lower(),
                            ratio.upper(),
                            counts.a(),
                            counts.b(),
                            counts.c(),
                            counts.d());
                }
            }
        }
        return table.build();
    }

    private static ResultTable printed(Context context, Tables tables, List<Measure> measures) {
        int strata = Layers.of(context).all().size();
        int shown = Math.min(strata, CountTables.MOST_ROWS);
        String title = "Cases / " + CountTables.nonCases(context.design()) + " in each stratum"
                + CountTables.notShown(strata - shown, "more row");
        ResultTable.Builder table = ResultTable.builder("countsByStratum", title, Place.COUNTS)
                .field("stratum", "stratum", Kind.TEXT)
                .field("exposed", tables.group(true), Kind.TEXT)
                .field("unexposed", tables.group(false), Kind.TEXT)
                .field("estimate", named(context, measures.get(0)).label(), Kind.NUMBER)
                .field("lower", "lower", Kind.NUMBER)
                .field("upper", "upper", Kind.NUMBER);
        List<Measure> others = measures.subList(1, measures.size());
        others.forEach(measure -> table.field(measure.name(), measure.label(), Kind.NUMBER)
                .field(measure.name() + "Lower", "lower", Kind.NUMBER)
                .field(measure.name() + "Upper", "upper", Kind.NUMBER));
        for (int row = 0; row <= shown; row++) {
            int s = row == shown ? Population.CRUDE : row;
            TwoByTwo counts = counts(context, tables, s);
            Interval ratio = ratio(context, tables, s, measures.get(0), true);
            List<Object> cells = new ArrayList<>(List.of(
                    label(context.sample(), s),
                    split(counts.exposed().cases(), counts.exposed().nonCases()),
                    split(counts.unexposed().cases(), counts.unexposed().nonCases()),
                    ratio.value(),
                    ratio.lower(),
                    ratio.upper()));
            for (Measure measure : others) {
                Interval other = ratio(context, tables, s, measure, true);
                cells.addAll(List.of(other.value(), other.lower(), other.upper()));
            }
            table.row(cells.toArray());
        }
        return table.build();
    }

    private static String split(long cases, long nonCases) {
        return Words.grouped(cases) + " / " + Words.grouped(nonCases);
    }

    private static TwoByTwo counts(Context context, Tables tables, int stratum) {
        List<Layer> strata = Layers.of(context).all();
        return stratum == Population.CRUDE
                ? tables.crude()
                : strata.get(stratum).table(tables.level(), tables.reference());
    }

    private static Interval ratio(Context context, Tables tables, int stratum, Measure measure, boolean withLimits) {
        if (stratum == Population.CRUDE && !context.design().samplingStrata().isEmpty()) {
            return UNDEFINED;
        }
        TwoByTwo counts = counts(context, tables, stratum);
        if (measure.equals(Measure.ODDS_RATIO)) {
            return withLimits && !counts.hasEmptyMargin()
                    ? OddsRatios.cornfield(counts, context.level())
                    : alone(OddsRatios.of(counts));
        }
        if (Population.isShown(context.design())) {
            double ratio = RatioOfProportions.of(counts);
            return withLimits && !Double.isNaN(ratio)
                    ? RatioOfProportions.koopman(counts, context.level())
                    : alone(ratio);
        }
        var ratio = Population.of(context).riskRatio(stratum, tables.level(), tables.reference());
        return withLimits && counts.smallestCell() > 0
                ? new Contrast(Math.log(ratio.value()), ratio.logStdError())
                        .interval(context.level())
                        .map(Math::exp)
                : alone(ratio.value());
    }

    private static Interval alone(double value) {
        return new Interval(value, Double.NaN, Double.NaN);
    }
}
