package dev.fourfold.classical.population;

import dev.fourfold.classical.counts.Layer;
import dev.fourfold.classical.counts.Layers;
import dev.fourfold.classical.counts.Tables;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;
import java.util.List;

/**
 * The population attributable fraction of a matched case-control study of a rare outcome: 1 - Σ p / OR, where for each
 * level p is its share of the cases and OR its Mantel-Haenszel odds ratio (Miettinen 1974, Am J Epidemiol 99:325-332).
 * Matching distorts the controls' exposure, which the formula does not use. Limits are for ln(1 - fraction), by the
 * delta method with the sets as independent units.
 *
 * <p>Needs many sets, and cases that are a random sample of the population's.
 */
public final class MatchedAttributableFraction implements Estimator {
    @Override
    public Description describe() {
        return Description.of("mantel-haenszel", "Miettinen's formula with Mantel-Haenszel odds ratios")
                .citing("Miettinen 1974, Am J Epidemiol 99:325-332")
                .estimates(Measure.POPULATION_ATTRIBUTABLE_FRACTION)
                .from(Shape.SETS, Shape.PAIRS)
                .correctingFor(Sampling.OUTCOME)
                .asDefault();
    }

    @Override
    public Assessment assess(Request request) {
        if (!request.design().approximates(Measure.RISK_RATIO)) {
            return Assessment.declined("It needs a case-control study of a rare outcome.");
        }
        Layers layers = Layers.of(request);
        for (Tables tables : layers.comparisons()) {
            if (tables.emptyCell().isPresent()) {
                return Assessment.declined(tables.emptyCell().orElseThrow());
            }
        }
        return layers.comparisons().stream()
                .filter(tables -> tables.leastRoom() < Tables.FEW)
                .findFirst()
                .map(tables -> Assessment.usable(Assessment.PREFERRED, Tables.smallCounts(tables.scarcest())))
                .orElseGet(() -> AttributableFractions.assess(request, layers, Assessment.PREFERRED));
    }

    @Override
    public Findings estimate(Request request) {
        Layers layers = Layers.of(request);
        List<Layer> sets = layers.all();
        int reference = request.sample().exposure().orElseThrow().reference();
        // The cases that would remain at the reference level, and what each kind of set adds to them.
        double remaining = (double) layers.crude().count(reference, 1);
        double[] influence = sets.stream()
                .mapToDouble(set -> (double) set.count(reference, 1))
                .toArray();
        for (Tables tables : layers.comparisons()) {
            int level = tables.level();
            double cases = (double) layers.crude().count(level, 1);
            double r = tables.sum(t -> t.a() * t.d() / (double) t.total());
            double s = tables.sum(t -> t.b() * t.c() / (double) t.total());
            remaining += cases * s / r;
            for (int i = 0; i < influence.length; i++) {
                var t = sets.get(i).table(level, reference);
                double shift = t.total() == 0 ? 0 : (t.b() * t.c() / s - t.a() * t.d() / r) / (double) t.total();
                influence[i] += (t.a() + cases * shift) * s / r;
            }
        }
        double cases = (double) layers.crude().columnTotal(1);
        double share = remaining / cases;
        double squares = 0;
        for (int i = 0; i < influence.length; i++) {
            Layer set = sets.get(i);
            squares += (double) set.times() * Math.pow(influence[i] - share * (double) set.columnTotal(1), 2);
        }
        return Findings.builder()
                .add(AttributableFractions.estimate(request, share, Math.sqrt(squares) / cases))
                .note("The population attributable fraction takes the cases to be a random sample of all cases.")
                .build();
    }
}
