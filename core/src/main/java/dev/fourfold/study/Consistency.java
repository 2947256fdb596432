package dev.fourfold.study;

import static dev.fourfold.text.Checks.require;

import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Roles;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Checks that the statements of a study fit together, before any data are read. */
final class Consistency {
    private final Design design;
    private final Roles roles;

    private Consistency(Design design, Roles roles) {
        this.design = design;
        this.roles = roles;
    }

    static void check(Design design, Roles roles, Settings settings) {
        StandIns.check(design, roles);
        require(
                Stream.of(Vocabulary.OUTCOME, Vocabulary.CASES, Vocabulary.EVENT_AT)
                        .anyMatch(roles::has),
                "No outcome is named.",
                "Say who is a case with " + Vocabulary.OUTCOME.mention("COL") + ".");
        Consistency study = new Consistency(design, roles);
        study.checkLayout();
        study.checkSettings(settings);
        study.checkDesign();
        study.checkWeights();
        study.checkDistinct();
    }

    private void checkLayout() {
        List<String> layouts = Stream.of(
                        Vocabulary.EXIT, Vocabulary.PERSON_TIME, Vocabulary.AT_RISK, Vocabulary.TEST, Vocabulary.MARKER)
                .filter(roles::has)
                .map(Statement::toString)
                .toList();
        require(layouts.size() < 2, Words.list(layouts) + " describe different kinds of data.", "Give one of them.");
        require(
                !roles.has(Vocabulary.EXPOSURE) || !isDiagnostic(),
                "A test or a marker takes the exposure's place.",
                "Leave out " + Vocabulary.EXPOSURE + ".");
        needs(Vocabulary.FORM, Vocabulary.EXPOSURE);
        needs(Vocabulary.PER, Vocabulary.EXPOSURE);
        needs(Vocabulary.VALUES, Vocabulary.FORM);
        require(
                !roles.has(Vocabulary.FORM) || !roles.has(Vocabulary.PER),
                "With " + Vocabulary.FORM + ", no one effect holds for a given number of units.",
                "Leave out " + Vocabulary.PER + ", and name the values to compare in " + Vocabulary.VALUES + ".");

        needs(Vocabulary.AT_RISK, Vocabulary.WIDTH);
        needs(Vocabulary.WIDTH, Vocabulary.AT_RISK);
        if (design.sampling() == Sampling.CASES) {
            require(
                    roles.has(Vocabulary.EXIT) || roles.has(Vocabulary.PERSON_TIME),
                    "A " + design + " needs the time for which each case was observed.",
                    "Give " + Vocabulary.PERSON_TIME + " with a row for each period, or " + Vocabulary.EXIT + " and "
                            + Vocabulary.EVENT_AT + " with a row for each event.");
        } else {
            needs(Vocabulary.ID, Vocabulary.EXIT);
        }
        for (Statement statement :
                List.of(Vocabulary.ENTRY, Vocabulary.ORIGIN, Vocabulary.COMPETING, Vocabulary.CUT, Vocabulary.AT)) {
            needs(statement, Vocabulary.EXIT);
        }
    }

    private boolean isDiagnostic() {
        return roles.has(Vocabulary.TEST) || roles.has(Vocabulary.MARKER);
    }

    private void checkSettings(Settings settings) {
        if (settings.direction() != Direction.HIGHER) {
            needs(Vocabulary.DIRECTION, Vocabulary.MARKER);
        }
        needs(
                Vocabulary.COMBINE,
                "two or more columns in " + Vocabulary.MARKER,
                roles.columns(Vocabulary.MARKER).size() > 1);
    }

    private void needs(Statement statement, Statement other) {
        needs(statement, other.toString(), roles.has(other));
    }

    private void needs(Statement statement, String other, boolean otherGiven) {
        if (roles.has(statement)) {
            require(otherGiven, statement + " needs " + other + ".", "Add that, or leave out " + statement + ".");
        }
    }

    private void checkDesign() {
        design.scheme()
                .requiredStatements()
                .forEach((statement, why) -> require(
                        roles.has(statement),
                        why,
                        (TypedCounts.isTypedIn(roles.statements()) ? "Analyse a file, and give " : "Give ") + statement
                                + ". " + statement.help()));
        needs(Vocabulary.SUBCOHORT, Vocabulary.DESIGN.mention("case-cohort"), design.sampling() == Sampling.SUBCOHORT);
        require(
                !design.isLifted()
                        || isDiagnostic()
                        || Design.of(design.scheme()).sampling() == Sampling.OUTCOME,
                "A " + design + " measures the frequency of the outcome itself.",
                "Leave out " + Vocabulary.PREVALENCE + ", which serves case-control studies and diagnostic tests.");
    }

    private void checkWeights() {
        // A count multiplies a cell's cases and time, so its copies could no longer be told apart as sampling units.
        require(
                !(roles.has(Vocabulary.WEIGHT) && roles.has(Vocabulary.COUNT))
                        || !(roles.has(Vocabulary.PERSON_TIME) || roles.has(Vocabulary.AT_RISK))
                        || roles.has(Vocabulary.CLUSTER)
                        || roles.has(Vocabulary.SETS),
                "Weighted cells of person-time with " + Vocabulary.COUNT + " do not say which units were sampled.",
                "Give each unit a row of its own, or name the units in " + Vocabulary.CLUSTER + ".");
        for (Statement known : List.of(Vocabulary.PREVALENCE, Vocabulary.SAMPLING_FRACTIONS)) {
            require(
                    !roles.has(Vocabulary.WEIGHT) || !roles.has(known),
                    Vocabulary.WEIGHT + " and " + known + " each say how the sample stands to its source.",
                    "Give one of them.");
        }
    }

    private void checkDistinct() {
        List<String> strata = new ArrayList<>(roles.columns(Vocabulary.STRATA));
        strata.addAll(design.samplingStrata());
        design.setColumn().ifPresent(strata::add);
        List<String> explanatory = new ArrayList<>(roles.columns(Vocabulary.MARKER));
        for (Statement role : List.of(Vocabulary.EXPOSURE, Vocabulary.TEST)) {
            if (roles.has(role)) {
                explanatory.add(roles.column(role));
                notAmong(roles.column(role), "the " + role.name(), strata, "a stratum or set");
            }
        }
        explanatory.addAll(strata);
        explanatory.addAll(roles.adjustment().columns());
        roles.columns(Vocabulary.OUTCOME)
                .forEach(outcome -> notAmong(outcome, "the outcome", explanatory, "an exposure, stratum or covariate"));
    }

    private static void notAmong(String column, String role, List<String> others, String otherRole) {
        require(
                others.stream().noneMatch(other -> Names.key(other).equals(Names.key(column))),
                Words.quote(column) + " cannot be both " + role + " and " + otherRole + ".",
                "Name it in one place.");
    }
}
