package dev.fourfold.study.load;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which columns a source has, besides those that a study loads. The source is not asked until need be. */
public final class SourceColumns {
    private final DataSource source;
    private @Nullable List<String> names;

    /** Reads nothing yet. */
    public SourceColumns(DataSource source) {
        this.source = source;
    }

    /** Returns the names of the columns, or none if the source cannot list them. */
    public List<String> names() {
        if (names == null) {
            try {
                names = source.columnNames();
            } catch (InputException e) {
                // If the source cannot be read at all, loading it will say so.
                names = List.of();
            }
        }
        return names;
    }

    /** Returns whether there is a column of this name. A source that cannot list its columns is asked for that one. */
    public boolean has(String name) {
        if (!names().isEmpty()) {
            return names().stream().anyMatch(other -> Names.key(other).equals(Names.key(name)));
        }
        try (Dataset probe = source.load(Load.of(name))) {
            return !probe.columns().isEmpty();
        } catch (InputException e) {
            if (e.reason() == Reason.UNKNOWN_NAME) {
                return false;
            }
            throw e;
        }
    }
}
