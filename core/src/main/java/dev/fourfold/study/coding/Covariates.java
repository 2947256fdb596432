package dev.fourfold.study.coding;

import com.google.common.collect.Lists;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Term;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Formula;
import dev.fourfold.study.formula.Regressor;
import dev.fourfold.study.formula.WideFactor;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Codes the terms of the adjustment and of the exposure's form, and keeps their size within the limit. */
final class Covariates {
    /** With fewer subjects at each level, a wide factor is an identifier or names matched sets. */
    private static final int LEAST_PER_LEVEL = 5;

    private final FormulaVariables named;
    private final Variables.Builder variables;
    private final Findings.Builder remarks;

    Covariates(FormulaVariables named, Variables.Builder variables, Findings.Builder remarks) {
        this.named = named;
        this.variables = variables;
        this.remarks = remarks;
    }

    void code(Roles roles, double subjects) {
        Optional<Variable> exposure = variables.get(Vocabulary.EXPOSURE);
        List<Variable> modifyingStrata =
                exposure.map(x -> modifyingStrata(roles.adjustment(), x)).orElse(List.of());
        modifyingStrata.forEach(named::reuse);
        for (List<Regressor> product : roles.adjustment().terms()) {
            for (List<Variable> factors : expanded(product)) {
                // The exposure and the strata have their main effects already.
                boolean present = factors.size() == 1
                        && (exposure.equals(Optional.of(factors.get(0))) || modifyingStrata.contains(factors.get(0)));
                if (!present) {
                    variables.terms.add(new Term(factors));
                }
            }
        }

        exposure.ifPresent(variable -> new ExposureForm(named, roles, variable).code(variables));
        checkSize(exposure, subjects);
    }

    /** Returns the stratum columns that multiply the exposure, which are categories there too, even if they hold numbers. */
    private List<Variable> modifyingStrata(Formula formula, Variable exposure) {
        Set<String> modifiers = new HashSet<>();
        for (List<Regressor> product : formula.terms()) {
            List<String> names = product.stream().map(named::name).toList();
            if (names.contains(exposure.name())) {
                modifiers.addAll(names);
            }
        }
        List<Variable> strata = variables.all(Vocabulary.STRATA).stream()
                .filter(column ->
                        modifiers.contains(column.name()) && column.levels().size() > 2)
                .toList();
        strata.stream()
                .filter(column -> !column.scores().isEmpty())
                .forEach(column ->
                        remarks.note(column.name() + " forms strata, so each of its levels modifies the exposure"
                                + " freely. For a trend across them, write I(" + column.name() + ") in the product."));
        return strata;
    }

    /** Returns a product once for each column of the splines in it. */
    private List<List<Variable>> expanded(List<Regressor> product) {
        List<List<Variable>> factors = product.stream().map(named::of).toList();
        double size = factors.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (variables.terms.size() + size > Term.MAX_COEFFICIENTS) {
            throw new InputException(
                    Reason.LIMIT_EXCEEDED,
                    "The model expands to more than " + Words.grouped(Term.MAX_COEFFICIENTS) + " terms.",
                    "Cross fewer splines, or give them fewer knots.");
        }
        return Lists.cartesianProduct(factors);
    }

    private void checkSize(Optional<Variable> exposure, double subjects) {
        List<Term> all = new ArrayList<>(variables.terms);
        exposure.ifPresent(variable -> all.add(new Term(List.of(variable))));
        double total = all.stream().mapToDouble(Covariates::coefficients).sum();
        if (total <= Term.MAX_COEFFICIENTS) {
            return;
        }
        Term largest = Collections.max(all, Comparator.comparingDouble(Covariates::coefficients));
        double levels = coefficients(largest);
        List<String> exposed = exposure.map(Variable::sources).orElse(List.of());
        boolean isFactor = largest.variables().stream()
                .allMatch(variable -> variable.hasLevels() && Collections.disjoint(variable.sources(), exposed));
        if (!isFactor
                || levels >= WideFactor.MAX_LEVELS
                || subjects < LEAST_PER_LEVEL * levels
                || total - levels > WideFactor.MAX_BESIDE_LEVELS) {
            throw new InputException(
                            Reason.LIMIT_EXCEEDED,
                            "The model expands to more than " + Words.grouped(Term.MAX_COEFFICIENTS) + " terms; "
                                    + Words.quote(largest.name()) + " alone has " + Words.grouped((long) levels)
                                    + ". Only one factor of the adjustment may go past that, to "
                                    + Words.grouped(WideFactor.MAX_LEVELS) + " levels that average " + LEAST_PER_LEVEL
                                    + " subjects or more, beside at most "
                                    + WideFactor.MAX_BESIDE_LEVELS + " other coefficients.",
                            "Group its levels, or name it in " + Vocabulary.STRATA
                                    + ". A column that names matched sets belongs in " + Vocabulary.SETS + ".")
                    .with("column", largest.name());
        }
    }

    private static double coefficients(Term term) {
        return term.variables().stream()
                .mapToDouble(variable -> Math.max(1, variable.levels().size() - 1))
                .reduce(1, (a, b) -> a * b);
    }
}
