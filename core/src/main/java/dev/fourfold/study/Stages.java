package dev.fourfold.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.design.Design;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Coded;
import dev.fourfold.study.coding.Coder;
import dev.fourfold.study.coding.ColumnPatterns;
import dev.fourfold.study.coding.Roles;
import dev.fourfold.study.load.SourceColumns;
import dev.fourfold.study.prepare.Preparation;
import dev.fourfold.study.prepare.Prepared;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes a study through the stages that come before estimation: load, prepare and code. */
final class Stages {
    private final DataSource source;
    private final Design design;
    private final Settings settings;
    private final Roles roles;
    private final Load named;
    private final Preparation preparation;

    private Stages(Study study) {
        source = study.data();
        design = study.design();
        settings = study.settings();
        roles = new Roles(settings.stated());
        preparation = Preparation.of(settings.stated(), roles.preparedTerms());
        named = new Load(roles.wanted(design), preparation.missing(), settings.threads(), settings.progress())
                .withCategories(roles.adjustment().factorColumns());
    }

    static Stages of(Study study) {
        return new Stages(study);
    }

    /** Returns what the first stage asks of the source, for this study and its variations by exposure and subgroup. */
    Load request() {
        Statements stated = settings.stated();
        List<String> subgroups = ColumnPatterns.expand(stated.arguments(Vocabulary.SUBGROUPS), source, stated);
        List<List<String>> exposures =
                ColumnPatterns.withLevels(stated.arguments(Vocabulary.EXPOSURES), source, stated);
        List<Load.Wanted> wanted = new ArrayList<>(named.columns());
        subgroups.forEach(name -> wanted.add(new Load.Wanted(name, false)));
        exposures.forEach(exposure -> wanted.add(new Load.Wanted(exposure.get(0), false)));
        List<String> levelled = exposures.stream()
                .filter(exposure -> exposure.size() > 1)
                .map(exposure -> exposure.get(0))
                .toList();
        return preparation.inSource(
                named.withColumns(wanted).withCategories(subgroups).withCategories(levelled));
    }

    Sample sample() {
        Consistency.check(design, roles, settings);
        Prepared prepared = preparation.apply(source, named);
        try {
            Predicate<String> exists = name -> preparation.defines(name) || new SourceColumns(source).has(name);
            Statements stated = asCoded(settings.stated());
            Coded coded = Coder.code(prepared, design, withFactors(stated, prepared.categories()), exists);
            return new Sample(design, settings.with(stated), prepared.loaded().origin(), coded, prepared::close);
        } catch (RuntimeException e) {
            prepared.close();
            throw e;
        }
    }

    /** A crude analysis loads the adjustment's columns, so that rows which lack one are left out, and codes none. */
    private Statements asCoded(Statements stated) {
        return stated.has(Vocabulary.CRUDE) ? stated.without(Vocabulary.ADJUST).without(Vocabulary.STRATA) : stated;
    }

    /** A column whose levels have an order holds categories, although they may be numbers. */
    private Roles withFactors(Statements stated, List<String> ordered) {
        if (ordered.isEmpty() && !stated.has(Vocabulary.CRUDE)) {
            return roles;
        }
        List<String> factors = Stream.of(
                        stated.arguments(Vocabulary.FACTOR),
                        ordered,
                        roles.adjustment().factorColumns())
                .flatMap(List::stream)
                .toList();
        return new Roles(stated.with(Vocabulary.FACTOR, factors));
    }
}
