package dev.fourfold.tables.repeat;

import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks out the estimates that compare levels of an exposure, and matches them across analyses. */
final class Contrasts {
    /**
     * What a column of estimates has in common.
     *
     * @param time the time that they are for, or NaN; and likewise the period
     */
    record Kind(Measure measure, double time, double from, double to) {
        static Kind of(Estimate estimate) {
            return new Kind(estimate.measure(), estimate.time(), estimate.from(), estimate.to());
        }

        /** Returns "Risk ratio at 5" or the like. */
        String title() {
            return Words.capitalized(measure.label())
                    + (Double.isNaN(time) ? "" : " at " + Words.exactly(time))
                    + (Double.isNaN(from) ? "" : " in (" + Words.exactly(from) + ", " + Words.exactly(to) + "]");
        }

        /** Returns the cells of a reference level, which equal each other. */
        List<Object> reference() {
            return Collections.nCopies(3, measure.scale().noEffect());
        }

        ResultTable.Builder limits(ResultTable.Builder table, String key, String heading) {
            ResultTable.Kind kind =
                    measure.scale() == Measure.Scale.RATE_DIFFERENCE ? ResultTable.Kind.RATE : ResultTable.Kind.NUMBER;
            return table.field(key, heading, kind)
                    .field(key + "Lower", "lower", kind)
                    .field(key + "Upper", "upper", kind);
        }
    }

    /** The measures that models give, in the order in which one is taken for a model's scale. */
    private static final List<Measure> MODELLED = List.of(
            Measure.HAZARD_RATIO, Measure.RATE_RATIO, Measure.ODDS_RATIO, Measure.RISK_RATIO, Measure.PREVALENCE_RATIO);

    private Contrasts() {}

    /** Returns an analysis's contrasts, each by the first estimator that gave it. */
    static List<Estimate> of(Analysis analysis) {
        Set<List<Object>> seen = new HashSet<>();
        return analysis.estimates().stream()
                .filter(e -> !Double.isNaN(e.measure().scale().noEffect()) && !e.isOutsideData())
                .filter(e -> !e.measure().equals(Measure.STANDARDIZED_INCIDENCE_RATIO))
                .filter(e -> seen.add(List.of(Kind.of(e), e.term())))
                .toList();
    }

    static Optional<Estimate> find(List<Estimate> estimates, Kind kind, String term) {
        return estimates.stream()
                .filter(e -> Kind.of(e).equals(kind) && e.term().equals(term))
                .findFirst();
    }

    /** Returns the estimate and its limits, which are undefined if there is none. */
    static List<Object> cells(Optional<Estimate> estimate) {
        return estimate.<List<Object>>map(e -> List.of(e.value(), e.lower(), e.upper()))
                .orElse(Collections.nCopies(3, Double.NaN));
    }

    /** Returns, of some contrasts, the measure that a model would most naturally give. */
    static Measure modelled(List<Estimate> contrasts) {
        List<Measure> present = contrasts.stream().map(Estimate::measure).toList();
        return MODELLED.stream().filter(present::contains).findFirst().orElse(present.get(0));
    }

    /**
     * Returns the one contrast that a paper would report of such a study, if it is of a kind that has one.
     *
     * @param ofModel whether it must be a coefficient, as by default a ratio of risks is not
     */
    static Optional<Measure> usual(Sample sample, boolean ofModel) {
        Design design = sample.design();
        boolean followed = sample.exit().isPresent() || sample.personTime().isPresent();
        if (!followed && sample.outcome().kind() != Variable.Kind.BINARY) {
            return Optional.empty();
        }
        List<Measure> candidates = new ArrayList<>();
        if (sample.exit().isPresent()) {
            candidates.add(Measure.HAZARD_RATIO);
        }
        if (followed || design.readsOddsRatioAs(Measure.RATE_RATIO)) {
            candidates.add(Measure.RATE_RATIO);
        }
        if (design.sampling() != Sampling.OUTCOME && !ofModel) {
            Collections.addAll(candidates, Measure.PREVALENCE_RATIO, Measure.RISK_RATIO);
        }
        candidates.add(Measure.ODDS_RATIO);
        return candidates.stream().filter(design::identifies).findFirst();
    }

    /**
     * Returns the model whose coefficients are a measure, or its logarithm. A risk ratio that is standardized from a
     * logistic model has none.
     */
    static Optional<Fit> modelOf(Analysis analysis, Measure measure) {
        boolean odds = measure.equals(Measure.ODDS_RATIO)
                || analysis.design().readsOddsRatioAs(measure)
                || analysis.design().approximates(measure);
        Set<Link> links = switch (measure.scale()) {
            case RATIO ->
                odds
                        ? EnumSet.of(Link.LOGIT, Link.LOG)
                        : measure.equals(Measure.HAZARD_RATIO)
                                ? EnumSet.of(Link.LOG, Link.LOGIT, Link.COMPLEMENTARY_LOG_LOG)
                                : EnumSet.of(Link.LOG);
            case DIFFERENCE, RATE_DIFFERENCE -> EnumSet.of(Link.IDENTITY);
            default -> Set.of();
        };
        return analysis.estimates(measure).stream()
                .filter(estimate -> Double.isNaN(estimate.time()))
                .flatMap(estimate -> analysis.findings().fits().stream()
                        .filter(fit -> fit.estimator().equals(estimate.estimator())))
                .filter(fit -> links.contains(fit.link()))
                .findFirst();
    }

    /** Returns the degrees of freedom of a coefficient's limits: infinite, but for imputation, weights or clusters. */
    static double degreesOfFreedom(Analysis analysis, Fit fit, String term, Sample sample) {
        for (ResultTable table : analysis.findings().tables()) {
            for (int row = 0; table.name().equals("pooledCoefficients") && row < table.rowCount(); row++) {
                if (table.text(row, "estimator").equals(fit.estimator())
                        && table.text(row, "term").equals(term)
                        && table.number(row, "df") > 0) {
                    return table.number(row, "df");
                }
            }
        }
        return sample.clusterDesign()
                .map(design -> (double) design.degreesOfFreedom())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Declines a repetition that has no meaning with one of these statements. */
    static void declineWith(Study study, String reason, Statement... statements) {
        for (Statement statement : statements) {
            if (Formulas.stated(study).has(statement)) {
                throw new DeclinedException("It does not combine with " + statement + ": " + reason + ".");
            }
        }
    }

    /** Declines to run every estimator, since a table has room for one. */
    static void requireOneEstimator(Study study) {
        if (study.settings().allEstimators()) {
            throw new DeclinedException("Its table has one estimate of each measure, so it cannot show those of "
                    + Vocabulary.ESTIMATOR.mention("all") + ".");
        }
    }

    /** Warns of the estimators whose contrasts {@link #of} passes over. */
    static void warnOfOthers(Analysis analysis, Findings.Builder findings) {
        Set<String> shown = of(analysis).stream().map(Estimate::estimator).collect(Collectors.toSet());
        analysis.estimates().stream()
                .filter(e -> !Double.isNaN(e.measure().scale().noEffect()) && !shown.contains(e.estimator()))
                .forEach(e -> findings.warn(
                        Warning.UNUSED,
                        "The table has one estimate of each measure, so it leaves out those of " + e.estimator()
                                + "."));
    }

    /** Returns a table's row from its parts, of which a list gives several cells. */
    static Object[] row(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof List<?> cells ? cells.stream() : Stream.of(part))
                .toArray();
    }
}
