package dev.fourfold.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Divides files among tasks, each of which reads its share with Fourfold's own reader. Spark's CSV reader would fill
 * short rows with nulls and take a decimal comma for text, and cannot divide a file that has line breaks in quotes.
 */
final class TextFiles {
    private TextFiles() {}

    static JavaRDD<Piece> pieces(JavaSparkContext context, Listing listing, ChunkReader reader, FileSource.Sizes sizes)
            throws IOException {
        List<Span> spans = new ArrayList<>();
        listing.files().forEach(file -> spans.addAll(divide(file, sizes.span())));
        new SpanReader(spans.get(0), listing.hadoop(), reader, sizes).checkNames();
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(listing.hadoop()));
        List<Span> located =
                spans.size() == listing.files().size() ? spans : locate(spans, context, hadoop, reader.quoting());
        long bytes = listing.files().stream().mapToLong(FileStatus::getLen).sum();
        long tasks = Math.max(bytes / sizes.span() + 1, context.defaultParallelism());
        return distribute(context, located, (int) Math.min(located.size(), tasks))
                .flatMap(span -> new SpanReader(span, hadoop.value().value(), reader, sizes).pieces());
    }

    private static List<Span> divide(FileStatus file, long size) {
        long count = (file.getLen() + size - 1) / size;
        long each = (file.getLen() + count - 1) / count;
        List<Span> spans = new ArrayList<>();
        for (long from = 0; from < file.getLen(); from += each) {
            spans.add(new Span(
                    file.getPath().toUri(), from, Math.min(from + each, file.getLen()), Quoting.FIELD_START, 0));
        }
        return spans;
    }

    /** Finds the line on which each span starts, and whether it starts within quotes. */
    private static List<Span> locate(
            List<Span> spans, JavaSparkContext context, Broadcast<SerializableConfiguration> hadoop, Quoting quoting) {
        List<byte[]> effects = distribute(context, spans, spans.size())
                .map(span -> Serialized.write(scan(span, hadoop.value().value(), quoting)))
                .collect();
        List<Span> located = new ArrayList<>();
        for (Span span : spans) {
            if (span.from() == 0) {
                located.add(span);
            } else {
                Span before = located.get(located.size() - 1);
                Quoting.Effect effect = (Quoting.Effect) Serialized.read(effects.get(located.size() - 1), List.of());
                located.add(span.after(effect.endStates()[before.state()], before.linesBefore() + effect.lines()));
            }
        }
        return located;
    }

    private static Quoting.Effect scan(Span span, Configuration hadoop, Quoting quoting) throws IOException {
        long length = span.kind(hadoop) == Span.Kind.PLAIN ? span.to() - span.from() : 0;
        try (InputStream in = span.open(hadoop, Span.Kind.PLAIN)) {
            return quoting.scan(in, length);
        }
    }

    /** Spans travel as bytes, since Kryo cannot write a record. */
    private static JavaRDD<Span> distribute(JavaSparkContext context, List<Span> spans, int tasks) {
        return context.parallelize(spans.stream().map(Serialized::write).toList(), tasks)
                .map(bytes -> (Span) Serialized.read(bytes, List.of()));
    }
}
