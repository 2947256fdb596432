package dev.fourfold.validation;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.result.Estimate;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * A way to draw studies from a population whose values are known.
 *
 * @param rows draws the rows of a study, given the number of subjects and a seed
 * @param study describes those rows as an analyst would
 * @param truth the population's value of what an estimate estimates
 * @param recurs whether the same rows come up often enough that their outcome is worth keeping
 */
record Simulation<R>(
        BiFunction<Integer, Integer, List<R>> rows,
        Function<List<R>, Study> study,
        ToDoubleFunction<Estimate> truth,
        boolean recurs) {

    /** Draws records, whose components are the columns. The truth is yet to be given. */
    static <R extends Record> Simulation<R> of(
            Design design, BiFunction<Integer, RandomGenerator, List<R>> rows, UnaryOperator<Study> roles) {
        return new Simulation<>(
                (subjects, seed) -> rows.apply(subjects, new SplittableRandom((long) subjects << 32 | seed)),
                drawn -> roles.apply(Study.of(design, Data.ofRecords(drawn)).threads(1)),
                estimate -> Double.NaN,
                false);
    }

    /** Returns this with further statements in each study. */
    Simulation<R> stating(UnaryOperator<Study> more) {
        return new Simulation<>(rows, study.andThen(more), truth, recurs);
    }

    Simulation<R> withTruth(double value) {
        return new Simulation<>(rows, study, estimate -> value, recurs);
    }

    /** Returns a setting's study for one seed. */
    Study draw(Setting setting, int seed) {
        return study.apply(rows.apply(setting.size().subjects, seed));
    }

    /** Returns the outcome of each study that was not refused. */
    List<Outcome> run(Fourfold fourfold, Setting setting, int studies) {
        Map<List<R>, Optional<Outcome>> seen = new HashMap<>();
        List<Outcome> answers = new ArrayList<>();
        for (int seed = 0; seed < studies; seed++) {
            List<R> drawn = rows.apply(setting.size().subjects, seed);
            Optional<Outcome> outcome = recurs
                    ? seen.computeIfAbsent(drawn, table -> analyze(fourfold, setting.measure(), table))
                    : analyze(fourfold, setting.measure(), drawn);
            outcome.ifPresent(answers::add);
        }
        return answers;
    }

    private Optional<Outcome> analyze(Fourfold fourfold, Measure measure, List<R> drawn) {
        try {
            return Outcome.of(fourfold.analyze(study.apply(drawn).measure(measure)), truth);
        } catch (FourfoldException refusal) {
            return Optional.empty();
        }
    }
}
