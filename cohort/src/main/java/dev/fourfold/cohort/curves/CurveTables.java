package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Providers;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.design.Distribution;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Shape;

/** Gives a report the curves of an analysis without covariates, whichever measures were estimated. */
public final class CurveTables implements Supplement {
    private static final int MOST_GROUPS = 12;

    @Override
    public Description describe() {
        return Providers.weighted("curves", "tables of survival, risk and cumulative hazard")
                .from(Shapes.individual(Shape.Adjustment.NONE, Shape.Adjustment.STRATA))
                .needing(Distribution.RATE);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        boolean drawable = Group.obstacleToPooling(context.sample()).isEmpty()
                && Group.of(context.sample()).size() <= MOST_GROUPS;
        return drawable ? StepTable.of(context) : Findings.NONE;
    }
}
