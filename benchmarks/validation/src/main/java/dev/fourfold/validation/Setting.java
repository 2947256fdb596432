package dev.fourfold.validation;

import dev.fourfold.design.Measure;
import java.util.Locale;

/**
 * One row of a table: a kind of study, a measure and a size.
 *
 * @param kind the design and the data, in a few words
 * @param cost how many times fewer studies it gets than the cheapest rows
 */
record Setting(String kind, Measure measure, Size size, int cost, Simulation<?> simulation) {
    /** The cost of a row whose studies are drawn and fitted subject by subject. */
    private static final int USUAL_COST = 4;

    /** How large a study is. */
    enum Size {
        SMALL(60),
        MEDIUM(150),
        SPARSE(400),
        LARGE(1000);

        final int subjects;

        Size(int subjects) {
            this.subjects = subjects;
        }
    }

    /** Returns a medium study of a measure whose true value is given. */
    static Setting of(String kind, Simulation<?> simulation, Measure measure, double truth) {
        return new Setting(kind, measure, Size.MEDIUM, USUAL_COST, simulation.withTruth(truth));
    }

    Setting costing(int times) {
        return new Setting(kind, measure, size, times, simulation);
    }

    /** Returns a name such as "cohort; table; `risk-ratio`". */
    String name() {
        return kind + "; `" + measure + "`";
    }

    static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
