package dev.fourfold.io;

import static dev.fourfold.io.Read.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Load;
import dev.fourfold.data.MissingValues;
import dev.fourfold.error.InputException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/** Runs against the server that {@code source .ci/postgres} starts. */
class PostgresTest {
    private final String url = Objects.toString(System.getenv("FOURFOLD_TEST_POSTGRES_URL"), "");
    private final String password = Objects.toString(System.getenv("FOURFOLD_TEST_POSTGRES_PASSWORD"), "");

    @BeforeEach
    void requireServer() {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(url).as("FOURFOLD_TEST_POSTGRES_URL, which CI must set").isNotEmpty();
        }
        assumeTrue(!url.isEmpty(), "FOURFOLD_TEST_POSTGRES_URL is not set");
    }

    private DataSource query(String sql) {
        Properties login = new Properties();
        login.setProperty("password", password);
        return Databases.query(url, sql, login);
    }

    private DataSource withPasswordInUrl(String secret) {
        return Databases.query(
                url + (url.contains("?") ? "&" : "?") + "password=" + secret, "select 1 a", new Properties());
    }

    @Test
    void readsEachType() {
        String sql = """
                select true a, 0.1::real b, 12.50::numeric c, 9007199254740993 d, date '1500-03-01' e,
                    timestamp '2021-03-14 02:30' f, timestamptz '2021-03-14 02:30+01' g, null::int h, 'NaN'::numeric i,
                    'x'::char(4) j, 12345678901234567890123::numeric k""";
        assertThat(Read.of(query(sql), "a", "b", "c", "@d", "e", "f", "g", "h", "i", "j", "@k")
                        .rows())
                .containsExactly("true|0.1|12.5|9007199254740993|1500-03-01|2021-03-14T02:30|2021-03-14T01:30|NA|NA|x"
                        + "|12345678901234567890123");
    }

    @Test
    void streamsRowsAndNeverReturnsAPartOfThem() {
        // The server fails only on the last row. Progress before that shows that the first rows came without it.
        List<Long> reports = new ArrayList<>();
        Load request = new Load(
                List.of(new Load.Wanted("x", false)),
                MissingValues.including(List.of()),
                1,
                (task, done, total) -> reports.add(done));
        DataSource source = query("select 1 / (60000 - n) x from generate_series(1, 60000) n");
        assertThat(refusal(() -> source.load(request))).hasMessageContaining("division by zero");
        assertThat(reports).containsExactly(50_000L);
    }

    @Test
    void isReadOnly() {
        assertThat(refusal(() -> Read.of(query("create table t as select 1 a"), "a")))
                .hasMessageContaining("read-only");
    }

    @Test
    void changesNoTableThroughAUrlOrACallersTransaction() throws SQLException {
        try (Connection own = DriverManager.getConnection(url, null, password);
                Statement statement = own.createStatement()) {
            statement.execute("drop table if exists kept; create table kept as select 1 a");
            own.setAutoCommit(false);
            for (String sql : List.of(
                    "select * from kept; commit; delete from kept",
                    "select 1 a /* /* */ ' */; commit; delete from kept --'",
                    "select $x$'$x$ a; commit; delete from kept --'",
                    "select 1 a$x$; commit; delete from kept --$x$",
                    "select E'\\'' a; commit; delete from kept --'",
                    "with gone as (delete from kept returning a) select * from gone")) {
                String expected = sql.startsWith("with") ? "read-only" : "3 statements";
                assertThat(refusal(() -> Read.of(query(sql), "a"))).hasMessageContaining(expected);
                assertThat(refusal(() -> Read.of(Databases.query(own, sql), "a")))
                        .hasMessageContaining(expected);
            }
            assertThat(Read.of(query("table kept"), "a").rows()).containsExactly("1");
            assertThat(statement.executeUpdate("delete from kept")).isEqualTo(1);
            statement.execute("drop table kept");
            own.commit();
        }
        assertThat(Read.of(query("show default_transaction_read_only"), "default_transaction_read_only")
                        .rows())
                .containsExactly("on");
    }

    @Test
    void aSemicolonInQuotesOrCommentsIsNoSecondStatement() {
        String sql = "/* a /* ; */ ; */ (select $$x;y$$ a, $t$;$$;$t$ b, E'\\';' c, ';' \"d;\"); -- e; f";
        assertThat(Read.of(query(sql), "a", "b", "c", "d;").rows()).containsExactly("x;y|;$$;|';|;");
    }

    @Test
    @ResourceLock(Resources.TIME_ZONE)
    void timesAreTheSameInEveryZoneOfTheClient() {
        String sql = """
                select t a, t::date b, t::timestamp c, timestamp '2021-03-14 02:30' d, timestamptz '2021-01-01 00:00' e
                from (select timestamptz '2021-03-14 23:30+00' t) s""";
        TimeZone usual = TimeZone.getDefault();
        try {
            for (String zone : List.of("America/New_York", "Asia/Tokyo")) {
                TimeZone.setDefault(TimeZone.getTimeZone(zone));
                assertThat(Read.of(query(sql), "a", "b", "c", "d", "e").rows())
                        .containsExactly("2021-03-14T23:30|2021-03-14|2021-03-14T23:30|2021-03-14T02:30|2021-01-01");
            }
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @Test
    void readsMoneyAsNumbers() {
        String sql = "select v::money a from (values (1234567.5), (-0.05), (null)) t(v)";
        assertThat(Read.of(query(sql), "a").rows()).containsExactly("1234567.5", "-0.05", "NA");
    }

    @Test
    void anInfiniteDateIsAnErrorUnlessItIsSaidToBeMissing() {
        for (String type : List.of("date", "timestamp", "timestamptz")) {
            DataSource source = query("select v::" + type
                    + " a from (values ('2020-01-02'), ('2020-01-03'), ('infinity'), ('-infinity')) t(v)");
            assertThat(refusal(() -> Read.of(source, "a"))).hasMessageContainingAll("row 3", "'infinity'");
            assertThat(new Read(source.load(Read.request(1, List.of("infinity", "-infinity"), "a"))).rows())
                    .containsExactly("2020-01-02", "2020-01-03", "NA", "NA");
        }
    }

    @Test
    void showsNoPassword() {
        assumeTrue(!password.isEmpty(), "The server has no password");
        assertThat(Read.of(withPasswordInUrl(password), "a").origin().name())
                .contains("password=***")
                .doesNotContain(password);
        InputException error = refusal(() -> Read.of(withPasswordInUrl("hunter2"), "a"));
        assertThat(error)
                .hasMessageContaining("authentication failed")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
        assertThat(error.facts().toString()).doesNotContain("hunter2");
    }
}
