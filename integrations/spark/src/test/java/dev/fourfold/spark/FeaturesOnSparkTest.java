package dev.fourfold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourfold.error.FourfoldException;
import dev.fourfold.result.Analysis;
import dev.fourfold.spark.RandomStudy.Subject;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

/**
 * Crosses Spark with every design and every feature. Each study gives what it gives in memory, or is refused for Spark's
 * sake with a remedy. {@code -Dfourfold.triples=true} also crosses Spark with every pair of features, in minutes.
 */
class FeaturesOnSparkTest extends OnLocalSpark {
    private static final String SCHEMA = "y int, other int, amount double, x int, level string, dose double,"
            + " age double, sex string, gappy double, site int, `set` int, clinic int, subcohort int, entry double,"
            + " exit double, n int, w double";

    private static final String FOR_SPARKS_SAKE = "Spark|one machine";

    private final List<String> faults = new ArrayList<>();
    private int agreed;

    @Test
    void eachDesign() {
        List<String> designs = RandomStudy.designs();
        for (int i = 0; i < designs.size(); i++) {
            compare(RandomStudy.answerable(i, designs.get(i), "").orElseThrow());
        }
        assertThat(String.join("\n", faults)).isEmpty();
        assertThat(agreed).isEqualTo(designs.size());
    }

    @Test
    void eachFeature() {
        long seed = 100;
        for (int i = 0; i < Feature.ALL.size(); i++) {
            List<Feature> others = new ArrayList<>(List.of(Feature.NONE));
            others.addAll(Feature.ALL.subList(0, Boolean.getBoolean("fourfold.triples") ? i : 0));
            for (Feature other : others) {
                Feature feature = Feature.ALL.get(i);
                String flags = String.join(";", feature.setting(), other.setting(), feature.flags(), other.flags());
                RandomStudy.answerable(seed++, "", flags).ifPresent(this::compare);
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
        assertThat(agreed).isGreaterThanOrEqualTo((int)
                Feature.ALL.stream().filter(f -> !f.random()).count());
    }

    @Test
    void aRefusalNamesSparkAndNotAMeasureThatWasNeverToBeHad() {
        // A continuous exposure has no risks to give, and the bootstrap of the other measures needs one machine.
        compare(new RandomStudy(1, 160, List.of())
                .with("design exposure-cohort; outcome y; exposure dose; cluster clinic")
                .with("option interval=bootstrap; option replicates=100"));
        assertThat(String.join("\n", faults)).isEmpty();
    }

    private void compare(RandomStudy study) {
        Analysis local = (Analysis) study.analyze(rows -> rows);
        List<Row> rows = study.subjects().stream().map(FeaturesOnSparkTest::row).toList();
        // The partitions divide a set and a cluster.
        Object outcome = study.analyzeData(SparkData.of(Sparks.frame(spark, SCHEMA, rows, 53)));
        Soundness.faults(study, outcome).forEach(fault -> faults.add(fault + " [" + study + "]"));
        try {
            if (outcome instanceof FourfoldException refusal) {
                assertThat(refusal.getMessage()).containsPattern(FOR_SPARKS_SAKE);
            } else if (outcome instanceof Analysis partial && !partial.refused().equals(local.refused())) {
                assertThat(partial.refused())
                        .filteredOn(refusal -> !local.refused().contains(refusal))
                        .isNotEmpty()
                        .allSatisfy(refusal -> {
                            assertThat(refusal.problem()).containsPattern(FOR_SPARKS_SAKE);
                            assertThat(refusal.remedy()).isNotBlank();
                        });
            } else {
                Registry.assertAgree(((Analysis) outcome).findings(), local.findings());
                agreed++;
            }
        } catch (AssertionError difference) {
            faults.add(difference.getMessage() + " [" + study + "]");
        }
    }

    private static Row row(Subject s) {
        return RowFactory.create(
                s.y(),
                s.other(),
                s.amount(),
                s.x(),
                s.level(),
                s.dose(),
                s.age(),
                s.sex(),
                s.gappy(),
                s.site(),
                s.set(),
                s.clinic(),
                s.subcohort(),
                s.entry(),
                s.exit(),
                s.n(),
                s.w());
    }
}
