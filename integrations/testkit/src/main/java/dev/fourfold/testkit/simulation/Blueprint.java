package dev.fourfold.testkit.simulation;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Known;
import dev.fourfold.design.Sampling;
import dev.fourfold.study.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * A design, less the values that only a population can supply.
 *
 * @param base one of the classic designs
 */
public record Blueprint(Design base, Grouping grouping, Knowledge knowledge) {
    /** The kit cannot know how a plugin's design samples. */
    private static final List<Design> SIMULATED = List.of(
            Design.crossSectional(),
            Design.cohort(),
            Design.exposureCohort(),
            Design.trial(),
            Design.caseControl(),
            Design.nestedCaseControl(),
            Design.caseCohort());

    /** What subjects were sampled within. */
    public enum Grouping {
        NONE,
        STRATA,
        SETS
    }

    /** What a case-control study knows of its source. */
    public enum Knowledge {
        NOTHING(""),
        PREVALENCE(", prevalence known"),
        FRACTIONS(", fractions known"),
        RARITY(", assumed rare");

        private final String label;

        Knowledge(String label) {
            this.label = label;
        }
    }

    /** Returns every design that can be simulated. */
    public static List<Blueprint> all() {
        List<Blueprint> all = new ArrayList<>();
        for (Design base : SIMULATED) {
            for (Grouping grouping : Grouping.values()) {
                for (Knowledge knowledge : Knowledge.values()) {
                    boolean usable = knowledge == Knowledge.NOTHING
                            || (base.equals(Design.caseControl())
                                    && (grouping != Grouping.SETS || knowledge == Knowledge.RARITY));
                    if (usable && (grouping != Grouping.SETS || base.sampling() != Sampling.SUBCOHORT)) {
                        all.add(new Blueprint(base, grouping, knowledge));
                    }
                }
            }
        }
        // Its people are the strata, each with a baseline rate of its own and a period for each cell.
        Design.all().stream()
                .filter(design -> design.name().equals("self-controlled"))
                .forEach(design -> all.add(new Blueprint(design, Grouping.NONE, Knowledge.NOTHING)));
        return all;
    }

    /** Returns whether nothing but the total was fixed. */
    public boolean isOfWholePopulation() {
        return base.sampling() == Sampling.TOTAL && grouping == Grouping.NONE;
    }

    /** Returns whether the design can give data of this shape. */
    public boolean gives(Shape shape) {
        Shape.Layout layout = shape.layout();
        boolean grouped = shape.isMatched() == (grouping == Grouping.SETS)
                && (grouping != Grouping.STRATA || shape.adjustment() != Shape.Adjustment.NONE);
        if (base.sampling() == Sampling.CASES) {
            return grouped && layout == Shape.Layout.PERSON_TIME;
        }
        if (shape.adjustment() == Shape.Adjustment.PAIRS || layout == Shape.Layout.CATEGORIES) {
            return grouped && (shape.equals(Shape.PAIRS) || (!shape.isMatched() && knowledge == Knowledge.NOTHING));
        }
        boolean followsSubcohort = layout == Shape.Layout.FOLLOW_UP && base.sampling() == Sampling.SUBCOHORT;
        if (layout == Shape.Layout.MEASUREMENTS && knowledge != Knowledge.NOTHING) {
            return false;
        }
        return grouped && (!FollowUp.isTimed(layout) || followsSubcohort || base.shows(Distribution.RATE));
    }

    Design design(Mixture population) {
        boolean stratified = grouping == Grouping.STRATA;
        Design design = grouped();
        return switch (knowledge) {
            case NOTHING -> design;
            case RARITY -> design.assumingRareOutcome();
            case PREVALENCE ->
                design.withPrevalence(
                        stratified ? new Known.InColumn(Columns.PREVALENCE) : new Known.Value(population.risk()));
            case FRACTIONS ->
                design.withSamplingFractions(
                        new Known.Value(Columns.CASE_FRACTION),
                        stratified
                                ? new Known.InColumn(Columns.CONTROL_FRACTION)
                                : new Known.Value(Columns.controlFraction(design, 0)));
        };
    }

    private Design grouped() {
        return switch (grouping) {
            case NONE -> base;
            case STRATA -> base.sampledWithin(Columns.STRATUM);
            case SETS -> base.matchedOn(Columns.SET);
        };
    }

    @Override
    public String toString() {
        return grouped().toString().replace(" study", "") + knowledge.label;
    }
}
