package dev.fourfold.cohort.standardized;

import dev.fourfold.data.Batch;
import dev.fourfold.regression.model.Block;
import dev.fourfold.variance.Influence;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A subject's influence on the mean risk of each scenario at each knot with limits: as one of those who are averaged,
 * and through each cause's model (Ozenne and others 2020, Biom J 62:751-763).
 */
final class RiskInfluence implements Influence.Columns {
    private static final long serialVersionUID = 1;

    private final Predictions predictions;
    private final MeanRisks means;
    private final List<ModelInfluence> models;

    RiskInfluence(Predictions predictions, MeanRisks means, List<CauseModel> causes) {
        this.predictions = predictions;
        this.means = means;
        models = IntStream.range(0, causes.size())
                .mapToObj(c -> new ModelInfluence(predictions, means, c, causes.get(c)))
                .toList();
    }

    int size() {
        return predictions.levels.length * predictions.knots.withLimits.length;
    }

    @Override
    public double[][] of(Batch batch) {
        double[][] influence = new double[size()][batch.size()];
        Predictions.Cursor rows = predictions.new Cursor();
        for (int scenario = 0; scenario < predictions.levels.length; scenario++) {
            Batch changed = predictions.in(scenario, batch);
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                rows.load(changed, from);
                writeDeviations(scenario, rows, from, influence);
            }
        }
        models.forEach(model -> model.addTo(batch, influence));
        return influence;
    }

    private void writeDeviations(int scenario, Predictions.Cursor rows, int from, double[][] influence) {
        int[] withLimits = predictions.knots.withLimits;
        for (int knot = 0, target = 0; target < withLimits.length; knot++) {
            rows.advance(knot);
            if (withLimits[target] == knot) {
                double mean = means.risk(scenario, knot);
                double[] into = influence[scenario * withLimits.length + target++];
                for (int i = 0; i < rows.size; i++) {
                    into[from + i] = (rows.risk[i] - mean) / means.total();
                }
            }
        }
    }
}
