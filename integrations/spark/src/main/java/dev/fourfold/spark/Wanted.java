package dev.fourfold.spark;

import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.data.Progress;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a {@link Load} that an executor needs, in a form that can travel. */
record Wanted(List<String> names, List<Boolean> identifiers, List<String> categories, MissingValues missing)
        implements Serializable {
    static Wanted of(Load request) {
        return new Wanted(
                request.columns().stream().map(Load.Wanted::name).toList(),
                request.columns().stream().map(Load.Wanted::identifier).toList(),
                IntStream.range(0, request.columns().size())
                        .filter(request::isCategorical)
                        .mapToObj(c -> request.columns().get(c).name())
                        .toList(),
                request.missing());
    }

    Load load() {
        List<Load.Wanted> columns = IntStream.range(0, names.size())
                .mapToObj(c -> new Load.Wanted(names.get(c), identifiers.get(c)))
                .toList();
        return new Load(columns, missing, 1, Progress.NONE).withCategories(categories);
    }
}
