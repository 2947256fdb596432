package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Column;
import dev.fourfold.data.Mapping;
import dev.fourfold.data.Quantiles;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Derivation;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Regressor;
import dev.fourfold.study.formula.Spline;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Codes what formulas name, each thing once: columns, arithmetic on them, and the columns of splines. */
final class FormulaVariables {
    private final LoadedColumns loaded;
    private final Map<String, List<String>> sourcesOfTerms;
    private final ColumnCoder coder;
    private final Variables.Builder variables;
    private final Mapping kept;
    private final Findings.Builder remarks;
    private final Map<String, List<Variable>> byName = new HashMap<>();
    private final List<Variable> computed = new ArrayList<>();

    /** Prepares for the rows that a mapping keeps, among which knots are placed. */
    FormulaVariables(
            Prepared prepared, ColumnCoder coder, Variables.Builder variables, Mapping kept, Findings.Builder remarks) {
        this.loaded = prepared.columns();
        this.sourcesOfTerms = prepared.sources();
        this.coder = coder;
        this.variables = variables;
        this.kept = kept;
        this.remarks = remarks;
        variables.get(Vocabulary.EXPOSURE).ifPresent(this::reuse);
    }

    /** Makes a column's name stand for a variable that is already coded. */
    void reuse(Variable variable) {
        byName.put(variable.name(), List.of(variable));
    }

    String name(Regressor expression) {
        return expression.asPrepared().name(this::spelling);
    }

    /** Returns an expression's variable, or those of a spline. */
    List<Variable> of(Regressor expression) {
        // Not computeIfAbsent, since a function codes its argument on the way.
        List<Variable> found = byName.get(name(expression));
        if (found == null) {
            if (!expression.spline().isEmpty()) {
                found = spline(expression.asPrepared());
            } else {
                found = List.of(expression.asPrepared().isColumn() ? column(expression) : arithmetic(expression));
            }
            byName.put(name(expression), found);
        }
        return found;
    }

    /** Codes a column of the data, or an expression that the stage before made into one. */
    private Variable column(Regressor regressor) {
        Coding coding =
                coder.covariate(loaded.indexOf(regressor.asPrepared().columns().get(0)));
        List<String> sources = sourcesOfTerms.getOrDefault(coding.name(), coding.sources());
        Variable variable =
                variables.add(new Coding(coding.name(), coding.kind(), coding.levels(), sources, coding.values()));
        boolean isFunction = regressor.isPrepared()
                && coding.kind() != Variable.Kind.CATEGORICAL
                && !regressor.expression().usesQuantiles();
        // A model must be able to work out a function of the exposure at other values of the exposure.
        return variables
                .get(Vocabulary.EXPOSURE)
                .filter(exposure -> isFunction && !exposure.hasLevels() && sources.equals(List.of(exposure.name())))
                .flatMap(exposure -> loaded.dataset().columns().stream()
                        .filter(column -> column.name().equals(exposure.name()) && column.type() == Column.Type.NUMBER)
                        .findFirst()
                        .map(column -> Derivation.of(
                                variable.name(),
                                exposure,
                                regressor.expression().asFunctionOf(column),
                                false)))
                .map(variable::withDerivation)
                .orElse(variable);
    }

    private Variable arithmetic(Regressor expression) {
        Variable variable = add(name(expression), expression, values(expression));
        return argument(expression)
                .map(argument ->
                        variable.withDerivation(Derivation.of(variable.name(), argument, function(expression), false)))
                .orElse(variable);
    }

    private List<Variable> spline(Regressor expression) {
        String term = name(expression);
        Regressor inner = expression.withSpline(List.of());
        Values values = values(inner);
        Values function = function(inner);
        Variable argument = argument(inner)
                .orElseThrow(
                        () -> new InputException(
                                Reason.BAD_FORMULA,
                                term + " needs one column of continuous numbers.",
                                "Leave the spline out for categories. For arithmetic on several columns, define a column first."));
        Spline spline =
                expression.spline().size() > 1 ? new Spline(expression.spline()) : atCentiles(expression, values);
        return IntStream.range(0, spline.columns())
                .mapToObj(c -> add(term + "[" + (c + 1) + "]", inner, batch -> spline.column(c, values.of(batch)))
                        .withDerivation(Derivation.of(
                                term,
                                argument,
                                batch -> spline.column(c, function.of(batch)),
                                c == 0 && inner.isColumn())))
                .toList();
    }

    private Spline atCentiles(Regressor expression, Values values) {
        Values count = variables.values(variables.get(Vocabulary.COUNT).orElseThrow());
        try (Rows used = loaded.dataset().rows().map(kept)) {
            double[] knots = Quantiles.of(values)
                    .counting(count)
                    .at(used, Spline.centiles(expression.spline().get(0).intValue()));
            Spline spline = new Spline(Arrays.stream(knots).boxed().toList());
            String where = Words.list(
                    Arrays.stream(knots).mapToObj(knot -> Words.about(knot, 6)).toList());
            if (!spline.isProper()) {
                throw new InputException(
                        Reason.BAD_FORMULA,
                        "The centiles for the knots of " + name(expression) + " are " + where
                                + ", which are not distinct numbers.",
                        "Ask for fewer knots, or give the knots themselves, as in spline(dose, 1, 5, 20).");
            }
            remarks.note(name(expression) + " is a restricted cubic spline with knots at " + where + ".");
            return spline;
        }
    }

    private Variable add(String name, Regressor expression, Values values) {
        List<String> sources = expression.columns().stream()
                .map(this::spelling)
                .flatMap(column -> sourcesOfTerms.getOrDefault(column, List.of(column)).stream())
                .toList();
        Variable variable =
                variables.add(new Coding(name, Variable.Kind.CONTINUOUS, Coding.Levels.NONE, sources, values));
        computed.add(variable);
        return variable;
    }

    private Values values(Regressor expression) {
        Map<String, Values> inputs = new HashMap<>();
        expression.columns().forEach(column -> inputs.put(column, coder.numbers(loaded.indexOf(column))));
        return expression.expression().onNumbers(inputs);
    }

    /** Returns an expression of one column as a function of a batch that has only that column. */
    private static Values function(Regressor expression) {
        Map<String, Values> inputs = new HashMap<>();
        expression.columns().forEach(column -> inputs.put(column, Coding.column(0)));
        return expression.expression().onNumbers(inputs);
    }

    /** Returns the one column that an expression reads, if it reads no other and that one is continuous. */
    private Optional<Variable> argument(Regressor expression) {
        List<String> columns =
                expression.columns().stream().map(this::spelling).distinct().toList();
        return columns.size() > 1
                ? Optional.empty()
                : Optional.of(of(Regressor.column(expression.columns().get(0))).get(0))
                        .filter(variable -> !variable.hasLevels());
    }

    private String spelling(String column) {
        return loaded.column(loaded.indexOf(column)).name();
    }

    /** Throws at the first row where arithmetic has no finite value, as the logarithm of 0 has none. */
    void checkFinite(Rows coded) {
        for (Variable variable : computed) {
            Optional<Batch> row = coded.first((batch, i) -> !Double.isFinite(variable.values(batch)[i]));
            if (row.isPresent()) {
                throw loaded.dataset()
                        .origin()
                        .error(
                                row.get().row(0),
                                Reason.BAD_VALUE,
                                variable.name() + " is " + Words.about(variable.values(row.get())[0]) + ".",
                                "Check the value of " + Words.list(variable.sources())
                                        + " there, or change the formula, as in log(x + 1).")
                        .with("column", variable.name());
            }
        }
    }
}
