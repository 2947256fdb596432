package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.List;

/** The tables from which a dose-response curve is drawn: the curve, and the subjects along the exposure. */
final class DoseResponse {
    private static final int BINS = 40;

    /** More subgroups than this would hide each other's curves. */
    private static final int MOST_CURVES = 6;

    private DoseResponse() {}

    /** Adds the tables. The band is pointwise, and from the covariance. */
    static void add(
            Request request, String estimator, Effects effects, EffectEstimates estimates, Findings.Builder findings) {
        Variable exposure = request.sample().exposure().orElseThrow();
        Measure measure =
                request.design().readsOddsRatioAs(Measure.RATE_RATIO) ? Measure.RATE_RATIO : request.measure();
        ResultTable.Builder table = ResultTable.builder("doseResponse", "Dose-response curve", ResultTable.Place.DATA)
                .field("measure", "Measure", ResultTable.Kind.TEXT)
                .field("estimator", "Estimator", ResultTable.Kind.TEXT)
                .field("term", "Subgroup", ResultTable.Kind.TEXT)
                .field("value", exposure.name(), ResultTable.Kind.NUMBER)
                .field("estimate", "Estimate", ResultTable.Kind.NUMBER)
                .field("lower", "Lower", ResultTable.Kind.NUMBER)
                .field("upper", "Upper", ResultTable.Kind.NUMBER);
        List<ExposureChange> curve = ExposureValues.of(request).curve();
        List<Modifiers.Subgroup> subgroups = effects.modifiers().subgroups().stream()
                .filter(subgroup -> !subgroup.outsideData())
                .toList();
        for (Modifiers.Subgroup subgroup : subgroups.subList(0, Math.min(MOST_CURVES, subgroups.size()))) {
            for (ExposureChange change : curve) {
                estimates
                        .waldInterval(effects.alongCurve(change, subgroup).weights())
                        .ifPresent(at -> table.row(
                                measure.name(),
                                estimator,
                                subgroup.label(),
                                change.to(),
                                at.value(),
                                at.lower(),
                                at.upper()));
            }
        }
        if (subgroups.size() > MOST_CURVES) {
            findings.note("The dose-response curve is given for the first " + MOST_CURVES + " subgroups.");
        }
        findings.add(table.build());
        findings.add(request.shared(
                ResultTable.class,
                DoseResponse.class,
                () -> distribution(
                        request.sample(),
                        exposure,
                        curve.get(0).to(),
                        curve.get(curve.size() - 1).to())));
    }

    private static ResultTable distribution(Sample sample, Variable exposure, double least, double most) {
        Variable count = sample.count();
        double[] subjects = sample.rows()
                .fold(() -> new Histogram(exposure, count, least, most, new double[BINS]))
                .subjects();
        ResultTable.Builder table = ResultTable.builder(
                        "exposureDistribution", "Distribution of the exposure", ResultTable.Place.DATA)
                .field("from", "From", ResultTable.Kind.NUMBER)
                .field("to", "To", ResultTable.Kind.NUMBER)
                .field("subjects", "Subjects", ResultTable.Kind.COUNT);
        for (int bin = 0; bin < BINS; bin++) {
            table.row(least + (most - least) * bin / BINS, least + (most - least) * (bin + 1) / BINS, subjects[bin]);
        }
        return table.build();
    }

    private record Histogram(Variable exposure, Variable count, double least, double most, double[] subjects)
            implements Accumulator<Histogram> {
        @Override
        public void add(Batch batch) {
            double[] values = exposure.values(batch);
            double[] counts = count.values(batch);
            for (int i = 0; i < values.length; i++) {
                if (least <= values[i] && values[i] <= most) {
                    subjects[Math.min(BINS - 1, (int) (BINS * (values[i] - least) / (most - least)))] += counts[i];
                }
            }
        }

        @Override
        public void merge(Histogram other) {
            CrossProducts.merge(subjects, other.subjects);
        }
    }
}
