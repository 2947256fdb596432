package dev.fourfold.run;

import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.LoadedData;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.study.StudyEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The data of a study: each source is read once, for all the analyses that name it. */
final class SharedData implements AutoCloseable {
    private final Map<Object, LoadedData> bySource = new HashMap<>();
    private final List<LoadedData> opened = new ArrayList<>();

    /** Reads one source for its analyses, and records the faults of those that name a column which it lacks. */
    void read(List<Task> tasks, Function<StudyEntry, DataSource> sources, Failures failures) {
        Task first = tasks.get(0);
        failures.attempt(first, () -> {
            // This layer remembers the names of the columns, which patterns need before anything is loaded.
            LoadedData source = open(sources.apply(first.entry()), List.of());
            Map<Task, Load> requests = new LinkedHashMap<>();
            tasks.forEach(task -> failures.attempt(task, () -> requests.put(task, task.request(source))));
            bySource.put(first.sourceKey(), requests.isEmpty() ? source : together(source, requests, failures));
        });
    }

    private LoadedData together(LoadedData source, Map<Task, Load> requests, Failures failures) {
        LoadedData all = open(source, List.copyOf(requests.values()));
        try {
            requests.values().forEach(all::load);
            return all;
        } catch (InputException e) {
            if (!e.facts().containsKey("column")) {
                throw e;
            }
            // The fault is in one column, and belongs to the analyses that need it. Each now reads for itself.
            if (e.reason() == Reason.UNKNOWN_NAME) {
                requests.forEach((task, request) ->
                        failures.attempt(task, () -> request.positionsIn(source.columnNames(), nameOf(task))));
            }
            return source;
        }
    }

    private static String nameOf(Task task) {
        return task.entry().data().map(Path::toString).orElse("the data");
    }

    private LoadedData open(DataSource source, List<Load> requests) {
        LoadedData loaded = LoadedData.of(source, requests);
        opened.add(loaded);
        return loaded;
    }

    DataSource of(Task task) {
        return task.readsData() ? Objects.requireNonNull(bySource.get(task.sourceKey())) : Data.columns();
    }

    @Override
    public void close() {
        opened.forEach(LoadedData::close);
    }
}
