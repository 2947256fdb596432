package dev.fourfold.cohort.casecohort;

import dev.fourfold.cohort.followup.Clusters;
import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.hazards.CoxAnalysis;
import dev.fourfold.cohort.hazards.CoxData;
import dev.fourfold.data.Rows;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.Arrays;

/**
 * Cox's model for a case-cohort study, by the pseudo-likelihood of Prentice (1986, Biometrika 73:1-11): each case is
 * compared with the subcohort's members at risk, and a case outside the subcohort is at risk at its own time alone. The
 * variance is the sandwich over subjects (Barlow 1994, Biometrics 50:1064-1072).
 *
 * <p>Needs a random subcohort, but not the cohort's size. A subcohort that was drawn within strata gets a baseline
 * hazard for each, since only within them is it a random sample.
 */
public final class Prentice implements Estimator {
    private static final String NAME = "prentice";
    private static final int BEHIND_BORGAN = 90;

    @Override
    public Description describe() {
        return CaseCohortHazards.describe(NAME, "Cox's model by Prentice's pseudo-likelihood, with a robust variance")
                .citing("Prentice 1986, Biometrika 73:1-11");
    }

    @Override
    public Assessment assess(Request request) {
        return CaseCohortHazards.assess(
                request,
                Assessment.suitable(
                        BEHIND_BORGAN, "It compares each case with the subcohort's members still at risk."));
    }

    @Override
    public Findings estimate(Request request) {
        Sample sample = request.sample();
        Columns columns = Columns.of(sample);
        Variable subcohort = sample.subcohort().orElseThrow();
        try (Clusters clusters = Clusters.of(sample)) {
            // A row that enters at its exit is at risk of its own event, and otherwise in no risk set.
            Rows rows = clusters.rows().map(batch -> {
                double[] entry = new double[batch.size()];
                Arrays.setAll(
                        entry, i -> batch.column(subcohort.values(batch)[i] > 0 ? columns.entry() : columns.exit())[i]);
                return batch.withColumn(columns.entry(), entry);
            });
            return new CoxAnalysis(request, NAME, new CoxData(rows, columns, clusters.units(), false)).run();
        }
    }
}
