package dev.fourfold.testkit.simulation;

import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Shape.Adjustment;
import dev.fourfold.study.Shape.Layout;
import dev.fourfold.study.Study;
import dev.fourfold.testkit.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A kind of study to simulate: a measure, a shape of data and a design, with a population to suit. Immutable. */
public final class Scenario {
    /** A departure from the plain study. */
    public enum Variant {
        PLAIN,
        /** The sizes of the strata are given as a standard population. */
        WEIGHTED,
        /** Follow-up is recorded in whole periods. */
        PERIODS,
        /** Some follow-up ends in a competing event. */
        COMPETING,
        /** Every matched set is a pair. */
        PAIRED,
        /** Few are cases, or where cases are sampled, few are exposed. */
        SPARSE,
        /** The numeric covariate is the exposure, and the yes/no exposure is what is adjusted for. */
        CONTINUOUS,
        /** The column {@link #PROXY} is filled. */
        PROXY
    }

    /** A yes/no column that agrees with the exposure for four subjects in five, and so is an instrument for it. */
    public static final String PROXY = "proxy";

    private static final double FEW_CASES = 0.1;
    /** Enough for every group to reach its median. */
    private static final double MOST_CASES = 8;

    private static final double FEW_EXPOSED = 0.025;
    /** Rare enough that the odds ratio is within 0.1% of the risk ratio. */
    private static final double RARE = 0.001;

    private final Measure measure;
    private final Shape shape;
    private final Blueprint blueprint;
    private final Variant variant;
    private final Model.Link link;
    private final Mixture population;
    private final Design design;
    private final Sampler sampler;

    public Scenario(Measure measure, Shape shape, Blueprint blueprint, Variant variant) {
        this(
                measure,
                shape,
                blueprint,
                variant,
                shape.layout() == Layout.FOLLOW_UP && FollowUp.isAtATime(measure)
                        ? Model.Link.RATIO
                        : Model.linkOf(measure));
    }

    private Scenario(Measure measure, Shape shape, Blueprint blueprint, Variant variant, Model.Link link) {
        if (!blueprint.gives(shape)) {
            throw new IllegalArgumentException("A " + blueprint + " design does not give " + shape);
        }
        this.measure = measure;
        this.shape = shape;
        this.blueprint = blueprint;
        this.variant = variant;
        this.link = link;
        population = newPopulation();
        design = blueprint.design(population);
        sampler = new Sampler(design, population);
    }

    private Mixture newPopulation() {
        // One group's risk may fairly be reported crude or standardized, and without confounding the two agree.
        boolean contrast = !Double.isNaN(measure.scale().noEffect()) || measure.equals(Measure.STANDARDIZED_RATE);
        boolean confounded = contrast && !blueprint.base().isRandomized();
        boolean strata = shape.adjustment() == Adjustment.STRATA || blueprint.grouping() != Blueprint.Grouping.NONE;
        Sampling sampling = blueprint.base().sampling();
        boolean samplesCases = sampling == Sampling.OUTCOME || sampling == Sampling.SUBCOHORT;
        boolean sparse = variant == Variant.SPARSE;
        double frequency =
                (sparse && !samplesCases ? FEW_CASES : 1) * (measure.equals(Measure.MEDIAN_SURVIVAL) ? MOST_CASES : 1);
        return new Mixture(
                Model.of(link, shape.layout(), blueprint.knowledge() == Blueprint.Knowledge.RARITY ? RARE : frequency),
                shape.layout(),
                Mixture.kinds(strata, hasCovariate(), confounded, sparse && samplesCases ? FEW_EXPOSED : 1));
    }

    /** Returns this scenario, then the variants that an estimator which declines it may be waiting for. */
    public List<Scenario> withFallbacks() {
        List<Scenario> all = new ArrayList<>(List.of(this));
        if (variant != Variant.PLAIN) {
            return all;
        }
        if (blueprint.grouping() == Blueprint.Grouping.STRATA) {
            all.add(new Scenario(measure, shape, blueprint, Variant.WEIGHTED));
        }
        if (shape.layout() == Layout.FOLLOW_UP) {
            all.add(new Scenario(measure, shape, blueprint, Variant.PERIODS));
            if (FollowUp.isRisk(measure) || measure.equals(Measure.SUBDISTRIBUTION_HAZARD_RATIO)) {
                all.add(new Scenario(measure, shape, blueprint, Variant.COMPETING));
            }
        }
        if (shape.isMatched()) {
            all.add(new Scenario(measure, shape, blueprint, Variant.PAIRED));
        }
        return all;
    }

    /**
     * Returns this scenario with effects combining on each other scale, if the measure is an average of risks and so is
     * defined on all of them. A regression that is standardized need be right only where its own model holds.
     */
    public List<Scenario> underOtherModels() {
        boolean averaged = shape.layout() == Layout.COUNTS
                && shape.adjustment() != Adjustment.NONE
                && !shape.isMatched()
                && !design.assumesRareOutcome()
                && !Collections.disjoint(
                        measure.needs(),
                        Set.of(Distribution.RISK, Distribution.RELATIVE_RISK, Distribution.PREVALENCE));
        return Arrays.stream(Model.Link.values())
                .filter(other -> averaged && other != link)
                .map(other -> new Scenario(measure, shape, blueprint, variant, other))
                .toList();
    }

    /** Returns this scenario with another shape that the same rows can take. */
    public Scenario as(Shape other) {
        return new Scenario(measure, other, blueprint, variant);
    }

    /** Returns another variant of this scenario. */
    public Scenario as(Variant other) {
        return new Scenario(measure, shape, blueprint, other);
    }

    public Blueprint blueprint() {
        return blueprint;
    }

    public boolean isContinuous() {
        return variant == Variant.CONTINUOUS;
    }

    /** Returns whether the measure has one value for each unit of a continuous exposure. */
    public boolean canBeContinuous() {
        boolean contrast = Set.of(
                        Measure.ODDS_RATIO,
                        Measure.RISK_RATIO,
                        Measure.PREVALENCE_RATIO,
                        Measure.RATE_RATIO,
                        Measure.HAZARD_RATIO,
                        Measure.RISK_DIFFERENCE,
                        Measure.PREVALENCE_DIFFERENCE,
                        Measure.RATE_DIFFERENCE,
                        Measure.HAZARD_DIFFERENCE)
                .contains(measure);
        return contrast && hasCovariate() && variant == Variant.PLAIN;
    }

    /** Returns the true effect of one unit of a continuous exposure. */
    public OptionalDouble effectPerUnit(Estimate estimate) {
        double effect = population.model().covariateEffect();
        if (shape.layout() == Layout.COUNTS && link != Model.linkOf(measure)) {
            // On another scale no one value holds for everyone, and the truth is that of raising everyone's by 1.
            double raised = population.withCovariateRaised().risk();
            effect = measure.scale() == Measure.Scale.RATIO ? raised / population.risk() : raised - population.risk();
        }
        return estimate.term().equals(Columns.EXPOSURE)
                ? OptionalDouble.of(
                        measure.scale() == Measure.Scale.RATE_DIFFERENCE ? effect / FollowUp.TYPICAL_TIME : effect)
                : OptionalDouble.empty();
    }

    public Measure measure() {
        return measure;
    }

    public Shape shape() {
        return shape;
    }

    public Design design() {
        return design;
    }

    public Population population() {
        return population;
    }

    Mixture mixture() {
        return population;
    }

    boolean hasCompetingEvents() {
        return variant == Variant.COMPETING;
    }

    boolean hasCovariate() {
        return shape.adjustment() == Adjustment.COVARIATES || shape.adjustment() == Adjustment.COVARIATES_IN_SETS;
    }

    /** Returns whether a study has a row for each subject, so that its cost grows with its size. */
    public boolean isIndividual() {
        return shape.isMatched() || shape.layout() == Layout.FOLLOW_UP || shape.layout() == Layout.MARKERS;
    }

    /** Draws a study of about this many subjects. The scenario, the size and the seed fix it. */
    public List<Row> draw(int size, long seed) {
        Draws draws = new Draws(
                new SplittableRandom(seed).nextLong() ^ (31L * toString().hashCode() + size));
        boolean paired = shape.equals(Shape.PAIRS) || variant == Variant.PAIRED;
        List<Row> subjects = shape.isMatched() ? sampler.sets(size, paired, draws) : sampler.counts(size, draws);
        return new Recording(shape.layout(), population, variant).of(subjects, draws);
    }

    /** Describes rows as a study that asks for the measure. */
    public Study study(List<Row> rows) {
        return study(rows, data -> data);
    }

    /** Describes rows as a study whose source is wrapped. Typed-in pairs have no source to wrap. */
    public Study study(List<Row> rows, UnaryOperator<DataSource> through) {
        return asking(new Columns(this, rows, null).study(through));
    }

    /** Describes rows as a study with sampling weights. */
    public Study weighted(List<Row> rows, ToDoubleFunction<Row> weight) {
        return asking(new Columns(this, rows, weight).study(data -> data));
    }

    private Study asking(Study described) {
        Study study = described.measure(measure).threads(1);
        boolean indirect = measure.equals(Measure.STANDARDIZED_INCIDENCE_RATIO);
        if (indirect || measure.equals(Measure.STANDARDIZED_RATE) || variant == Variant.WEIGHTED) {
            Reference reference = new Reference(population);
            study = study.standard(indirect ? reference.rates() : reference.weights());
            return reference.isOverTime() ? cut(study) : study;
        }
        if (shape.layout() == Layout.FOLLOW_UP && FollowUp.isAtATime(measure)) {
            return study.at(FollowUp.TYPICAL_TIME);
        }
        return measure.equals(Measure.CUMULATIVE_RATE) ? cut(study) : study;
    }

    private Study cut(Study study) {
        return shape.layout() == Layout.FOLLOW_UP ? study.cut(0, FollowUp.TYPICAL_TIME, FollowUp.END) : study;
    }

    /** Returns a term with the yes and no of typed-in pairs spelt 1 and 0, as in every other simulated study. */
    public static String inNumbers(String term) {
        return term.replace("=yes", "=1").replace("=no", "=0");
    }

    /** Returns a name such as "odds-ratio; one table; case-control". */
    @Override
    public String toString() {
        return measure + "; " + shape + "; " + blueprint;
    }
}
