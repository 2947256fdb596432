package dev.fourfold.study;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a study's data: what was observed of each subject, and what the analysis must allow for.
 *
 * @param layout what was observed
 * @param adjustment what must be allowed for
 */
public record Shape(Layout layout, Adjustment adjustment) {
    /** What was observed. Later versions may add more. */
    public enum Layout {
        /** Whether each subject is a case. */
        COUNTS("counts of cases and non-cases"),
        /** An outcome with many levels. */
        CATEGORIES("an outcome with many levels"),
        /** Cases and person-time, in cells. */
        PERSON_TIME("grouped person-time"),
        /** Each subject's entry, exit and event. */
        FOLLOW_UP("individual follow-up"),
        /** Disease, and a yes/no diagnostic test in the exposure's place. */
        TEST("a diagnostic test"),
        /** Disease, and continuous markers of it. */
        MARKERS("diagnostic markers"),
        /**
         * An outcome that is a number, such as a blood pressure.
         *
         * @since 0.2.0
         */
        MEASUREMENTS("an outcome that is a number");

        private final String label;

        Layout(String label) {
            this.label = label;
        }

        /** Returns the layout in words. */
        public String label() {
            return label;
        }
    }

    /** What the analysis must allow for. Later versions may add more. */
    public enum Adjustment {
        /** Nothing. */
        NONE(""),
        /** Strata. */
        STRATA(" in strata"),
        /** Matched sets. */
        SETS(" in matched sets"),
        /** Typed-in pairs: up to four sets, each standing for {@link Sample#setCount()} like it. */
        PAIRS(" in counted pairs"),
        /** Covariates or a continuous exposure, with or without strata. */
        COVARIATES(" with covariates or a continuous exposure"),
        /** Covariates or a continuous exposure, in matched sets. */
        COVARIATES_IN_SETS(" in matched sets, with covariates or a continuous exposure");

        private final String label;

        Adjustment(String label) {
            this.label = label;
        }
    }

    /** One table: a yes/no outcome, and an exposure with levels or none. */
    public static final Shape TABLE = new Shape(Layout.COUNTS, Adjustment.NONE);
    /** A table for each stratum. */
    public static final Shape STRATA = new Shape(Layout.COUNTS, Adjustment.STRATA);
    /** A table for each matched set. */
    public static final Shape SETS = new Shape(Layout.COUNTS, Adjustment.SETS);
    /** Typed-in counts of matched pairs. */
    public static final Shape PAIRS = new Shape(Layout.COUNTS, Adjustment.PAIRS);
    /** A yes/no outcome with covariates or a continuous exposure. */
    public static final Shape COVARIATES = new Shape(Layout.COUNTS, Adjustment.COVARIATES);
    /** The same, in matched sets. */
    public static final Shape COVARIATES_IN_SETS = new Shape(Layout.COUNTS, Adjustment.COVARIATES_IN_SETS);

    /** Returns a layout's shapes with these adjustments. */
    public static List<Shape> of(Layout layout, Adjustment... adjustments) {
        return Arrays.stream(adjustments).map(a -> new Shape(layout, a)).toList();
    }

    /** Returns a layout's shapes with every adjustment. */
    public static List<Shape> allOf(Layout layout) {
        return of(layout, Adjustment.values());
    }

    /** Returns whether subjects are in matched sets. */
    public boolean isMatched() {
        return adjustment == Adjustment.SETS
                || adjustment == Adjustment.PAIRS
                || adjustment == Adjustment.COVARIATES_IN_SETS;
    }

    // Spelt out because linking the generated methods would slow the start of a short command.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shape that && layout == that.layout && adjustment == that.adjustment;
    }

    @Override
    public int hashCode() {
        return 31 * layout.name().hashCode() + adjustment.name().hashCode();
    }

    /** Returns the shape in words. */
    @Override
    public String toString() {
        return equals(TABLE) ? "one table" : layout.label + adjustment.label;
    }
}
