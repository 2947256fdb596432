package dev.fourfold.classical.display;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.population.Standardization;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Says how an odds ratio may be read under the design, and warns if the outcome is too common for it to pass as a
 * ratio of risks. The warning needs a design that identifies risks or prevalences: the share of cases in a
 * case-control sample says nothing of them.
 */
public final class OddsRatioReading implements Supplement {
    private static final String COMMON_OUTCOME = "common-outcome";
    private static final double RARE = 0.1;

    /** Fewer cases than this in a stratum's group may pass a tenth by chance. */
    private static final int TELLING = 10;

    private record Peak(double risk, String where) {}

    @Override
    public Description describe() {
        return Description.of("odds-ratio-reading", "a note on how to read the odds ratio")
                .from(Shape.allOf(Shape.Layout.COUNTS));
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Design design = context.design();
        boolean density = design.readsOddsRatioAs(Measure.RATE_RATIO);
        Measure reported = density ? Measure.RATE_RATIO : Measure.ODDS_RATIO;
        // A design that identifies no risks, and has notes of its own, says in them what its odds ratio means.
        boolean explained =
                !design.scheme().notes().isEmpty() && !design.identifies(Distribution.OUTCOME_GIVEN_EXPOSURE);
        if (explained
                || soFar.estimates().stream()
                        .noneMatch(estimate -> estimate.measure().equals(reported))) {
            return Findings.NONE;
        }
        Findings.Builder findings = Findings.builder().note(reading(design, density));
        if (design.identifies(Distribution.OUTCOME_GIVEN_EXPOSURE)) {
            String frequency = design.identifies(Distribution.PREVALENCE) ? "prevalence" : "risk";
            peak(context)
                    .ifPresent(peak -> findings.warn(
                            COMMON_OUTCOME,
                            "The outcome is not rare: its " + frequency + " is " + Words.about(100 * peak.risk()) + "%"
                                    + peak.where() + ". The odds ratio lies further from 1 than the " + frequency
                                    + " ratio, and must not be read as one."));
        }
        return findings.build();
    }

    private static String reading(Design design, boolean density) {
        if (density) {
            return "Controls were drawn from those still at risk, so the sample's odds ratio estimates the rate ratio,"
                    + " whether or not the outcome is rare.";
        }
        if (design.identifies(Distribution.PREVALENCE)) {
            return "The odds ratio compares the odds of having the outcome at one time. It is near the prevalence ratio"
                    + " only if the outcome is rare in every exposure group.";
        }
        return design.identifies(Distribution.RISK)
                ? "The odds ratio compares odds, not risks. It is near the risk ratio only if the outcome is rare in"
                        + " every exposure group."
                : "The odds ratio is that of the outcome in the source population. It is near the risk ratio only if the"
                        + " outcome is rare in every exposure group, which a sample of cases and controls cannot show.";
    }

    /** Returns the highest risk over a tenth: in an exposure group, or failing that in such a group within a stratum. */
    private static Optional<Peak> peak(Context context) {
        Sample sample = context.sample();
        List<Layer> layers = Layers.of(context).all();
        List<Peak> peaks = new ArrayList<>();
        if (sample.shape().isMatched()) {
            addPeaks(sample, List.of(Layers.of(context).crude()), -1, peaks);
        } else {
            if (sample.lift().isEmpty() || Standardization.showsStratumSizes(sample)) {
                addPeaks(sample, layers, -1, peaks);
            }
            boolean rareOverall = peaks.isEmpty();
            for (int s = 0; rareOverall && sample.strata().isPresent() && s < layers.size(); s++) {
                addPeaks(sample, layers, s, peaks);
            }
        }
        return peaks.stream().max(Comparator.comparingDouble(Peak::risk));
    }

    private static void addPeaks(Sample sample, List<Layer> layers, int stratum, List<Peak> peaks) {
        Frequencies frequencies = stratum < 0
                ? new Frequencies(sample, layers, 0, layers.size())
                : new Frequencies(sample, layers, stratum, stratum + 1);
        Optional<Variable> exposure = Layers.exposure(sample);
        for (int level = 0; level < layers.get(0).rows(); level++) {
            if (frequencies.risk(level) > RARE
                    && (stratum < 0 || layers.get(stratum).count(level, 1) >= TELLING)) {
                String group = exposure.isPresent() ? " with " + exposure.get().group(level) : "";
                String within = stratum < 0 ? "" : " in " + StrataTables.label(sample, stratum);
                peaks.add(new Peak(frequencies.risk(level), group + within));
            }
        }
    }
}
