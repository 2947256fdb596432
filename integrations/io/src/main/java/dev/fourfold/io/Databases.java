package dev.fourfold.io;

import static java.util.Objects.requireNonNull;

import dev.fourfold.data.DataSource;
import dev.fourfold.io.jdbc.Connections;
import dev.fourfold.io.jdbc.Query;
import dev.fourfold.io.jdbc.Secrets;
import java.sql.Connection;
import java.util.Properties;

/**
 * Reads the result of a query through JDBC. The driver must be on the class path or the module path.
 *
 * <p>Nothing runs until an analysis says which columns it needs. Anything but a single query is then refused before it
 * is sent. The rows are streamed in a transaction that is read-only where the driver allows it, and is always rolled
 * back. On PostgreSQL its time zone is UTC. No password appears in an error or in provenance.
 */
public final class Databases {
    private static final String UNNAMED = "the query";

    private Databases() {}

    /** Returns a source that connects to this URL, with properties such as {@code user} and {@code password}. */
    public static DataSource query(String url, String sql, Properties properties) {
        return query(url, sql, properties, ReadOptions.defaults());
    }

    /** Returns a source that connects to this URL. The options settle numbers and dates that are stored as text. */
    public static DataSource query(String url, String sql, Properties properties, ReadOptions options) {
        Properties settings = new Properties();
        properties.stringPropertyNames().forEach(key -> settings.setProperty(key, properties.getProperty(key)));
        String name = UNNAMED + " on " + withoutPassword(url);
        return new Query(
                () -> Connections.open(url, settings), url, false, sql, name, new Secrets(url, settings), options);
    }

    /** Returns a source that borrows a connection for each analysis. */
    public static DataSource query(javax.sql.DataSource pool, String sql) {
        return new Query(pool::getConnection, null, false, sql, UNNAMED, Secrets.NONE, ReadOptions.defaults());
    }

    /** Returns a source that uses this connection, and leaves it open, with any transaction on it as it was. */
    public static DataSource query(Connection connection, String sql) {
        requireNonNull(connection);
        return new Query(() -> connection, null, true, sql, UNNAMED, Secrets.NONE, ReadOptions.defaults());
    }

    /** Returns a JDBC URL in a form that is safe to show, with asterisks for any password in it. */
    public static String withoutPassword(String url) {
        return Secrets.mask(url);
    }
}
