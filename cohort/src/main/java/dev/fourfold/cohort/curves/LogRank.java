package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Variable;

/**
 * Compares the events of each level of the exposure with those expected from its share of each risk set, within strata
 * or matched sets: (O - E)'V<sup>-1</sup>(O - E), with hypergeometric V (Mantel 1966, Cancer Chemother Rep 50:163-170).
 *
 * <p>A large-sample test, most powerful where hazards are proportional.
 */
public final class LogRank implements HypothesisTest {
    private static final String NAME = "log-rank";

    @Override
    public Description describe() {
        return Providers.of(NAME, "the log-rank test")
                .citing("Mantel 1966, Cancer Chemother Rep 50:163-170")
                .from(Shapes.individual(Adjustment.NONE, Adjustment.STRATA, Adjustment.SETS))
                .needing(Distribution.RATE)
                .asDefault();
    }

    @Override
    public Assessment assess(Context context) {
        if (Histories.of(context).areRecurrent()) {
            return Assessment.declined("It would take one subject's repeated events for independent.");
        }
        return context.sample().exposure().isPresent()
                ? Assessment.suitable(Assessment.PREFERRED, "It compares the groups within each risk set.")
                : Assessment.declined("There is no exposure whose groups it could compare.");
    }

    @Override
    public Findings test(Context context) {
        Sample sample = context.sample();
        Variable exposure = sample.exposure().orElseThrow();
        // Competing events are censored, so the test is of the cause-specific hazard.
        Causes causes = new Causes(Columns.of(sample), -1);
        try (RiskSets riskSets = causes.atEndings(sample.rows())) {
            LevelCounts counts = LevelCounts.of(riskSets, causes, exposure);
            Findings.Builder findings = Findings.builder().add(compare(riskSets, counts, exposure));
            if (!context.settings().cuts().isEmpty()) {
                findings.note("The log-rank test uses all of follow-up, whatever the cuts.");
            }
            return findings.build();
        }
    }

    /** The last level is left out, since the differences add up to 0. */
    private static TestResult compare(RiskSets riskSets, LevelCounts counts, Variable exposure) {
        int size = counts.levels() - 1;
        double[] excess = new double[size];
        double[][] variance = CrossProducts.triangle(size);
        for (int k = 0; k < riskSets.size(); k++) {
            double n = riskSets.atRisk(k);
            double d = riskSets.events(k);
            double spread = n > 1 ? d * (n - d) / (n - 1) / (n * n) : 0;
            for (int a = 0; a < size; a++) {
                double own = counts.atRisk(k, a);
                excess[a] += counts.events(k, a) - d * own / n;
                for (int b = 0; b <= a && own > 0; b++) {
                    variance[a][b] += spread * own * ((a == b ? n : 0) - counts.atRisk(k, b));
                }
            }
        }
        Cholesky factor = Cholesky.of(variance);
        if (factor.rank() == 0) {
            throw new DeclinedException("No event occurs while two levels of the exposure are at risk together.");
        }
        return TestResult.chiSquare(NAME, exposure.name(), Matrices.dot(excess, factor.solve(excess)), factor.rank());
    }
}
