package dev.fourfold.diagnostics.markers;

import dev.fourfold.design.Measure;
import dev.fourfold.diagnostics.roc.CurveTables;
import dev.fourfold.diagnostics.roc.EmpiricalCurve;
import dev.fourfold.diagnostics.support.CappedTable;
import dev.fourfold.diagnostics.support.PerStratum;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Direction;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The area under each marker's empirical ROC curve, with the variance of DeLong, DeLong and Clarke-Pearson (1988,
 * Biometrics 44:837-845); see {@link EmpiricalCurve}. The limits are Wald's on the area's own scale, cut to [0, 1].
 *
 * <p>Needs independent subjects. The limits are too narrow in small samples with an area near 0 or 1, and have no width
 * at all under perfect separation.
 */
public final class DeLongArea implements Estimator {
    static final String REFERENCE = "DeLong, DeLong and Clarke-Pearson 1988, Biometrics 44:837-845";
    private static final int FEW_SUBJECTS = 30;

    /** Creates the provider. */
    public DeLongArea() {}

    @Override
    public Description describe() {
        return describe("delong", "the share of case-control pairs in order, with DeLong's variance");
    }

    static Description describe(String name, String method) {
        return Description.of(name, method)
                .citing(REFERENCE)
                .estimates(Measure.AUC)
                .from(PerStratum.shapes(Shape.Layout.MARKERS))
                .withOption("sensitivity")
                .withOption("specificity")
                .withOption("folds")
                .withOption("repeats")
                .withOption("seed")
                .asAsymmetric()
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        List<EmpiricalCurve> curves = MarkerCurves.of(request).strata().stream()
                .flatMap(stratum -> stratum.curves().stream())
                .toList();
        boolean logitIsBetter = curves.stream().anyMatch(DeLongArea::isSmall)
                && curves.stream().anyMatch(curve -> curve.variance() > 0);
        return Assessment.suitable(
                logitIsBetter ? LogitArea.RANK - 1 : Assessment.PREFERRED,
                "It assumes nothing of a marker's distribution, and allows for ties.");
    }

    @Override
    public Findings estimate(Request request) {
        Thresholds thresholds = new Thresholds(request);
        CrossValidation validation = new CrossValidation(request);
        MarkerCurves all = MarkerCurves.of(request);
        Findings.Builder findings = PerStratum.findings(request.sample());
        if (!all.lacking().isEmpty()) {
            findings.warn(
                    "undefined",
                    "There is no ROC curve for " + Words.list(all.lacking()) + ", for lack of cases or of non-cases.");
        }
        List<EmpiricalCurve> curves = new ArrayList<>();
        all.strata().forEach(stratum -> curves.addAll(stratum.curves()));
        addCounts(request.sample(), all, findings);
        curves.forEach(curve -> findings.add(area(request, curve.term(), curve.area(), curve.variance())));
        curves.forEach(curve -> hintAtDirection(curve, findings));
        combine(request, validation, findings).ifPresent(curves::add);
        for (EmpiricalCurve curve : curves) {
            findings.add(CurveTables.roc(curve))
                    .add(CurveTables.histogram(curve))
                    .attach(curve);
            warnIfDegenerate(curve, findings);
        }
        thresholds.add(curves, findings);
        return findings.build();
    }

    private static Optional<EmpiricalCurve> combine(
            Request request, CrossValidation validation, Findings.Builder findings) {
        if (!request.settings().combine()) {
            if (Stream.of("folds", "repeats", "seed")
                    .anyMatch(request.settings().options()::containsKey)) {
                findings.warn(
                        Warning.UNUSED,
                        "The options folds, repeats and seed serve " + Vocabulary.COMBINE + ", which was not given.");
            }
            return Optional.empty();
        }
        try {
            return Optional.of(CombinedRule.add(request, validation, findings));
        } catch (DeclinedException e) {
            findings.warn("declined", "The markers were not combined. " + e.reason());
            return Optional.empty();
        }
    }

    static Estimate area(Request request, String term, double area, double variance) {
        Estimate wald = request.wald(term, area, Math.sqrt(variance));
        return wald.withLimits(Math.max(0, wald.lower()), Math.min(1, wald.upper()))
                .withPValue(variance > 0 ? wald.pValue() : Double.NaN, request.nullValue());
    }

    private static void addCounts(Sample sample, MarkerCurves all, Findings.Builder findings) {
        CappedTable table = new CappedTable(
                        "markerCounts", "Subjects by " + sample.outcome().name(), ResultTable.Place.COUNTS)
                .field("term", "marker", ResultTable.Kind.TEXT)
                .field("cases", "cases", ResultTable.Kind.COUNT)
                .field("nonCases", "non-cases", ResultTable.Kind.COUNT)
                .field("values", "distinct values", ResultTable.Kind.COUNT);
        List<String> small = new ArrayList<>();
        for (MarkerCurves.Stratum stratum : all.strata()) {
            stratum.curves().forEach(curve -> table.row(curve.term(), curve.cases(), curve.nonCases(), curve.size()));
            EmpiricalCurve any = stratum.curves().get(0);
            if (isSmall(any)) {
                small.add(Words.count((long) any.cases(), "case") + " and "
                        + Words.count((long) any.nonCases(), "non-case")
                        + (sample.strata().isEmpty() ? "" : " in " + PerStratum.label(sample, stratum.number())));
            }
        }
        table.addTo(findings);
        if (!small.isEmpty()) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "DeLong's variance needs two subjects in each group, and is unreliable with under " + FEW_SUBJECTS
                            + ": there are " + Words.list(small) + ".");
        }
    }

    private static boolean isSmall(EmpiricalCurve curve) {
        return Math.min(curve.cases(), curve.nonCases()) < FEW_SUBJECTS;
    }

    private static void warnIfDegenerate(EmpiricalCurve curve, Findings.Builder findings) {
        if (curve.area() == 0 || curve.area() == 1) {
            findings.warn(
                    Warning.SEPARATION,
                    curve.term()
                            + " separates cases from non-cases perfectly, so DeLong's interval is degenerate: it has"
                            + " no width, and does not show the uncertainty.");
        } else if (curve.size() == 1) {
            findings.warn(
                    "degenerate",
                    curve.term() + " has one value for everybody, so its area is 0.5 and the interval is degenerate.");
        }
    }

    private static void hintAtDirection(EmpiricalCurve curve, Findings.Builder findings) {
        if (curve.area() < 0.5) {
            String other = curve.direction() == Direction.HIGHER ? "lower" : "higher";
            findings.warn(
                    "direction",
                    "The area for " + curve.term() + " is under 0.5. If " + other + " values were expected to mean"
                            + " disease, give " + Vocabulary.DIRECTION.mention(other) + ", for an area of "
                            + Words.about(1 - curve.area()) + ".");
        }
    }
}
