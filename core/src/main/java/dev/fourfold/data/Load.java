package dev.fourfold.data;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an analysis asks of a {@link DataSource}: which columns, and how to read them. */
public final class Load {
    /**
     * One wanted column. A column may be wanted twice, once as an identifier.
     *
     * @param name the name that the analyst gave
     * @param identifier whether to keep the values as exact text
     */
    public record Wanted(String name, boolean identifier) {
        // Spelt out because linking the generated methods would slow the start of a short command.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Wanted that && name.equals(that.name) && identifier == that.identifier;
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    private final List<Wanted> columns;
    private final MissingValues missing;
    private final int threads;
    private final Progress progress;
    private final Set<String> categories;

    /** Creates a request. */
    public Load(List<Wanted> columns, MissingValues missing, int threads, Progress progress) {
        this(columns, missing, threads, progress, Set.of());
    }

    private Load(List<Wanted> columns, MissingValues missing, int threads, Progress progress, Set<String> categories) {
        this.categories = categories;
        checkArgument(threads > 0, "threads must be positive");
        this.columns = List.copyOf(columns);
        this.missing = missing;
        this.threads = threads;
        this.progress = progress;
    }

    /** Returns a request for these columns, with the usual missing values, on one thread. */
    public static Load of(String... names) {
        List<Wanted> columns =
                Arrays.stream(names).map(name -> new Wanted(name, false)).toList();
        return new Load(columns, MissingValues.including(List.of()), 1, Progress.NONE);
    }

    /**
     * Returns the same request for other columns.
     *
     * @since 0.2.0
     */
    public Load withColumns(List<Wanted> others) {
        return new Load(others, missing, threads, progress, categories);
    }

    /** Returns the wanted columns, in the order in which the batches must hold them. */
    public List<Wanted> columns() {
        return columns;
    }

    /**
     * Returns a copy in which the columns with these names are wanted as categories too. There a number that is written
     * with a spare zero, such as 01 or 250.10, stays text, since it may be another code than 1 or 250.1.
     *
     * @since 0.2.0
     */
    public Load withCategories(Collection<String> names) {
        Set<String> keys = new HashSet<>(categories);
        names.forEach(name -> keys.add(Names.key(name)));
        return new Load(columns, missing, threads, progress, keys);
    }

    /**
     * Returns whether the wanted column with this index, from 0, is wanted as categories.
     *
     * @since 0.2.0
     */
    public boolean isCategorical(int wanted) {
        return !columns.get(wanted).identifier()
                && categories.contains(Names.key(columns.get(wanted).name()));
    }

    /**
     * Returns an empty builder for the wanted column with this index, from 0, which has this name in the source.
     *
     * @since 0.2.0
     */
    public ColumnBuilder builder(int wanted, String name) {
        return new ColumnBuilder(name, columns.get(wanted).identifier(), missing, isCategorical(wanted));
    }

    Set<String> categories() {
        return categories;
    }

    /** Returns the codes to read as missing. */
    public MissingValues missing() {
        return missing;
    }

    /** Returns how many threads the reading and the later passes may use. */
    public int threads() {
        return threads;
    }

    /** Returns where to report progress. */
    public Progress progress() {
        return progress;
    }

    /**
     * Returns the position in a header of each wanted column, ignoring letter case and surrounding spaces.
     *
     * @throws InputException if a name matches no column, or several
     */
    public int[] positionsIn(List<String> header, String source) {
        return columns.stream()
                .mapToInt(column -> position(column.name(), header, source))
                .toArray();
    }

    private static int position(String name, List<String> header, String source) {
        int[] matches = IntStream.range(0, header.size())
                .filter(i -> Names.key(header.get(i)).equals(Names.key(name)))
                .toArray();
        int[] exact = Arrays.stream(matches)
                .filter(i -> Names.strip(header.get(i)).equals(Names.strip(name)))
                .toArray();
        if (matches.length == 1 || exact.length == 1) {
            return matches.length == 1 ? matches[0] : exact[0];
        }
        InputException error = matches.length == 0
                ? new InputException(
                        Reason.UNKNOWN_NAME,
                        "There is no column " + Words.quote(name) + " in " + source + ".",
                        Names.suggestion(name, header) + "The columns are " + Words.quote(header) + ".")
                : new InputException(
                        Reason.AMBIGUOUS_CODING,
                        matches.length + " columns of " + source + " are named " + Words.quote(name) + ".",
                        "Give each a name of its own.");
        throw error.with("source", source).with("column", name);
    }
}
