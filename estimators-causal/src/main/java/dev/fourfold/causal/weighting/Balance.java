package dev.fourfold.causal.weighting;

import dev.fourfold.causal.support.Sums;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.math.StandardizedDifference;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Derivation;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each covariate's standardized difference, before and after weighting: the exposed's mean less the unexposed's, over
 * the root of the mean of the two groups' variances before weighting (Austin and Stuart 2015, Stat Med 34:3661-3679).
 * The denominator is the same for both, so that weights cannot seem to balance by spreading a group out.
 */
final class Balance {
    /** The usual bound of a negligible difference. */
    private static final double NEGLIGIBLE = 0.1;

    /** Some weights balance exactly, and leave only the error of the fit. */
    private static final double EXACT = 1e-7;

    /** A covariate's number, or if the level is not negative, its indicator of that level. */
    private record Factor(Variable variable, int level) implements Serializable {
        double at(Batch batch, int row) {
            double value = variable.values(batch)[row];
            return level < 0 ? value : value == level ? 1 : 0;
        }

        String name() {
            return level < 0 ? variable.name() : variable.term(level);
        }
    }

    private Balance() {}

    static Findings of(Sample sample, Propensity propensity, GroupWeights[] groups) {
        List<List<Factor>> columns = columns(sample);
        double[][] sums = sums(sample.rows(), propensity, columns);
        double[][] means = new double[4][columns.size()];
        for (int g = 0; g < 2; g++) {
            for (int c = 0; c < columns.size(); c++) {
                means[g][c] = sums[g][c] / groups[g].before;
                means[2 + g][c] = sums[2 + g][c] / groups[g].after;
            }
        }
        double[][] squares = squares(sample.rows(), propensity.subjects(), columns, means);
        ResultTable.Builder table = ResultTable.builder(
                        "balance", "Balance: standardized differences", ResultTable.Place.DETAILS)
                .field("term", "Covariate", ResultTable.Kind.TEXT)
                .field("before", "Before weighting", ResultTable.Kind.NUMBER)
                .field("after", "After weighting", ResultTable.Kind.NUMBER);
        List<String> unbalanced = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            double exposed = groups[1].variance(squares[1][c]);
            double unexposed = groups[0].variance(squares[0][c]);
            // A constant has only the rounding of its mean for a spread.
            if (Math.sqrt(exposed + unexposed) > 1e-12 * Math.abs(means[0][c])) {
                String name = columns.get(c).stream().map(Factor::name).collect(Collectors.joining(":"));
                double before = StandardizedDifference.ofMeans(means[1][c], exposed, means[0][c], unexposed);
                double after = StandardizedDifference.ofMeans(means[3][c], exposed, means[2][c], unexposed);
                table.row(name, before, Math.abs(after) < EXACT ? 0 : after);
                if (Math.abs(after) > NEGLIGIBLE) {
                    unbalanced.add(name + " (" + Wording.about(after) + ")");
                }
            }
        }
        Findings.Builder findings = Findings.builder().add(table.build());
        if (!unbalanced.isEmpty()) {
            findings.warn(
                    "imbalance",
                    "After weighting, the groups still differ by over " + NEGLIGIBLE + " standard deviations in "
                            + Wording.list(unbalanced) + ", so confounding may remain. Add splines or products to "
                            + Vocabulary.ADJUST + ", or try " + Vocabulary.OPTION.mention(Weighting.ESTIMAND, "overlap")
                            + ".");
        }
        return findings.build();
    }

    /** Returns each column as a product of factors. A column that a spline or a function is made from is shown too. */
    private static List<List<Factor>> columns(Sample sample) {
        Variable exposure = sample.exposure().orElseThrow();
        Set<List<Factor>> columns = new LinkedHashSet<>();
        sample.strata().ifPresent(strata -> columns.addAll(expand(List.of(strata))));
        for (Term term : sample.terms()) {
            List<Variable> covariates = term.variables().stream()
                    .filter(variable -> !variable.equals(exposure))
                    .toList();
            covariates.stream()
                    .flatMap(variable -> variable.derivation().stream())
                    .forEach(derivation -> columns.add(List.of(new Factor(derivation.argument(), -1))));
            boolean repeatsItsArgument = covariates.size() == 1
                    && covariates
                            .get(0)
                            .derivation()
                            .filter(Derivation::isLinear)
                            .isPresent();
            if (!repeatsItsArgument) {
                columns.addAll(expand(covariates));
            }
        }
        return List.copyOf(columns);
    }

    private static List<List<Factor>> expand(List<Variable> product) {
        List<List<Factor>> columns = List.of(List.of());
        for (Variable variable : product) {
            int levels = variable.levels().size();
            // A model needs no column for the reference level, but that level can be out of balance like any other.
            boolean everyLevel = levels > 2 && product.size() == 1;
            List<Factor> factors = (levels == 0 ? IntStream.of(-1) : IntStream.range(0, levels))
                    .filter(level -> everyLevel || level != variable.reference())
                    .mapToObj(level -> new Factor(variable, level))
                    .toList();
            columns = columns.stream()
                    .flatMap(column -> factors.stream()
                            .map(factor -> Stream.concat(column.stream(), Stream.of(factor))
                                    .toList()))
                    .toList();
        }
        return columns;
    }

    private static double value(List<Factor> column, Batch batch, int row) {
        double product = 1;
        for (Factor factor : column) {
            product *= factor.at(batch, row);
        }
        return product;
    }

    /** Returns the columns' sums in groups 0 and 1 before weighting, and then after it. */
    private static double[][] sums(Rows rows, Propensity propensity, List<List<Factor>> columns) {
        return Sums.over(rows, 4, columns.size(), (batch, sums) -> {
            double[] weights = propensity.weights(batch);
            for (int i = 0; i < weights.length; i++) {
                int group = propensity.subjects().group(batch, i);
                double total = propensity.subjects().total(batch, i);
                for (int c = 0; c < columns.size(); c++) {
                    double value = total * value(columns.get(c), batch, i);
                    sums[group][c] += value;
                    sums[2 + group][c] += weights[i] * value;
                }
            }
        });
    }

    private static double[][] squares(Rows rows, Subjects subjects, List<List<Factor>> columns, double[][] means) {
        return Sums.over(rows, 2, columns.size(), (batch, sums) -> {
            for (int i = 0; i < batch.size(); i++) {
                int group = subjects.group(batch, i);
                double total = subjects.total(batch, i);
                for (int c = 0; c < columns.size(); c++) {
                    double deviation = value(columns.get(c), batch, i) - means[group][c];
                    sums[group][c] += total * deviation * deviation;
                }
            }
        });
    }
}
