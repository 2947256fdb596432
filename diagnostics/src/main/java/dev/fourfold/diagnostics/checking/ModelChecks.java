package dev.fourfold.diagnostics.checking;

import dev.fourfold.design.Measure;
import dev.fourfold.diagnostics.support.MarkerModel;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Link;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks the logistic models of an analysis, where the analyst asked for it: the model of disease, the model of
 * exposure, and a rule that combines markers. Subjects are grouped by covariate pattern, however the rows held them.
 * The Pearson and deviance statistics sum the squares of the patterns' {@link Residual residuals}, and are chi-square
 * only where every pattern has many subjects; {@link HosmerLemeshow} serves where they have not.
 */
public final class ModelChecks implements Supplement {
    private static final double SAME_FIT = 1e-9;

    /** Creates the provider. */
    public ModelChecks() {}

    @Override
    public Description describe() {
        Description description = Description.of(
                        "model-checks", "tests of fit and deletion statistics by covariate pattern")
                .citing("Pregibon 1981, Ann Stat 9:705-724; Hosmer and Lemeshow 1980, Commun Stat A 9:1043-1069");
        // Every shape, so that a model which cannot be checked is not passed over in silence.
        for (Shape.Layout layout : Shape.Layout.values()) {
            description = description.from(Shape.allOf(layout));
        }
        return description.taking(Vocabulary.WEIGHT, Vocabulary.CLUSTER);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        if (!context.settings().diagnose()) {
            return Findings.NONE;
        }
        Findings.Builder findings = Findings.builder();
        if (context.sample().clusterDesign().isPresent()) {
            return findings.warn(
                            Warning.UNUSED,
                            Vocabulary.DIAGNOSE
                                    + " checked nothing: its statistics need independent subjects with no weights.")
                    .build();
        }
        Set<String> unchecked = new LinkedHashSet<>();
        Set<Variable> responses = new HashSet<>();
        List<Fit> fits = new ArrayList<>(soFar.fits());
        // A model that several estimators share is checked once, under the one that reports its odds ratios.
        fits.sort(Comparator.comparing(fit -> !reportsOddsRatios(soFar, fit)));
        for (Fit fit : fits) {
            Checkable found = modelOf(context, fit).orElse(null);
            if (found == null) {
                unchecked.add(fit.estimator());
            } else if (responses.add(found.response())) {
                findings.add(new ModelCheck(context, fit.estimator(), found.response(), found.model()).findings());
            }
        }
        // An estimator may test its own fit.
        soFar.tests().stream()
                .filter(test -> test.test().equals(ModelCheck.PEARSON))
                .forEach(test -> unchecked.remove(test.estimator()));
        if (!unchecked.isEmpty()) {
            findings.warn(
                    Warning.UNUSED,
                    Vocabulary.DIAGNOSE + " did not check " + Words.list(unchecked)
                            + ". It checks logistic and exposure-logistic, and Poisson models of cells of person-time.");
        }
        return findings.build();
    }

    /** Finds the model behind a fit by what it is, since an estimator's name does not say what it fitted. */
    private static Optional<Checkable> modelOf(Context context, Fit fit) {
        if (fit.link() != Link.LOGIT) {
            return Optional.empty();
        }
        Sample sample = context.sample();
        if (sample.shape().layout() == Shape.Layout.MARKERS) {
            return new Checkable(sample.outcome(), MarkerModel.of(context)).behind(fit);
        }
        if (sample.shape().layout() != Shape.Layout.COUNTS || sample.shape().isMatched()) {
            return Optional.empty();
        }
        Optional<Checkable> ofOutcome = new Checkable(sample.outcome(), LogisticModel.ofOutcome(context)).behind(fit);
        return ofOutcome.isPresent()
                        || LogisticModel.obstacleToExposureModel(sample).isPresent()
                ? ofOutcome
                : new Checkable(sample.exposure().orElseThrow(), LogisticModel.ofExposure(context)).behind(fit);
    }

    private static boolean reportsOddsRatios(Findings findings, Fit fit) {
        return findings.estimates().stream()
                .anyMatch(e ->
                        e.estimator().equals(fit.estimator()) && e.measure().equals(Measure.ODDS_RATIO));
    }

    private record Checkable(Variable response, LogisticModel model) {
        Optional<Checkable> behind(Fit fit) {
            double height = model.solution().logLikelihood();
            Set<String> terms = IntStream.range(0, model.matrix().size())
                    .mapToObj(model.matrix()::name)
                    .collect(Collectors.toSet());
            boolean same = Math.abs(height - fit.convergence().logLikelihood()) <= SAME_FIT * (1 + Math.abs(height))
                    && fit.coefficients().stream().allMatch(coefficient -> terms.contains(coefficient.term()));
            return same ? Optional.of(this) : Optional.empty();
        }
    }
}
