package dev.fourfold.tables.repeat;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Study;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cases, subjects and person-time behind an analysis, or one level of its exposure. Each is NaN where the data or
 * the design give it no meaning.
 *
 * @param percent the weighted percentage of subjects who are cases
 */
record Counts(double cases, double subjects, double personTime, double percent) {
    static final Counts UNKNOWN = new Counts(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Returns those of all the subjects, and then those of each level of the exposure. */
    static List<Counts> of(Sample sample) {
        Design design = sample.design();
        Variable outcome = sample.outcome();
        Variable count = sample.count();
        Variable exposure = sample.exposure().filter(Variable::hasLevels).orElse(null);
        Variable weight = sample.weight().orElse(null);
        Variable entry = sample.entry().orElse(null);
        Variable end = sample.exit().or(sample::personTime).orElse(null);
        double[][] sums = sample.rows()
                .fold(() -> new Sums(outcome, count, exposure, weight, entry, end))
                .withTotals();

        boolean hasCases = outcome.kind() == Variable.Kind.BINARY || end != null;
        boolean rowsAreSubjects = sample.personTime().isEmpty() && sample.id().isEmpty();
        boolean hasTime = end != null && design.shows(Distribution.RATE);
        boolean hasRisk = hasCases
                && end == null
                && (design.shows(Distribution.RISK) || design.shows(Distribution.PREVALENCE))
                && design.identifies(Distribution.WHOLE_POPULATION);
        double everyone =
                sample.flow().subjects().stream().asDoubleStream().findFirst().orElse(Double.NaN);
        return IntStream.range(0, sums.length)
                .mapToObj(at -> new Counts(
                        hasCases ? sums[at][Sums.CASES] : Double.NaN,
                        at == 0 ? everyone : rowsAreSubjects ? sums[at][Sums.SUBJECTS] : Double.NaN,
                        hasTime ? sums[at][Sums.TIME] : Double.NaN,
                        hasRisk && (at > 0 || design.identifies(Distribution.OUTCOME_MARGIN))
                                ? 100 * sums[at][Sums.WEIGHT_OF_CASES] / sums[at][Sums.WEIGHT]
                                : Double.NaN))
                .toList();
    }

    /**
     * Returns the counts of the rows that an analysis used. Imputation keeps rows that lack a covariate, which are then
     * counted too. Where it also kept some that lack the exposure or the outcome, only the subjects are known.
     */
    static List<Counts> behind(Analysis analysis, Study study, Sample sample) {
        SubjectFlow flow = analysis.flow().orElseThrow();
        if (!isImputed(analysis, sample)) {
            return of(sample);
        }
        List<String> levels = sample.exposure().map(Variable::levels).orElse(List.of());
        try (Sample wider = Sample.of(study.without(Vocabulary.ADJUST).without(Vocabulary.STRATA))) {
            if (flow.rowsUsed() == wider.flow().rowsUsed()
                    && levels.equals(wider.exposure().map(Variable::levels).orElse(List.of()))) {
                return of(wider);
            }
        }
        List<Counts> counts = new ArrayList<>(Collections.nCopies(1 + levels.size(), UNKNOWN));
        flow.subjects().ifPresent(n -> counts.set(0, new Counts(Double.NaN, (double) n, Double.NaN, Double.NaN)));
        return counts;
    }

    /** Returns whether an analysis used other rows than the complete ones of its sample, as only imputation does. */
    static boolean isImputed(Analysis analysis, Sample sample) {
        return analysis.flow().orElseThrow().rowsUsed() != sample.flow().rowsUsed();
    }

    /** Adds the fields that {@link #cells} fills. Those that stay undefined are not shown. */
    static ResultTable.Builder fields(ResultTable.Builder table, Design design) {
        return table.field("cases", "Cases", ResultTable.Kind.COUNT)
                .field("subjects", "Total", ResultTable.Kind.COUNT)
                .field("personTime", "Person-time", ResultTable.Kind.COUNT)
                .field("percent", design.shows(Distribution.RISK) ? "Risk (%)" : "%", ResultTable.Kind.NUMBER);
    }

    List<Object> cells() {
        return List.of(cases, subjects, personTime, percent);
    }

    private static final class Sums implements Accumulator<Sums> {
        private static final long serialVersionUID = 1;
        static final int CASES = 0;
        static final int SUBJECTS = 1;
        static final int TIME = 2;
        static final int WEIGHT_OF_CASES = 3;
        static final int WEIGHT = 4;

        private final Variable outcome;
        private final Variable count;
        private final @Nullable Variable exposure;
        private final @Nullable Variable weight;
        private final @Nullable Variable entry;
        private final @Nullable Variable end;
        private final double[][] sums;

        Sums(
                Variable outcome,
                Variable count,
                @Nullable Variable exposure,
                @Nullable Variable weight,
                @Nullable Variable entry,
                @Nullable Variable end) {
            this.outcome = outcome;
            this.count = count;
            this.exposure = exposure;
            this.weight = weight;
            this.entry = entry;
            this.end = end;
            sums = new double[1 + (exposure == null ? 0 : exposure.levels().size())][WEIGHT + 1];
        }

        @Override
        public void add(Batch batch) {
            double[] cases = outcome.values(batch);
            double[] counts = count.values(batch);
            double[] levels = exposure == null ? null : exposure.values(batch);
            double[] weights = weight == null ? null : weight.values(batch);
            for (int i = 0; i < cases.length; i++) {
                double mass = weights == null ? counts[i] : counts[i] * weights[i];
                double[] to = sums[levels == null ? 0 : 1 + (int) levels[i]];
                to[CASES] += counts[i] * cases[i];
                to[SUBJECTS] += counts[i];
                to[WEIGHT_OF_CASES] += mass * cases[i];
                to[WEIGHT] += mass;
                if (end != null) {
                    to[TIME] += counts[i] * (end.values(batch)[i] - (entry == null ? 0 : entry.values(batch)[i]));
                }
            }
        }

        /** Returns the sums of all rows, which are those of the levels if there are any, and then those of each level. */
        double[][] withTotals() {
            for (int level = 1; level < sums.length; level++) {
                for (int j = 0; j <= WEIGHT; j++) {
                    sums[0][j] += sums[level][j];
                }
            }
            return sums;
        }

        @Override
        public void merge(Sums other) {
            for (int at = 0; at < sums.length; at++) {
                for (int j = 0; j <= WEIGHT; j++) {
                    sums[at][j] += other.sums[at][j];
                }
            }
        }
    }
}
