package dev.fourfold.validation;

import dev.fourfold.design.Measure;
import java.util.List;
import java.util.Locale;

/**
 * One row of a table: a kind of study, a measure and a size.
 *
 * @param kind the design and the data, in a few words
 * @param cost how many times fewer studies it gets than the cheapest rows
 */
record Setting(String kind, Measure measure, Size size, int cost, Simulation<?> simulation) {
    /** How large a study is. */
    enum Size {
        SMALL(60, 1),
        MEDIUM(150, 2),
        SPARSE(400, 1),
        LARGE(1000, 5);

        final int subjects;
        /** The cost of a row whose studies are drawn and fitted subject by subject. */
        final int cost;

        Size(int subjects, int cost) {
            this.subjects = subjects;
            this.cost = cost;
        }
    }

    /** Adds a medium and a large study of a measure whose true value is given. */
    static void add(List<Setting> all, String kind, Simulation<?> simulation, Measure measure, double truth) {
        for (Size size : List.of(Size.MEDIUM, Size.LARGE)) {
            all.add(new Setting(kind, measure, size, size.cost, simulation.withTruth(truth)));
        }
    }

    /** Returns a name such as "cohort; table; `risk-ratio`". */
    String name() {
        return kind + "; `" + measure + "`";
    }

    static String words(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
