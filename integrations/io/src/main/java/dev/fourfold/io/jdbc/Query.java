package dev.fourfold.io.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.fourfold.data.Control;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Progress;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.io.column.CellSink;
import dev.fourfold.io.source.ColumnNames;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.MeteredStream;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A query as a source of data. Its digest covers the names and values of the wanted columns. */
public final class Query implements DataSource {
    private static final int FETCHED_ROWS = 2000;
    private static final int REPORT_EVERY = 50_000;
    private static final String REMEDY = "Give " + Vocabulary.QUERY + " one SELECT statement that changes nothing.";

    /** Any other statement could end the transaction, or write where the transaction does not reach. */
    private static final Set<String> FIRST_WORDS =
            Set.of("select", "with", "values", "table", "from", "show", "call", "exec", "execute");

    /** Gives a connection. */
    @FunctionalInterface
    public interface Connector {
        Connection connect() throws SQLException;
    }

    private final Connector connector;
    private final @Nullable String url;
    private final boolean callersOwn;
    private final String sql;
    private final String name;
    private final Secrets secrets;
    private final ReadOptions options;

    /**
     * Creates a query. A connection that is the caller's own is left open, and any other is closed. The URL is null if
     * only the connection can tell it.
     */
    public Query(
            Connector connector,
            @Nullable String url,
            boolean callersOwn,
            String sql,
            String name,
            Secrets secrets,
            ReadOptions options) {
        this.connector = connector;
        this.url = url;
        this.callersOwn = callersOwn;
        this.sql = requireNonNull(sql);
        this.name = name;
        this.secrets = secrets;
        this.options = requireNonNull(options);
    }

    @Override
    public Dataset load(Load request) {
        return load(new Reading(name, options, request));
    }

    @Override
    public List<String> columnNames() {
        return ColumnNames.of(name, options, this::load);
    }

    private Dataset load(Reading reading) {
        if (url != null) {
            requireOneQuery(Dialect.of(url), reading);
        }
        Connection connection = connect(reading);
        try (Connection opened = callersOwn ? null : connection) {
            Dialect dialect = Dialect.of(connection.getMetaData().getURL());
            String query = requireOneQuery(dialect, reading);
            try (ReadOnlyScope scope = new ReadOnlyScope(connection, callersOwn);
                    Statement statement = connection.createStatement()) {
                scope.restrict(dialect);
                statement.setFetchSize(FETCHED_ROWS);
                return Control.await(
                        () -> {
                            try (ResultSet rows = statement.executeQuery(query)) {
                                return read(rows, dialect, reading);
                            }
                        },
                        () -> cancel(statement));
            }
        } catch (SQLException e) {
            throw failure(reading, "Cannot run " + name, e, REMEDY);
        } catch (Fault fault) {
            throw fault.in(reading, 0);
        } catch (OutOfMemoryError e) {
            throw reading.outOfMemory();
        } catch (Exception e) {
            Throwables.throwIfUnchecked(e);
            throw new AssertionError("A query throws no other checked exception", e);
        }
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException unsupported) {
            // The reading then stops at its next checkpoint, once the database has answered.
        }
    }

    /**
     * Returns the query without its closing semicolon. A driver may send every statement before it objects to their
     * number, and one of them may be COMMIT.
     */
    private String requireOneQuery(Dialect dialect, Reading reading) {
        int end = 0;
        for (Set<SqlScanner.Rule> rules : dialect.readings()) {
            List<SqlScanner.Found> found = SqlScanner.statements(sql, rules);
            if (found.size() != 1) {
                throw notSent(reading, "it holds " + Words.count(found.size(), "statement"));
            }
            if (!FIRST_WORDS.contains(found.get(0).firstWord())) {
                String word = Words.quote(secrets.scrub(found.get(0).firstWord()));
                throw notSent(reading, "it starts with " + word + ", and the connection is read-only");
            }
            end = Math.max(end, found.get(0).end());
        }
        return sql.substring(0, end);
    }

    private InputException notSent(Reading reading, String why) {
        return reading.failure(Reason.BAD_USAGE, "Did not send " + name + ": " + why + ".", REMEDY);
    }

    private Connection connect(Reading reading) {
        try {
            return connector.connect();
        } catch (SQLException | IllegalArgumentException e) {
            throw failure(reading, "Cannot connect for " + name, e, "Check the JDBC URL, the user and the password.");
        }
    }

    /** The driver's exception is not kept as the cause, since a stack trace would show its text unscrubbed. */
    private InputException failure(Reading reading, String what, Exception e, String remedy) {
        String message = secrets.scrub(String.valueOf(e.getMessage())).strip().replaceAll("\\s+", " ");
        return reading.failure(
                Reason.UNREADABLE_SOURCE, what + ": " + message + (message.endsWith(".") ? "" : "."), remedy);
    }

    private Dataset read(ResultSet rows, Dialect dialect, Reading reading) throws SQLException {
        List<String> names = new ArrayList<>();
        for (int c = 1; c <= rows.getMetaData().getColumnCount(); c++) {
            names.add(rows.getMetaData().getColumnLabel(c));
        }
        MessageDigest digest = MeteredStream.sha256();
        List<ResultColumn> columns = new ArrayList<>();
        for (int position : reading.positionsIn(names, name)) {
            digest.update((names.get(position) + '\0').getBytes(StandardCharsets.UTF_8));
            CellSink sink = new CellSink(reading, columns.size(), names.get(position), Decoder.utf8(reading));
            columns.add(new ResultColumn(rows, dialect, position + 1, sink, digest));
        }
        Progress progress = reading.request().progress();
        long count = 0;
        while (rows.next()) {
            for (ResultColumn column : columns) {
                column.take(rows);
            }
            if (count % FETCHED_ROWS == 0) {
                Control.checkpoint(0);
            }
            if (++count % REPORT_EVERY == 0) {
                progress.report("Reading rows", count, -1);
            }
        }
        if (count >= REPORT_EVERY) {
            progress.report("Reading rows", count, count);
        }
        return reading.finish(columns.stream().map(ResultColumn::build).toList(), digest.digest());
    }
}
