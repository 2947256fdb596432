package dev.fourfold.study;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Rows;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.coding.Coded;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Codes typed-in tables once for each design and pattern of empty cells. Nothing else about their counts affects the
 * coding, which would otherwise be most of the cost of screening thousands of them.
 */
final class CodedTables {
    private static final int MOST_KEPT = 64;
    private static final Map<List<Object>, Template> KEPT = new ConcurrentHashMap<>();

    private static final Set<Statement> IRRELEVANT_TO_CODING = Set.of(
            Vocabulary.DESIGN,
            Vocabulary.ASSUME_RARE,
            Vocabulary.EXPOSED,
            Vocabulary.UNEXPOSED,
            Vocabulary.MEASURE,
            Vocabulary.ESTIMATOR,
            Vocabulary.LEVEL,
            Vocabulary.NULL,
            Vocabulary.THREADS);

    /** A table with 1 in each cell that is not empty. Its rows are never closed. */
    private record Template(Coded coded, String name) {}

    private CodedTables() {}

    /** Returns the sample of a typed-in table, unless the study states something that could change its coding. */
    static Optional<Sample> sample(Study study) {
        if (!(study.data() instanceof TypedCounts.Table table)
                || !isPlain(study.settings().stated())) {
            return Optional.empty();
        }
        TwoByTwo counts = table.counts();
        Design design = study.design();
        if (counts.total() > TwoByTwo.MAX_COUNT
                || !design.scheme().requiredStatements().isEmpty()) {
            return Optional.empty();
        }
        Template template = template(
                study,
                TwoByTwo.exposed(
                                Long.signum(counts.exposed().cases()),
                                Long.signum(counts.exposed().nonCases()))
                        .unexposed(
                                Long.signum(counts.unexposed().cases()),
                                Long.signum(counts.unexposed().nonCases())));
        Coded coded = template.coded();
        int column = coded.variables().require(Vocabulary.COUNT).column();
        double[] cells = table.cells();
        Rows rows = coded.rows().map(batch -> withCounts(batch, column, cells));
        SubjectFlow flow = new SubjectFlow(
                coded.flow().rowsRead(),
                coded.flow().rowsUsed(),
                OptionalLong.of(counts.total()),
                coded.flow().exclusions());
        return Optional.of(new Sample(
                design,
                study.settings(),
                new LateDigest(template.name(), study),
                new Coded(
                        rows,
                        coded.variables(),
                        coded.layout(),
                        coded.known(),
                        coded.clusters(),
                        flow,
                        coded.remarks()),
                rows::close));
    }

    private static boolean isPlain(Statements stated) {
        for (Statement statement : stated.list()) {
            if (!IRRELEVANT_TO_CODING.contains(statement) && !TypedCounts.isAsMadeHere(statement, stated)) {
                return false;
            }
        }
        return stated.has(Vocabulary.OUTCOME) && stated.has(Vocabulary.EXPOSURE) && stated.has(Vocabulary.COUNT);
    }

    private static Template template(Study study, TwoByTwo ones) {
        List<Object> key = List.of(study.design(), (int) (ones.a() + 2 * ones.b() + 4 * ones.c() + 8 * ones.d()));
        Template template = KEPT.get(key);
        if (template == null) {
            Sample sample =
                    Stages.of(study.withData(new TypedCounts.Table(ones))).sample();
            template = new Template(sample.coded(), sample.origin().name());
            if (KEPT.size() >= MOST_KEPT) {
                KEPT.clear();
            }
            KEPT.put(key, template);
        }
        return template;
    }

    private static Batch withCounts(Batch batch, int column, double[] cells) {
        double[] counts = new double[batch.size()];
        Arrays.setAll(counts, i -> cells[(int) batch.row(i)]);
        return batch.withColumn(column, counts);
    }

    /** Loads the rows for their digest only if provenance is wanted. */
    private record LateDigest(String name, Study study) implements Origin {
        @Override
        public String digest() {
            try (Dataset loaded = study.data().load(study.loadRequest())) {
                return loaded.origin().digest();
            }
        }
    }
}
