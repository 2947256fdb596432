package dev.fourfold.causal.imputation;

import dev.fourfold.causal.Imputation;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Syntax;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What predicts each incomplete column, in the rows that the study uses: the outcome, the exposure, the covariates, the
 * design's columns, the auxiliary ones, and the products that the analysis calls for. With follow-up, the event and the
 * Nelson-Aalen hazard stand for the outcome (White and Royston 2009, Stat Med 28:1982-1998).
 */
final class ImputationModel {
    /** Has coding read the columns of the models as it reads covariates. */
    static final Statement PREDICTORS = Statement.of(
                    "imputation-predictors", Syntax.LIST, "COLS", "Columns of the imputation models.")
            .naming(Role.COVARIATE);

    private static final int MOST_COEFFICIENTS = 500;

    /** Roles that enter in another way, or not at all. */
    private static final List<Statement> SET_APART = List.of(
            PREDICTORS, Vocabulary.OUTCOME, Vocabulary.COMPETING, Vocabulary.EXIT, Vocabulary.ORIGIN, Vocabulary.COUNT);

    /** Two predictors whose product enters the model of every other column. */
    record Product(Predictor first, Predictor second) {}

    final int[] sourceRows;
    final List<Predictor> predictors = new ArrayList<>();
    final Set<Product> products = new LinkedHashSet<>();
    final @Nullable Groups groups;

    private final Sample sample;
    private final IncompleteColumns columns;
    private final Batches rows;
    private final Map<String, Predictor> byName = new HashMap<>();
    private final List<Predictor> outcome = new ArrayList<>();

    /** Reads a sample in which placeholders fill the gaps, and which states the {@link #PREDICTORS}. */
    ImputationModel(Sample sample, IncompleteColumns columns) {
        this.sample = sample;
        this.columns = columns;
        rows = Batches.of(sample.rows());
        sourceRows = rows.sourceRows();
        groups = sample.sets()
                .or(sample::cluster)
                .map(variable -> new Groups(valuesOf(variable)))
                .filter(found -> !found.areSingleRows())
                .orElse(null);
        addOutcome();
        Stream.of(
                        sample.exposure().stream(),
                        sample.role(Vocabulary.FORM).stream(),
                        sample.strataColumns().stream(),
                        sample.terms().stream().flatMap(term -> term.variables().stream()),
                        sample.settings().stated().list().stream()
                                .filter(statement -> statement.role().isPresent() && !SET_APART.contains(statement))
                                .flatMap(statement -> sample.role(statement).stream()))
                .flatMap(variables -> variables)
                .filter(variable -> variable.kind() != Variable.Kind.IDENTIFIER)
                .forEach(this::standingFor);
        columns.auxiliary().forEach(this::named);
        sample.terms().forEach(this::addProducts);
        sample.weight().ifPresent(weight -> cross(standingFor(weight), outcome));
    }

    private double[] valuesOf(Variable variable) {
        return rows.column(variable.column());
    }

    private void addOutcome() {
        for (Variable ending : Stream.concat(Stream.of(sample.outcome()), sample.competing().stream())
                .toList()) {
            double[] events = valuesOf(ending);
            String name = outcome.isEmpty() ? ending.name() : "the competing event";
            outcome.add(new Predictor(name, events, ending.hasLevels()));
            sample.exit().ifPresent(exit -> {
                double[] hazard = NelsonAalen.of(valuesOf(sample.entry().orElseThrow()), valuesOf(exit), events);
                outcome.add(new Predictor("the cumulative hazard of " + name, hazard, false));
            });
        }
        predictors.addAll(outcome);
    }

    /** A variable that imputation will change is formed afterwards, so its sources take its place. */
    private List<Predictor> standingFor(Variable variable) {
        return columns.restOnImputed(variable.sources())
                ? columns.standingFor(variable.sources()).stream()
                        .map(this::named)
                        .toList()
                : List.of(add(variable));
    }

    private Predictor named(String column) {
        return add(sample.role(PREDICTORS).stream()
                .filter(variable -> IncompleteColumns.key(variable.name()).equals(IncompleteColumns.key(column)))
                .findFirst()
                .orElseThrow());
    }

    private Predictor add(Variable variable) {
        return byName.computeIfAbsent(variable.name(), name -> {
            double[] values = valuesOf(variable);
            columns.imputed(name)
                    .ifPresent(column ->
                            Arrays.setAll(values, i -> column.missing().get(sourceRows[i]) ? Double.NaN : values[i]));
            Predictor predictor = new Predictor(name, values, variable.hasLevels());
            predictors.add(predictor);
            return predictor;
        });
    }

    /**
     * If the effect of x on y depends on m, then the association of x with y depends on m, and that of m with y on x
     * (Tilling and others 2016).
     */
    private void addProducts(Term term) {
        List<Variable> factors = term.variables();
        for (int a = 0; a < factors.size() && factors.size() > 1; a++) {
            cross(standingFor(factors.get(a)), outcome);
            for (Variable other : factors.subList(0, a)) {
                cross(standingFor(other), standingFor(factors.get(a)));
            }
        }
    }

    private void cross(List<Predictor> some, List<Predictor> others) {
        for (Predictor one : some) {
            for (Predictor other : others) {
                if (!one.equals(other) && !products.contains(new Product(other, one))) {
                    products.add(new Product(one, other));
                }
            }
        }
    }

    /** Returns the predictors that are imputed, the most nearly complete first. */
    List<Predictor> incomplete() {
        return predictors.stream()
                .filter(predictor -> predictor.missing.length > 0)
                .sorted(Comparator.comparingInt(predictor -> predictor.missing.length))
                .toList();
    }

    /** Declines data that these models would impute wrongly. */
    void check() {
        boolean split = !new Groups(Arrays.stream(sourceRows).asDoubleStream().toArray()).areSingleRows();
        if ((split && sample.exit().isPresent())
                || sample.id()
                        .filter(id -> !new Groups(valuesOf(id)).areSingleRows())
                        .isPresent()) {
            throw new DeclinedException("A subject has several rows, which would each get a value of their own."
                    + " Impute with one row for each subject, and pool the episodes with " + Imputation.IMPUTATION
                    + ".");
        }
        boolean cells = sample.personTime().isPresent()
                && (sample.atRisk().isPresent()
                        || Arrays.stream(valuesOf(sample.outcome())).anyMatch(cases -> cases > 1));
        if (cells || split || Arrays.stream(valuesOf(sample.count())).anyMatch(count -> count != 1)) {
            throw new DeclinedException("A row stands for several subjects, who would all get the same value."
                    + " It needs one row for each subject.");
        }
        for (Predictor target : incomplete()) {
            if (groups != null && groups.share(target)) {
                throw new DeclinedException("'" + target.name + "' is the same throughout each set or cluster, but it"
                        + " would be imputed row by row. Fill it in from the other rows, or impute elsewhere.");
            }
        }
    }

    static void checkWidth(int coefficients) {
        if (coefficients > MOST_COEFFICIENTS) {
            throw new DeclinedException("An imputation model would have over " + MOST_COEFFICIENTS
                    + " coefficients. Use fewer columns, or merge their levels.");
        }
    }
}
