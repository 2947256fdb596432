package dev.fourfold.testkit.checks;

import dev.fourfold.Fourfold;
import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Measure;
import dev.fourfold.error.NotEstimableException;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** The checks of one design, on studies that its author simulates. */
public final class DesignChecks implements Replicates {
    private static final int SIZE = 1000;

    private final Design design;
    private final BiFunction<Integer, RandomGenerator, Study> simulation;
    private final Function<Estimate, OptionalDouble> truth;
    private final Fourfold fourfold = Fourfold.load();
    private final Map<Integer, Answer> replicates = new HashMap<>();

    public DesignChecks(
            Design design,
            BiFunction<Integer, RandomGenerator, Study> simulation,
            Function<Estimate, OptionalDouble> truth) {
        this.design = design;
        this.simulation = simulation;
        this.truth = truth;
    }

    public void isFoundAndDescribesItself() {
        require(
                fourfold.designs().contains(design),
                "ServiceLoader does not find it. Name its provider in META-INF/services/"
                        + DesignProvider.class.getName() + " and in any module-info.java."
                        + Identity.failures(fourfold));
        for (Measure measure : fourfold.measures()) {
            design.refusal(measure)
                    .ifPresent(refusal -> require(
                            !refusal.problem().endsWith("..")
                                    && refusal.remedy().endsWith("."),
                            "Its refusals read: " + refusal.message() + " Write the limitation as a clause, and the"
                                    + " alternative as a sentence."));
        }
    }

    public void refusesTheRest() {
        Study study = study(SIZE, 0);
        Design stated = study.design();
        for (Estimate estimate : fourfold.analyze(study.estimator("all")).estimates()) {
            require(stated.identifies(estimate.measure()), "It gave " + estimate + ", which it does not identify.");
        }
        for (Measure measure : fourfold.measures()) {
            require(
                    stated.identifies(measure) || isRefused(study.measure(measure)),
                    "It does not refuse the " + measure.label() + ".");
        }
    }

    private boolean isRefused(Study study) {
        try {
            return fourfold.analyze(study).estimates().isEmpty();
        } catch (NotEstimableException e) {
            return e.reason() == Reason.MEASURE_NOT_IDENTIFIED;
        }
    }

    public void recoversTheTruth() {
        Recovery.judge(this);
    }

    public void coversTheTruth() {
        Coverage.judge(this);
    }

    private Study study(int size, int number) {
        return simulation.apply(size, new SplittableRandom(number).split()).level(Trial.LEVEL);
    }

    private Answer analyze(Study study) {
        try {
            List<Estimate> known = fourfold.analyze(study).estimates().stream()
                    .filter(estimate -> truth.apply(estimate).isPresent())
                    .toList();
            return Answer.of(known, estimate -> "the " + estimate.measure().label() + " of ");
        } catch (NotEstimableException e) {
            return Answer.declined(e.problem());
        }
    }

    @Override
    public int size() {
        return SIZE;
    }

    @Override
    public Answer replicate(int number) {
        return replicates.computeIfAbsent(number, key -> analyze(study(SIZE, number)));
    }

    @Override
    public Answer ofSize(int size) {
        return analyze(study(size, -1));
    }

    @Override
    public Map<String, Double> truths(Answer answer) {
        require(!answer.isDeclined(), "No estimate of the simulated study has a known truth. " + answer.refusal());
        Map<String, Double> truths = new TreeMap<>();
        answer.estimates()
                .forEach(
                        (key, estimate) -> truths.put(key, truth.apply(estimate).orElseThrow()));
        return truths;
    }

    @Override
    public String adviceOnBias() {
        return "The design claims to identify more than its sampling does.";
    }

    private void require(boolean condition, String fault) {
        if (!condition) {
            throw new AssertionError("[" + design.name() + "] " + fault);
        }
    }
}
