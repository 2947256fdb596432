package dev.fourfold.cohort.followup;

import dev.fourfold.estimator.Context;
import dev.fourfold.regression.model.ModelOptions;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.study.Sample;

/** Says when events are not a plain count of independent ones, so that no likelihood gives their variance. */
public final class Dependence {
    private Dependence() {}

    /** Returns whether the sample has sampling weights or clusters. */
    public static boolean isSurvey(Sample sample) {
        return sample.weight().isPresent() || sample.cluster().isPresent();
    }

    /** Returns whether there are weights or clusters, or several events for one subject. */
    public static boolean exists(Context context) {
        return isSurvey(context.sample()) || RepeatedEvents.warning(context).isPresent();
    }

    /** Returns whether a model must do without its likelihood. With repeated events, the analyst may insist on it. */
    public static boolean rulesOutLikelihood(Context context) {
        return isSurvey(context.sample()) || (exists(context) && ModelOptions.wantsRobust(context, true));
    }

    /** Returns a model's report, with the robust variance and Wald's tests alone where its likelihood is ruled out. */
    public static ModelReport allowFor(Context context, ModelReport report) {
        return rulesOutLikelihood(context) ? report.withoutLikelihood() : report;
    }
}
