package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.curves.Reading.Quantity;
import dev.fourfold.data.Batch;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Each row's influence on readings of curves: the derivative with respect to its weight.
 *
 * <p>A row moves the share h of a risk set that has one kind of event by (observed - h) / n. A reading V moves with that
 * share by p - Vq, where p and q do not depend on the time of the reading. So running totals of p and q give any row's
 * influence on any reading in a few operations.
 */
final class CurveInfluence implements Serializable {
    private static final long serialVersionUID = 1;

    /** The p and q of one quantity of one curve, each over the weight at risk. */
    private static final class Slopes implements Serializable {
        private static final long serialVersionUID = 1;

        final Curve curve;
        final double[] ofEvent;
        final double[] ofCompeting;
        final double[] perValue;
        final double[] expected;
        final double[] expectedPerValue;

        Slopes(Curve curve, Quantity quantity) {
            this.curve = curve;
            ofEvent = new double[curve.steps()];
            ofCompeting = new double[curve.steps()];
            perValue = new double[curve.steps()];
            expected = new double[curve.steps()];
            expectedPerValue = new double[curve.steps()];
            for (int s = 1; s < curve.steps(); s++) {
                // An event of either kind takes its share from all that the curve gains afterwards.
                boolean hasLater = quantity != Quantity.HAZARD && curve.freeShare[s] > 0;
                perValue[s] = hasLater ? 1 / (curve.freeShare[s] * curve.weightAtRisk[s]) : 0;
                ofCompeting[s] =
                        perValue[s] * Reading.atStep(curve, quantity, s).value();
                double direct = switch (quantity) {
                    case RISK -> curve.survival[s - 1];
                    case HAZARD -> 1;
                    case AREA -> 0;
                };
                ofEvent[s] = ofCompeting[s] + direct / curve.weightAtRisk[s];
                double event = curve.eventShare[s];
                double competing = curve.competingShare[s];
                expected[s] = expected[s - 1] + event * ofEvent[s] + competing * ofCompeting[s];
                expectedPerValue[s] = expectedPerValue[s - 1] + (event + competing) * perValue[s];
            }
        }
    }

    private final Causes causes;
    private final int levelColumn;
    private final List<Reading> readings;
    private final List<Slopes> slopes = new ArrayList<>();

    /** Takes the column of the exposure's levels, or -1 if every curve is of all subjects. */
    CurveInfluence(Causes causes, int levelColumn, List<Reading> readings) {
        this.causes = causes;
        this.levelColumn = levelColumn;
        this.readings = List.copyOf(readings);
        Map<List<Object>, Slopes> known = new HashMap<>();
        for (Reading reading : readings) {
            slopes.add(known.computeIfAbsent(
                    List.of(reading.curve(), reading.quantity()),
                    key -> new Slopes(reading.curve(), reading.quantity())));
        }
    }

    /** Returns the influence of one subject of unit weight, as {@code [reading][row]}. */
    double[][] of(Batch batch) {
        double[][] values = new double[readings.size()][batch.size()];
        int[] before = new int[batch.size()];
        int[] last = new int[batch.size()];
        for (int r = 0; r < values.length; r++) {
            if (r == 0 || !slopes.get(r).curve.equals(slopes.get(r - 1).curve)) {
                locate(batch, slopes.get(r).curve, before, last);
            }
            fill(batch, readings.get(r), slopes.get(r), before, last, values[r]);
        }
        return values;
    }

    /** Finds the step before each row's first, and its last. They are equal for a row of another group. */
    private void locate(Batch batch, Curve curve, int[] before, int[] last) {
        double[] entry = batch.column(causes.columns().entry());
        double[] exit = batch.column(causes.columns().exit());
        double[] ended = causes.ended(batch);
        for (int i = 0; i < entry.length; i++) {
            boolean member = curve.level < 0 || batch.column(levelColumn)[i] == curve.level;
            last[i] = member ? curve.stepsUpTo(exit[i]) : 0;
            before[i] = member ? Math.max(0, Math.min(curve.stepsUpTo(entry[i]), last[i] - (int) ended[i])) : 0;
        }
    }

    private void fill(Batch batch, Reading reading, Slopes slope, int[] before, int[] last, double[] into) {
        double[] event = batch.column(causes.columns().event());
        double[] competing = causes.competing(batch);
        double value = reading.value();
        for (int i = 0; i < into.length; i++) {
            int from = before[i];
            int to = Math.min(last[i], reading.step());
            if (from < to) {
                double observed = to < last[i]
                        ? 0
                        : event[i] * slope.ofEvent[to]
                                + competing[i] * slope.ofCompeting[to]
                                - (event[i] + competing[i]) * value * slope.perValue[to];
                into[i] = observed
                        - (slope.expected[to] - slope.expected[from])
                        + value * (slope.expectedPerValue[to] - slope.expectedPerValue[from]);
            }
        }
    }
}
