package dev.fourfold.cohort.partial;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.ModelMatrix;

/** The relative risk exp(x'&beta;) of Cox's model. */
public record LogLinearRisk(ModelMatrix matrix) implements RelativeRisk {
    @Override
    public int size() {
        return matrix.size();
    }

    @Override
    public boolean isLogLinear() {
        return true;
    }

    @Override
    public Loaded at(double[] coefficients) {
        return new Loaded(matrix.block()) {
            @Override
            public int load(Batch batch, int from, double[] logRisk) {
                int rows = block.load(batch, from);
                block.predict(coefficients, logRisk);
                return rows;
            }
        };
    }
}
