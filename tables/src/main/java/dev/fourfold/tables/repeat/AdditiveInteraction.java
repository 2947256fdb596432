package dev.fourfold.tables.repeat;

import dev.fourfold.design.Measure;
import dev.fourfold.math.Tails;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Coefficient;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Interval;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The joint effects of two columns with two levels each, and their relative excess risk due to interaction: RERI = R11
 * - R10 - R01 + 1, each ratio being against those with neither. Its limits recover each ratio's variance from that
 * ratio's own limits (MOVER; Zou 2008, Am J Epidemiol 168:212-224).
 */
final class AdditiveInteraction {
    /** The weights that the ratios for the exposure alone, the modifier alone and both have in the RERI. */
    private static final double[] SIGNS = {-1, -1, 1};

    /** Those ratios' logarithms, in the coefficients of the exposure, the modifier and their product. */
    private static final double[][] CONTRASTS = {{1, 0, 0}, {0, 1, 0}, {1, 1, 1}};

    private static final double COMMON_PERCENT = 10;

    private final Sample sample;
    private final Variable exposure;
    private final Variable modifier;
    private final Analysis analysis;
    private final Fit fit;
    private final Measure measure;

    /** Takes a model with the product of the two, whose coefficients are logarithms of the measure. */
    AdditiveInteraction(Sample sample, Variable modifier, Analysis analysis, Fit fit, Measure measure) {
        this.sample = sample;
        this.exposure = sample.exposure().orElseThrow();
        this.modifier = modifier;
        this.analysis = analysis;
        this.fit = fit;
        this.measure = measure;
    }

    void addTo(Findings.Builder findings) {
        if (exposure.levels().size() != 2 || modifier.levels().size() != 2 || measure.scale() != Measure.Scale.RATIO) {
            return;
        }
        String x = exposure.term(1 - exposure.reference());
        // A yes/no column goes by its level where it is a factor, or forms strata.
        String m = isUsable(modifier.name()) ? modifier.name() : modifier.group(1 - modifier.reference());
        List<String> products = fit.coefficients().stream()
                .map(Coefficient::term)
                .filter(term -> Stream.of(x, m)
                        .anyMatch(one -> term.startsWith(one + ":")
                                || term.endsWith(":" + one)
                                || term.contains(":" + one + ":")))
                .toList();
        boolean isPlain =
                products.size() == 1 && List.of(x + ":" + m, m + ":" + x).contains(products.get(0));
        if (!isPlain || !Stream.of(x, m, products.get(0)).allMatch(this::isUsable)) {
            findings.note("There is no additive interaction for " + exposure.name() + " and " + modifier.name()
                    + ". It needs a"
                    + " finite effect of each and of their product, which matching, stratifying or sampling on one of them rules"
                    + " out, and neither may be in another product.");
            return;
        }
        tabulate(List.of(x, m, products.get(0)), findings);
    }

    private boolean isUsable(String term) {
        return fit.covarianceTerms().contains(term)
                && fit.coefficient(term).identified()
                && Double.isFinite(fit.coefficient(term).estimate())
                && Double.isFinite(fit.coefficient(term).stdError());
    }

    private void tabulate(List<String> terms, Findings.Builder findings) {
        double[][] ofTerms = fit.covariance(terms);
        double[][] covariance = new double[3][3];
        Interval[] ratios = new Interval[3];
        double df = terms.stream()
                .mapToDouble(term -> Contrasts.degreesOfFreedom(analysis, fit, term, sample))
                .min()
                .orElseThrow();
        double critical = Tails.critical(sample.settings().level(), df);
        for (int a = 0; a < 3; a++) {
            double logarithm = 0;
            for (int j = 0; j < 3; j++) {
                logarithm += CONTRASTS[a][j] * fit.coefficient(terms.get(j)).estimate();
                for (int b = 0; b < 3; b++) {
                    for (int k = 0; k < 3; k++) {
                        covariance[a][b] += CONTRASTS[a][j] * ofTerms[j][k] * CONTRASTS[b][k];
                    }
                }
            }
            double margin = critical * Math.sqrt(covariance[a][a]);
            ratios[a] = new Interval(logarithm, logarithm - margin, logarithm + margin).map(Math::exp);
        }
        double reri = ratios[2].value() - ratios[0].value() - ratios[1].value() + 1;
        ResultTable.Builder table = ResultTable.builder(
                        "interaction",
                        "Joint effects of " + exposure.name() + " and " + modifier.name() + ", against "
                                + cell(false, false),
                        ResultTable.Place.DETAILS)
                .asAnswer()
                .field("term", "Term", Kind.TEXT)
                .field("measure", "Measure", Kind.TEXT)
                .field("estimate", "Estimate", Kind.NUMBER)
                .field("lower", "lower", Kind.NUMBER)
                .field("upper", "upper", Kind.NUMBER);
        for (int a = 0; a < 3; a++) {
            table.row(cell(a != 1, a != 0), measure.name(), ratios[a].value(), ratios[a].lower(), ratios[a].upper());
        }
        table.row(
                exposure.name() + ":" + modifier.name(),
                "reri",
                reri,
                reri - margin(ratios, covariance, -1),
                reri + margin(ratios, covariance, 1));
        findings.add(table.build());
        explain(ratios, findings);
    }

    /** Each ratio contributes its distance to the limit that moves the RERI in this direction. */
    private static double margin(Interval[] ratios, double[][] covariance, int direction) {
        double[] distances = new double[3];
        Arrays.setAll(
                distances,
                a -> SIGNS[a]
                        * Math.abs((SIGNS[a] * direction > 0 ? ratios[a].upper() : ratios[a].lower())
                                - ratios[a].value()));
        double variance = 0;
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b < 3; b++) {
                variance +=
                        distances[a] * distances[b] * covariance[a][b] / Math.sqrt(covariance[a][a] * covariance[b][b]);
            }
        }
        return Math.sqrt(variance);
    }

    private String cell(boolean exposed, boolean modified) {
        return exposure.group(exposed ? 1 - exposure.reference() : exposure.reference()) + ", "
                + modifier.group(modified ? 1 - modifier.reference() : modifier.reference());
    }

    private void explain(Interval[] ratios, Findings.Builder findings) {
        boolean odds = measure.equals(Measure.ODDS_RATIO);
        findings.note(
                "The reri is the relative excess risk due to interaction, with MOVER limits. It is 0 if the two effects add."
                        + (odds ? " From odds ratios, it holds for risks only if the outcome is rare." : ""));
        if (ratios[0].value() < 1 || ratios[1].value() < 1) {
            findings.note("Alone, " + (ratios[0].value() < 1 ? exposure : modifier).name()
                    + " goes with less of the outcome. The reri is"
                    + " usually reported against the levels of lowest risk, which " + Vocabulary.REFERENCE
                    + " can name.");
        }
        double percent = Counts.of(sample).stream()
                .mapToDouble(Counts::percent)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        if (odds && percent > COMMON_PERCENT) {
            String ratio = sample.design().identifies(Measure.RISK_RATIO) ? "risk-ratio" : "prevalence-ratio";
            findings.warn(
                    "common-outcome",
                    "The outcome reaches " + Words.about(percent)
                            + "% in a group, so a reri from odds ratios may overstate" + " that of risks. Use "
                            + Vocabulary.MEASURE.mention(ratio) + ".");
        }
    }
}
