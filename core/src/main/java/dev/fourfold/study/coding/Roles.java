package dev.fourfold.study.coding;

import dev.fourfold.data.Load;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.statement.Role;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Shape;
import dev.fourfold.study.expression.Expression;
import dev.fourfold.study.formula.Formula;
import dev.fourfold.study.formula.FormulaParser;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The part that each column plays, read from a study's statements. */
public final class Roles {
    private final Statements statements;
    private final Formula adjustment;
    private final List<String> factors;

    /** Reads the statements. */
    public Roles(Statements statements) {
        this.statements = statements;
        adjustment =
                statements.text(Vocabulary.ADJUST).map(FormulaParser::parse).orElse(Formula.EMPTY);
        factors = Stream.concat(namedAsFactors().stream(), adjustment.factorColumns().stream())
                .map(Names::key)
                .toList();
    }

    /** Returns all that was stated. */
    public Statements statements() {
        return statements;
    }

    /** Returns whether a statement was made. */
    public boolean has(Statement role) {
        return statements.has(role);
    }

    /** Returns the column in a role that has been given one. */
    public String column(Statement role) {
        return statements.text(role).orElseThrow();
    }

    /** Returns the columns in a role, which may be none. */
    public List<String> columns(Statement role) {
        return statements.columns(role);
    }

    /** Returns the level that means yes, where the analyst named it. */
    Optional<String> yesLevel(Statement role) {
        return statements.arguments(role).stream().skip(1).findFirst();
    }

    /** Returns the formula of the adjustment. */
    public Formula adjustment() {
        return adjustment;
    }

    /** Returns the terms of formulas that are computed with the definitions. */
    public List<Expression> preparedTerms() {
        return Stream.concat(adjustment.prepared().stream(), form().prepared().stream())
                .distinct()
                .toList();
    }

    /** Returns the columns that are named only to say that they hold categories. */
    List<String> namedAsFactors() {
        return Stream.concat(
                        statements.arguments(Vocabulary.FACTOR).stream(),
                        statements.entries(Vocabulary.REFERENCE).stream()
                                .map(entry -> entry.get(0))
                                .filter(column -> !hasForm(column)))
                .toList();
    }

    /** The reference of an exposure with a form is a value of it, and no level. */
    private boolean hasForm(String column) {
        return has(Vocabulary.FORM)
                && statements.text(Vocabulary.EXPOSURE).map(Names::key).equals(Optional.of(Names.key(column)));
    }

    /** Returns the formula of the terms through which the exposure acts. */
    Formula form() {
        return statements.text(Vocabulary.FORM).map(FormulaParser::parse).orElse(Formula.EMPTY);
    }

    /** Returns whether the analyst has said that a column holds categories, in any of the three ways. */
    boolean isFactor(String column) {
        return factors.contains(Names.key(column));
    }

    Optional<String> reference(String column) {
        return statements.entry(Vocabulary.REFERENCE, column).map(level -> level.get(0));
    }

    Shape.Layout layout() {
        if (has(Vocabulary.EXIT)) {
            return Shape.Layout.FOLLOW_UP;
        }
        if (has(Vocabulary.PERSON_TIME) || has(Vocabulary.AT_RISK)) {
            return Shape.Layout.PERSON_TIME;
        }
        if (has(Vocabulary.TEST)) {
            return Shape.Layout.TEST;
        }
        if (has(Vocabulary.MARKER)) {
            return Shape.Layout.MARKERS;
        }
        return asksForMeans(statements) && yesLevel(Vocabulary.OUTCOME).isEmpty()
                ? Shape.Layout.MEASUREMENTS
                : Shape.Layout.COUNTS;
    }

    /** Returns whether a mean is asked for, which is the one way in which the measures affect the coding. */
    public static boolean asksForMeans(Statements statements) {
        return statements.arguments(Vocabulary.MEASURE).stream()
                .map(Names::key)
                .anyMatch(List.of(Measure.MEAN.name(), Measure.MEAN_DIFFERENCE.name())::contains);
    }

    /** Returns the columns that the roles, the formula and the design's known values name. */
    public List<Load.Wanted> wanted(Design design) {
        Set<Load.Wanted> wanted = new LinkedHashSet<>();
        // A message lists the columns that rows lack in this order, so those of the design come last.
        for (boolean ofDesign : new boolean[] {false, true}) {
            for (Statement statement : statements.list()) {
                if (statement.role().isPresent() && (statement.topic() == Topic.DESIGN) == ofDesign) {
                    boolean identifier = statement.role().get() == Role.IDENTIFIER;
                    columns(statement).forEach(name -> wanted.add(new Load.Wanted(name, identifier)));
                }
            }
        }
        adjustment.preparedColumns().forEach(name -> wanted.add(new Load.Wanted(name, false)));
        form().preparedColumns().forEach(name -> wanted.add(new Load.Wanted(name, false)));
        statements
                .text(Vocabulary.COHORT_SIZE)
                .filter(size -> Double.isNaN(Decimals.parse(size)))
                .ifPresent(column -> wanted.add(new Load.Wanted(column, false)));
        if (design.isLifted()) {
            for (Known known : design.source().orElseThrow().values()) {
                if (known instanceof Known.InColumn in) {
                    wanted.add(new Load.Wanted(in.column(), false));
                }
            }
        }
        return List.copyOf(wanted);
    }
}
