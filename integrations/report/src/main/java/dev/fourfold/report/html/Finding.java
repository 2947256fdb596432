package dev.fourfold.report.html;

import dev.fourfold.design.Measure;
import dev.fourfold.report.layout.Contrasts;
import dev.fourfold.report.layout.Labels;
import dev.fourfold.report.layout.Outline;
import dev.fourfold.report.layout.Phrases;
import dev.fourfold.report.layout.Preamble;
import dev.fourfold.report.layout.RateUnit;
import dev.fourfold.report.layout.Rounded;
import dev.fourfold.report.layout.Rounding;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The main result in a plain sentence. It speaks of association and never of effect, and an interval that includes the
 * null is said to fit both directions, never to show that there is no association.
 */
final class Finding {
    private static final int MOST_TERMS = 4;
    /** The measures that can head a report, the most informative first, with the frequency that each compares. */
    private static final List<Map.Entry<Measure, String>> COMPARISONS = List.of(
            Map.entry(Measure.HAZARD_RATIO, "hazard"),
            Map.entry(Measure.RATE_RATIO, "rate"),
            Map.entry(Measure.RISK_RATIO, "risk"),
            Map.entry(Measure.PREVALENCE_RATIO, "prevalence"),
            Map.entry(Measure.ODDS_RATIO, "odds"),
            Map.entry(Measure.RISK_DIFFERENCE, "risk"),
            Map.entry(Measure.PREVALENCE_DIFFERENCE, "prevalence"),
            Map.entry(Measure.MEAN_DIFFERENCE, "mean"),
            Map.entry(Measure.RATE_DIFFERENCE, "rate"),
            Map.entry(Measure.HAZARD_DIFFERENCE, "hazard"),
            Map.entry(Measure.EXCESS_RELATIVE_RISK, "hazard"));

    /** These come next. A standard population or a test is named in order to get them. */
    private static final List<Measure> DESCRIPTIONS =
            List.of(Measure.STANDARDIZED_INCIDENCE_RATIO, Measure.STANDARDIZED_RATE, Measure.AUC, Measure.SENSITIVITY);

    private final Analysis analysis;
    private final RateUnit unit;
    private final Labels labels;

    private Finding(Analysis analysis) {
        this.analysis = analysis;
        this.unit = RateUnit.of(analysis.findings());
        this.labels = Labels.of(analysis.findings());
    }

    /** Returns the sentence. Of other results than analyses, only a Lexis table and a plan have one. */
    static String of(Result result) {
        if (result instanceof Analysis analysis) {
            return new Finding(analysis).sentence();
        }
        for (ResultTable table : result.findings().tables()) {
            if (table.name().equals("lexis") && hasNumbers(table, "cases") && hasNumbers(table, "personTime")) {
                return "Follow-up holds " + Words.count(Math.round(sum(table, "cases")), "case") + " in "
                        + Rounding.number(sum(table, "personTime"))
                        + Labels.of(result.findings()).personTime(" units of person-time, split into ")
                        + Words.count(table.rowCount(), "cell") + ".";
            }
        }
        return isPlan(result) ? result.findings().notes().stream().findFirst().orElse("") : "";
    }

    /** A plan's first note states it whole, and so serves as both its finding and its methods. */
    static boolean isPlan(Result result) {
        return result.findings().tables().stream()
                .anyMatch(table -> table.name().equals("plan"));
    }

    private static boolean hasNumbers(ResultTable table, String key) {
        return table.fields().stream()
                .anyMatch(field -> field.key().equals(key) && field.kind() != ResultTable.Kind.TEXT);
    }

    private static double sum(ResultTable table, String key) {
        return IntStream.range(0, table.rowCount())
                .mapToDouble(row -> table.number(row, key))
                .sum();
    }

    private String sentence() {
        String opening = "In this " + Methods.study(analysis) + ", ";
        Optional<Measure> measure = headline();
        if (measure.isEmpty()) {
            return opening + withoutEstimates() + ".";
        }
        List<Estimate> estimates = byFirstEstimator(measure.get());
        String clause = COMPARISONS.stream()
                .filter(comparison -> comparison.getKey().equals(measure.get()))
                .findFirst()
                .filter(comparison -> estimates.size() == 1
                        && estimates.get(0).lower() <= estimates.get(0).upper())
                .map(comparison -> association(estimates.get(0), comparison.getValue()))
                .orElseGet(() -> description(measure.get(), estimates));
        return opening + clause + "." + caveats(estimates.get(0));
    }

    private Optional<Measure> headline() {
        List<Estimate> all = analysis.estimates();
        List<Measure> preferred = Stream.concat(COMPARISONS.stream().map(Map.Entry::getKey), DESCRIPTIONS.stream())
                .toList();
        return all.stream()
                .min(Comparator.comparing(Estimate::isApproximate)
                        .thenComparing(Finding::isForOneTime)
                        .thenComparing(e ->
                                preferred.contains(e.measure()) ? preferred.indexOf(e.measure()) : preferred.size()))
                .map(Estimate::measure);
    }

    private static boolean isForOneTime(Estimate estimate) {
        return !Phrases.when(estimate).isEmpty();
    }

    /** Returns the first estimator's estimates: those for all of follow-up, if there are any. */
    private List<Estimate> byFirstEstimator(Measure measure) {
        boolean areAllTimed = analysis.estimates(measure).stream().allMatch(Finding::isForOneTime);
        List<Estimate> all = Contrasts.shown(analysis.findings()).stream()
                .filter(e -> e.measure().equals(measure))
                .filter(e -> areAllTimed || !isForOneTime(e))
                .toList();
        return all.stream()
                .filter(e -> e.estimator().equals(all.get(0).estimator()))
                .toList();
    }

    private String association(Estimate estimate, String frequency) {
        double none = estimate.measure().scale().noEffect();
        String article = frequency.equals("odds") ? "" : "a ";
        String ofOutcome = frequency + " of " + name(analysis.question().outcome());
        String exposure = exposureOf(estimate) + timeOf(estimate);
        String direction = estimate.lower() > none ? "higher " : "lower ";
        String claim = estimate.lower() > none || estimate.upper() < none
                ? exposure + " was associated with " + article + direction + ofOutcome
                : "the data fit both " + article + "lower and " + article + "higher " + ofOutcome + " with " + exposure;
        return claim + adjustment() + ": the " + estimate.measure().label() + per(estimate.measure()) + " was "
                + figures(estimate) + baseline();
    }

    private String timeOf(Estimate estimate) {
        if (isForOneTime(estimate) && !labels.timeUnit().isEmpty()) {
            return (Double.isNaN(estimate.time()) ? " at times " : " ") + labels.when(estimate);
        }
        if (!Double.isNaN(estimate.time())) {
            return " at time " + Rounding.exact(estimate.time());
        }
        return isForOneTime(estimate) ? " at times " + Phrases.when(estimate) : "";
    }

    private String exposureOf(Estimate estimate) {
        Analysis.Question question = analysis.question();
        if (question.perUnit()) {
            return (Double.isNaN(estimate.reference()) ? "higher " : "") + name(estimate.term());
        }
        return name(
                question.groups().size() == 2 && !isTypedIn()
                        ? question.groups().get(1)
                        : estimate.term());
    }

    private String baseline() {
        Analysis.Question question = analysis.question();
        if (isTypedIn() || Preamble.whatIsCompared(analysis).isEmpty()) {
            return "";
        }
        if (!question.perUnit()) {
            return ", against " + name(question.groups().get(0));
        }
        return Contrasts.reference(analysis)
                .map(reference -> ", against " + name(reference))
                .orElseGet(() -> " per " + Contrasts.amount(analysis));
    }

    private String description(Measure measure, List<Estimate> estimates) {
        String outcome = name(analysis.question().outcome());
        if (measure.equals(Measure.SENSITIVITY)
                && !analysis.estimates(Measure.SPECIFICITY).isEmpty()) {
            return name(estimates.get(0).term()) + " had a sensitivity of " + figures(estimates.get(0))
                    + " and a specificity of "
                    + figures(byFirstEstimator(Measure.SPECIFICITY).get(0)) + " for " + outcome;
        }
        List<String> parts = new ArrayList<>();
        for (Estimate estimate : estimates.subList(0, Math.min(MOST_TERMS, estimates.size()))) {
            String whom = estimate.term().equals(Estimate.ALL)
                    ? (estimates.stream().allMatch(e -> e.term().equals(Estimate.ALL)) ? "" : " overall")
                    : " for " + name(estimate.term());
            parts.add(figures(estimate) + whom + timeOf(estimate));
        }
        int more = estimates.size() - parts.size();
        boolean isComparison = !Double.isNaN(measure.scale().noEffect());
        String adjusted = isComparison && !adjustment().isEmpty() ? "," + adjustment() + "," : "";
        String what = measure.equals(Measure.SURVIVAL) ? "probability of staying free" : measure.label();
        return "the " + what + " of " + outcome + per(measure) + adjusted + " was " + Phrases.series(parts, "and")
                + (isComparison ? baseline() : "")
                + (more > 0 ? ", with " + Words.grouped(more) + " more in the table of estimates" : "");
    }

    private String withoutEstimates() {
        List<String> exposures = analysis.question().exposures();
        if (analysis.findings().tables().stream().anyMatch(table -> table.name().equals("exposures"))) {
            return "the association of " + name(analysis.question().outcome()) + " was estimated with "
                    + (exposures.size() == 1 ? "" : "each of ") + Words.list(labels.terms(exposures));
        }
        return analysis.tests().stream()
                .findFirst()
                .map(test -> "the " + test.test() + " test of " + name(test.term()) + " against "
                        + name(analysis.question().outcome()) + " gave p "
                        + Rounding.pValue(test.pValue())
                                .replaceFirst("^([<>])", "$1 ")
                                .replaceFirst("^(\\d)", "= $1"))
                .orElse("no measure was estimated");
    }

    private String per(Measure measure) {
        return RateUnit.appliesTo(measure.scale()) ? " " + unit.phrase() : "";
    }

    private String figures(Estimate estimate) {
        Rounded rounded = Rounded.of(estimate, unit);

        String limits = rounded.limits();
        return rounded.value().replace("infinity", "infinite")
                + (limits.isEmpty() ? "" : " (" + Outline.intervalHeading(analysis) + " " + limits + ")");
    }

    private String adjustment() {
        List<String> names = analysis.question().adjustedFor().stream()
                .filter(term -> !modifies(term))
                .toList();
        return names.isEmpty() ? "" : " after adjustment for " + Words.list(labels.terms(names));
    }

    private boolean modifies(String term) {
        return analysis.question().exposures().stream()
                .anyMatch(exposure -> (":" + term + ":").contains(":" + exposure + ":"));
    }

    private String caveats(Estimate estimate) {
        boolean hasFailed = analysis.findings().fits().stream()
                .anyMatch(fit -> fit.estimator().equals(estimate.estimator())
                        && !fit.convergence().converged());
        // With a modifier that is never 0, every effect that is shown names its values.
        boolean isModified = analysis.question().adjustedFor().stream().anyMatch(this::modifies)
                && analysis.estimates(estimate.measure()).stream().noneMatch(Estimate::isOutsideData);
        return (estimate.isApproximate() ? " This is approximate: it assumes that the outcome is rare." : "")
                + (isModified
                        ? " The association may vary: where no value is given, each modifier is 0 or at its reference."
                        : "")
                + (hasFailed ? " The model did not converge." : "");
    }

    /** Quotes a column's name, which may read as any part of speech. Typed-in counts have plain words for names. */
    private String name(String term) {
        String label = labels.term(term);
        return isTypedIn() ? "the " + label : "\u201c" + label + "\u201d";
    }

    private boolean isTypedIn() {
        return analysis.provenance().source().isEmpty();
    }
}
