package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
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
        Bins bins = sample.rows()
                .fold(() -> new Histogram(exposure, count, least, most))
                .bins();
        ResultTable.Builder table = ResultTable.builder(
                        "exposureDistribution", "Distribution of the exposure", ResultTable.Place.DATA)
                .field("from", "From", ResultTable.Kind.NUMBER)
                .field("to", "To", ResultTable.Kind.NUMBER)
                .field("subjects", "Subjects", ResultTable.Kind.COUNT);
        for (int bin = 0; bin < bins.subjects.length; bin++) {
            table.row(bins.start + bin * bins.width, bins.start + (bin + 1) * bins.width, bins.subjects[bin]);
        }
        return table.build();
    }

    private record Bins(double start, double width, double[] subjects) implements Serializable {
        /** Returns bins that each span as many whole numbers, with their edges halfway between two. */
        static Bins ofWholeNumbers(double least, double most) {
            double numbers = Math.max(1, Math.floor(most) - Math.ceil(least) + 1);
            double width = Math.ceil(numbers / BINS);
            return new Bins(Math.ceil(least) - 0.5, width, new double[(int) Math.ceil(numbers / width)]);
        }

        void add(double value, double count) {
            subjects[Math.min(subjects.length - 1, (int) ((value - start) / width))] += count;
        }
    }

    /** Equal bins of whole numbers, such as ages, would hold none, one or two of them, and show gaps and peaks. */
    private static final class Histogram implements Accumulator<Histogram> {
        private static final long serialVersionUID = 1;
        private final Variable exposure;
        private final Variable count;
        private final double least;
        private final double most;
        private final Bins equal;
        private final Bins whole;
        private boolean areWhole = true;

        Histogram(Variable exposure, Variable count, double least, double most) {
            this.exposure = exposure;
            this.count = count;
            this.least = least;
            this.most = most;
            equal = new Bins(least, (most - least) / BINS, new double[BINS]);
            whole = Bins.ofWholeNumbers(least, most);
        }

        Bins bins() {
            return areWhole ? whole : equal;
        }

        @Override
        public void add(Batch batch) {
            double[] values = exposure.values(batch);
            double[] counts = count.values(batch);
            for (int i = 0; i < values.length; i++) {
                areWhole &= values[i] == Math.rint(values[i]);
                if (least <= values[i] && values[i] <= most) {
                    equal.add(values[i], counts[i]);
                    if (areWhole) {
                        whole.add(values[i], counts[i]);
                    }
                }
            }
        }

        @Override
        public void merge(Histogram other) {
            areWhole &= other.areWhole;
            CrossProducts.merge(equal.subjects, other.equal.subjects);
            CrossProducts.merge(whole.subjects, other.whole.subjects);
        }
    }
}
