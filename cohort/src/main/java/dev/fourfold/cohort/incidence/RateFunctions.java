package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Intervals;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.StandardPopulation;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes each measure of rates as a function of the table's cells, so that one rule gives all their variances. */
final class RateFunctions {
    /**
     * One estimate to be.
     *
     * @param cases the fewest cases that it rests on, unweighted
     */
    record Row(String term, String name, CellFunction function, double cases, UnaryOperator<Estimate> dated) {}

    private final Request request;
    private final RateTable table;
    private final RateTable observed;
    private final RateFindings findings;
    private final List<Row> rows = new ArrayList<>();

    private RateFunctions(Request request, RateFindings findings) {
        this.request = request;
        this.table = RateTable.weighted(request);
        this.observed = RateTable.of(request);
        this.findings = findings;
    }

    /** Returns the rows of the request's measure, and tells the findings of those that it must leave out. */
    static List<Row> of(Request request, RateFindings findings) {
        RateFunctions functions = new RateFunctions(request, findings);
        Measure measure = request.measure();
        if (isContrast(measure)) {
            functions.contrasts(request.sample().exposure().orElseThrow());
        } else {
            Group.of(request.sample())
                    .forEach(
                            measure.equals(Measure.RATE)
                                    ? functions::rates
                                    : measure.equals(Measure.CUMULATIVE_RATE)
                                            ? functions::cumulativeRates
                                            : measure.equals(Measure.STANDARDIZED_RATE)
                                                    ? functions::standardizedRate
                                                    : functions::incidenceRatio);
        }
        return functions.rows;
    }

    static boolean isContrast(Measure measure) {
        return measure.equals(Measure.RATE_RATIO) || measure.equals(Measure.RATE_DIFFERENCE);
    }

    private void rates(Group group) {
        for (int period : table.periods()) {
            List<RateTable.Cell> cells = table.cells(group, period);
            if (cells.isEmpty()) {
                findings.skip(table.name(group.term(), period), "it has no person-time");
            } else {
                add(
                        group.term(),
                        period,
                        CellFunction.rate(cells),
                        observed.total(group, period).cases());
            }
        }
    }

    private void cumulativeRates(Group group) {
        Intervals cuts = table.intervals();
        List<CellFunction> steps = new ArrayList<>();
        double cases = 0;
        for (int k = 0; k < cuts.size(); k++) {
            double end = cuts.to(k);
            double width = end - cuts.from(k);
            String name = group.term() + " to " + Words.about(end);
            List<RateTable.Cell> cells = table.cells(group, k);
            if (cells.isEmpty() || Double.isInfinite(width)) {
                findings.skip(name, cells.isEmpty() ? "the interval has no person-time" : "the interval is open");
                if (!steps.isEmpty()) {
                    return;
                }
            } else {
                double start = cuts.from(k - steps.size());
                steps.add(CellFunction.rate(cells).times(width));
                cases += observed.total(group, k).cases();
                rows.add(new Row(
                        group.term(),
                        name,
                        CellFunction.sum(steps),
                        cases,
                        e -> e.withPeriod(start, end).withTime(end)));
            }
        }
    }

    private void standardizedRate(Group group) {
        Standardization study = Standardization.of(request);
        StandardPopulation standard = study.standard();
        Map<Integer, List<RateTable.Cell>> cells = study.byStandardCell(group);
        List<CellFunction> parts = new ArrayList<>();
        for (int at = 0; at < standard.size(); at++) {
            List<RateTable.Cell> own = cells.get(at);
            if (own != null) {
                parts.add(CellFunction.rate(own).times(standard.weight(at)));
            } else if (standard.weight(at) > 0) {
                findings.skip(group.term(), "it has no person-time in " + Words.quote(standard.label(at)));
                return;
            }
        }
        addOverall(group, CellFunction.sum(parts));
    }

    private void incidenceRatio(Group group) {
        Standardization study = Standardization.of(request);
        CellFunction expected = CellFunction.sum(study.byStandardCell(group).entrySet().stream()
                .map(cells -> CellFunction.personTime(cells.getValue())
                        .times(study.standard().rate(cells.getKey())))
                .toList());
        if (group.level() < 0 && !request.design().shows(Distribution.WHOLE_POPULATION)) {
            findings.skip(group.term(), IndirectRatios.MIX_WAS_SAMPLED);
        } else if (expected.value() == 0) {
            findings.skip(group.term(), "no case is expected");
        } else {
            addOverall(group, CellFunction.cases(table.cells(group)).over(expected));
        }
    }

    private void contrasts(Variable exposure) {
        for (int level = 0; level < exposure.levels().size(); level++) {
            for (int period : level == exposure.reference() ? new int[0] : table.periods()) {
                contrast(exposure.term(level), new Group("", level), new Group("", exposure.reference()), period);
            }
        }
    }

    /** The Mantel-Haenszel ratio or difference, which for one table is the plain one. */
    private void contrast(String term, Group group, Group reference, int period) {
        Map<List<Long>, RateTable.Cell> partners =
                table.cells(reference, period).stream().collect(Collectors.toMap(RateFunctions::place, cell -> cell));
        List<CellFunction> r = new ArrayList<>();
        List<CellFunction> s = new ArrayList<>();
        List<CellFunction> weights = new ArrayList<>();
        for (RateTable.Cell cell : table.cells(group, period)) {
            RateTable.Cell partner = partners.get(place(cell));
            if (partner != null) {
                CellFunction both = CellFunction.personTime(List.of(cell, partner));
                CellFunction time = CellFunction.personTime(List.of(cell));
                CellFunction partnersShare =
                        CellFunction.personTime(List.of(partner)).over(both);
                r.add(CellFunction.cases(List.of(cell)).times(partnersShare));
                s.add(CellFunction.cases(List.of(partner)).times(time).over(both));
                weights.add(time.times(partnersShare));
            }
        }
        if (weights.isEmpty()) {
            findings.skip(table.name(term, period), "it never has person-time beside the reference group");
            return;
        }
        CellFunction contrast = request.measure().equals(Measure.RATE_RATIO)
                ? CellFunction.sum(r).over(CellFunction.sum(s))
                : CellFunction.sum(r).minus(CellFunction.sum(s)).over(CellFunction.sum(weights));
        add(
                term,
                period,
                contrast,
                Math.min(
                        observed.total(group, period).cases(),
                        observed.total(reference, period).cases()));
    }

    private static List<Long> place(RateTable.Cell cell) {
        return List.of(cell.stratum(), (long) cell.interval());
    }

    private void add(String term, int period, CellFunction function, double cases) {
        rows.add(new Row(term, table.name(term, period), function, cases, estimate -> table.dated(estimate, period)));
    }

    private void addOverall(Group group, CellFunction function) {
        add(
                group.term(),
                RateTable.ALL_INTERVALS,
                function,
                observed.total(group, RateTable.ALL_INTERVALS).cases());
    }
}
