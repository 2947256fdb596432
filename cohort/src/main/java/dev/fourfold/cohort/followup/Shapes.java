package dev.fourfold.cohort.followup;

import dev.fourfold.study.Shape;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Shape.Layout;
import java.util.ArrayList;
import java.util.List;

/** The shapes of follow-up that providers declare. */
public final class Shapes {
    private static final Adjustment[] EVERY = {
        Adjustment.NONE, Adjustment.STRATA, Adjustment.SETS, Adjustment.COVARIATES, Adjustment.COVARIATES_IN_SETS
    };

    private Shapes() {}

    public static List<Shape> grouped(Adjustment... adjustments) {
        return Shape.of(Layout.PERSON_TIME, adjustments);
    }

    public static List<Shape> individual(Adjustment... adjustments) {
        return Shape.of(Layout.FOLLOW_UP, adjustments);
    }

    public static List<Shape> either(Adjustment... adjustments) {
        List<Shape> shapes = new ArrayList<>(grouped(adjustments));
        shapes.addAll(individual(adjustments));
        return shapes;
    }

    /** Returns every shape of follow-up without matched sets. */
    public static List<Shape> unmatched() {
        return either(Adjustment.NONE, Adjustment.STRATA, Adjustment.COVARIATES);
    }

    /** Returns every shape of grouped person-time. */
    public static List<Shape> anyGrouped() {
        return grouped(EVERY);
    }

    /** Returns every shape of individual follow-up. */
    public static List<Shape> anyIndividual() {
        return individual(EVERY);
    }
}
