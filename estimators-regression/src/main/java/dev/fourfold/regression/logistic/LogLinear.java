package dev.fourfold.regression.logistic;

import dev.fourfold.data.Data;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.checks.Cautions;
import dev.fourfold.regression.checks.Verdicts;
import dev.fourfold.regression.logistic.Patterns.Pattern;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.ModelFormula;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Predictor;
import dev.fourfold.regression.model.Response;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Link;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The Poisson model of the cell counts: ln E(count) = λ(stratum, covariates, exposure) + case × (α(stratum) +
 * β·exposure + γ·covariates), with exp(β) the odds ratio (Birch 1963, J R Stat Soc B 25:220-233). In strata it is the
 * model of no three-way interaction, and equals both logistic models. With covariates it equals that of the outcome.
 *
 * <p>Needs independent, unmatched subjects in a table of modest size, and strata that are not many and small.
 */
public final class LogLinear implements Estimator {
    private static final String NAME = "log-linear";
    private static final int MAX_PATTERNS = 400;

    /** With fewer subjects than this for each pattern, a continuous column makes a list and not a table. */
    private static final int LEAST_PER_PATTERN = 5;

    /** The table has two cells for each pattern of these variables. */
    private record Table(List<Variable> variables, List<Pattern> patterns) {}

    @Override
    public Description describe() {
        return ModelOptions.withInterval(Description.of(NAME, "a Poisson log-linear model of the cell counts")
                .citing("Birch 1963, J R Stat Soc B 25:220-233")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.TABLE, Shape.STRATA, Shape.COVARIATES));
    }

    @Override
    public Assessment assess(Request request) {
        Assessment assessment = Verdicts.ofExposureWithStratumEffects(
                request, 0, "The subjects are unmatched, so the counts of their table can be modelled.");
        // Tabulating is a pass over the rows, which is wasted on an estimator that will not run.
        if (assessment.verdict() != Assessment.Verdict.DECLINED && Verdicts.isAskedFor(request, NAME)) {
            table(request);
        }
        return assessment;
    }

    private static Table table(Context context) {
        return context.shared(Table.class, "", () -> {
            Sample sample = context.sample();
            List<Variable> variables = Stream.of(
                            Patterns.covariates(sample).stream(),
                            sample.exposure().stream(),
                            sample.terms().stream().flatMap(term -> term.variables().stream()))
                    .flatMap(Function.identity())
                    .distinct()
                    .toList();
            long limit = variables.stream().allMatch(Variable::hasLevels)
                    ? MAX_PATTERNS
                    : Math.min(MAX_PATTERNS, sample.flow().subjects().orElse(0) / LEAST_PER_PATTERN);
            return new Table(
                    variables,
                    Patterns.of(sample, variables, (int) limit)
                            .orElseThrow(() -> new DeclinedException("The exposure, covariates and strata form more"
                                    + " than " + limit + " combinations, too many for a table of these data.")));
        });
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Table table = table(request);
        Variable outcome = sample.outcome();
        int patternColumn = 1
                + Stream.concat(Stream.of(outcome), table.variables().stream())
                        .mapToInt(Variable::column)
                        .max()
                        .orElseThrow();
        try (Dataset cells = cells(table, outcome, patternColumn)) {
            ModelMatrix matrix =
                    formula(sample, table, patternColumn).over(cells.rows()).withPrefix(outcome.name() + ":");
            Glm glm = new Glm(cells.rows(), matrix, Families.POISSON, Response.of(patternColumn + 1));
            boolean free = sample.design().sampling() == Sampling.TOTAL
                    && sample.design().samplingStrata().isEmpty();
            Findings found = ModelReport.of(request, NAME, Link.LOG, matrix, glm.fit())
                    .withBaseline(column -> free || !matrix.termOf(column).isBaseline())
                    .findings();
            Findings.Builder findings = Logistic.withCautions(request, matrix, found);
            Cautions.smallCounts(request, matrix).ifPresent(findings::add);
            return findings.build();
        }
    }

    private static ModelFormula formula(Sample sample, Table table, int patternColumn) {
        Variable outcome = sample.outcome();
        List<String> labels =
                table.patterns().stream().map(p -> label(table, p)).toList();
        ModelFormula formula = ModelFormula.withoutStrata(sample)
                .strata(Predictor.factor("the table", patternColumn, labels))
                .strata(Predictor.factor(outcome.name(), outcome.column(), List.of("", outcome.name())));
        sample.strata()
                .map(Predictor::of)
                .ifPresent(strata -> formula.strata(new Predictor(
                        strata.name(),
                        strata.column(),
                        strata.labels().stream()
                                .map(label -> outcome.name() + ":" + label)
                                .toList(),
                        strata.reference(),
                        false,
                        strata.sources(),
                        null)));
        return formula;
    }

    private static String label(Table table, Pattern pattern) {
        List<String> parts = new ArrayList<>();
        for (int k = 0; k < pattern.values.length; k++) {
            Predictor predictor = Predictor.of(table.variables().get(k));
            parts.add(
                    predictor.isFactor()
                            ? predictor.labels().get((int) pattern.values[k])
                            : predictor.name() + "=" + Words.exactly(pattern.values[k]));
        }
        return String.join(", ", parts);
    }

    /**
     * Returns a row for each cell, with the sample's columns, then the pattern and the count. Non-cases are put at the
     * reference value of every variable, which multiplies each term by the outcome.
     */
    private static Dataset cells(Table table, Variable outcome, int patternColumn) {
        int size = table.patterns().size();
        double[][] columns = new double[patternColumn + 2][2 * size];
        for (int p = 0; p < size; p++) {
            Pattern pattern = table.patterns().get(p);
            for (int k = 0; k < pattern.values.length; k++) {
                Variable variable = table.variables().get(k);
                columns[variable.column()][p] = pattern.values[k];
                columns[variable.column()][size + p] = variable.hasLevels() ? variable.reference() : 0;
            }
            columns[outcome.column()][p] = 1;
            columns[patternColumn][p] = p;
            columns[patternColumn][size + p] = p;
            columns[patternColumn + 1][p] = pattern.cases;
            columns[patternColumn + 1][size + p] = pattern.nonCases;
        }
        Data data = Data.columns();
        String[] names = new String[columns.length];
        for (int c = 0; c < columns.length; c++) {
            names[c] = "column " + c;
            data = data.with(names[c], columns[c]);
        }
        return data.load(Load.of(names));
    }
}
