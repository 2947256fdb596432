package dev.fourfold.regression.model;

import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.Description;

/** The options that regressions share. */
public final class ModelOptions {
    private static final String INTERVAL = "interval";
    private static final String VARIANCE = "variance";

    private ModelOptions() {}

    /** Declares {@code interval=wald|profile}. */
    public static Description withInterval(Description description) {
        return description.withOption(INTERVAL, "wald", "profile");
    }

    /** Declares {@code variance=model|robust}. */
    public static Description withVariance(Description description) {
        return description.withOption(VARIANCE, "model", "robust");
    }

    /** Declares both. */
    public static Description withBoth(Description description) {
        return withVariance(withInterval(description));
    }

    /** Returns whether to give profile limits, given what to do if the analyst has not said. */
    public static boolean wantsProfile(Context context, boolean otherwise) {
        return context.option(INTERVAL).map("profile"::equalsIgnoreCase).orElse(otherwise);
    }

    /** Returns whether to give the robust variance, given what to do if the analyst has not said. */
    public static boolean wantsRobust(Context context, boolean otherwise) {
        return context.option(VARIANCE).map("robust"::equalsIgnoreCase).orElse(otherwise);
    }
}
