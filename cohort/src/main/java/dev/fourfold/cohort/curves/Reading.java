package dev.fourfold.cohort.curves;

import java.io.Serializable;

/** A value that is read from a curve at a time, in one of its steps. */
record Reading(Curve curve, Quantity quantity, int step, double time) implements Serializable {
    enum Quantity {
        /** The cumulative incidence. Without competing events, its variance is that of survival too. */
        RISK,
        HAZARD,
        /** The area under survival. */
        AREA
    }

    static Reading atStep(Curve curve, Quantity quantity, int step) {
        return new Reading(curve, quantity, step, curve.time[step]);
    }

    double value() {
        return switch (quantity) {
            case RISK -> curve.risk[step];
            case HAZARD -> curve.hazard[step];
            case AREA -> curve.area[step] + curve.survival[step] * (time - curve.time[step]);
        };
    }
}
