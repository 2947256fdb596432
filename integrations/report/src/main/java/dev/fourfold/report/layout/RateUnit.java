package dev.fourfold.report.layout;

import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The amount of person-time that a result's rates are shown per. One serves the whole result, so that they compare.
 *
 * @param factor 1, 1,000 or 100,000
 * @param time the unit of time, such as "years", or nothing where it is not known
 */
public record RateUnit(int factor, String time) {
    /** Creates a unit of person-time on a scale that is not known. */
    public RateUnit(int factor) {
        this(factor, "");
    }
    /** Returns the unit that brings the result's median rate to about 1 or more. */
    public static RateUnit of(Findings findings) {
        List<Double> rates = new ArrayList<>();
        for (Estimate estimate : findings.estimates()) {
            if (appliesTo(estimate.measure().scale())) {
                addIfTelling(rates, estimate.value());
            }
        }
        if (rates.isEmpty()) {
            for (ResultTable table : findings.tables()) {
                addRates(rates, table);
            }
        }
        Collections.sort(rates);
        return suiting(
                rates.isEmpty() ? 1 : rates.get(rates.size() / 2),
                Labels.of(findings).timeUnit());
    }

    /** Returns the unit that brings a typical rate to about 1 or more. */
    public static RateUnit suiting(double rate, String time) {
        return new RateUnit(rate >= 0.5 ? 1 : rate >= 0.001 ? 1_000 : 100_000, time);
    }

    private static void addRates(List<Double> rates, ResultTable table) {
        for (int f = 0; f < table.fields().size(); f++) {
            if (table.fields().get(f).kind() == ResultTable.Kind.RATE) {
                for (int row = 0; row < table.rowCount(); row++) {
                    addIfTelling(rates, table.number(row, f));
                }
            }
        }
    }

    private static void addIfTelling(List<Double> rates, double rate) {
        if (rate != 0 && Double.isFinite(rate)) {
            rates.add(Math.abs(rate));
        }
    }

    /** Returns whether numbers on a scale are per unit of person-time. */
    public static boolean appliesTo(Measure.Scale scale) {
        return scale == Measure.Scale.RATE || scale == Measure.Scale.RATE_DIFFERENCE;
    }

    /** Returns a heading with " per 1,000" or the like after it. */
    public String after(String heading) {
        if (!time.isEmpty()) {
            return heading + " " + phrase();
        }
        return factor == 1 ? heading : heading + " per " + Words.grouped(factor);
    }

    /** Returns "per 1,000 person-years", "per 1,000 units of person-time" or the like. */
    public String phrase() {
        if (!time.isEmpty()) {
            return "per "
                    + (factor == 1 ? "person-" + Labels.singular(time) : Words.grouped(factor) + " person-" + time);
        }
        return "per " + (factor == 1 ? "unit" : Words.grouped(factor) + " units") + " of person-time";
    }

    String footnote() {
        return "Rates are " + phrase() + ".";
    }
}
