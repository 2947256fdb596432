package dev.fourfold.regression.conditional;

import dev.fourfold.data.Rows;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Margins;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conditional logistic regression: each set contributes the probability that its cases are the ones observed, given
 * how many it has, exp(Σ cases' xβ) / Σ over subsets of that size exp(Σ xβ) (Breslow and others 1978). The
 * likelihood is exact for any numbers of cases and controls.
 *
 * <p>Needs independent sets. Strata serve as sets, and without either all subjects are one set. What does not vary
 * within sets has no coefficient, but may modify the exposure.
 */
public final class ConditionalLogistic implements Estimator {
    private static final String NAME = "conditional-logistic";

    /** A set's rows must fit in one batch, on one machine. */
    private static final long MAX_DISTRIBUTED_SET = 2_000_000;

    /** The standard error of the log odds ratio from five discordant pairs of each kind. */
    private static final double SCANT = Math.sqrt(0.4);

    @Override
    public Description describe() {
        return ModelOptions.withBoth(Description.of(NAME, "conditional logistic regression")
                .citing("Breslow and others 1978")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.allOf(Shape.Layout.COUNTS))
                .taking(Vocabulary.FORM, Vocabulary.PER)
                .asDefault());
    }

    @Override
    public Assessment assess(Request request) {
        Sample sample = request.sample();
        if (sample.shape().isMatched()) {
            if (sample.exposure().isEmpty()) {
                return Assessment.declined(Verdicts.NO_EXPOSURE);
            }
            String reason = "The subjects are matched, so it compares them within sets";
            // Methods for tables take two levels at a time, and lose what the sets with a third say of them.
            return sample.exposure().orElseThrow().levels().size() > 2
                    ? Assessment.suitable(Assessment.PREFERRED, reason + ", at all levels of the exposure at once.")
                    : Verdicts.valid(request, Assessment.PREFERRED, reason + ".");
        }
        return Verdicts.nothingToCompare(request).map(Assessment::declined).orElseGet(() -> assessStrata(request));
    }

    private static Assessment assessStrata(Request request) {
        Margins margins = Margins.of(request);
        double largest =
                Math.min(margins.largest(), (double) request.sample().flow().rowsUsed());
        if (request.sample().rows().isDistributed() && largest > MAX_DISTRIBUTED_SET) {
            return Assessment.declined("It would have to gather a stratum of over " + Words.grouped(MAX_DISTRIBUTED_SET)
                    + " rows on one machine.");
        }
        if (margins.areManyAndSmall()) {
            return Verdicts.valid(
                    request,
                    Assessment.PREFERRED,
                    "A coefficient for each stratum would bias the estimate, since " + margins.sizes() + ".");
        }
        if (margins.areCostly()) {
            return Verdicts.valid(
                    request,
                    Assessment.PREFERRED,
                    "Conditioning spares a coefficient for each of " + Words.grouped(margins.strata()) + " strata.");
        }
        return Assessment.onRequest("It is valid without matching too, given the number of cases in each stratum.");
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        if (sample.sets().isPresent() || sample.strata().isPresent()) {
            Variable sets = sample.sets().or(sample::strata).orElseThrow();
            return estimate(request, sample.rowsGroupedBy(sets), sets.column());
        }
        // Unmatched data have no counts of sets, so that column is constant and gathers everyone into one.
        int constant = sample.setCount().column();
        try (Rows together = sample.rows().groupedBy(constant)) {
            return estimate(request, together, constant);
        }
    }

    private static Findings estimate(Request request, Rows grouped, int setColumn) {
        Sample sample = request.sample();
        SetColumns columns = new SetColumns(setColumn, sample.outcome(), sample.count(), sample.setCount());
        SetCensus census = grouped.fold(() -> new SetCensus(columns));
        if (census.informative() == 0) {
            throw new DeclinedException("No set has both a case and a control.");
        }
        ModelMatrix matrix = ModelFormula.conditional(sample).over(grouped);
        ConditionalLikelihood likelihood = new ConditionalLikelihood(grouped, matrix, columns);
        Solution solution = Newton.withDefaults()
                .withProgress(request.settings().progress())
                .maximize(likelihood, new double[matrix.size()]);
        Findings.Builder findings = Findings.builder();
        ModelReport report = ModelReport.of(request, NAME, Link.LOGIT, matrix, solution)
                .explaining(warnOfConstants(sample, likelihood, solution, findings));
        // The sandwich estimates the variance from the spread among sets, which a few large strata cannot show.
        if (sample.shape().isMatched()
                || Margins.of(request).areManyAndSmall()
                || Margins.of(request).areCostly()) {
            report.withScoreProducts(() -> likelihood.scoreProducts(solution.point()));
        }
        Findings found = report.findings();
        findings.add(found);
        census.report(sample, findings);
        warnOfScantInformation(request, found.estimates(), findings);
        Cautions.unusedStandard(request).ifPresent(findings::add);
        Cautions.confounding(request).warnings(matrix, found.estimates()).forEach(findings::add);
        return findings.build();
    }

    /** Warns of the columns that never vary within a set, and returns them. */
    private static List<Integer> warnOfConstants(
            Sample sample, ConditionalLikelihood likelihood, Solution solution, Findings.Builder findings) {
        ModelMatrix matrix = likelihood.matrix();
        boolean grouped = sample.sets().isPresent() || sample.strata().isPresent();
        if (!grouped || IntStream.range(0, matrix.size()).noneMatch(solution::isAliased)) {
            return List.of();
        }
        double[][] information = likelihood.at(new double[matrix.size()]).information();
        List<Integer> constant = IntStream.range(0, matrix.size())
                .filter(j -> information[j][j] == 0)
                .boxed()
                .toList();
        if (!constant.isEmpty()) {
            Warning warning = new Warning(
                    Warning.CONSTANT_WITHIN_SETS,
                    "Not estimable, being constant within every " + SetCensus.unit(sample)
                            + " that has a case and a control: "
                            + Words.list(constant.stream().map(matrix::name).toList())
                            + ". Conditioning adjusts for such a variable, and it may still modify the exposure.");
            if (Arrays.stream(matrix.columnsOf(term -> term.part() == ModelTerm.Part.EXPOSURE))
                    .allMatch(constant::contains)) {
                throw new DeclinedException(new Warning(
                        Warning.CONSTANT_WITHIN_SETS,
                        "The effect of " + sample.exposure().orElseThrow().name() + " cannot be estimated: in no "
                                + SetCensus.unit(sample) + " with a case and a control does it vary."));
            }
            findings.add(warning);
        }
        return constant;
    }

    private static void warnOfScantInformation(Request request, List<Estimate> estimates, Findings.Builder findings) {
        List<String> rough = estimates.stream()
                .filter(estimate -> estimate.stdError() > SCANT)
                .map(Estimate::term)
                .toList();
        boolean perLevel = request.sample().exposure().orElseThrow().hasLevels();
        if (perLevel && !rough.isEmpty() && !ModelOptions.wantsProfile(request, false)) {
            findings.warn(
                    Warning.SMALL_COUNTS,
                    "Few discordant subjects bear on " + Words.list(rough) + ", so the Wald limits of " + NAME
                            + " are rough. Those of " + Vocabulary.OPTION.mention("interval", "profile")
                            + " are better.");
        }
    }
}
