package dev.fourfold.run;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.study.StudyEntry;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import dev.fourfold.statement.Spelling;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Topic;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Study;
import dev.fourfold.tables.Describe;
import java.util.List;
import java.util.stream.Collectors;

/** One analysis of a study file, as its command carries it out. */
record Task(StudyEntry entry, Fourfold fourfold, Statements overrides, Control control) {
    static final String DESCRIBE = "describe";

    /** Counts that are typed in need no data. */
    boolean readsData() {
        return entry.statements().list().stream().noneMatch(statement -> statement.topic() == Topic.COUNTS);
    }

    /** Returns what is equal for the analyses that read the same data in the same way. */
    Object sourceKey() {
        Statements stated = entry.statements();
        return List.of(
                entry.data().map(file -> file.toAbsolutePath().normalize()),
                stated.list().stream()
                        .filter(statement -> statement.topic() == Topic.SOURCE)
                        .collect(Collectors.toMap(Statement::name, stated::entries)));
    }

    Load request(DataSource data) {
        return isDescription() ? description(data).loadRequest() : study(data).loadRequest();
    }

    /** Finds the names that only the data or the estimators can refute, such as those of levels and options. */
    void check(DataSource data) {
        try {
            if (!isDescription()) {
                fourfold.check(study(data));
            }
        } catch (FourfoldException e) {
            // Any other fault may be that of one exposure or subgroup, which does not stop the rest.
            if (e.reason() == Reason.UNKNOWN_NAME) {
                throw e;
            }
        }
    }

    StudyResults.Part run(DataSource data) {
        Result result = isDescription() ? description(data).tabulate() : fourfold.analyze(study(data));
        return StudyResults.Part.of(entry.name(), entry.like(), result.spelled(Spelling.KEYS));
    }

    private boolean isDescription() {
        return entry.command().equals(DESCRIBE);
    }

    private Describe description(DataSource data) {
        return Describe.of(data)
                .state(entry.statements().without(Vocabulary.PLUGINS))
                .state(overrides)
                .withControl(control);
    }

    private Study study(DataSource data) {
        return entry.study(data).state(overrides).progress(control.progress());
    }
}
