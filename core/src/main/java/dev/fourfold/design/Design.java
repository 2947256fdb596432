package dev.fourfold.design;

import dev.fourfold.design.classic.ClassicDesigns;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How subjects were sampled, and so what they can tell about the source population.
 *
 * <pre>{@code
 * Design.cohort();
 * Design.caseControl().matchedOn("set");
 * Design.caseControl().sampledWithin("age").withSamplingFractions(Known.parse("1"), Known.parse("fraction"));
 * }</pre>
 *
 * <p>Designs are immutable. Estimators ask what a design {@linkplain #identifies(Distribution) identifies} and what
 * its {@linkplain #sampling() sampling} fixed, and never which design it is.
 */
public final class Design {

    private final Scheme scheme;
    private final Qualifiers qualifiers;
    private final Identification identification;

    private Design(Scheme scheme, Qualifiers qualifiers) {
        this.scheme = scheme;
        this.qualifiers = qualifiers;
        this.identification = new Identification(scheme, qualifiers);
    }

    /**
     * Returns the design that samples by a scheme, with no strata, sets or outside knowledge.
     *
     * @since 0.2.0
     */
    public static Design of(Scheme scheme) {
        return new Design(scheme, Qualifiers.NONE);
    }

    /** Returns the design in which a sample of a population is examined once, for existing disease. */
    public static Design crossSectional() {
        return of(ClassicDesigns.CROSS_SECTIONAL);
    }

    /** Returns the design in which a sample of a population is followed for new disease. */
    public static Design cohort() {
        return of(ClassicDesigns.COHORT);
    }

    /** Returns the design in which chosen numbers of exposed and unexposed people are followed. */
    public static Design exposureCohort() {
        return of(ClassicDesigns.EXPOSURE_COHORT);
    }

    /** Returns the design in which exposure is assigned at random. */
    public static Design trial() {
        return of(ClassicDesigns.TRIAL);
    }

    /** Returns the design in which chosen numbers of cases and non-cases are sampled. */
    public static Design caseControl() {
        return of(ClassicDesigns.CASE_CONTROL);
    }

    /** Returns the design in which controls are drawn from those at risk when each case arises. */
    public static Design nestedCaseControl() {
        return of(ClassicDesigns.NESTED_CASE_CONTROL);
    }

    /** Returns the design that holds every case of a cohort, and a random subcohort. */
    public static Design caseCohort() {
        return of(ClassicDesigns.CASE_COHORT);
    }

    /**
     * Returns the design of cases alone, each compared with their own time. The cohort module provides it.
     *
     * @since 0.2.0
     */
    public static Design selfControlled() {
        return named("self-controlled");
    }

    /**
     * Returns the design that compares each case's last period with earlier ones. The cohort module provides it.
     *
     * @param personColumn names the person whom each period belongs to
     * @since 0.2.0
     */
    public static Design caseCrossover(String personColumn) {
        return named("case-crossover").matchedOn(personColumn);
    }

    /**
     * Returns the design of patients who were tested, and found positive or negative. The classical module provides it.
     *
     * @since 0.2.0
     */
    public static Design testNegative() {
        return named("test-negative");
    }

    /** Returns the designs on the class path and the module path. {@code Fourfold.designs()} has those of plugin folders too. */
    public static List<Design> all() {
        return InstalledSchemes.find().stream().map(Design::of).toList();
    }

    /**
     * Returns the design with a name such as {@code case-control}.
     *
     * @throws InputException if there is none
     */
    public static Design named(String name) {
        // A short command does not wait for a search of the class path.
        for (Scheme scheme : new ClassicDesigns().schemes()) {
            if (scheme.name().equals(Names.key(name))) {
                return of(scheme);
            }
        }
        return named(name, all());
    }

    /**
     * Returns the one of some designs that has a name.
     *
     * @throws InputException if there is none
     * @since 0.2.0
     */
    public static Design named(String name, List<Design> designs) {
        List<String> names = designs.stream().map(Design::name).toList();
        if (names.contains(Names.key(name))) {
            return designs.get(names.indexOf(Names.key(name)));
        }
        throw new InputException(
                        Reason.UNKNOWN_NAME,
                        "There is no design " + Words.quote(name) + ".",
                        Names.suggestion(name, names) + "The designs are " + Words.list(names) + ".")
                .with("value", name);
    }

    /** Returns this design, with subjects sampled separately within the strata that these columns form. */
    public Design sampledWithin(String... columns) {
        return new Design(scheme, qualifiers.withStrata(List.of(columns)));
    }

    /** Returns this design, with subjects matched in the sets that this column names. */
    public Design matchedOn(String setColumn) {
        return new Design(scheme, qualifiers.withSets(setColumn));
    }

    /** Returns this design, with a known frequency of the outcome in the source population. */
    public Design withPrevalence(double prevalence) {
        return withPrevalence(new Known.Value(prevalence));
    }

    /** Returns this design, with a known frequency of the outcome, which may be a column that varies by stratum. */
    public Design withPrevalence(Known prevalence) {
        return new Design(scheme, qualifiers.withSource(new Source.Prevalence(prevalence)));
    }

    /** Returns this design, with known fractions of the source's cases and non-cases sampled. */
    public Design withSamplingFractions(double cases, double controls) {
        return withSamplingFractions(new Known.Value(cases), new Known.Value(controls));
    }

    /** Returns this design, with known sampling fractions, each a number or a column that varies by stratum. */
    public Design withSamplingFractions(Known cases, Known controls) {
        return new Design(scheme, qualifiers.withSource(new Source.Fractions(cases, controls)));
    }

    /** Returns this design, with the outcome assumed rare enough for the odds ratio to stand for the risk ratio. */
    public Design assumingRareOutcome() {
        return new Design(scheme, qualifiers.withRareOutcome());
    }

    /** Returns this design, with the sizes of its strata known. A study that has a standard population says so. */
    public Design withStratumWeights() {
        return new Design(scheme, qualifiers.withStratumWeights());
    }

    /**
     * Returns this design, with a known chance that each subject was sampled. A study that has weights says so.
     *
     * @throws InputException if the design takes no weights
     * @since 0.2.0
     */
    public Design withSamplingWeights() {
        Checks.require(
                !scheme.weighted().isEmpty(),
                "Sampling weights cannot turn a " + this + " into a sample of its source: " + scheme.limitation() + ".",
                "Leave out " + Vocabulary.WEIGHT + ". If the weights do stand for a whole cohort, give "
                        + Vocabulary.DESIGN.mention("cohort") + ".");
        return new Design(scheme, qualifiers.withSamplingWeights());
    }

    /**
     * Returns this design with what some statements add to it: strata, sets and outside knowledge. It passes over
     * the others, the name of a design included.
     *
     * @since 0.2.0
     */
    public Design with(Statements statements) {
        return new Design(scheme, qualifiers.with(statements));
    }

    /**
     * Returns the statements that describe this design: its name, and all that {@link #with} takes.
     *
     * @since 0.2.0
     */
    public Statements stated() {
        return qualifiers.statements().with(Vocabulary.DESIGN, name());
    }

    /**
     * Returns how subjects were sampled within each stratum or set. Estimators have no use for it.
     *
     * @since 0.2.0
     */
    public Scheme scheme() {
        return scheme;
    }

    /** Returns the name of the underlying design, such as {@code case-control}. */
    public String name() {
        return scheme.name();
    }

    /** Returns what was fixed, within each stratum or set. A known prevalence makes it the outcome margin, and weights the total. */
    public Sampling sampling() {
        if (qualifiers.samplingWeights() && !isRandomized() && qualifiers.sets() == null) {
            return Sampling.TOTAL;
        }
        return isLifted() ? Sampling.OUTCOME : scheme.sampling();
    }

    /** Returns the columns within whose strata subjects were sampled; none with weights, which undo the strata. */
    public List<String> samplingStrata() {
        return qualifiers.strataThatRemain();
    }

    /** Returns the column that names the matched sets. */
    public Optional<String> setColumn() {
        return Optional.ofNullable(qualifiers.sets());
    }

    /** Returns the prevalence or sampling fractions that the analyst gave, whether or not they can be used. */
    public Optional<Source> source() {
        return Optional.ofNullable(qualifiers.source());
    }

    /** Returns whether a known prevalence or known fractions lift the sample to the joint distribution. */
    public boolean isLifted() {
        return identification.isLifted();
    }

    /**
     * Returns whether each subject's chance of being sampled is known, from a column of weights.
     *
     * @since 0.2.0
     */
    public boolean hasSamplingWeights() {
        return qualifiers.samplingWeights();
    }

    /** Returns whether the analyst has assumed a rare outcome. */
    public boolean assumesRareOutcome() {
        return qualifiers.rareOutcome();
    }

    /** Returns whether exposure was assigned at random, so that confounding can arise only by chance. */
    public boolean isRandomized() {
        return scheme.isRandomized();
    }

    /** Returns whether the design identifies a distribution, for a method that allows for the sampling. */
    public boolean identifies(Distribution distribution) {
        return identification.identifies(distribution);
    }

    /** Returns whether the design identifies all that a measure needs. */
    public boolean identifies(Measure measure) {
        for (Distribution need : measure.needs()) {
            if (!identifies(need)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the sample shows a distribution at face value, with no correction for the sampling. */
    public boolean shows(Distribution distribution) {
        return identification.shows(distribution);
    }

    /** Returns whether the design identifies a measure only through the assumption of a rare outcome. */
    public boolean approximates(Measure measure) {
        return assumesRareOutcome()
                && identifies(measure)
                && measure.needs().stream().anyMatch(identification::approximates);
    }

    /**
     * Returns whether the sample's odds ratio estimates this other measure: one that the design
     * {@linkplain Scheme#readingOddsRatioAs names}, or the risk ratio of a rare outcome.
     */
    public boolean readsOddsRatioAs(Measure measure) {
        return scheme.oddsRatioReadings().contains(measure)
                || (measure.equals(Measure.RISK_RATIO) && approximates(measure));
    }

    /** Returns why the design does not identify a measure, and what to do instead; empty if it does identify it. */
    public Optional<Refusal> refusal(Measure measure) {
        return identification.refusal(measure, toString());
    }

    /** Returns a warning for each thing that the analyst has stated and that this design cannot use. */
    public List<String> unusedStatements() {
        return identification.unusedStatements();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Design that && scheme.equals(that.scheme) && qualifiers.equals(that.qualifiers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(scheme.name(), qualifiers);
    }

    /** Returns the design in words, as in "matched case-control study". */
    @Override
    public String toString() {
        String kind = qualifiers.sets() != null ? "matched " : samplingStrata().isEmpty() ? "" : "stratified ";
        return (qualifiers.samplingWeights() ? "weighted " : "") + kind + name() + (isRandomized() ? "" : " study");
    }
}
