package dev.fourfold.classical.plan;

import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Provenance.Option;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.ResultTable.Place;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The sizes of two arms, and their power. Its findings hold the table {@code plan}, a curve of power against size in
 * the table {@code power}, and the {@link #statement()} as a note. Immutable.
 */
public final class Plan implements Result {
    private static final int CURVE_POINTS = 40;
    private static final int FEW_EVENTS = 10;
    private static final int FEW_SUBJECTS = 30;

    /** What was worked out from the rest. */
    enum Solved {
        SIZES,
        POWER,
        EFFECT
    }

    private final Planning planning;
    private final Solved solved;
    private final OptionalDouble events;
    private final long nReference;
    private final long nIndex;
    private final double power;
    private final List<Option> asked;

    Plan(Planning planning, long nReference, long nIndex, List<Option> asked, Solved solved, OptionalDouble events) {
        this.solved = solved;
        this.events = events;
        this.planning = planning;
        this.nReference = nReference;
        this.nIndex = nIndex;
        this.power = planning.power((double) nReference, (double) nIndex);
        this.asked = asked;
    }

    /** Returns the number to enrol in the reference arm. */
    public long nReference() {
        return nReference;
    }

    /** Returns the number to enrol in the index arm. */
    public long nIndex() {
        return nIndex;
    }

    /** Returns the power of these whole numbers after attrition, with both tails counted. */
    public double power() {
        return power;
    }

    /**
     * Returns the least effect that is detected, if the plan came from {@link Planning#detectable}. It is a difference
     * in means, the index arm's risk, or a ratio.
     *
     * @since 0.2.0
     */
    public OptionalDouble detectable() {
        return solved == Solved.EFFECT
                ? OptionalDouble.of(planning.hypothesis.stated().value())
                : OptionalDouble.empty();
    }

    /**
     * Returns the events in both arms, in a plan for a hazard ratio: those that the power needs, rounded up, or those
     * that are expected with given sizes.
     *
     * @since 0.2.0
     */
    public OptionalLong events() {
        return events.stream()
                .mapToLong(count -> solved == Solved.SIZES ? Hypothesis.roundUp(count) : Math.round(count))
                .findFirst();
    }

    /** Returns the plan and all its assumptions in a sentence. */
    public String statement() {
        Hypothesis hypothesis = planning.hypothesis;
        String lost = planning.attrition == 0 ? "" : ", of whom " + percent(planning.attrition) + " are lost";
        String source = planning.nullVariance == NullVariance.POOLED ? "both arms pooled" : "the reference arm";
        String variance = hypothesis.choosesNullVariance() ? " that takes its null variance from " + source : "";
        String clustered =
                planning.designEffect == 1 ? "" : ", and a design effect of " + Words.about(planning.designEffect);
        Hypothesis.Effect stated = hypothesis.stated();
        String effect = solved == Solved.EFFECT
                ? hypothesis.effect(significant(stated.value(), stated.nullValue()))
                : hypothesis.effect();
        String counted = events.isEmpty()
                ? ""
                : (solved == Solved.SIZES ? " It needs " : " It can expect ")
                        + Words.count(events().orElseThrow(), "event") + ".";
        return "With " + hypothesis.subjects(nReference, nIndex) + lost + clustered + ", a two-sided test of "
                + hypothesis.tested()
                + " at the " + percent(1 - planning.level) + " level" + variance + " has "
                + (power > 0.999 ? "over 99.9%" : percent(power)) + " power to detect " + effect + "."
                + counted;
    }

    /** Rounds an effect to three digits of its distance from the null, so that 1.00042 does not read as 1. */
    private static String significant(double effect, double nullValue) {
        int decimals = 2 - (int) Math.floor(Math.log10(Math.min(Math.abs(effect), Math.abs(effect - nullValue))));
        return Words.exactly(BigDecimal.valueOf(effect)
                .setScale(Math.max(0, decimals), RoundingMode.HALF_UP)
                .doubleValue());
    }

    @Override
    public String title() {
        return (solved == Solved.EFFECT ? "Least detectable effect for " : "Sample size and power for ")
                + planning.hypothesis.subject();
    }

    @Override
    public Findings findings() {
        Findings.Builder findings =
                Findings.builder().add(summary()).add(curve()).note(statement());
        doubt().ifPresent(doubt -> findings.warn(
                Warning.SMALL_COUNTS, doubt + " The true power may differ from this large-sample value."));
        return findings.build();
    }

    @Override
    public Provenance provenance() {
        List<Option> options = new ArrayList<>(planning.hypothesis.options());
        options.removeIf(option -> solved == Solved.EFFECT
                && option.name().equals(planning.hypothesis.stated().option()));
        options.addAll(asked);
        if (planning.designEffect != 1) {
            options.add(Hypothesis.option("design-effect", planning.designEffect));
        }
        options.add(Hypothesis.option("attrition", planning.attrition));
        options.add(Option.of("null-variance", planning.nullVariance.toString()));
        options.add(Hypothesis.option("level", planning.level));
        return new Provenance(
                Provenance.currentVersion(), "plan " + planning.hypothesis.kind(), "", "", options, List.of());
    }

    @Override
    public Optional<SubjectFlow> flow() {
        return Optional.empty();
    }

    /** Returns the {@link #statement()}. */
    @Override
    public String toString() {
        return statement();
    }

    private Optional<String> doubt() {
        double reference = planning.effective() * (double) nReference;
        double index = planning.effective() * (double) nIndex;
        double expected = planning.hypothesis.leastExpected(reference, index);
        if (expected < FEW_EVENTS) {
            return Optional.of("The smallest expected count is only " + Words.about(expected) + ".");
        }
        return planning.hypothesis instanceof Hypothesis.Means && reference + index < 2 * FEW_SUBJECTS
                ? Optional.of(
                        "The standard deviation is taken as known; a t test needs about one more subject per arm.")
                : Optional.empty();
    }

    private ResultTable summary() {
        ResultTable.Builder table = table("plan", "Subjects to enrol", Place.COUNTS);
        List<Object> cells = new ArrayList<>(List.of(nIndex, nReference, power));
        events().ifPresent(count -> {
            table.field("events", "events", Kind.COUNT);
            cells.add(count);
        });
        detectable().ifPresent(effect -> {
            table.field(
                    "detectable", "detectable " + planning.hypothesis.stated().label(), Kind.NUMBER);
            cells.add(effect);
        });
        return table.row(cells.toArray()).build();
    }

    /** Returns the power at sizes up to twice the plan's, with the arms in the same ratio. */
    private ResultTable curve() {
        ResultTable.Builder curve = table("power", "Power by size", Place.DATA);
        double previous = 0;
        for (int point = 1; point <= CURVE_POINTS; point++) {
            double scale = 2.0 * point / CURVE_POINTS;
            double index = Math.ceil(scale * (double) nIndex);
            double reference = scale == 1
                    ? (double) nReference
                    : (double) planning.hypothesis.referenceSize(
                            scale * (double) nIndex, (double) nReference / (double) nIndex);
            if (index > previous || scale == 1) {
                curve.row(index, reference, planning.power(reference, index));
            }
            previous = index;
        }
        return curve.build();
    }

    private static ResultTable.Builder table(String name, String title, Place place) {
        return ResultTable.builder(name, title, place)
                .field("nIndex", "index arm", Kind.COUNT)
                .field("nReference", "reference arm", Kind.COUNT)
                .field("power", "power", Kind.NUMBER);
    }

    private static String percent(double share) {
        return Words.about(100 * share) + "%";
    }
}
