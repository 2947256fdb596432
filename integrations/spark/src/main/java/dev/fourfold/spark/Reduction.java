package dev.fourfold.spark;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.estimator.DeclinedException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Summarizes each partition, and merges the summaries in a tree. Spark's treeAggregate merges them as they arrive,
 * which would let the last digits change from run to run. Here they merge in the order of their partitions.
 */
final class Reduction {
    /** The most summaries that one task, or the driver, merges. */
    static final int FAN_IN = 32;

    static final int MOST_MEGABYTES = 256;

    /** Summarizes a partition that is not empty. */
    @FunctionalInterface
    interface Summarizer<T, S> extends Serializable {
        S of(int partition, Iterator<T> items);
    }

    /** Takes the summary of later partitions into that of earlier ones. */
    @FunctionalInterface
    interface Merger<S> extends Serializable {
        void merge(S earlier, S later);
    }

    private record Plan<T, S>(Summarizer<T, S> summarizer, Merger<S> merger) implements Serializable {}

    private Reduction() {}

    /** Returns the summary of all partitions, unless all are empty. If some fail, throws the failure of the first. */
    static <T, S extends Serializable> Optional<S> over(
            JavaRDD<T> items, int fanIn, Summarizer<T, S> summarizer, Merger<S> merger) {
        Serialized<Plan<T, S>> plan = Serialized.of(new Plan<>(summarizer, merger), items.context());
        JavaRDD<Tuple2<Integer, byte[]>> level = items.mapPartitionsWithIndex(
                (index, part) ->
                        send(index, part, () -> plan.open().summarizer().of(index, part)),
                false);
        while (level.getNumPartitions() > fanIn) {
            level = JavaPairRDD.fromJavaRDD(level)
                    .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions(), fanIn))
                    .mapPartitionsWithIndex(
                            (index, part) -> send(
                                    index,
                                    part,
                                    () -> merge(part, plan, plan.open().merger())),
                            false);
        }
        List<Tuple2<Integer, byte[]>> last = level.collect();
        return last.isEmpty() ? Optional.empty() : Optional.of(merge(last.iterator(), plan, merger));
    }

    /** A refusal travels as a result, since trying the task again would not change it. */
    private static Iterator<Tuple2<Integer, byte[]>> send(
            int partition, Iterator<?> input, Supplier<Serializable> summary) {
        byte[] bytes;
        try {
            if (!input.hasNext()) {
                return Collections.emptyIterator();
            }
            bytes = Serialized.write(summary.get());
            if (bytes.length > MOST_MEGABYTES << 20) {
                throw new DeclinedException(
                        "A summary of the data is larger than the limit of " + MOST_MEGABYTES + " MB for the driver.");
            }
        } catch (FourfoldException | DeclinedException e) {
            bytes = Serialized.write(e);
        }
        return Iterators.singletonIterator(new Tuple2<>(partition, bytes));
    }

    private static <S> S merge(Iterator<Tuple2<Integer, byte[]>> sent, Serialized<?> plan, Merger<S> merger) {
        S total = null;
        while (sent.hasNext()) {
            Object received = plan.read(sent.next()._2());
            if (received instanceof RuntimeException refusal) {
                throw refusal;
            }
            @SuppressWarnings("unchecked") // All that is sent is a summary or a refusal.
            S summary = (S) received;
            if (total == null) {
                total = summary;
            } else {
                merger.merge(total, summary);
            }
        }
        return requireNonNull(total);
    }

    /** Sends the summaries of neighbouring partitions to one task. */
    private static final class Neighbours extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int senders;
        private final int fanIn;

        Neighbours(int senders, int fanIn) {
            this.senders = senders;
            this.fanIn = fanIn;
        }

        @Override
        public int numPartitions() {
            return (senders + fanIn - 1) / fanIn;
        }

        @Override
        public int getPartition(Object sender) {
            return (Integer) sender / fanIn;
        }
    }
}
