package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import dev.fourfold.spark.RandomStudy.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Crosses each feature with every design and every other feature. Each combination is refused with a remedy, or gives a
 * sound result in which no feature was ignored, and which has the conformance kit's invariances. {@link
 * FeaturesOnSparkTest} adds batching and serialization. {@code -Dfourfold.studies=N} draws more for each pair.
 */
class FeaturePairsTest {
    private static final int STUDIES = Integer.getInteger("fourfold.studies", 6);

    @Test
    void eachPairWorksOrIsRefused() {
        List<String> faults = new ArrayList<>();
        long seed = 0;
        for (int i = 0; i < Feature.ALL.size(); i++) {
            Feature first = Feature.ALL.get(i);
            for (Feature second : Feature.ALL.subList(0, i)) {
                for (int k = 0; k < STUDIES; k++) {
                    // It gets an answer without the features, so that they are what is put to the test.
                    RandomStudy base = RandomStudy.answerable(seed++, "", first.setting() + ";" + second.setting())
                            .orElseThrow();
                    faults.addAll(faults(base, first, second));
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    @Test
    void eachFeatureWorksOrIsRefusedInEachDesign() {
        List<String> faults = new ArrayList<>();
        long seed = 1_000_000;
        for (String design : RandomStudy.designs()) {
            for (Feature feature : Feature.ALL) {
                for (int k = 0; k < Math.max(1, STUDIES / 6); k++) {
                    // Some designs refuse the setting itself, as one with no follow-up does the times of exit.
                    RandomStudy base = RandomStudy.answerable(seed++, design, feature.setting())
                            .or(() -> RandomStudy.answerable(0, design, "").map(study -> study.with(feature.setting())))
                            .orElseThrow();
                    faults.addAll(faults(base, feature, Feature.NONE));
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    private static List<String> faults(RandomStudy base, Feature first, Feature second) {
        RandomStudy both = base.with(first.flags()).with(second.flags());
        Object outcome = both.analyze(rows -> rows);
        List<String> faults = new ArrayList<>(Soundness.faults(both, outcome));
        if (outcome instanceof Analysis analysis) {
            for (Feature kept : List.of(first, second)) {
                Feature dropped = kept.equals(first) ? second : first;
                if (!dropped.equals(Feature.NONE)
                        && isSilentlyTheSame(analysis, base.with(kept.flags()).analyze(rows -> rows))) {
                    faults.add("ignored: " + dropped.flags());
                }
            }
            if (!first.random() && !second.random()) {
                difference(analysis, both.analyze(FeaturePairsTest::shuffled))
                        .ifPresent(fault -> faults.add("with the rows shuffled: " + fault));
                // With an id, a count is of subjects who each have all that id's rows.
                if (both.flags().contains("count n") && !both.flags().contains("id set")) {
                    difference(analysis, both.without("count n").analyze(FeaturePairsTest::expanded))
                            .ifPresent(fault -> faults.add("with rows in place of counts: " + fault));
                }
            }
            if (both.flags().contains("weight w")) {
                difference(
                                analysis,
                                both.analyze(rows -> rows.stream()
                                        .map(row -> row.withWeight(1024 * row.w()))
                                        .toList()))
                        .ifPresent(fault -> faults.add("with the weights rescaled: " + fault));
            }
        }
        return faults.stream().map(fault -> fault + " [" + both + "]").toList();
    }

    private static boolean isSilentlyTheSame(Analysis analysis, Object without) {
        return without instanceof Analysis other
                && analysis.estimates().equals(other.estimates())
                && analysis.findings().tables().equals(other.findings().tables())
                && analysis.warnings().equals(other.warnings())
                && isCauseSpecific(analysis) == isCauseSpecific(other);
    }

    /** Competing events change what a hazard ratio means, and not its value. */
    private static boolean isCauseSpecific(Analysis analysis) {
        return analysis.findings().notes().stream().anyMatch(note -> note.contains("cause-specific"));
    }

    private static List<Subject> shuffled(List<Subject> rows) {
        List<Subject> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(1));
        return shuffled;
    }

    private static List<Subject> expanded(List<Subject> rows) {
        return rows.stream()
                .flatMap(row -> Collections.nCopies(row.n(), row).stream())
                .toList();
    }

    private static Optional<String> difference(Analysis expected, Object changed) {
        if (!(changed instanceof Analysis actual)
                || actual.estimates().size() != expected.estimates().size()) {
            return Optional.of("it became " + changed);
        }
        return IntStream.range(0, expected.estimates().size())
                .filter(i ->
                        !isClose(expected.estimates().get(i), actual.estimates().get(i)))
                .mapToObj(i -> expected.estimates().get(i) + " became "
                        + actual.estimates().get(i))
                .findFirst();
    }

    private static boolean isClose(Estimate a, Estimate b) {
        return isClose(a.value(), b.value()) && isClose(a.lower(), b.lower()) && isClose(a.upper(), b.upper());
    }

    /** The conformance kit's tolerance. */
    private static boolean isClose(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= 1e-6 * Math.min(Math.abs(a), Math.abs(b)) + 1e-9;
    }
}
