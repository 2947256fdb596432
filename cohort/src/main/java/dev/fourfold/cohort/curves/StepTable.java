package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.curves.Reading.Quantity;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.statement.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The table from which curves are drawn. It has survival, or with competing events risks, unless events recur. */
final class StepTable {
    private static final int MOST_STEPS_DRAWN = 2000;

    /** The most rows times steps of one curve for which limits are linearized, and the least number of steps. */
    private static final long MOST_INFLUENCES = 2_000_000;

    private static final int LEAST_LIMITS = 8;

    private final CurveVariances variances;
    private final CurveLimits limits;
    private final boolean hasRisks;
    private final boolean competing;
    private final long mostLimits;
    private final ResultTable.Builder table;

    private StepTable(Context context) {
        variances = CurveVariances.of(context);
        limits = new CurveLimits(context);
        // Where subjects move between the groups, neither has a survival of its own.
        hasRisks = !Histories.of(context).areRecurrent()
                && !context.settings().stated().has(Vocabulary.EXPOSED_AT);
        competing = Causes.of(context.sample()).hasCompeting();
        mostLimits = variances.areLinearized()
                ? Math.max(
                        LEAST_LIMITS, MOST_INFLUENCES / context.sample().flow().rowsUsed())
                : MOST_STEPS_DRAWN;
        String title = !hasRisks
                ? "Cumulative hazard"
                : (competing ? "Cumulative incidence" : "Survival") + " and cumulative hazard";
        table = ResultTable.builder("curves", title, Place.DATA)
                .field("term", "Group", Kind.TEXT)
                .field("time", "Time", Kind.EXACT)
                .field("atRisk", "At risk", Kind.COUNT)
                .field("events", "Events", Kind.COUNT);
        if (hasRisks && competing) {
            addFields("risk", "Cumulative incidence", "risk");
            table.field("competingRisk", "Cumulative incidence of competing events", Kind.NUMBER);
        } else if (hasRisks) {
            addFields("survival", "Survival", "survival");
        }
        addFields("cumulativeHazard", "Cumulative hazard", "hazard");
        Curves.of(context).all().forEach(this::add);
    }

    /** Returns this table, and those of the numbers at risk and the censored. */
    static Findings of(Context context) {
        return context.shared(
                Findings.class,
                StepTable.class,
                () -> Findings.builder()
                        .add(new StepTable(context).table.build())
                        .add(NumbersAtRisk.of(context).table())
                        .add(NumbersAtRisk.of(context).censoring(context.sample()))
                        .build());
    }

    private void addFields(String key, String heading, String prefix) {
        table.field(key, heading, Kind.NUMBER)
                .field(prefix + "Lower", "Lower", Kind.NUMBER)
                .field(prefix + "Upper", "Upper", Kind.NUMBER);
    }

    private void add(Curve curve) {
        // The last steps are the tallest, so each of them is kept.
        int singly = MOST_STEPS_DRAWN / 4;
        int stride = curve.steps() < MOST_STEPS_DRAWN ? 1 : curve.steps() / (MOST_STEPS_DRAWN - singly - 2) + 1;
        int last = curve.steps() - 1;
        int[] steps = IntStream.rangeClosed(0, last)
                .filter(s -> s % stride == 0 || last - s < singly)
                .toArray();
        double[] riskErrors = hasRisks ? stdErrors(curve, Quantity.RISK, steps) : new double[steps.length];
        double[] hazardErrors = stdErrors(curve, Quantity.HAZARD, steps);
        for (int i = 0; i < steps.length; i++) {
            int s = steps[i];
            double events = i == 0
                    ? 0
                    : Arrays.stream(curve.events, steps[i - 1] + 1, s + 1).sum();
            List<Object> values = values(curve, s, riskErrors[i], hazardErrors[i]);
            addRow(curve, curve.time[s], s == 0 ? Double.NaN : curve.atRisk[s], events, values);
            if (s == last && curve.end > curve.time[last]) {
                addRow(curve, curve.end, Double.NaN, 0, values);
            }
        }
    }

    /** Returns the standard errors at evenly spaced steps, the last among them, and NaN at the others. */
    private double[] stdErrors(Curve curve, Quantity quantity, int[] steps) {
        int stride = (int) ((steps.length - 1) / mostLimits) + 1;
        int[] chosen = IntStream.range(0, steps.length)
                .filter(i -> (steps.length - 1 - i) % stride == 0)
                .toArray();
        double[] found = variances.stdErrors(
                curve, quantity, Arrays.stream(chosen).map(i -> steps[i]).toArray());
        double[] stdErrors = new double[steps.length];
        Arrays.fill(stdErrors, Double.NaN);
        for (int c = 0; c < chosen.length; c++) {
            stdErrors[chosen[c]] = found[c];
        }
        return stdErrors;
    }

    private List<Object> values(Curve curve, int step, double riskError, double hazardError) {
        List<Object> cells = new ArrayList<>();
        if (hasRisks && competing) {
            addInterval(step, limits.risk(curve.risk[step], riskError), cells);
            cells.add(curve.competingRisk[step]);
        } else if (hasRisks) {
            addInterval(step, limits.survival(curve.survival[step], riskError), cells);
        }
        addInterval(step, limits.hazard(curve.hazard[step], hazardError), cells);
        return cells;
    }

    private static void addInterval(int step, Interval interval, List<Object> cells) {
        double value = interval.value();
        Collections.addAll(cells, value, step == 0 ? value : interval.lower(), step == 0 ? value : interval.upper());
    }

    private void addRow(Curve curve, double time, double atRisk, double events, List<Object> values) {
        List<Object> cells = new ArrayList<>(List.of(curve.term, time, atRisk, events));
        cells.addAll(values);
        table.row(cells.toArray());
    }
}
