package dev.fourfold.classical.population;

/**
 * Some of the source population, as the sample estimates it.
 *
 * @param cases all its cases
 * @param base what stands for its size: its weighted subjects, its subcohort, or under a rare outcome its controls
 * @param casesInBase the cases among those, which are fewer than all in a case-cohort study
 * @param subjects its cases and non-cases together
 */
record Group(Quantity cases, Quantity base, Quantity casesInBase, Quantity subjects) {
    Group plus(Group other) {
        return new Group(
                cases.plus(other.cases),
                base.plus(other.base),
                casesInBase.plus(other.casesInBase),
                subjects.plus(other.subjects));
    }

    Quantity risk() {
        return casesInBase.over(base);
    }

    /** Returns a number that is proportional to the risk, and makes use of every case. */
    Quantity relativeRisk() {
        return cases.over(base);
    }

    /** Returns the risk over the subcohort's sampling fraction, from every case and the non-cases that were sampled. */
    Quantity riskOver(Quantity fraction) {
        return cases.over(cases.times(fraction).plus(subjects.minus(cases)));
    }

    boolean isEmpty() {
        return base.value() == 0;
    }
}
