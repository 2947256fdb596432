package dev.fourfold.io.source;

import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.text.Names;
import java.util.List;
import java.util.function.Function;

/** Lists a source's columns by starting to load it, and stopping its reader once that has found the names. */
public final class ColumnNames {
    /** Carries the names out of a reader, which closes what it has opened as it would for an error. */
    public static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final String[] names;

        Found(List<String> names) {
            super(null, null, false, false);
            this.names = names.stream()
                    .map(Names::strip)
                    .filter(name -> !name.isEmpty())
                    .toArray(String[]::new);
        }
    }

    private ColumnNames() {}

    /** Returns the names that this load passes to {@link Reading#positionsIn}. */
    public static List<String> of(String source, ReadOptions options, Function<Reading, Dataset> load) {
        try {
            load.apply(new Reading(source, options, Load.of(), true)).close();
        } catch (Found found) {
            return List.of(found.names);
        }
        throw new IllegalStateException("The reader of " + source + " never looked for its columns");
    }
}
