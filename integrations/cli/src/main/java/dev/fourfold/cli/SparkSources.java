package dev.fourfold.cli;

import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.ReadOptions;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Files on a cluster, which starts only when one is first read, so that a slip in the other flags is reported at once. */
final class SparkSources implements AutoCloseable {
    private final Arguments arguments;
    private Cluster.@Nullable Session session;

    SparkSources(Arguments arguments) {
        this.arguments = arguments;
    }

    DataSource read(String path, ReadOptions options) {
        return new DataSource() {
            @Override
            public Dataset load(Load request) {
                return session().read(path, options).load(request);
            }

            @Override
            public List<String> columnNames() {
                return session().read(path, options).columnNames();
            }
        };
    }

    private Cluster.Session session() {
        if (session == null) {
            Cluster cluster = ServiceLoader.load(Cluster.class)
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            Reason.BAD_USAGE, "Spark is not installed.", "Set SPARK_HOME to a Spark 4 installation."));
            session = cluster.connect(arguments.text(StudyFlags.SPARK).orElseThrow(), arguments.has(Flags.DEBUG));
        }
        return session;
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
