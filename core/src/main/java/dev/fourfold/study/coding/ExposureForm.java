package dev.fourfold.study.coding;

import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Regressor;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Codes the terms through which a continuous exposure acts, and checks the statements that only such an exposure takes. */
record ExposureForm(FormulaVariables named, Roles roles, Variable exposure) {
    void code(Variables.Builder variables) {
        for (Statement statement : List.of(Vocabulary.FORM, Vocabulary.PER)) {
            Checks.require(
                    !roles.has(statement) || !exposure.hasLevels(),
                    statement + " needs a continuous exposure, and " + Words.quote(exposure.name()) + " is read as "
                            + Words.count(exposure.levels().size(), "level") + ".",
                    "Leave out " + statement + ".");
        }
        if (roles.has(Vocabulary.FORM)) {
            List<Variable> form = roles.form().terms().stream()
                    .flatMap(term -> columns(term).stream())
                    .toList();
            checkValues(form);
            variables.put(Vocabulary.FORM, form);
        }
    }

    private List<Variable> columns(List<Regressor> term) {
        Regressor only = term.get(0);
        String name = String.join(":", term.stream().map(named::name).toList());
        Checks.require(
                term.size() == 1
                        && only.columns().stream().allMatch(c -> Names.key(c).equals(Names.key(exposure.name()))),
                Vocabulary.FORM + " takes a sum of functions of " + Words.quote(exposure.name()) + " alone, and " + name
                        + " is not one.",
                "Put other columns, and products with the exposure, in " + Vocabulary.ADJUST + ".");
        List<Variable> columns = named.of(only);
        Checks.require(
                columns.stream()
                        .allMatch(column -> column.equals(exposure)
                                || column.derivation()
                                        .filter(from -> from.argument().equals(exposure))
                                        .isPresent()),
                name + " cannot be worked out at new values of " + Words.quote(exposure.name()) + ", as "
                        + Vocabulary.FORM + " needs.",
                "For categories, make a column with " + Vocabulary.DEFINE + ", and name that as the exposure.");
        return columns;
    }

    private void checkValues(List<Variable> form) {
        List<Double> values = new ArrayList<>(roles.statements().numbers(Vocabulary.VALUES));
        roles.reference(exposure.name()).ifPresent(text -> {
            double reference = Decimals.parse(text);
            Checks.require(
                    Double.isFinite(reference),
                    "With " + Vocabulary.FORM + ", the reference of " + Words.quote(exposure.name()) + " cannot be "
                            + Words.quote(text) + ".",
                    "Give a number.");
            values.add(reference);
        });
        for (Variable column : form) {
            column.derivation()
                    .ifPresent(derivation -> values.forEach(value -> Checks.require(
                            Double.isFinite(derivation.at(value)),
                            derivation.term() + " has no value at " + Words.exactly(value) + ".",
                            "Give others in " + Vocabulary.VALUES + " or " + Vocabulary.REFERENCE + ".")));
        }
    }
}
