package dev.fourfold.testkit;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The designs for drugs and vaccines, where exposure doubles the rate and the frail are exposed more. */
class SafetyDesignsTest extends DesignConformance {
    private record Row(int id, int exposed, int events, double days) {}

    @Override
    protected DesignProvider provider() {
        return () -> Stream.of("self-controlled", "case-crossover", "test-negative")
                .map(name -> Design.named(name).scheme())
                .toList();
    }

    @Override
    protected Study simulate(Design design, int subjects, RandomGenerator random) {
        List<Row> rows = new ArrayList<>();
        for (int id = 0; rows.size() < subjects; id++) {
            double share = design.name().equals("test-negative") ? 0.4 : random.nextDouble(0.1, 0.6);
            int atEvent = random.nextDouble() < 2 * share / (1 + share) ? 1 : 0;
            if (design.name().equals("self-controlled")) {
                rows.add(new Row(id, 1, atEvent, share));
                rows.add(new Row(id, 0, 1 - atEvent, 1 - share));
            } else {
                rows.add(new Row(id, atEvent, 1, 1));
                rows.add(new Row(id, random.nextDouble() < share ? 1 : 0, 0, 1));
            }
        }
        Design sampled = design.name().equals("case-crossover") ? design.matchedOn("id") : design;
        Study study = Study.of(sampled, Data.ofRecords(rows)).outcome("events").exposure("exposed");
        return design.name().equals("self-controlled") ? study.id("id").personTime("days") : study;
    }

    @Override
    protected OptionalDouble truth(Estimate estimate) {
        return OptionalDouble.of(estimate.measure().equals(Measure.VACCINE_EFFECTIVENESS) ? -1 : 2);
    }
}
