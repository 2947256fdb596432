package dev.fourfold.spark;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Numbers the identifiers of sets or subjects without a dictionary on the driver. Each label goes to the task that its
 * hash picks, which numbers its own labels and answers the partitions that asked. Unlike hashes the codes cannot
 * collide, and they stay near the number of labels, so that one times a number of strata is still an exact double.
 */
final class Identifiers {
    /** The labels of one partition that one task numbers, and in the answer their codes. */
    private record Message(int asker, String[] labels, long[] codes) implements Serializable {}

    /** For each partition of the source, the answers to it. */
    private final JavaRDD<byte[]> answers;

    private Identifiers(JavaRDD<byte[]> answers) {
        this.answers = answers;
    }

    /** Numbers the labels of these columns together. */
    static Identifiers of(JavaRDD<Piece> pieces, int[] columns) {
        int tasks = pieces.getNumPartitions();
        if (columns.length == 0) {
            return new Identifiers(
                    JavaSparkContext.fromSparkContext(pieces.context()).parallelize(List.of(), tasks));
        }
        JavaRDD<byte[]> questions =
                deliver(pieces.mapPartitionsWithIndex((asker, part) -> ask(asker, part, columns, tasks), false));
        return new Identifiers(
                deliver(questions.mapPartitionsWithIndex((task, part) -> answer(task, part, tasks), false)));
    }

    JavaRDD<byte[]> answers() {
        return answers;
    }

    /** Returns the code of each label in a partition, from the answers to it. */
    static Map<String, Long> codes(Iterator<byte[]> answers) {
        Map<String, Long> codes = new HashMap<>();
        for (Message answer : open(answers)) {
            for (int i = 0; i < answer.labels().length; i++) {
                codes.put(answer.labels()[i], answer.codes()[i]);
            }
        }
        return codes;
    }

    /** Looks up the label of a code that occurs in this partition. */
    String label(long code, int partition) {
        JavaRDD<String> labels = answers.mapPartitions(part -> codes(part).entrySet().stream()
                .filter(entry -> entry.getValue() == code)
                .map(Map.Entry::getKey)
                .iterator());
        return labels.collectPartitions(new int[] {partition})[0].get(0);
    }

    private static JavaRDD<byte[]> deliver(JavaRDD<Tuple2<Integer, byte[]>> addressed) {
        return JavaPairRDD.fromJavaRDD(addressed)
                .partitionBy(new HashPartitioner(addressed.getNumPartitions()))
                .values();
    }

    private static Iterator<Tuple2<Integer, byte[]>> ask(int asker, Iterator<Piece> pieces, int[] columns, int tasks) {
        Map<Integer, Set<String>> labelsOfTask = new HashMap<>();
        pieces.forEachRemaining(piece -> Arrays.stream(columns)
                .forEach(column -> piece.labels(column)
                        .forEach(label -> labelsOfTask
                                .computeIfAbsent(
                                        Math.floorMod(SourceSummary.mix(label.hashCode()), tasks),
                                        task -> new HashSet<>())
                                .add(label))));
        return labelsOfTask.entrySet().stream()
                .map(entry ->
                        to(entry.getKey(), new Message(asker, entry.getValue().toArray(String[]::new), new long[0])))
                .iterator();
    }

    /** Sorting makes the codes the same whatever order the questions arrive in, should this task run again. */
    private static Iterator<Tuple2<Integer, byte[]>> answer(int task, Iterator<byte[]> received, int tasks) {
        List<Message> questions = open(received);
        String[] sorted = questions.stream()
                .flatMap(question -> Arrays.stream(question.labels()))
                .distinct()
                .sorted()
                .toArray(String[]::new);
        return Iterators.transform(questions.iterator(), question -> {
            long[] codes = Arrays.stream(question.labels())
                    .mapToLong(label -> (long) Arrays.binarySearch(sorted, label) * tasks + task)
                    .toArray();
            return to(question.asker(), new Message(question.asker(), question.labels(), codes));
        });
    }

    private static Tuple2<Integer, byte[]> to(int partition, Message message) {
        return new Tuple2<>(partition, Serialized.write(message));
    }

    private static List<Message> open(Iterator<byte[]> received) {
        List<Message> messages = new ArrayList<>();
        received.forEachRemaining(bytes -> messages.add((Message) Serialized.read(bytes, List.of())));
        return messages;
    }
}
