package dev.fourfold.cohort.excess;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.hazards.HazardModels;
import dev.fourfold.cohort.partial.CellRiskSets;
import dev.fourfold.cohort.partial.PartialLikelihood;
import dev.fourfold.cohort.relativerisk.RelativeRiskFunction;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.math.Tails;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelTerm;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Interval;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One fit of a general relative risk to a sample, with its limits and warnings. */
public final class ExcessAnalysis {
    static final String NAME = "additive-relative-risk";

    /**
     * What was found.
     *
     * @param limits for each inner coefficient, in the data's units, its estimate and profile limits
     * @param pValues for each, the p-value of the likelihood-ratio test of the null value
     */
    public record Outcome(
            Fit fit, Map<String, Interval> limits, Map<String, Double> pValues, boolean onBoundary, Findings remarks) {}

    private final Sample sample;
    private final ModelMatrix matrix;
    private final PartialLikelihood likelihood;
    private final String name;
    private final FeasibleRegion region;
    private final LocalSearch localSearch;
    private final int[] free;
    private final GlobalSearch search;
    private final Findings.Builder remarks = Findings.builder();

    private ExcessAnalysis(Sample sample, ModelMatrix matrix, MixedRisk model, RiskSets riskSets) {
        this.sample = sample;
        this.matrix = matrix;
        name = model.function().equals(RelativeRiskFunction.additive()) ? NAME : "general-relative-risk";
        boolean efron = sample.exit().isPresent() && PartialLikelihood.wantsEfron(sample.settings());
        likelihood = new PartialLikelihood(riskSets, model, efron);
        Solution start = Newton.withDefaults().withMaxIterations(0).maximize(likelihood, new double[matrix.size()]);
        free = Arrays.stream(model.inner()).filter(j -> !start.isAliased(j)).toArray();
        List<String> aliased = names(IntStream.range(0, matrix.size()).filter(start::isAliased));
        String leftOut = "Left out of the model, being constant within risk sets or a combination of other terms: "
                + Words.list(aliased) + ".";
        if (free.length == 0) {
            throw new DeclinedException(new Warning(Warning.ALIASED, leftOut));
        }
        if (!aliased.isEmpty()) {
            remarks.warn(Warning.ALIASED, leftOut);
        }
        region = new FeasibleRegion(sample.rows(), model);
        localSearch = new LocalSearch(likelihood, region, model.inner());
        search = new GlobalSearch(localSearch, region, free, matrix.size());
        HazardModels.fewEvents(name, riskSets.totalEvents(), matrix.size() - aliased.size())
                .ifPresent(remarks::add);
    }

    /** Fits the model with the exposure and these terms of the adjustment inside the function, testing no effect. */
    public static Outcome run(Sample sample, RelativeRiskFunction function, List<String> terms) {
        return run(sample, function, terms, 0);
    }

    static Outcome run(Sample sample, RelativeRiskFunction function, List<String> terms, double nullValue) {
        ModelMatrix matrix = ModelFormula.conditional(sample).over(sample.rows());
        List<ModelTerm> named = terms.stream().map(term -> find(term, matrix)).toList();
        int[] inner = matrix.columnsOf(term -> term.part() == ModelTerm.Part.EXPOSURE || named.contains(term));
        MixedRisk model = new MixedRisk(matrix, function, inner, Columns.width(sample));
        if (sample.personTime().isPresent()) {
            try (CellRiskSets cells = new CellRiskSets(sample)) {
                return new ExcessAnalysis(sample, matrix, model, cells.riskSets()).outcome(nullValue);
            }
        }
        try (RiskSets riskSets = RiskSets.atEvents(sample.rows(), Columns.of(sample))) {
            return new ExcessAnalysis(sample, matrix, model, riskSets).outcome(nullValue);
        }
    }

    private static ModelTerm find(String term, ModelMatrix matrix) {
        Function<String, Set<String>> factors =
                text -> Set.copyOf(List.of(Names.key(text).replace(" ", "").split(":", -1)));
        List<String> names = matrix.terms().stream().map(ModelTerm::name).toList();
        return matrix.terms().stream()
                .filter(candidate -> factors.apply(candidate.name()).equals(factors.apply(term)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Reason.UNKNOWN_NAME,
                        "The study has no term " + Words.quote(term) + ".",
                        Names.suggestion(term, names) + "Add it to the adjustment, whose terms are "
                                + Words.quote(names) + "."));
    }

    private List<String> names(IntStream columns) {
        return columns.mapToObj(matrix::name).toList();
    }

    private Outcome outcome(double nullValue) {
        SearchResult maximum = search.maximum();
        double slack = region.slack(maximum.point);
        boolean onBoundary = slack < LocalSearch.ON_BOUNDARY;
        List<String> infinite = names(Arrays.stream(free).filter(j -> search.isInfinite(j, maximum.point[j])));
        if (!maximum.reached && !onBoundary && infinite.isEmpty()) {
            throw new DeclinedException("The " + name + " model did not converge. Try fewer terms.");
        }
        Map<String, Interval> limits = new LinkedHashMap<>();
        Map<String, Double> pValues = new HashMap<>();
        for (int j : free) {
            // The search stops just inside the boundary, and the estimate is put on it.
            double value = search.isInfinite(j, maximum.point[j])
                    ? maximum.point[j] * Double.POSITIVE_INFINITY
                    : maximum.point[j] / (onBoundary ? 1 - slack : 1);
            double unit = matrix.weightsOf(j)[j];
            ProfileLimits profile = new ProfileLimits(
                    search, j, region.reach(j), sample.settings().level());
            Interval scaled =
                    new Interval(value, Math.min(value, profile.limit(-1)), Math.max(value, profile.limit(1)));
            limits.put(matrix.name(j), scaled.map(b -> b * unit));
            pValues.put(matrix.name(j), Tails.twoSided(profile.deviate(nullValue / unit)));
        }
        remark(onBoundary, infinite);
        Fit fit = new ExcessCoefficients(matrix, likelihood, localSearch, free, maximum)
                .fit(name, limits, !onBoundary && infinite.isEmpty(), remarks);
        return new Outcome(fit, limits, pValues, onBoundary, remarks.build());
    }

    private void remark(boolean onBoundary, List<String> infinite) {
        String tested = Arrays.stream(free)
                .mapToObj(j -> matrix.termOf(j).name())
                .distinct()
                .collect(Collectors.joining(" + "));
        double deviance = Math.max(0, 2 * (search.maximum().logLikelihood - search.nullLogLikelihood()));
        remarks.add(TestResult.chiSquare("likelihood-ratio", tested, deviance, free.length)
                .withEstimator(name));
        remarks.note("The limits and p-values of " + name + " are those of the profile likelihood.");
        if (onBoundary) {
            remarks.warn(
                    "boundary",
                    "The likelihood of the " + name + " model is greatest on the boundary, where the relative risk of"
                            + " some subjects is 0. The estimate has no standard error, and its limits are approximate.");
        }
        if (!infinite.isEmpty()) {
            remarks.warn(
                    Warning.SEPARATION,
                    "The " + name + " model has no finite estimate for " + Words.list(infinite)
                            + ": the likelihood rises for as long as the coefficient grows.");
        }
    }
}
