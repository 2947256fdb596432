package dev.fourfold.spark;

import com.google.common.collect.Iterators;
import dev.fourfold.data.Batch;
import dev.fourfold.data.ValueIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Brings the rows of each set or subject together in one shuffle, which moves packed batches and never single rows. */
final class Grouping {
    /** A task sorts its rows in memory, so it gets about this many at most. */
    private static final int ROWS_PER_TASK = 500_000;

    /** Batches are joined before they are dealt out, so that each of many receivers still gets more than a few rows. */
    private static final int BATCHES_PER_DEAL = 32;

    private Grouping() {}

    static JavaRDD<Batch> by(int column, JavaRDD<Batch> batches, long rows) {
        int tasks = (int) Math.max(batches.getNumPartitions(), rows / ROWS_PER_TASK + 1);
        JavaRDD<Tuple2<Long, byte[]>> dealt = batches.mapPartitionsWithIndex(
                (sender, part) -> {
                    long[] deals = {0};
                    return Iterators.concat(Iterators.transform(
                            Iterators.partition(part, BATCHES_PER_DEAL),
                            some -> deal(Batches.join(some), column, tasks, (deals[0]++ << 20) + sender)));
                },
                false);
        return JavaPairRDD.fromJavaRDD(dealt)
                .partitionBy(new Receivers(tasks))
                .mapPartitions(part -> gather(part, column));
    }

    /** Each share's key names its receiver by the remainder, and orders a receiver's shares by the rest. */
    private static Iterator<Tuple2<Long, byte[]>> deal(Batch batch, int column, int tasks, long serial) {
        int[] receivers = Arrays.stream(batch.column(column))
                .mapToInt(
                        key -> (int) Math.floorMod(SourceSummary.mix(Double.doubleToLongBits(key + 0.0)), (long) tasks))
                .toArray();
        int[] starts = new int[tasks + 1];
        int[] order = sortByBucket(receivers, starts);
        return IntStream.range(0, tasks)
                .filter(task -> starts[task + 1] > starts[task])
                .mapToObj(task -> new Tuple2<>(
                        serial * tasks + task,
                        Packing.pack(Batches.select(batch, order, starts[task], starts[task + 1]))))
                .iterator();
    }

    private static Iterator<Batch> gather(Iterator<Tuple2<Long, byte[]>> received, int column) {
        if (!received.hasNext()) {
            return Collections.emptyIterator();
        }
        Batch all = inSourceOrder(received);
        ValueIndex index = new ValueIndex();
        int[] groups = Arrays.stream(all.column(column)).mapToInt(index::add).toArray();
        int[] starts = new int[index.size() + 1];
        int[] order = sortByBucket(groups, starts);
        List<Integer> bounds = new ArrayList<>(List.of(0));
        for (int start : starts) {
            if (start - bounds.get(bounds.size() - 1) >= Batches.SIZE || start == order.length) {
                bounds.add(start);
            }
        }
        return IntStream.range(1, bounds.size())
                .mapToObj(b -> Batches.select(all, order, bounds.get(b - 1), bounds.get(b)))
                .iterator();
    }

    /** Shares arrive in any order. Their keys settle ties, which arise where a mapping has split a row into several. */
    private static Batch inSourceOrder(Iterator<Tuple2<Long, byte[]>> received) {
        SortedMap<Long, Batch> shares = new TreeMap<>();
        received.forEachRemaining(share -> shares.put(share._1(), Packing.unpack(share._2())));
        Batch all = Batches.join(shares.values().stream()
                .sorted(Comparator.comparingLong(share -> share.row(0)))
                .toList());
        shares.clear();
        if (IntStream.range(1, all.size()).allMatch(i -> all.row(i - 1) <= all.row(i))) {
            return all;
        }
        int[] order = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingLong(all::row))
                .mapToInt(Integer::intValue)
                .toArray();
        return all.select(order, order.length);
    }

    /** Returns the positions in stable order of their buckets, and fills in where each bucket starts. */
    private static int[] sortByBucket(int[] buckets, int[] starts) {
        for (int bucket : buckets) {
            starts[bucket + 1]++;
        }
        Arrays.setAll(starts, b -> b == 0 ? 0 : starts[b - 1] + starts[b]);
        int[] next = starts.clone();
        int[] order = new int[buckets.length];
        for (int i = 0; i < buckets.length; i++) {
            order[next[buckets[i]]++] = i;
        }
        return order;
    }

    private static final class Receivers extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int tasks;

        Receivers(int tasks) {
            this.tasks = tasks;
        }

        @Override
        public int numPartitions() {
            return tasks;
        }

        @Override
        public int getPartition(Object key) {
            return (int) ((Long) key % tasks);
        }
    }
}
