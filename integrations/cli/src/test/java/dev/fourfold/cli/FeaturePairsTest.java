package dev.fourfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.cli.RandomStudy.Subject;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Crosses seeded studies with every pair of features. Each combination is refused with a remedy, or gives a sound result
 * in which neither feature was ignored. {@code -Dfourfold.studies=N} draws more for each pair.
 */
class FeaturePairsTest {
    private static final int STUDIES = Integer.getInteger("fourfold.studies", 6);
    private static final int SIZE = 160;

    /**
     * A feature's flags.
     *
     * @param setting what a study must also state for the feature to have a point
     * @param random whether it draws random numbers, which follow the order of the rows
     */
    record Feature(String flags, String setting, boolean random) {}

    static final List<Feature> FEATURES = List.of(
            new Feature("weight w", "", false),
            new Feature("cluster clinic", "", false),
            new Feature("where age > 45", "", false),
            new Feature("form spline(dose, 3)", "exposure dose", false),
            new Feature("per 10", "exposure dose", false),
            new Feature("competing other", "exit exit", false),
            new Feature("option interval=bootstrap; option replicates=100", "", true),
            new Feature("subgroups half", "define half=n > 2", false),
            new Feature("estimator ipw", "exposure x; adjust age", false),
            new Feature("impute 3", "adjust gappy", true));

    @Test
    void eachPairWorksOrIsRefused() {
        List<String> faults = new ArrayList<>();
        long seed = 0;
        for (int i = 0; i < FEATURES.size(); i++) {
            for (Feature second : FEATURES.subList(0, i)) {
                for (int k = 0; k < STUDIES; k++) {
                    faults.addAll(faults(seed++, FEATURES.get(i), second));
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    static List<String> faults(long seed, Feature first, Feature second) {
        RandomStudy base = answerable(seed, first.setting() + ";" + second.setting());
        RandomStudy both = base.with(first.flags()).with(second.flags());
        Object outcome = both.analyze(rows -> rows);
        List<String> faults = new ArrayList<>(Soundness.faults(both, outcome));
        if (outcome instanceof Analysis analysis) {
            for (Feature kept : List.of(first, second)) {
                if (isSilentlyTheSame(analysis, base.with(kept.flags()).analyze(rows -> rows))) {
                    faults.add("ignored: " + (kept.equals(first) ? second : first).flags());
                }
            }
            if (!first.random() && !second.random()) {
                difference(analysis, both.analyze(FeaturePairsTest::shuffled))
                        .ifPresent(fault -> faults.add("with the rows shuffled: " + fault));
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

    /** Returns the next study that gets an answer without the features, so that they are what is put to the test. */
    private static RandomStudy answerable(long seed, String setting) {
        for (long attempt = 1000 * seed; ; attempt++) {
            RandomStudy study = RandomStudy.draw(attempt, SIZE).with(setting);
            if (study.analyze(rows -> rows) instanceof Analysis) {
                return study;
            }
        }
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
