package dev.fourfold.run;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.io.source.NamedFiles;
import dev.fourfold.io.study.StudyEntry;
import dev.fourfold.io.study.StudyFile;
import dev.fourfold.io.study.StudyFileReader;
import dev.fourfold.report.StudyReport;
import dev.fourfold.result.StudyResults;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.tables.Describe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a whole study. It checks every analysis before it fits any, and reads each source once. Immutable.
 *
 * <pre>{@code
 * StudyResults results = StudyRun.of(Path.of("study.yaml")).writeTo(Path.of("paper"));
 * Estimate ratio = results.analysis("main").estimate(Measure.HAZARD_RATIO);
 * }</pre>
 *
 * <p>Messages spell statements as the keys of a study file.
 *
 * @since 0.2.0
 */
public final class StudyRun {

    private final Fourfold fourfold;
    private final StudyFile file;
    private final Optional<Path> path;
    private final Function<StudyEntry, DataSource> sources;
    private final Statements overrides;
    private final Control control;

    private StudyRun(
            Fourfold fourfold,
            StudyFile file,
            Optional<Path> path,
            Function<StudyEntry, DataSource> sources,
            Statements overrides,
            Control control) {
        this.fourfold = fourfold;
        this.file = file;
        this.path = path;
        this.sources = sources;
        this.overrides = overrides;
        this.control = control;
    }

    /**
     * Reads a study file that is trusted as a script would be: it may name any file, database or plugin.
     *
     * @throws dev.fourfold.error.InputException if it has faults, with the line of each
     */
    public static StudyRun of(Path studyFile) {
        return of(studyFile, List.of());
    }

    /** Does what {@link #of(Path)} does, with more folders of plugins than the file names. */
    public static StudyRun of(Path studyFile, List<Path> pluginFolders) {
        Fourfold fourfold = Fourfold.load(
                Stream.concat(pluginFolders.stream(), StudyFile.reader().trusting().pluginFolders(studyFile).stream())
                        .map(folder -> folder.toAbsolutePath().normalize())
                        .distinct()
                        .toList());
        return of(fourfold, reader(fourfold).trusting().read(studyFile), Optional.of(studyFile));
    }

    /** Starts from a file that has been read, as by {@link #reader}. Folders of plugins that it names are not loaded. */
    public static StudyRun of(Fourfold fourfold, StudyFile file) {
        return of(fourfold, file, Optional.empty());
    }

    private static StudyRun of(Fourfold fourfold, StudyFile file, Optional<Path> path) {
        return new StudyRun(
                fourfold, file, path, entry -> entry.source(new Properties()), Statements.NONE, Control.DEFAULT);
    }

    /** Returns a reader that knows each command, statement and design that can be run, and trusts the text with nothing. */
    public static StudyFileReader reader(Fourfold fourfold) {
        return StudyFile.reader()
                .knowing(fourfold.statements(), fourfold.designs())
                .withCommand(Task.DESCRIBE, Describe::takes);
    }

    /**
     * Takes the data from elsewhere than the file says: from memory, a cluster, or a database that needs a login.
     *
     * @param open called once for each source, with the first analysis that names it
     */
    public StudyRun withSources(Function<StudyEntry, DataSource> open) {
        return new StudyRun(fourfold, file, path, open, overrides, control);
    }

    /** Sets how many threads each analysis uses, which changes no digit. */
    public StudyRun threads(int threads) {
        Statements stated = Statements.NONE.with(Vocabulary.THREADS, String.valueOf(threads));
        return new StudyRun(fourfold, file, path, sources, stated, control);
    }

    /** Works under a host's executor, deadline and listener. */
    public StudyRun withControl(Control other) {
        return new StudyRun(fourfold, file, path, sources, overrides, other);
    }

    /** Returns the files that the study reads, itself included, which no output may replace. */
    public List<Path> inputs() {
        Set<Path> inputs = new LinkedHashSet<>(path.stream().toList());
        for (StudyEntry entry : file.analyses()) {
            entry.data().ifPresent(inputs::add);
            NamedFiles.in(entry.statements()).forEach(name -> inputs.add(Path.of(name)));
        }
        return List.copyOf(inputs);
    }

    /**
     * Runs every analysis. A study has no results unless each of them has one.
     *
     * @throws dev.fourfold.error.FourfoldException if any fails. It names each that did, with its line, and is of the first one's kind.
     */
    public StudyResults run() {
        return control.call(() -> {
            List<Task> tasks = file.analyses().stream()
                    .map(entry -> new Task(entry, fourfold, overrides, control))
                    .toList();
            String name = path.map(Path::getFileName).map(Path::toString).orElse("");
            String title = file.title().orElse(name.isEmpty() ? "Study" : name.replaceFirst("(?<=.)\\.\\w+$", ""));
            return StudyResults.of(
                    title,
                    name,
                    run(tasks, new Failures(path.map(Path::toString).orElse(""))));
        });
    }

    private List<StudyResults.Part> run(List<Task> tasks, Failures failures) {
        try (SharedData data = new SharedData()) {
            tasks.stream()
                    .filter(Task::readsData)
                    .collect(Collectors.groupingBy(Task::sourceKey, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .forEach(sharing -> data.read(sharing, sources, failures));
            failures.throwIfAny();
            // One analysis alone checks itself as it starts.
            if (tasks.size() > 1) {
                tasks.forEach(task -> failures.attempt(task, () -> task.check(data.of(task))));
            }
            failures.throwIfAny();
            List<StudyResults.Part> parts = new ArrayList<>();
            tasks.forEach(task -> failures.attempt(task, () -> parts.add(task.run(data.of(task)))));
            failures.throwIfAny();
            return parts;
        }
    }

    /**
     * Runs every analysis, and writes what {@link StudyReport} does. The folder is checked before any work.
     *
     * @throws dev.fourfold.error.FourfoldException if an analysis or the writing fails, which leaves the folder as it was
     */
    public StudyResults writeTo(Path folder) {
        StudyReport report = StudyReport.withDefaults().withInputs(inputs());
        report.checkDestination(folder);
        StudyResults results = run();
        report.write(results, folder);
        return results;
    }
}
