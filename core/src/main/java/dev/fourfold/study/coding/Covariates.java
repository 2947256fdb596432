package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.data.Values;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Expression;
import dev.fourfold.study.formula.Formula;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Codes the variables of the adjustment formula, and keeps its size within the limit. */
final class Covariates {
    private final LoadedColumns loaded;
    private final ColumnCoder coder;
    private final Variables.Builder variables;
    private final Map<String, Variable> byName = new HashMap<>();
    private final List<Variable> computed = new ArrayList<>();

    Covariates(LoadedColumns loaded, ColumnCoder coder, Variables.Builder variables) {
        this.loaded = loaded;
        this.coder = coder;
        this.variables = variables;
    }

    void code(Formula formula) {
        Optional<Variable> exposure = variables.get(Vocabulary.EXPOSURE);
        exposure.ifPresent(variable -> byName.put(variable.name(), variable));
        for (List<Expression> product : formula.terms()) {
            Term term = new Term(product.stream().map(this::variable).toList());
            if (!term.variables().equals(exposure.stream().toList())) {
                variables.terms.add(term);
            }
        }
        List<Term> all = new ArrayList<>(variables.terms);
        exposure.ifPresent(variable -> all.add(new Term(List.of(variable))));
        if (all.stream().mapToDouble(Covariates::coefficients).sum() > Term.MAX_COEFFICIENTS) {
            Term largest = Collections.max(all, Comparator.comparingDouble(Covariates::coefficients));
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            "The model expands to more than " + Words.grouped(Term.MAX_COEFFICIENTS) + " terms; "
                                    + Words.quote(largest.name()) + " alone has "
                                    + Words.grouped((long) coefficients(largest)) + ".",
                            "Group its levels or leave it out. A column that names matched sets belongs in "
                                    + Vocabulary.SETS + ".")
                    .with("column", largest.name());
        }
    }

    private static double coefficients(Term term) {
        return term.variables().stream()
                .mapToDouble(variable -> Math.max(1, variable.levels().size() - 1))
                .reduce(1, (a, b) -> a * b);
    }

    private Variable variable(Expression expression) {
        String name = expression.name(this::spelling);
        return byName.computeIfAbsent(name, key -> {
            if (expression.isColumn()) {
                return variables.add(
                        coder.covariate(loaded.indexOf(expression.columns().get(0))));
            }
            Map<String, Values> inputs = new HashMap<>();
            expression.columns().forEach(column -> inputs.put(column, coder.numbers(loaded.indexOf(column))));
            List<String> sources =
                    expression.columns().stream().map(this::spelling).toList();
            Variable variable = variables.add(new Coding(
                    name,
                    Variable.Kind.CONTINUOUS,
                    Coding.Levels.NONE,
                    sources,
                    batch -> expression.evaluate(batch, inputs)));
            computed.add(variable);
            return variable;
        });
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
