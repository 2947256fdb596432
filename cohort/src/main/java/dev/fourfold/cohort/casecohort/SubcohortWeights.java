package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.data.Rows;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import dev.fourfold.variance.SamplingUnits;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A case-cohort sample with its non-cases weighted up to those of the cohort, in each stratum of the sampling. */
final class SubcohortWeights {
    private final Sample sample;
    private final Clusters clusters;

    /** For each of the sample's strata, its stratum of the sampling. */
    private final int[] sampling;

    /** The positions of the stratum columns that the analyst adjusts for, which may include some of the sampling's. */
    private final int[] adjusted;

    private final double[] nonCases;
    private final double[] weights;
    private final Rows rows;

    SubcohortWeights(Sample sample, Clusters clusters) {
        this.sample = sample;
        this.clusters = clusters;
        int sampled = sample.design().samplingStrata().size();
        sampling = numbered(sample, IntStream.range(0, sampled).toArray());
        List<String> named = sample.settings().stated().columns(Vocabulary.STRATA).stream()
                .map(Names::key)
                .toList();
        adjusted = IntStream.range(0, sample.strataColumns().size())
                .filter(at -> at >= sampled
                        || named.contains(
                                Names.key(sample.strataColumns().get(at).name())))
                .toArray();
        SampledSubjects subjects = new SampledSubjects(
                Columns.of(sample),
                clusters.cluster(),
                sampling,
                sample.role(Vocabulary.COHORT_SIZE).get(0));
        int strata = Arrays.stream(sampling).max().orElseThrow() + 1;
        StratumSizes totals = clusters.rows().fold(() -> new StratumSizes(subjects, strata));
        nonCases = totals.nonCases;
        weights = new double[strata];
        Arrays.setAll(weights, h -> weight(totals, h));
        rows = clusters.rows().map(subjects.weighting(weights, numbered(sample, adjusted)));
    }

    /** Numbers the sample's strata by their levels of some of the columns that form them. */
    private static int[] numbered(Sample sample, int[] columns) {
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        int[] numbered =
                new int[sample.strata().map(strata -> strata.levels().size()).orElse(1)];
        Arrays.setAll(
                numbered,
                stratum -> numbers.computeIfAbsent(
                        Arrays.stream(columns)
                                .mapToObj(at -> sample.levelOfStratum(stratum, at))
                                .toList(),
                        absent -> numbers.size()));
        return numbered;
    }

    private double weight(StratumSizes totals, int stratum) {
        double size = totals.largest[stratum];
        double subjects = totals.cases[stratum] + nonCases[stratum];
        String where = where(stratum);
        if (totals.smallest[stratum] != size) {
            throw new InputException(
                    Reason.BAD_VALUE,
                    "The size of the cohort" + where + " is given both as " + Words.exactly(totals.smallest[stratum])
                            + " and as " + Words.exactly(size) + ".",
                    "Give one size for each stratum of " + Vocabulary.SAMPLED_WITHIN + ".");
        }
        if (size < subjects) {
            throw new InputException(
                    Reason.BAD_VALUE,
                    "The cohort" + where + " is said to have " + Words.exactly(size)
                            + " members, but the sample alone has " + Words.exactly(subjects) + ".",
                    "Give " + Vocabulary.COHORT_SIZE + " the size of the whole cohort, cases included.");
        }
        if (size > subjects && nonCases[stratum] < 2) {
            throw new DeclinedException(
                    "The subcohort" + where + " has fewer than two non-cases to stand for the cohort's.");
        }
        return size == subjects ? 1 : (size - totals.cases[stratum]) / nonCases[stratum];
    }

    private String where(int samplingStratum) {
        int stratum = IntStream.range(0, sampling.length)
                .filter(s -> sampling[s] == samplingStratum)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, sample.design().samplingStrata().size())
                .mapToObj(at -> (at == 0 ? " in " : ", ")
                        + sample.strataColumns().get(at).group(sample.levelOfStratum(stratum, at)))
                .collect(Collectors.joining());
    }

    /** Returns the rows, with three more columns: the weight, the root of w(w - 1), and the baseline's stratum. */
    Rows rows() {
        return rows;
    }

    Columns columns() {

        return Columns.of(sample)
                .withWeight(clusters.width())
                .withStratum(adjusted.length > 0 ? clusters.width() + 2 : -1);
    }

    /** Returns the weighted subjects, as if each had been drawn independently. */
    SamplingUnits ofSubjects() {
        return clusters.units().weighted(clusters.width());
    }

    /** Returns the units whose covariance is what the drawing of the non-cases, without replacement, adds. */
    SamplingUnits ofNonCases() {
        int[] strata = sampling;
        int column = Columns.of(sample).stratum();
        // A stratum that was taken whole has no weight here, and its size does not matter.
        double[] drawn = Arrays.stream(nonCases).map(m -> Math.max(2, m)).toArray();
        return clusters.units()
                .weighted(clusters.width() + 1)
                .drawnWithin(drawn, (batch, i) -> column < 0 ? 0 : strata[(int) batch.column(column)[i]]);
    }

    String note() {
        DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
        return "In borgan, each non-case of the subcohort stands for " + Words.about(range.getMin())
                + (range.getMax() > range.getMin() ? " to " + Words.about(range.getMax()) : "") + " of the cohort."
                + (adjusted.length == sample.strataColumns().size()
                        ? ""
                        : " The strata of the sampling set these weights, and are adjusted for only if named in "
                                + Vocabulary.STRATA + " too.");
    }
}
