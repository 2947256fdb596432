package dev.fourfold.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.design.Design;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Coded;
import dev.fourfold.study.coding.Coder;
import dev.fourfold.study.coding.Roles;
import dev.fourfold.study.load.SourceColumns;
import dev.fourfold.study.prepare.Preparation;
import dev.fourfold.study.prepare.Prepared;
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
        roles = new Roles(settings.statements());
        MissingValues missing = MissingValues.including(settings.statements().arguments(Vocabulary.MISSING))
                .keeping(settings.statements().arguments(Vocabulary.KEEP_TEXT));
        named = new Load(roles.wanted(design), missing, settings.threads(), settings.progress())
                .withCategories(roles.adjustment().factorColumns());
        preparation = Preparation.of(settings.statements(), roles.preparedTerms());
    }

    static Stages of(Study study) {
        return new Stages(study);
    }

    /** Returns what the first stage asks of the source. */
    Load request() {
        return preparation.inSource(named);
    }

    Sample sample() {
        Consistency.check(design, roles, settings);
        Prepared prepared = preparation.apply(source, named);
        try {
            Predicate<String> exists = name -> preparation.defines(name) || new SourceColumns(source).has(name);
            Coded coded = Coder.code(prepared, design, withFactors(prepared.categories()), exists);
            return new Sample(design, settings, prepared.loaded().origin(), coded, prepared::close);
        } catch (RuntimeException e) {
            prepared.close();
            throw e;
        }
    }

    /** A column whose levels have an order holds categories, although they may be numbers. */
    private Roles withFactors(List<String> ordered) {
        Statements stated = roles.statements();
        List<String> factors = Stream.concat(stated.arguments(Vocabulary.FACTOR).stream(), ordered.stream())
                .toList();
        return ordered.isEmpty() ? roles : new Roles(stated.with(Vocabulary.FACTOR, factors));
    }
}
