package dev.fourfold.regression.model;

import dev.fourfold.data.Quantiles;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Context;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values at which a continuous exposure is compared with a reference, where its effect is no straight line. */
final class ExposureValues {
    private static final int POINTS_OF_CURVE = 100;

    private final Variable exposure;
    private final double reference;
    private final double[] values;
    private final List<Double> stated;

    /** The 1st and 99th centiles. Beyond them a curve rests on so few subjects that its band would dwarf the rest. */
    private final double low;

    private final double high;

    private ExposureValues(Context context) {
        Sample sample = context.sample().observed();
        exposure = sample.exposure().orElseThrow();
        double[] centiles = Quantiles.of(exposure::values)
                .counting(sample.count()::values)
                .at(sample.rows(), 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99);
        low = centiles[0];
        high = centiles[6];
        reference = context.settings()
                .stated()
                .entry(Vocabulary.REFERENCE, exposure.name())
                .map(value -> Decimals.parse(value.get(0)))
                .orElse(centiles[3]);
        stated = context.settings().stated().numbers(Vocabulary.VALUES);
        double[] others = besideReference(
                !stated.isEmpty()
                        ? stated.stream().mapToDouble(v -> v).toArray()
                        : new double[] {centiles[1], centiles[2], centiles[4], centiles[5]});
        if (others.length == 0 && !stated.isEmpty()) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "The only value to report is the reference, " + label(reference) + ".",
                    "Give others in " + Vocabulary.VALUES + ".");
        }
        // Where nearly everyone has one value, as with an exposure that is mostly 0, so have the usual centiles.
        Moments moments = Moments.of(context, exposure.column());
        values = others.length > 0
                ? others
                : besideReference(
                        low < high ? new double[] {low, high} : new double[] {moments.least(), moments.most()});
    }

    static ExposureValues of(Context context) {
        return context.shared(ExposureValues.class, "", () -> new ExposureValues(context));
    }

    private double[] besideReference(double[] candidates) {
        return Arrays.stream(candidates)
                .filter(value -> value != reference)
                .distinct()
                .toArray();
    }

    /** Returns the changes that estimates are reported for. */
    List<ExposureChange> changes() {
        return Arrays.stream(values).mapToObj(this::changeTo).toList();
    }

    /** Returns the changes that trace the curve, in order: an even grid, the values reported and the reference. */
    List<ExposureChange> curve() {
        double[] marked = DoubleStream.concat(Arrays.stream(values), DoubleStream.of(reference))
                .toArray();
        double least = Arrays.stream(marked).reduce(low, Math::min);
        double most = Arrays.stream(marked).reduce(high, Math::max);
        DoubleStream grid = IntStream.rangeClosed(0, POINTS_OF_CURVE)
                .mapToDouble(k -> k == POINTS_OF_CURVE ? most : least + (most - least) * k / POINTS_OF_CURVE);
        return DoubleStream.concat(grid, Arrays.stream(marked))
                .sorted()
                .distinct()
                .mapToObj(this::changeTo)
                .toList();
    }

    private ExposureChange changeTo(double value) {
        return new ExposureChange(label(value), reference, value, ExposureChange.Kind.VALUES);
    }

    /** Returns a term such as {@code bmi=30}. A centile that has many digits gets enough to tell it from its neighbours. */
    String label(double value) {
        BigDecimal shown = BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros();
        if (shown.precision() > 6 && high > low) {
            int beforeSpread = (int) Math.max(0, Math.ceil(Math.log10(Math.abs(value) / (high - low))));
            shown = shown.round(new MathContext(4 + beforeSpread));
        }
        return exposure.name() + "=" + Words.exactly(stated.contains(value) ? value : shown.doubleValue());
    }
}
