package dev.fourfold.spark;

import java.util.List;

/**
 * A feature's flags, as {@link RandomStudy#with} takes them.
 *
 * @param setting what a study must also state for the feature to have a point
 * @param random whether it draws random numbers, which follow the order of the rows
 */
record Feature(String flags, String setting, boolean random) {
    static final Feature NONE = new Feature("", "", false);

    static final List<Feature> ALL = List.of(
            new Feature("weight w", "", false),
            new Feature("cluster clinic", "", false),
            new Feature("where age > 45", "", false),
            new Feature("form spline(dose, 3)", "exposure dose", false),
            new Feature("per 10", "exposure dose", false),
            new Feature("competing other", "exit exit", false),
            new Feature("option interval=bootstrap; option replicates=100", "", true),
            new Feature("subgroups half", "define half=n > 2", false),
            new Feature("estimator ipw", "exposure x; adjust age", false),
            new Feature("impute 3", "adjust gappy", true));
}
