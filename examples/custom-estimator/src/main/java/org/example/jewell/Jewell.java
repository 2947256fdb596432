package org.example.jewell;

import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Comparison;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;

/**
 * The odds ratio ad / ((b + 1)(c + 1)), which is finite in every table and less biased than ad/bc in small ones. Its
 * limits are Wald's with 0.5 added to each cell, widened where they would exclude the estimate. Needs unmatched
 * subjects and no empty margin.
 */
public final class Jewell implements Estimator {
    @Override
    public Description describe() {
        return Description.of("jewell", "Jewell's small-sample odds ratio")
                .citing("Jewell 1986")
                .estimates(Measure.ODDS_RATIO)
                .from(Shape.TABLE)
                .asAsymmetric();
    }

    @Override
    public Assessment assess(Request request) {
        if (request.comparisons().isEmpty()) {
            return Assessment.declined("There are no two groups to compare.");
        }
        return request.comparisons().stream().anyMatch(c -> c.table().hasEmptyMargin())
                ? Assessment.declined("A row or column of the table is empty.")
                : Assessment.suitable(0, "Every row and column of the table has subjects.");
    }

    @Override
    public Findings estimate(Request request) {
        return Findings.of(
                request.comparisons().stream().map(c -> oddsRatio(request, c)).toList());
    }

    private static Estimate oddsRatio(Request request, Comparison comparison) {
        TwoByTwo t = comparison.table();
        double value = t.a() * t.d() / ((t.b() + 1) * (t.c() + 1));
        double a = t.a() + 0.5, b = t.b() + 0.5, c = t.c() + 0.5, d = t.d() + 0.5;
        Estimate wald = request.wald(comparison.term(), a * d / (b * c), Math.sqrt(1 / a + 1 / b + 1 / c + 1 / d));
        return wald.withValue(request.measure(), value).withLimits(Math.min(value, wald.lower()), wald.upper());
    }
}
