package dev.fourfold.io.jdbc;

import dev.fourfold.io.source.QuietLogging;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Opens a connection to a URL, with what the two common drivers need to be safe and silent. */
public final class Connections {
    /** Held, since the logging framework forgets a logger that nothing refers to. */
    private static final Logger POSTGRES_LOG = Logger.getLogger("org.postgresql");

    private static final String SQLITE_READ_ONLY = "1";

    private Connections() {}

    public static Connection open(String url, Properties properties) throws SQLException {
        QuietLogging.start();
        Properties settings = (Properties) properties.clone();
        if (Dialect.of(url) == Dialect.SQLITE) {
            // SQLite cannot be made read-only later, and would create a file that does not exist.
            settings.setProperty("open_mode", SQLITE_READ_ONLY);
        }
        if (url.matches("jdbc:duckdb:[^:;].*")) {
            // The same holds for a DuckDB file.
            settings.setProperty("duckdb.read_only", "true");
        }
        if (url.matches("jdbc:postgresql://[^?]*@.*") || url.matches("jdbc:postgresql://[^/]*:\\d*[^\\d/,?\\]].*@.*")) {
            // The driver would take the user and the password for a host's name, and look that up.
            throw new SQLException(
                    "PostgreSQL takes no user:password@ in a URL. Give ?user=NAME, and the password apart.");
        }
        return driver(url).connect(url, settings);
    }

    /** PostgreSQL's driver logs a URL that it cannot parse, password and all, to standard error. */
    private static synchronized Driver driver(String url) throws SQLException {
        Level level = POSTGRES_LOG.getLevel();
        POSTGRES_LOG.setLevel(Level.OFF);
        try {
            Optional<Driver> bundled = bundledDriver(url);
            return bundled.isPresent() && bundled.get().acceptsURL(url) ? bundled.get() : DriverManager.getDriver(url);
        } catch (SQLException e) {
            throw new SQLException(
                    "No installed driver accepts this URL. One for PostgreSQL reads"
                            + " jdbc:postgresql://HOST:PORT/DATABASE?user=NAME, and one for SQLite jdbc:sqlite:FILE.",
                    e);
        } finally {
            POSTGRES_LOG.setLevel(level);
        }
    }

    /** DriverManager starts every driver, and DuckDB's alone takes a tenth of a second. */
    private static Optional<Driver> bundledDriver(String url) {
        String name = switch (Dialect.of(url)) {
            case POSTGRESQL -> "org.postgresql.Driver";
            case SQLITE -> "org.sqlite.JDBC";
            case OTHER -> "";
        };
        try {
            return ServiceLoader.load(Driver.class).stream()
                    .filter(provider -> provider.type().getName().equals(name))
                    .findFirst()
                    .map(ServiceLoader.Provider::get);
        } catch (ServiceConfigurationError e) {
            // DriverManager passes over a driver that cannot be loaded.
            return Optional.empty();
        }
    }
}
