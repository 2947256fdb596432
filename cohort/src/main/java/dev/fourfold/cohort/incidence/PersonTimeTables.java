package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.curves.FollowUpTable;
import dev.fourfold.cohort.followup.Dependence;
import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.RepeatedEvents;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.rates.Rate;
import dev.fourfold.cohort.rates.Rates;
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
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Settings;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows the cases and person-time behind an analysis of follow-up, and says what became of the settings for it. */
public final class PersonTimeTables implements Supplement {
    static final int MOST_PRINTED = 24;

    @Override
    public Description describe() {
        return Providers.weighted("person-time", "tables of cases and person-time")
                .from(Shape.allOf(Shape.Layout.PERSON_TIME))
                .from(Shapes.anyIndividual())
                .needing(Distribution.RATE);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Sample sample = context.sample();
        RateTable table = RateTable.of(context);
        Findings.Builder findings = Findings.builder().add(counts(context, table));
        // The unweighted counts show what the estimates rest on, but their rates estimate nothing.
        boolean weighted = sample.weight().isPresent();
        if (!weighted && Group.obstacleToPooling(sample).isEmpty()) {
            findings.add(rates(context, table));
        }
        if (!weighted && sample.sets().isEmpty() && !Group.of(sample).isEmpty()) {
            if (!Dependence.exists(context)) {
                findings.attach(cells(sample, table));
            }
            if (RateContrasts.isStratified(context) && (sample.strata().isPresent() || table.isCut())) {
                StratumTables.add(context, table, findings);
            }
        }
        table.outside().ifPresent(findings::add);
        RepeatedEvents.warning(context).ifPresent(findings::add);
        RateWarnings.heterogeneity(context, soFar).ifPresent(findings::add);
        RateWarnings.timeScale(context, soFar).forEach(findings::add);
        warnOfUnusedSettings(context.settings(), soFar, findings);
        return findings.build();
    }

    private static ResultTable counts(Context context, RateTable table) {
        Sample sample = context.sample();
        // Without cuts, the table of follow-up shows these numbers and more.
        Place place = FollowUpTable.isGiven(context) && !table.isCut() ? Place.DATA : Place.COUNTS;
        List<Group> groups = new ArrayList<>(Group.of(sample));
        groups.removeIf(group -> group.level() < 0);
        groups.add(new Group("total", -1));
        List<Object[]> rows = new ArrayList<>();
        for (Group group : groups) {
            for (int period : table.periods()) {
                Events events = table.total(group, period);
                rows.add(new Object[] {table.name(group.term(), period), events.cases(), events.personTime()});
            }
        }
        ResultTable.Builder counts = ResultTable.builder(
                        "personTime",
                        title(
                                "Cases and person-time" + (sample.weight().isPresent() ? ", unweighted" : ""),
                                rows.size()),
                        place)
                .field("term", "Group", Kind.TEXT)
                .field("cases", "Cases", Kind.COUNT)
                .field("personTime", "Person-time", Kind.NUMBER);
        rows.stream().limit(MOST_PRINTED).forEach(counts::row);
        return counts.build();
    }

    static String title(String title, int rows) {
        return rows > MOST_PRINTED ? title + " (" + Words.count(rows - MOST_PRINTED, "row") + " not shown)" : title;
    }

    private static ResultTable rates(Context context, RateTable table) {
        ResultTable.Builder rates = ResultTable.builder("rates", "Rates", Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("from", "From", Kind.EXACT)
                .field("to", "To", Kind.EXACT)
                .field("cases", "Cases", Kind.COUNT)
                .field("personTime", "Person-time", Kind.NUMBER)
                .field("rate", "Rate", Kind.RATE)
                .field("lower", "Lower", Kind.RATE)
                .field("upper", "Upper", Kind.RATE);
        for (Group group : Group.of(context.sample())) {
            for (int k = 0; k < table.intervals().size(); k++) {
                Events events = table.total(group, k);
                if (events.personTime() > 0) {
                    Interval rate = StratumTables.shown(context, events.exact(context.level()));
                    rates.row(
                            group.term(),
                            table.isCut() ? table.intervals().from(k) : Double.NaN,
                            table.isCut() ? table.intervals().to(k) : Double.NaN,
                            events.cases(),
                            events.personTime(),
                            rate.value(),
                            rate.lower(),
                            rate.upper());
                }
            }
        }
        return rates.build();
    }

    private static Rates cells(Sample sample, RateTable table) {
        Optional<Variable> exposure = Group.categories(sample);
        return new Rates(table.cells().stream()
                .map(cell -> new Rate(
                        exposure.map(x -> x.group(cell.level())).orElse(Estimate.ALL),
                        table.stratumName(cell.stratum()),
                        table.isCut() ? table.intervals().from(cell.interval()) : Double.NaN,
                        table.isCut() ? table.intervals().to(cell.interval()) : Double.NaN,
                        cell.events().cases(),
                        cell.events().personTime()))
                .toList());
    }

    private static void warnOfUnusedSettings(Settings settings, Findings soFar, Findings.Builder findings) {
        Set<Measure> reported =
                soFar.estimates().stream().map(Estimate::measure).collect(Collectors.toSet());
        if (settings.standard().isPresent()
                && !reported.contains(Measure.STANDARDIZED_RATE)
                && !reported.contains(Measure.STANDARDIZED_INCIDENCE_RATIO)) {
            findings.warn(
                    Warning.UNUSED,
                    Vocabulary.STANDARD
                            + " serves the standardized rate and the standardized incidence ratio, and neither was"
                            + " estimated. They need strata or cuts, with no covariates or matched sets.");
        }
        boolean timed = soFar.estimates().stream()
                .anyMatch(e -> !Double.isNaN(e.time()) && !e.measure().equals(Measure.CUMULATIVE_RATE));
        if (!settings.times().isEmpty() && !timed) {
            findings.warn(
                    Warning.UNUSED, Vocabulary.AT + " serves curves and risks over time, and none was estimated.");
        }
    }
}
