package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.data.Column;
import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.QuietLogging;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteDataSource;

class SqliteTest {
    private static final String ALL = "select * from study";

    @TempDir
    Path folder;

    private String url;

    @BeforeEach
    void createDatabase() throws SQLException {
        url = "jdbc:sqlite:" + folder.resolve("study.db");
        QuietLogging.start();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("create table study (id bigint, ill text, age real, born date)");
            statement.execute("insert into study values (9007199254740993, 'yes', 52.5, '1976-01-17'),"
                    + " (9007199254740992, ' no', 'NA', null), (7, null, 7, '1980-02-29 12:00:00')");
        }
    }

    private DataSource query(String sql) {
        return Databases.query(url, sql, new Properties());
    }

    @Test
    void readsNumbersTextDatesAndExactIdentifiers() {
        Read read = Read.of(query(ALL), "@ID", "ill", "age", "born");
        assertThat(read.rows())
                .containsExactly(
                        "9007199254740993|yes|52.5|1976-01-17", "9007199254740992|no|NA|NA", "7|NA|7|1980-02-29T12:00");
        assertThat(read.column(3).type()).isEqualTo(Column.Type.DATE);
    }

    @Test
    void theDigestFollowsTheValues() {
        String digest = Read.of(query(ALL), "age").origin().digest();
        assertThat(Read.of(query("select age from study"), "age").origin().digest())
                .isEqualTo(digest);
        assertThat(Read.of(query(ALL + " limit 2"), "age").origin().digest()).isNotEqualTo(digest);
    }

    @Test
    void changesNothingAndCreatesNoFile() throws SQLException {
        String delete = "with old as (select 1) delete from study returning age";
        assertThat(refusal(() -> Read.of(query(delete), "age"))).hasMessageContaining("readonly");
        SQLiteDataSource pool = new SQLiteDataSource();
        pool.setUrl(url);
        assertThat(refusal(() -> Read.of(Databases.query(pool, delete), "age"))).hasMessageContaining("readonly");
        try (Connection connection = pool.getConnection()) {
            assertThat(Read.of(Databases.query(connection, ALL), "age").rows()).hasSize(3);
            assertThat(connection.getAutoCommit()).isTrue();
        }
        url += "x";
        assertThat(refusal(() -> Read.of(query(ALL), "age"))).hasMessageContaining("Cannot connect");
        assertThat(folder.resolve("study.dbx")).doesNotExist();
    }

    @Test
    void leavesTheCallersTransactionAsItWas() throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("delete from study where id = 7");
            assertThat(Read.of(Databases.query(connection, ALL), "age").rows()).hasSize(2);
            assertThat(Read.of(Databases.query(connection, ALL), "age").rows()).hasSize(2);
            assertThat(refusal(() -> Read.of(Databases.query(connection, "commit"), "age")))
                    .hasMessageContaining("Did not send");
            assertThat(statement.executeUpdate("delete from study")).isEqualTo(2);
            connection.rollback();
            assertThat(Read.of(Databases.query(connection, ALL), "age").rows()).hasSize(3);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select * from study; commit; delete from study",
                "select * from study /* /* */; delete from study",
                "select '\\' age; delete from study --'",
                "select 1 [']; delete from study --'",
                "vacuum into 'copy.db'",
                " -- nothing"
            })
    void sendsNothingButOneQuery(String sql) {
        assertThat(refusal(() -> Read.of(query(sql), "age"))).hasMessageStartingWith("Did not send");
        assertThat(Read.of(query(ALL), "age").rows()).hasSize(3);
    }

    @Test
    void aSemicolonInQuotesOrCommentsOrAtTheEndIsNoSecondStatement() {
        String sql = "-- a; b\n select 'it''s; so' \"a;b\", 2 [c;d], 3 `e;f` /* g; h */;; -- i; j";
        assertThat(Read.of(query(sql), "a;b", "c;d", "e;f").rows()).containsExactly("it's; so|2|3");
    }

    @Test
    void refusesASecondStatementBeforeItConnects() {
        url += "-absent";
        assertThat(refusal(() -> Read.of(query("select 1; select 2"), "age"))).hasMessageContaining("2 statements");
    }

    @Test
    void explainsABadOrEmptyQuery() {
        assertThat(refusal(() -> Read.of(query("select * from stdy"), "age")))
                .hasMessageContainingAll("stdy", "Databases.query");
        assertThat(refusal(() -> Read.of(query(ALL + " limit 0"), "age")).reason())
                .isEqualTo(Reason.NO_DATA);
    }

    @Test
    void anErrorThatQuotesThePasswordIsScrubbed() {
        Properties login = new Properties();
        login.setProperty("password", "hunter2");
        InputException error = refusal(() -> Read.of(Databases.query(url, "select hunter2", login), "age"));
        assertThat(error)
                .hasMessageContaining("***")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            jdbc:postgresql://h:5432/db?user=a@b&password=%s&ssl=true | p;w@d
            jdbc:postgresql://h/db?sslPassword=%s                     | p%40w
            jdbc:mysql://me:%s@h:3306/db                              | 12/p@w?d
            jdbc:sqlserver://h:1433;user=a@b;PWD=%s;x=1               | {p;w}}d}
            jdbc:oracle:thin:me/%s@h:1521/db                          | pwd
            """)
    void masksThePasswordAndNothingElse(String form, String password) {
        assertThat(Databases.withoutPassword(form.replace("%s", password))).isEqualTo(form.replace("%s", "***"));
    }
}
