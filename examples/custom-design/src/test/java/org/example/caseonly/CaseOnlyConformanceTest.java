package org.example.caseonly;

import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import dev.fourfold.testkit.DesignConformance;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

class CaseOnlyConformanceTest extends DesignConformance {
    private static final double INTERACTION = 2;

    record Case(boolean carrier, boolean smoker) {}

    @Override
    protected DesignProvider provider() {
        return new CaseOnly();
    }

    /** The gene and smoking are independent, and their risk ratios are 1.5 and 2 before the interaction. */
    @Override
    protected Study simulate(Design design, int subjects, RandomGenerator random) {
        List<Case> cases = new ArrayList<>();
        while (cases.size() < subjects) {
            boolean carrier = random.nextDouble() < 0.3;
            boolean smoker = random.nextDouble() < 0.4;
            double risk = 0.1 * (carrier ? 1.5 : 1) * (smoker ? 2 : 1) * (carrier && smoker ? INTERACTION : 1);
            if (random.nextDouble() < risk) {
                cases.add(new Case(carrier, smoker));
            }
        }
        return Study.of(design, Data.ofRecords(cases)).outcome("carrier").exposure("smoker");
    }

    @Override
    protected OptionalDouble truth(Estimate estimate) {
        return OptionalDouble.of(INTERACTION);
    }
}
