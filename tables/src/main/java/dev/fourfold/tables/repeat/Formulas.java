package dev.fourfold.tables.repeat;

import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import dev.fourfold.study.formula.Formula;
import dev.fourfold.study.formula.FormulaParser;
import dev.fourfold.study.formula.Regressor;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rewrites a study's adjustment, and spells columns and levels for formulas and filters. */
final class Formulas {
    private Formulas() {}

    static Statements stated(Study study) {
        return study.settings().stated();
    }

    static Formula adjustment(Study study) {
        return stated(study).text(Vocabulary.ADJUST).map(FormulaParser::parse).orElse(Formula.EMPTY);
    }

    static boolean isAdjusted(Study study) {
        return stated(study).has(Vocabulary.ADJUST) || stated(study).has(Vocabulary.STRATA);
    }

    /**
     * Takes a column out of the strata, and some variables out of the formula. What is left of a product stays, as
     * {@code age} does of {@code age:smoker}. A column that was a factor there remains one.
     */
    static Study without(Study study, String column, Predicate<Regressor> dropped) {
        Formula formula = adjustment(study);
        Study changed = study.strata(stated(study).arguments(Vocabulary.STRATA).stream()
                .filter(stratum -> !Names.isAmong(stratum, List.of(column)))
                .toArray(String[]::new));
        if (formula.terms().stream().flatMap(List::stream).noneMatch(dropped)) {
            return changed;
        }
        String rest = formula.terms().stream()
                .map(term -> term.stream()
                        .filter(dropped.negate())
                        .map(Formulas::spell)
                        .collect(Collectors.joining(":")))
                .filter(term -> !term.isEmpty())
                .collect(Collectors.joining(" + "));
        changed = Names.isAmong(column, formula.factorColumns()) ? withFactor(changed, column) : changed;
        return rest.isEmpty() ? changed.without(Vocabulary.ADJUST) : changed.adjust(rest);
    }

    static Study withFactor(Study study, String column) {
        return study.factor(Stream.concat(stated(study).arguments(Vocabulary.FACTOR).stream(), Stream.of(column))
                .toArray(String[]::new));
    }

    /** Withdraws what says that these columns hold categories, which would be warned of where they play no part. */
    static Study withoutFactors(Study study, Predicate<String> unused) {
        Statements stated = stated(study);
        Study changed = study.without(Vocabulary.REFERENCE)
                .factor(stated.arguments(Vocabulary.FACTOR).stream()
                        .filter(unused.negate())
                        .toArray(String[]::new));
        for (List<String> entry : stated.entries(Vocabulary.REFERENCE)) {
            changed = unused.test(entry.get(0)) ? changed : changed.reference(entry.get(0), entry.get(1));
        }
        return changed;
    }

    /** Returns whether the adjustment or the strata read a column. */
    static boolean adjustsFor(Study study, String column) {
        return Names.isAmong(column, adjustment(study).columns())
                || Names.isAmong(column, stated(study).arguments(Vocabulary.STRATA))
                || Names.isAmong(column, study.design().samplingStrata());
    }

    static Study plus(Study study, String terms) {
        return study.adjust(
                stated(study).text(Vocabulary.ADJUST).map(text -> text + " + ").orElse("") + terms);
    }

    private static String spell(Regressor regressor) {
        String name = regressor.name(Formulas::quoted);
        return regressor.factor() ? "factor(" + name + ")" : name;
    }

    static String quoted(String column) {
        Checks.require(
                !column.contains("`"),
                "The name " + Words.quote(column) + " holds a backquote, so no formula or filter can name it.",
                "Rename the column.");
        return column.matches("[A-Za-z]\\w*")
                        && !Names.isAmong(column, List.of("true", "false", "na", "and", "or", "not", "in"))
                ? column
                : "`" + column + "`";
    }

    /** Returns the condition that a column is at one of its levels. */
    static String isAt(Variable column, int level) {
        if (column.kind() == Variable.Kind.BINARY) {
            return quoted(column.name()) + " == " + (level == 1);
        }
        String label = column.levels().get(level);
        Checks.require(
                !label.contains("'") || !label.contains("\""),
                "The level " + Words.quote(label) + " holds both kinds of quotation mark, so no filter can name it.",
                "Take one kind out of it.");
        return quoted(column.name()) + " == " + (label.contains("'") ? '"' + label + '"' : "'" + label + "'");
    }
}
