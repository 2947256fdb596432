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

/** Checks the statements that take the place of the outcome or the exposure: times of either, and counts of cases. */
final class StandIns {
    private final Roles roles;

    private StandIns(Roles roles) {
        this.roles = roles;
    }

    static void check(Design design, Roles roles) {
        StandIns study = new StandIns(roles);
        study.needs(Vocabulary.CASES, Vocabulary.NON_CASES);
        study.needs(Vocabulary.NON_CASES, Vocabulary.CASES);
        study.needs(Vocabulary.EXPOSED_AT, Vocabulary.EXIT);
        study.needs(Vocabulary.EVENT_AT, Vocabulary.EXIT);
        study.needs(Vocabulary.LAG, Vocabulary.EXPOSED_AT);
        study.needs(Vocabulary.WINDOWS, Vocabulary.EXPOSED_AT);
        study.excludes(Vocabulary.CASES, Vocabulary.OUTCOME, Vocabulary.COUNT, Vocabulary.SUBCOHORT);
        study.excludes(Vocabulary.CASES, Vocabulary.EXIT, Vocabulary.PERSON_TIME, Vocabulary.AT_RISK);
        study.excludes(Vocabulary.EXPOSED_AT, Vocabulary.EXPOSURE);
        study.excludes(Vocabulary.EVENT_AT, Vocabulary.OUTCOME, Vocabulary.COMPETING);
        if (design.sampling() != Sampling.CASES) {
            study.checkBetweenSubjects();
        }
        study.checkDistinct();
    }

    private void needs(Statement statement, Statement other) {
        require(
                !roles.has(statement) || roles.has(other),
                statement + " needs " + other + ".",
                "Add that, or leave out " + statement + ".");
    }

    private void excludes(Statement statement, Statement... others) {
        for (Statement other : others) {
            require(
                    !roles.has(statement) || !roles.has(other),
                    statement + " takes the place of " + other + ", or describes other data.",
                    "Give one of them.");
        }
    }

    /** Refuses what only a comparison within each person allows. */
    private void checkBetweenSubjects() {
        String selfControlled = Vocabulary.DESIGN.mention("self-controlled");
        require(
                !roles.has(Vocabulary.EVENT_AT),
                Vocabulary.EVENT_AT + " needs " + selfControlled + ".",
                "In a cohort, end each episode at its event, and name " + Vocabulary.OUTCOME + ".");
        require(
                roles.statements().numbers(Vocabulary.WINDOWS).stream().allMatch(bound -> bound >= 0),
                "A window before exposure is immortal time: only those who survive it are found to have been in it.",
                "Start " + Vocabulary.WINDOWS + " at 0 or later. Earlier ones serve a " + selfControlled + " study.");
        require(
                roles.statements().numbers(Vocabulary.CUT).size() != 1,
                Vocabulary.CUT + " has too few times.",
                "Give at least 2.");
    }

    /** These columns are recoded, so nothing else may read them. The exposure alone may be a factor of a product. */
    private void checkDistinct() {
        List<Statement> own =
                List.of(Vocabulary.EXPOSED_AT, Vocabulary.EVENT_AT, Vocabulary.CASES, Vocabulary.NON_CASES);
        List<String> others = new ArrayList<>();
        roles.statements().list().stream()
                .filter(statement -> statement.role().isPresent() && !own.contains(statement))
                .forEach(statement -> others.addAll(roles.columns(statement)));
        String exposure =
                roles.statements().text(Vocabulary.EXPOSED_AT).map(Names::key).orElse("");
        roles.adjustment().terms().stream()
                .flatMap(List::stream)
                .filter(factor -> !(factor.isColumn()
                        && Names.key(factor.columns().get(0)).equals(exposure)))
                .forEach(factor -> others.addAll(factor.columns()));
        for (Statement statement : own) {
            for (String column : roles.columns(statement)) {
                require(
                        others.stream().noneMatch(other -> Names.key(other).equals(Names.key(column))),
                        Words.quote(column) + " is named in " + statement + ", and cannot have another part too.",
                        "Name it in one place.");
                others.add(column);
            }
        }
    }
}
