package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.incidence.RateTable.Pair;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Contrast;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Each stratum's own rate ratio and difference, or its rate where there is nothing to compare. */
final class StratumTables {
    /** Past this, strata are too many to look at one by one, and their exact limits would cost more than the analysis. */
    private static final int MOST_CELLS = 4000;

    private static final List<Measure> MEASURES = List.of(Measure.RATE_RATIO, Measure.RATE_DIFFERENCE);

    private record Row(String stratum, String term, Pair pair) {}

    private StratumTables() {}

    static void add(Context context, RateTable table, Findings.Builder findings) {
        Optional<Variable> exposure = Group.categories(context.sample());
        if (table.cells().size() > MOST_CELLS) {
            findings.note("The strata are too many to list one by one.");
        } else if (exposure.isPresent()) {
            List<Row> rows = rows(context, table, exposure.get());
            findings.add(forPrograms(context, rows));
            MEASURES.forEach(measure -> findings.add(forPeople(context, rows, measure, exposure.get())));
        } else if (context.sample().strata().isPresent()) {
            findings.add(rates(context, table));
        }
    }

    private static List<Row> rows(Context context, RateTable table, Variable exposure) {
        List<Row> rows = new ArrayList<>();
        for (int level = 0; level < exposure.levels().size(); level++) {
            if (level != exposure.reference()) {
                List<Pair> pairs = table.pairs(level, RateTable.ALL_INTERVALS);
                String term = exposure.term(level);
                if (context.design().shows(Distribution.WHOLE_POPULATION)) {
                    rows.add(new Row("", term, RateTable.pooled(pairs)));
                }
                pairs.forEach(pair -> rows.add(new Row(name(table, pair.stratum(), pair.interval()), term, pair)));
            }
        }
        return rows;
    }

    private static String name(RateTable table, long stratum, int interval) {
        return (table.stratumName(stratum)
                        + (table.isCut() ? " " + table.intervals().label(interval) : ""))
                .strip();
    }

    /** Drops limits that take the cases for Poisson counts, where they are not. */
    static Interval shown(Context context, Interval poisson) {
        return Dependence.exists(context) ? new Interval(poisson.value(), Double.NaN, Double.NaN) : poisson;
    }

    private static String limits(Context context, String method) {
        return Dependence.exists(context)
                ? ", without limits, since events are not independent"
                : ", with " + method + " limits";
    }

    private static Interval contrast(Pair pair, Measure measure, double level) {
        if (!pair.hasBoth() || pair.cases() == 0) {
            return new Interval(Double.NaN, Double.NaN, Double.NaN);
        }
        if (measure.equals(Measure.RATE_RATIO)) {
            return new ExposedCases(List.of(pair)).ratio(level);
        }
        double stdError = Math.sqrt(pair.exposed().variance() + pair.unexposed().variance());
        return new Contrast(pair.exposed().rate() - pair.unexposed().rate(), stdError).interval(level);
    }

    private static ResultTable forPrograms(Context context, List<Row> rows) {
        ResultTable.Builder table = ResultTable.builder("strata", "Contrasts of rates by stratum", Place.DATA)
                .field("stratum", "Stratum", Kind.TEXT)
                .field("kind", "Kind", Kind.TEXT)
                .field("term", "Term", Kind.TEXT)
                .field("measure", "Measure", Kind.TEXT)
                .field("estimate", "Estimate", Kind.NUMBER)
                .field("lower", "Lower", Kind.NUMBER)
                .field("upper", "Upper", Kind.NUMBER)
                .field("exposedCases", "Exposed cases", Kind.COUNT)
                .field("exposedPersonTime", "Exposed person-time", Kind.NUMBER)
                .field("unexposedCases", "Unexposed cases", Kind.COUNT)
                .field("unexposedPersonTime", "Unexposed person-time", Kind.NUMBER);
        for (Measure measure : MEASURES) {
            for (Row row : rows) {
                Interval contrast = shown(context, contrast(row.pair(), measure, context.level()));
                boolean crude = row.stratum().isEmpty();
                table.row(
                        crude ? "crude" : row.stratum(),
                        crude ? "crude" : "stratum",
                        row.term(),
                        measure.name(),
                        contrast.value(),
                        contrast.lower(),
                        contrast.upper(),
                        row.pair().exposed().cases(),
                        row.pair().exposed().personTime(),
                        row.pair().unexposed().cases(),
                        row.pair().unexposed().personTime());
            }
        }
        return table.build();
    }

    private static ResultTable forPeople(Context context, List<Row> rows, Measure measure, Variable exposure) {
        boolean ratio = measure.equals(Measure.RATE_RATIO);
        Kind kind = ratio ? Kind.NUMBER : Kind.RATE;
        String title = PersonTimeTables.title(
                ratio
                        ? "Rate ratios by stratum" + limits(context, "exact")
                        : "Rate differences by stratum" + limits(context, "Wald"),
                rows.size());
        ResultTable.Builder table = ResultTable.builder(
                        ratio ? "strataSummary" : "strataDifferences", title, Place.DETAILS)
                .field("stratum", "Stratum", Kind.TEXT)
                .field("exposedCases", "Cases", Kind.COUNT)
                .field("unexposedCases", "Ref. cases", Kind.COUNT)
                .field("estimate", ratio ? "Rate ratio" : "Rate difference", kind)
                .field("lower", "Lower", kind)
                .field("upper", "Upper", kind);
        for (Row row : rows.subList(0, Math.min(rows.size(), PersonTimeTables.MOST_PRINTED))) {
            Interval contrast = shown(context, contrast(row.pair(), measure, context.level()));
            table.row(
                    (exposure.levels().size() > 2 ? row.term() + ", " : "")
                            + (row.stratum().isEmpty() ? "crude" : row.stratum()),
                    row.pair().exposed().cases(),
                    row.pair().unexposed().cases(),
                    contrast.value(),
                    contrast.lower(),
                    contrast.upper());
        }
        return table.build();
    }

    private static ResultTable rates(Context context, RateTable table) {
        boolean printed = table.cells().size() <= PersonTimeTables.MOST_PRINTED;
        ResultTable.Builder rates = ResultTable.builder(
                        "stratumRates",
                        "Rates by stratum" + limits(context, "exact"),
                        printed ? Place.DETAILS : Place.DATA)
                .field("stratum", "Stratum", Kind.TEXT)
                .field("cases", "Cases", Kind.COUNT)
                .field("personTime", "Person-time", Kind.NUMBER)
                .field("rate", "Rate", Kind.RATE)
                .field("lower", "Lower", Kind.RATE)
                .field("upper", "Upper", Kind.RATE);
        for (RateTable.Cell cell : table.cells()) {
            Events events = cell.events();
            Interval rate = shown(context, events.exact(context.level()));
            String name = name(table, cell.stratum(), cell.interval());
            rates.row(name, events.cases(), events.personTime(), rate.value(), rate.lower(), rate.upper());
        }
        return rates.build();
    }
}
