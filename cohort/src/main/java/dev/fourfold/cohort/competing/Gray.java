package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.curves.Causes;
import dev.fourfold.cohort.curves.Histories;
import dev.fourfold.cohort.curves.LevelCounts;
import dev.fourfold.cohort.followup.Group;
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
import dev.fourfold.regression.solver.Cholesky;
import dev.fourfold.result.Findings;
import dev.fourfold.result.TestResult;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Variable;
import java.util.Optional;

/**
 * Tests whether the levels of the exposure have the same cumulative incidence among competing events, within strata (Gray
 * 1988, Ann Stat 16:1141-1154, with equal weight for all times).
 *
 * <p>A large-sample test, most powerful where subdistribution hazards are proportional. The groups may differ in their
 * censoring.
 */
public final class Gray implements HypothesisTest {
    private static final String NAME = "gray";

    /** Each time of events costs the cube of this. */
    private static final int MOST_LEVELS = 50;

    @Override
    public Description describe() {
        return Providers.of(NAME, "Gray's test")
                .citing("Gray 1988, Ann Stat 16:1141-1154")
                .from(Shapes.individual(Adjustment.NONE, Adjustment.STRATA))
                .needing(Distribution.RATE)
                .requiring(Vocabulary.COMPETING)
                .asDefault();
    }

    @Override
    public Assessment assess(Context context) {
        return obstacle(context)
                .map(Assessment::declined)
                .orElse(Assessment.suitable(Assessment.PREFERRED, "It compares the groups' cumulative incidence."));
    }

    private static Optional<String> obstacle(Context context) {
        int levels =
                Group.categories(context.sample()).map(x -> x.levels().size()).orElse(0);
        if (levels == 0 || levels > MOST_LEVELS) {
            return Optional.of("It needs an exposure with up to " + MOST_LEVELS + " levels to compare.");
        }
        Histories histories = Histories.of(context);
        return histories.changeGroup()
                ? Optional.of("Subjects move between the groups, which then have no cumulative incidence of their own.")
                : histories.obstacleToRisks().or(() -> FineGray.smallStrata(context.sample()));
    }

    @Override
    public Findings test(Context context) {
        Sample sample = context.sample();
        Variable exposure = sample.exposure().orElseThrow();
        Causes causes = Causes.of(sample);
        try (RiskSets endings = causes.atEndings(sample.rows())) {
            GrayScores sums = new GrayScores(LevelCounts.of(endings, causes, exposure));
            for (int from = 0, to = 1; to <= endings.size(); to++) {
                if (to == endings.size() || endings.stratum(to) != endings.stratum(from)) {
                    sums.addStratum(from, to);
                    from = to;
                }
            }
            Cholesky factor = Cholesky.of(sums.covariance);
            if (factor.rank() == 0) {
                throw new DeclinedException("No event occurs while two levels of the exposure are at risk together.");
            }
            double statistic = Matrices.dot(sums.scores, factor.solve(sums.scores));
            return Findings.builder()
                    .add(TestResult.chiSquare(NAME, exposure.name(), statistic, factor.rank()))
                    .note("Gray's test compares cumulative incidence, and the log-rank test cause-specific hazards.")
                    .build();
        }
    }
}
