package dev.fourfold.io.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that is rolled back, after which the connection is as it was. PostgreSQL also needs a transaction to
 * stream rows. Within a transaction of the caller's, a savepoint does the same.
 */
final class ReadOnlyScope implements AutoCloseable {
    private final Connection connection;
    private final @Nullable Savepoint savepoint;
    private final boolean autoCommit;
    private final boolean rollsBack;
    private final boolean madeReadOnly;
    private boolean madeQueryOnly;

    ReadOnlyScope(Connection connection, boolean callersOwn) throws SQLException {
        this.connection = connection;
        autoCommit = connection.getAutoCommit();
        boolean joins = callersOwn && !autoCommit;
        savepoint = joins && connection.getMetaData().supportsSavepoints() ? connection.setSavepoint() : null;
        rollsBack = !joins;
        madeReadOnly = !joins && !connection.isReadOnly() && tryReadOnly();
        connection.setAutoCommit(false);
    }

    private boolean tryReadOnly() {
        try {
            connection.setReadOnly(true);
            return true;
        } catch (SQLException e) {
            // SQLite refuses on an open connection.
            return false;
        }
    }

    /** Tells the database itself, since a driver may ignore JDBC's hint, and takes none within a transaction. */
    void restrict(Dialect dialect) throws SQLException {
        if (dialect == Dialect.POSTGRESQL) {
            // The rollback undoes all three. Were the transaction ever committed, the next would be read-only too.
            execute("set transaction read only");
            execute("set session characteristics as transaction read only");
            // The driver gave the session this machine's zone, by which a timestamp's date would differ by analyst.
            execute("set local time zone 'UTC'");
        } else if (dialect == Dialect.SQLITE && !isQueryOnly()) {
            execute("pragma query_only = on");
            madeQueryOnly = true;
        }
    }

    private boolean isQueryOnly() throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet setting = statement.executeQuery("pragma query_only")) {
            return setting.next() && setting.getBoolean(1);
        }
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() throws SQLException {
        if (madeQueryOnly) {
            execute("pragma query_only = off");
        }
        if (savepoint != null) {
            connection.rollback(savepoint);
        } else if (rollsBack) {
            connection.rollback();
        }
        connection.setAutoCommit(autoCommit);
        if (madeReadOnly) {
            connection.setReadOnly(false);
        }
    }
}
