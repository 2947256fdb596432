package dev.fourfold.testkit.simulation;

import dev.fourfold.math.Tails;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape.Layout;
import dev.fourfold.testkit.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A population made of a few kinds of people, so that every true value is a short sum. */
record Mixture(Model model, Layout layout, List<Kind> kinds) implements Population {
    /** A marker is standard normal among non-cases, and this much higher among cases. */
    static final double MARKER_SHIFT = 1.2;

    private static final double[] STRATUM_SHARES = {0.5, 0.3, 0.2};
    private static final double[] EXPOSURE_ODDS = {0.3, 0.8, 2};
    private static final int MIDDLE = 1;

    /**
     * Lists the kinds of people.
     *
     * @param confounded whether exposure goes with the stratum and the covariate, as the outcome does
     * @param exposureFrequency a factor for the odds of exposure
     */
    static List<Kind> kinds(boolean strata, boolean covariate, boolean confounded, double exposureFrequency) {
        List<Kind> kinds = new ArrayList<>();
        int reach = covariate ? 1 : 0;
        for (int s : strata ? new int[] {0, 1, 2} : new int[] {MIDDLE}) {
            for (int z = -reach; z <= reach; z++) {
                double share = (strata ? STRATUM_SHARES[s] : 1) / (2 * reach + 1);
                double odds =
                        exposureFrequency * (confounded ? EXPOSURE_ODDS[s] * Math.pow(2, z) : EXPOSURE_ODDS[MIDDLE]);
                kinds.add(new Kind(s, z, 0, share / (1 + odds)));
                kinds.add(new Kind(s, z, 1, share * odds / (1 + odds)));
            }
        }
        return List.copyOf(kinds);
    }

    private Mixture with(Stream<Kind> others) {
        return new Mixture(model, layout, others.toList());
    }

    Mixture atExposure(int level) {
        return with(kinds.stream().filter(kind -> kind.exposure() == level));
    }

    Mixture withCovariateRaised() {
        return with(kinds.stream().map(k -> new Kind(k.stratum(), k.covariate() + 1, k.exposure(), k.share())));
    }

    Mixture inStratum(int stratum) {
        return with(kinds.stream().filter(kind -> kind.stratum() == stratum));
    }

    int[] stratumNumbers() {
        return kinds.stream().mapToInt(Kind::stratum).distinct().toArray();
    }

    @Override
    public Mixture exposed() {
        return atExposure(1);
    }

    @Override
    public Mixture unexposed() {
        return atExposure(0);
    }

    @Override
    public Mixture ifExposed() {
        return with(kinds.stream().map(kind -> kind.withExposure(1)));
    }

    @Override
    public Mixture ifUnexposed() {
        return with(kinds.stream().map(kind -> kind.withExposure(0)));
    }

    @Override
    public List<Population> strata() {
        return Arrays.stream(stratumNumbers())
                .<Population>mapToObj(this::inStratum)
                .toList();
    }

    @Override
    public double share() {
        return sum(kind -> 1);
    }

    @Override
    public double risk() {
        requireTimes(false, "risk");
        return sum(model::risk) / share();
    }

    @Override
    public double rate() {
        return rate(0, FollowUp.END);
    }

    double rate(double from, double to) {
        requireTimes(true, "rate");
        return sum(kind -> model.hazard(kind) * personTime(kind, from, to)) / personTime(from, to);
    }

    double personTime(double from, double to) {
        return sum(kind -> personTime(kind, from, to));
    }

    private double personTime(Kind kind, double from, double to) {
        return layout == Layout.FOLLOW_UP ? FollowUp.expectedTime(model.hazard(kind), from, to) : FollowUp.TYPICAL_TIME;
    }

    @Override
    public double survival(double time) {
        requireTimes(true, "survival");
        return sum(kind -> Math.exp(-model.hazard(kind) * time)) / share();
    }

    double restrictedMean(double time) {
        return sum(kind -> -Math.expm1(-model.hazard(kind) * time) / model.hazard(kind)) / share();
    }

    /** Survival is convex, so Newton's method rises to the median from 0 without passing it. */
    double medianSurvival() {
        double median = 0;
        for (int step = 0; step < 20; step++) {
            double time = median;
            double density = sum(kind -> model.hazard(kind) * Math.exp(-model.hazard(kind) * time)) / share();
            median += (survival(time) - 0.5) / density;
        }
        return median;
    }

    @Override
    public double sensitivityAt(double threshold) {
        return Tails.normalAbove(threshold - MARKER_SHIFT);
    }

    @Override
    public double specificityAt(double threshold) {
        return Tails.normalAbove(-threshold);
    }

    @Override
    public OptionalDouble truth(Estimate estimate) {
        return Truth.of(estimate, this);
    }

    private void requireTimes(boolean needed, String value) {
        if (FollowUp.isTimed(layout) != needed) {
            throw new IllegalStateException("A population observed as " + layout.label() + " has no " + value);
        }
    }

    private double sum(ToDoubleFunction<Kind> value) {
        double sum = 0;
        for (Kind kind : kinds) {
            sum += kind.share() * value.applyAsDouble(kind);
        }
        return sum;
    }
}
