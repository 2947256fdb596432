package dev.fourfold.testkit.checks;

import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Shape;
import dev.fourfold.testkit.simulation.Row;
import dev.fourfold.testkit.simulation.Scenario;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.opentest4j.TestAbortedException;

/** One estimator in one scenario. It keeps its answers to ordinary studies, which several checks share. */
public final class Trial implements Replicates {
    /** An 80% interval that is too wide shows as soon as one that is too narrow, and so does a hard-coded 1.96. */
    static final double LEVEL = 0.8;

    /** The most chance there is that one comparison with the truth fails a sound estimator. */
    static final double FALSE_ALARM = 1e-5;

    private final Candidate candidate;
    private final Measure described;
    private final Scenario plain;
    private final List<Answer> replicates = new ArrayList<>();
    private @Nullable Scenario settled;

    Trial(Candidate candidate, Measure described, Scenario plain) {
        this.candidate = candidate;
        this.described = described;
        this.plain = plain;
    }

    Candidate candidate() {
        return candidate;
    }

    /** Returns whether no earlier trial has this measure and shape, for checks in which the design plays no part. */
    boolean isFirstOfItsShape() {
        return candidate.trials().stream()
                .filter(other ->
                        other.described.equals(described) && other.plain.shape().equals(plain.shape()))
                .findFirst()
                .filter(first -> first.plain.blueprint().equals(plain.blueprint()))
                .isPresent();
    }

    /** Returns the scenario before any variant is tried. */
    Scenario plain() {
        return plain;
    }

    /** Returns the measure in the estimator's description, which the design may read as another. */
    Measure described() {
        return described;
    }

    /** Returns the first variant of the scenario that the estimator answers, or else the plain one. */
    synchronized Scenario scenario() {
        if (settled == null) {
            settled = plain.withFallbacks().stream()
                    .filter(variant -> !candidate
                            .analyze(variant.study(variant.draw(size(), 0)))
                            .isDeclined())
                    .findFirst()
                    .orElse(plain);
        }
        return settled;
    }

    /** Runs a check against the truth. A description does not name its model, so passing under any will do. */
    void underSomeModel(Consumer<Trial> check) {
        try {
            check.accept(this);
        } catch (AssertionError failure) {
            for (Scenario other : scenario().underOtherModels()) {
                try {
                    check.accept(new Trial(candidate, described, other));
                    return;
                } catch (AssertionError | TestAbortedException again) {
                    failure.addSuppressed(again);
                }
            }
            throw failure;
        }
    }

    @Override
    public int size() {
        return plain.isIndividual() ? 400 : 2000;
    }

    List<Row> draw(int seed) {
        return scenario().draw(size(), seed);
    }

    Answer analyze(List<Row> rows) {
        return candidate.analyze(scenario().study(rows).level(LEVEL));
    }

    Answer analyze(List<Row> rows, UnaryOperator<DataSource> through) {
        return candidate.analyze(scenario().study(rows, through).level(LEVEL));
    }

    @Override
    public Answer ofSize(int size) {
        return analyze(scenario().draw(size, 0));
    }

    @Override
    public synchronized Answer replicate(int number) {
        while (replicates.size() <= number) {
            replicates.add(analyze(draw(replicates.size())));
        }
        return replicates.get(number);
    }

    /** Returns an answer, or skips the check if there is nothing in it to check. */
    static Answer answered(Answer answer) {
        Assumptions.assumeFalse(answer.isDeclined(), () -> "It declines such a study. " + answer.refusal());
        return answer;
    }

    @Override
    public Map<String, Double> truths(Answer answer) {
        Map<String, Double> truths = new TreeMap<>();
        answered(answer)
                .estimates()
                .forEach((key, estimate) -> truth(estimate).ifPresent(value -> truths.put(key, value)));
        Assumptions.assumeFalse(
                truths.isEmpty(),
                () -> "The kit does not know the true " + plain.measure().label() + " for "
                        + Words.list(answer.estimates().keySet()) + ". Override truth() to state it.");
        return truths;
    }

    private OptionalDouble truth(Estimate estimate) {
        return scenario().isContinuous()
                ? scenario().effectPerUnit(estimate)
                : candidate.truth(estimate, scenario().population());
    }

    @Override
    public String adviceOnBias() {
        Design design = scenario().design();
        String sampling = design.sampling() == Sampling.TOTAL
                ? ""
                : " This " + design + " fixed " + design.sampling().label() + ". If that biases the method, correct"
                        + " for it, or say what the method needs with Description.needing.";
        String adjustment = scenario().shape().adjustment() == Shape.Adjustment.NONE
                ? ""
                : " It must allow for the strata, sets or covariates, or leave this shape out of its description.";
        return "It is biased." + sampling + adjustment;
    }

    @Override
    public String toString() {
        return plain.toString();
    }
}
