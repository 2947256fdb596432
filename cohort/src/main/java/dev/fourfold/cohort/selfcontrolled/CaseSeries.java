package dev.fourfold.cohort.selfcontrolled;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts the people of a case series, and the events and time at each level of the exposure. */
final class CaseSeries implements Accumulator<CaseSeries> {
    private static final long serialVersionUID = 1;
    private static final int FEW_EVENTS = 5;

    private final Variable person;
    private final Variable outcome;
    private final Variable count;
    private final Variable exposure;
    private final Variable end;
    private final @Nullable Variable start;

    private final double[] events;
    private final double[] time;
    /** The events of people whose exposure changes, which alone bear on its effect. */
    private final double[] informative;

    double cases;
    double changing;
    /** The cases with an event before the end of their observation. */
    double observedAfterwards;

    private double nonCases;
    double earliest = Double.POSITIVE_INFINITY;
    double latest = Double.NEGATIVE_INFINITY;

    private CaseSeries(List<Variable> variables, @Nullable Variable start) {
        person = variables.get(0);
        outcome = variables.get(1);
        count = variables.get(2);
        exposure = variables.get(3);
        end = variables.get(4);
        this.start = start;
        events = new double[Math.max(1, exposure.levels().size())];
        time = new double[events.length];
        informative = new double[events.length];
    }

    static CaseSeries of(Sample sample) {
        Variable person = sample.id().orElseThrow();
        Variable end = sample.exit().or(sample::personTime).orElseThrow();
        var variables = List.of(
                person, sample.outcome(), sample.count(), sample.exposure().orElseThrow(), end);
        Variable start = sample.entry().orElse(null);
        return sample.rowsGroupedBy(person).fold(() -> new CaseSeries(variables, start));
    }

    @Override
    public void add(Batch batch) {
        for (int from = 0, to; from < batch.size(); from = to) {
            to = batch.groupEnd(person.column(), from);
            if (Arrays.stream(outcome.values(batch), from, to).sum() == 0) {
                nonCases += count.values(batch)[from];
            } else {
                addCase(batch, from, to);
            }
        }
    }

    private void addCase(Batch batch, int from, int to) {
        double[] x = exposure.values(batch);
        double[] ends = end.values(batch);
        double people = count.values(batch)[from];
        double last = Arrays.stream(ends, from, to).max().orElseThrow();
        boolean changes = Arrays.stream(x, from, to).anyMatch(value -> value != x[from]);
        boolean afterwards = start == null;
        for (int i = from; i < to; i++) {
            int level = exposure.hasLevels() ? (int) x[i] : 0;
            double begins = start == null ? 0 : start.values(batch)[i];
            double own = people * outcome.values(batch)[i];
            events[level] += own;
            informative[level] += changes ? own : 0;
            time[level] += people * (ends[i] - begins);
            afterwards |= own > 0 && ends[i] < last;
            earliest = Math.min(earliest, begins);
        }
        latest = Math.max(latest, last);
        cases += people;
        changing += changes ? people : 0;
        observedAfterwards += afterwards ? people : 0;
    }

    @Override
    public void merge(CaseSeries other) {
        CrossProducts.merge(events, other.events);
        CrossProducts.merge(time, other.time);
        CrossProducts.merge(informative, other.informative);
        cases += other.cases;
        changing += other.changing;
        observedAfterwards += other.observedAfterwards;
        nonCases += other.nonCases;
        earliest = Math.min(earliest, other.earliest);
        latest = Math.max(latest, other.latest);
    }

    void report(Findings.Builder findings) {
        // No rate is shown: that of people who were chosen for having an event would mean nothing.
        ResultTable.Builder table = ResultTable.builder("caseSeries", "The cases' own time", ResultTable.Place.COUNTS)
                .field("term", exposure.name(), Kind.TEXT)
                .field("events", "events", Kind.COUNT)
                .field("time", "time observed", Kind.NUMBER);
        for (int level = 0; level < events.length; level++) {
            table.row(exposure.hasLevels() ? exposure.levels().get(level) : "all", events[level], time[level]);
        }
        findings.add(table.build())
                .note("The exposure changes within " + Words.grouped((long) changing) + " of the "
                        + Words.count((long) cases, "case") + ". The others bear only on the effects of age and"
                        + " covariates."
                        + (nonCases > 0
                                ? " No part is played by " + Words.count((long) nonCases, "subject") + " with no event."
                                : ""));
        List<String> scarce = IntStream.range(0, exposure.levels().size())
                .filter(level -> informative[level] < FEW_EVENTS)
                .mapToObj(exposure::group)
                .toList();
        if (!scarce.isEmpty()) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "Under " + FEW_EVENTS + " events bear on " + Words.list(scarce) + ", so Wald limits are rough."
                            + " Those of " + Vocabulary.OPTION.mention("interval", "profile") + " are better.");
        }
    }
}
