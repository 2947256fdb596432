package dev.fourfold.cli;

import dev.fourfold.data.DataSource;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.DataFiles;
import dev.fourfold.io.Databases;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;

/** The flags that say where the data are, and settle what a file leaves ambiguous. */
final class SourceFlags {
    static final String PASSWORD_VARIABLE = "FOURFOLD_DB_PASSWORD";
    static final String USER_VARIABLE = "FOURFOLD_DB_USER";

    static final Flag SHEET = Flag.of(Vocabulary.SHEET);
    static final Flag DELIMITER = Flag.of(Vocabulary.DELIMITER);
    static final Flag DECIMAL = Flag.of(Vocabulary.DECIMAL);
    static final Flag ENCODING = Flag.of(Vocabulary.ENCODING);
    static final Flag DATE_ORDER = Flag.of(Vocabulary.DATE_ORDER);
    static final Flag JDBC = Flag.of(Vocabulary.JDBC);
    static final Flag QUERY = Flag.of(Vocabulary.QUERY);
    static final Flag.Section SECTION = Flag.Section.of(
            "Source (text, Excel, Stata, SPSS, SAS, dBase, JSON, Parquet; - for stdin)",
            SHEET,
            DELIMITER,
            DECIMAL,
            ENCODING,
            DATE_ORDER,
            JDBC,
            QUERY);

    private SourceFlags() {}

    /** Does some work with the data that the flags name. */
    static Result withData(Arguments arguments, Console console, Function<DataSource, Result> work) {
        if (!arguments.has(StudyFlags.SPARK)) {
            return withWholeNames(arguments, work, local(arguments, console));
        }
        arguments.forbid("with --spark, which reads CSV or Parquet files", List.of(JDBC, QUERY, SHEET));
        try (SparkSources spark = new SparkSources(arguments)) {
            return withWholeNames(arguments, work, spark.read(file(arguments), ReadOptions.of(arguments.stated())));
        }
    }

    /** Listing the columns costs a second reading, or a second query, so it waits until a name has proved unknown. */
    private static Result withWholeNames(Arguments arguments, Function<DataSource, Result> work, DataSource data) {
        try {
            return work.apply(data);
        } catch (InputException e) {
            if (e.reason() != Reason.UNKNOWN_NAME || !arguments.rejoin(columnNames(data, e))) {
                throw e;
            }
            return work.apply(data);
        }
    }

    private static List<String> columnNames(DataSource data, InputException unknownName) {
        try {
            return unknownName.facts().containsKey("column") ? data.columnNames() : List.of();
        } catch (InputException e) {
            throw unknownName;
        }
    }

    private static DataSource local(Arguments arguments, Console console) {
        if (arguments.has(JDBC) || arguments.has(QUERY)) {
            return database(arguments, console.environment());
        }
        String file = file(arguments);
        return file.equals("-")
                ? DataFiles.read(console.in(), "standard input", ReadOptions.of(arguments.stated()))
                : DataFiles.read(Arguments.path(file), ReadOptions.of(arguments.stated()));
    }

    private static String file(Arguments arguments) {
        return arguments
                .operand()
                .orElseThrow(() -> new InputException(
                        Reason.BAD_USAGE,
                        "No data are named.",
                        "Give a file, - for standard input, or --jdbc and --query."));
    }

    private static DataSource database(Arguments arguments, Map<String, String> environment) {
        arguments.forbid("to a database", List.of(SHEET, DELIMITER, DECIMAL, ENCODING, DATE_ORDER));
        if (arguments.operand().isPresent()) {
            throw new InputException(Reason.BAD_USAGE, "Both a file and a database are named.", "Give one of them.");
        }
        String url = arguments.text(JDBC).orElseThrow(() -> Arguments.missing(JDBC));
        return Databases.query(
                url, arguments.text(QUERY).orElseThrow(() -> Arguments.missing(QUERY)), login(url, environment));
    }

    static Properties login(String url, Map<String, String> environment) {
        Properties login = new Properties();
        Optional.ofNullable(environment.get(USER_VARIABLE)).ifPresent(user -> login.setProperty("user", user));
        Optional.ofNullable(environment.get(PASSWORD_VARIABLE))
                .or(() -> Optional.ofNullable(environment.get("PGPASSWORD"))
                        .filter(p -> url.startsWith("jdbc:postgresql:")))
                .ifPresent(password -> login.setProperty("password", password));
        return login;
    }
}
