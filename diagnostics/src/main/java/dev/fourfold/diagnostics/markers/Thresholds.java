package dev.fourfold.diagnostics.markers;

import dev.fourfold.classical.proportions.Binomial;
import dev.fourfold.diagnostics.RocCurve;
import dev.fourfold.diagnostics.roc.EmpiricalCurve;
import dev.fourfold.diagnostics.support.CappedTable;
import dev.fourfold.diagnostics.support.Options;
import dev.fourfold.estimator.Context;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Direction;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.OptionalDouble;

/** The table of thresholds: Youden's for every curve, and those that reach a wanted sensitivity or specificity. */
final class Thresholds {
    private final OptionalDouble sensitivity;
    private final OptionalDouble specificity;
    private final double level;
    private final CappedTable table;

    Thresholds(Context context) {
        sensitivity = Options.proportion(context, "sensitivity");
        specificity = Options.proportion(context, "specificity");
        level = context.level();
        table = new CappedTable("thresholds", "Thresholds, chosen on these data", ResultTable.Place.DETAILS)
                .field("term", "marker", ResultTable.Kind.TEXT)
                .field("criterion", "criterion", ResultTable.Kind.TEXT)
                .field("positive", "side", ResultTable.Kind.TEXT)
                .field("threshold", "cut-off", ResultTable.Kind.EXACT)
                .field("sensitivity", "sens.", ResultTable.Kind.NUMBER)
                .field("sensitivityLower", "lower", ResultTable.Kind.NUMBER)
                .field("sensitivityUpper", "upper", ResultTable.Kind.NUMBER)
                .field("specificity", "spec.", ResultTable.Kind.NUMBER)
                .field("specificityLower", "lower", ResultTable.Kind.NUMBER)
                .field("specificityUpper", "upper", ResultTable.Kind.NUMBER);
    }

    void add(List<EmpiricalCurve> curves, Findings.Builder findings) {
        for (EmpiricalCurve curve : curves) {
            row(curve, "Youden", curve.youden());
            sensitivity.ifPresent(
                    wanted -> row(curve, "sensitivity " + Words.exactly(wanted), curve.forSensitivity(wanted)));
            specificity.ifPresent(wanted -> curve.forSpecificity(wanted)
                    .ifPresentOrElse(
                            point -> row(curve, "specificity " + Words.exactly(wanted), point),
                            () -> findings.warn(
                                    "undefined",
                                    "No observed value of " + curve.term() + " reaches a specificity of "
                                            + Words.exactly(wanted) + ". The strictest gives "
                                            + Words.about(curve.points().get(0).specificity()) + ".")));
        }
        table.addTo(findings);
        findings.note(
                "Limits at a threshold are Wilson's, and take it as fixed beforehand. One that is chosen on the same"
                        + " data flatters the marker, so check it in new subjects.");
    }

    private void row(EmpiricalCurve curve, String criterion, RocCurve.Point point) {
        String side = curve.direction() == Direction.HIGHER ? ">=" : "<=";
        Interval found = limits(point.sensitivity(), curve.cases());
        Interval cleared = limits(point.specificity(), curve.nonCases());
        table.row(
                curve.term(),
                criterion,
                side,
                point.threshold(),
                point.sensitivity(),
                found.lower(),
                found.upper(),
                point.specificity(),
                cleared.lower(),
                cleared.upper());
    }

    private Interval limits(double proportion, double subjects) {
        double right = Math.rint(proportion * subjects);
        return Binomial.WILSON.proportion(right, subjects - right, level);
    }
}
