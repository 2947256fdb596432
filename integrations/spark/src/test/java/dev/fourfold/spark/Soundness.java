package dev.fourfold.spark;

import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.report.Format;
import dev.fourfold.report.HtmlReport;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What must hold of every answer and every refusal, whatever the study. */
final class Soundness {
    private static final double ROUNDING = 1e-9;
    private static final Pattern HELD_AT = Pattern.compile("(?:age|dose)=(-?[0-9.]+)");

    private Soundness() {}

    /** Returns the faults of an analysis, or of the exception that refused it. */
    static List<String> faults(RandomStudy study, Object outcome) {
        List<String> faults = new ArrayList<>();
        if (outcome instanceof FourfoldException refusal) {
            return refusal.remedy().isBlank() ? List.of("no remedy for: " + refusal.problem()) : faults;
        }
        Analysis analysis = (Analysis) outcome;
        analysis.warnings().stream()
                .filter(warning -> warning.code().equals(Warning.PLUGIN_FAILED))
                .forEach(warning -> faults.add(warning.message()));
        for (Estimate estimate : analysis.estimates()) {
            if (!isInRange(estimate)) {
                faults.add("out of range: " + estimate);
            }
            if (!isInOrder(estimate.lower(), estimate.value()) || !isInOrder(estimate.value(), estimate.upper())) {
                faults.add("outside its limits: " + estimate);
            }
            if (!isInOrder(0, estimate.pValue()) || !isInOrder(estimate.pValue(), 1)) {
                faults.add("no p-value: " + estimate);
            }
            if (!estimate.isOutsideData() && !isAtObservedValues(study, analysis, estimate)) {
                faults.add("outside the data, and not marked so: " + estimate);
            }
            // Output for people leaves a marked estimate out only if another can take its place.
            if (estimate.isOutsideData()
                    && analysis.estimates(estimate.measure()).stream().allMatch(Estimate::isOutsideData)) {
                faults.add("the only headline is outside the data: " + estimate);
            }
        }
        Arrays.stream(Format.values()).forEach(format -> format.render(analysis));
        HtmlReport.withDefaults().render(analysis);
        return faults;
    }

    private static boolean isInOrder(double low, double high) {
        return !(low > high + ROUNDING * Math.max(1, Math.abs(high)));
    }

    private static boolean isInRange(Estimate estimate) {
        Measure measure = estimate.measure();
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        if (Set.of(Measure.RISK_DIFFERENCE, Measure.PREVALENCE_DIFFERENCE).contains(measure)) {
            least = -1;
            most = 1;
        } else if (measure.scale() == Measure.Scale.EXCESS) {
            most = measure.equals(Measure.EXCESS_RELATIVE_RISK) ? most : 1;
        } else if (!Set.of(Measure.Scale.DIFFERENCE, Measure.Scale.RATE_DIFFERENCE)
                        .contains(measure.scale())
                && !measure.equals(Measure.MEAN)) {
            least = 0;
            most = measure.scale() == Measure.Scale.PROPORTION ? 1 : most;
        }
        for (double value : new double[] {estimate.lower(), estimate.value(), estimate.upper()}) {
            if (value < least || value > most) {
                return false;
            }
        }
        return true;
    }

    /** A model's plain term is its effect where the modifier is 0, or its slope at 0, and no subject has either. */
    private static boolean isAtObservedValues(RandomStudy study, Analysis analysis, Estimate estimate) {
        Matcher held = HELD_AT.matcher(estimate.term());
        boolean isHeld = false;
        while (held.find()) {
            isHeld = true;
            double value = Double.parseDouble(held.group(1));
            if (value < RandomStudy.LOWEST || value > RandomStudy.HIGHEST) {
                return false;
            }
        }
        String exposure = analysis.question().exposures().stream().findFirst().orElse("");
        boolean varies = study.flags().contains("adjust " + exposure + "*age")
                || study.flags().contains("adjust I(" + exposure + "^2)");
        boolean conditional = Set.of(Measure.ODDS_RATIO, Measure.HAZARD_RATIO, Measure.RATE_RATIO)
                .contains(estimate.measure());
        boolean averaged = Set.of("ipw", "aipw").contains(estimate.estimator());
        return isHeld || !varies || !conditional || averaged || estimate.term().contains(":");
    }
}
