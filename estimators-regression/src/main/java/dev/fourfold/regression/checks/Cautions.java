package dev.fourfold.regression.checks;

import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Request;
import dev.fourfold.regression.model.Confounding;
import dev.fourfold.regression.model.Families;
import dev.fourfold.regression.model.Family;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.Response;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Lift;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.Optional;

/** Warnings that come from comparing a model with the crude data. */
public final class Cautions {
    private static final int FEW = 5;

    private Cautions() {}

    /** Returns the warning for large-sample limits that rest on a small cell, or on few cases for each coefficient. */
    public static Optional<Warning> smallCounts(Context context, ModelMatrix matrix) {
        double rarer = Margins.of(context).rarer();
        int terms = matrix.columnsOf(term -> !term.isBaseline()).length;
        return smallCell(context)
                .or(() -> Optional.of("There are only " + Words.count((long) rarer, "subject")
                                + " with the rarer outcome for " + Words.count(terms, "coefficient"))
                        .filter(sentence -> rarer < FEW * terms))
                .map(cause -> new Warning(
                        Warning.SMALL_COUNTS, cause + ", so a regression's large-sample limits are rough."));
    }

    /** Returns the warning that a coefficient for each of thousands of small groups biases an odds ratio. */
    public static Optional<Warning> smallLevels(Context context, ModelMatrix matrix) {
        double subjects = (double) context.sample()
                .flow()
                .subjects()
                .orElse(context.sample().flow().rowsUsed());
        return matrix.terms().stream()
                .filter(term -> term.width() > Term.MAX_COEFFICIENTS && subjects < Margins.SMALL * term.width())
                .findFirst()
                .map(term -> new Warning(
                        Warning.SMALL_COUNTS,
                        "A coefficient for each level of " + term.name()
                                + " exaggerates the effect, since they average "
                                + Words.about(subjects / (term.width() + 1)) + " subjects. Name it in "
                                + Vocabulary.STRATA + ", for a method that is conditional on it."));
    }

    private static Optional<String> smallCell(Context context) {
        Variable exposure =
                context.sample().exposure().filter(Variable::hasLevels).orElse(null);
        for (int level = 0; exposure != null && level < exposure.levels().size(); level++) {
            for (int outcome = 1; outcome >= 0; outcome--) {
                long count = context.crossTable().count(level, outcome);
                if (count < FEW) {
                    return Optional.of("The group " + exposure.group(level) + " has "
                            + Words.count(count, outcome == 1 ? "case" : "non-case"));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the warning that a standard population played no part in an estimate. */
    public static Optional<Warning> unusedStandard(Request request) {
        return request.settings()
                .standard()
                .map(standard -> new Warning(
                        Warning.UNUSED,
                        "The standard population does not enter a regression's "
                                + request.measure().label() + ", which holds within strata."));
    }

    /** Returns the check for confounding of an odds ratio or a risk ratio. */
    public static Confounding confounding(Request request) {
        Sample sample = request.sample();
        if (sample.exposure().orElseThrow().hasLevels() && sample.weight().isEmpty()) {
            return Confounding.againstGroups(request, level -> crude(request, level));
        }
        Family family = request.measure().equals(Measure.ODDS_RATIO) ? Families.LOGISTIC : Families.POISSON;
        return Confounding.againstGlm(request, sample.rows(), family, Response.of(sample));
    }

    /** Returns the odds or the risk at one level of the exposure. */
    private static double crude(Request request, int level) {
        Optional<Lift> lift = request.sample().lift();
        double cases = (double) request.crossTable().count(level, 1)
                * lift.map(l -> l.caseWeight(0)).orElse(1.0);
        double others = (double) request.crossTable().count(level, 0)
                * lift.map(l -> l.controlWeight(0)).orElse(1.0);
        return cases / (request.measure().equals(Measure.ODDS_RATIO) ? others : cases + others);
    }
}
