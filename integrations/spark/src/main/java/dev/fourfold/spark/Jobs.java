package dev.fourfold.spark;

import com.google.common.base.Throwables;
import dev.fourfold.data.Control;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/** Runs Spark jobs, and gives their failures the form that they would have on one machine. */
final class Jobs {
    private Jobs() {}

    static JavaSparkContext context(SparkSession spark) {
        if (!(spark instanceof org.apache.spark.sql.classic.SparkSession)) {
            throw new InputException(
                    Reason.BAD_USAGE,
                    "A Spark Connect session cannot run Fourfold's passes.",
                    "Use a classic session, as spark-submit gives.");
        }
        return JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    /** Runs a pass. What an estimator threw on an executor is thrown as itself. */
    static <T> T pass(SparkContext context, Callable<T> job) {
        try {
            return stoppably(context, job);
        } catch (Exception e) {
            throwIfKnown(e);
            Throwable thrown = e instanceof SparkException ? e.getCause() : e;
            if (!context.isStopped() && (thrown instanceof RuntimeException || thrown instanceof LinkageError)) {
                Throwables.throwIfUnchecked(thrown);
            }
            throw failure("Spark could not finish a pass over the data", "Check the cluster, and try again.", e);
        }
    }

    /** Runs jobs that read a source, where any failure is taken for a fault of the source. */
    static <T> T read(String source, Callable<T> job) {
        try {
            Option<SparkContext> active = SparkContext$.MODULE$.getActive();
            return active.isDefined() ? stoppably(active.get(), job) : job.call();
        } catch (DeclinedException e) {
            throw pastLimit(e);
        } catch (Exception e) {
            throwIfKnown(e);
            throw failure("Spark cannot read " + source, "Check it, and that every executor can reach it.", e)
                    .with("source", source);
        }
    }

    /** A job outlives the call that waits for it, so it is cancelled on the cluster too. */
    private static <T> T stoppably(SparkContext context, Callable<T> job) throws Exception {
        String tag = "fourfold-" + UUID.randomUUID();
        context.addJobTag(tag);
        try {
            T result = Control.await(job, () -> context.cancelJobsWithTag(tag));
            Control.checkpoint();
            return result;
        } catch (InterruptedException e) {
            context.cancelJobsWithTag(tag);
            throw e;
        } finally {
            context.removeJobTag(tag);
        }
    }

    /** Returns the error for a limit that is met before any estimator runs, so that none can take over. */
    static InputException pastLimit(DeclinedException limit) {
        return new InputException(
                Reason.LIMIT_EXCEEDED, limit.reason(), "Group the values of the strata and factors.", limit);
    }

    static InputException changed(String source) {
        return new InputException(
                Reason.UNREADABLE_SOURCE,
                "The rows of " + source + " changed during the analysis.",
                "Write them to a file or a table, and analyse that.");
    }

    private static void throwIfKnown(Exception failure) {
        Throwables.throwIfInstanceOf(failure, CancellationException.class);
        for (Throwable cause : Throwables.getCausalChain(failure)) {
            Throwables.throwIfInstanceOf(cause, FourfoldException.class);
            Throwables.throwIfInstanceOf(cause, DeclinedException.class);
            if (cause instanceof OutOfMemoryError) {
                throw new InputException(
                        Reason.LIMIT_EXCEEDED,
                        "Spark ran out of memory.",
                        "Give it more, or divide the data into more partitions.",
                        failure);
            }
        }
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The analysis was interrupted.");
        }
        if (String.valueOf(failure.getMessage()).contains("spark.driver.maxResultSize")) {
            throw new DeclinedException("Its summaries of the data are larger than spark.driver.maxResultSize.");
        }
    }

    private static InputException failure(String what, String remedy, Exception failure) {
        Throwable root = Throwables.getRootCause(failure);
        String cause = Objects.toString(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        return new InputException(
                Reason.UNREADABLE_SOURCE, what + ": " + cause + (cause.endsWith(".") ? "" : "."), remedy, failure);
    }
}
