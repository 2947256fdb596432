package dev.fourfold.study;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.design.Design;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Coded;
import dev.fourfold.study.coding.Coder;
import dev.fourfold.study.coding.Roles;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import java.util.List;

/** Takes a study through the stages that come before estimation: load, prepare and code. */
final class Stages {
    private final DataSource source;
    private final Design design;
    private final Settings settings;
    private final Roles roles;
    private final List<Load.Wanted> named;

    private Stages(Study study) {
        source = study.data();
        design = study.design();
        settings = study.settings();
        roles = new Roles(settings.statements());
        named = roles.wanted(design);
    }

    static Stages of(Study study) {
        return new Stages(study);
    }

    /** Returns what the first stage asks of the source. */
    Load request() {
        MissingValues missing = MissingValues.including(settings.statements().arguments(Vocabulary.MISSING));
        return new Load(named, missing, settings.threads(), settings.progress());
    }

    Sample sample() {
        Consistency.check(design, roles, settings);
        Dataset loaded = source.load(request());
        try {
            Prepared prepared = Prepared.asLoaded(new LoadedColumns(named, loaded));
            Coded coded = Coder.code(prepared, design, roles, this::exists);
            return new Sample(design, settings, loaded.origin(), coded, loaded::close);
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    private boolean exists(String column) {
        try (Dataset probe = source.load(Load.of(column))) {
            return !probe.columns().isEmpty();
        } catch (InputException e) {
            return e.reason() != Reason.UNKNOWN_NAME;
        }
    }
}
