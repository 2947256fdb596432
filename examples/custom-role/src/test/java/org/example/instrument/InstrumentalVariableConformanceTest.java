package org.example.instrument;

import dev.fourfold.estimator.Estimator;
import dev.fourfold.testkit.EstimatorConformance;

class InstrumentalVariableConformanceTest extends EstimatorConformance {
    @Override
    protected Estimator estimator() {
        return new InstrumentalVariable();
    }
}
