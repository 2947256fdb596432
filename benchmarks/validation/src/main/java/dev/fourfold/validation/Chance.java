package dev.fourfold.validation;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The draws that the simulations share. */
final class Chance {
    private Chance() {}

    /** Returns 1 with this probability, and otherwise 0. */
    static int bernoulli(RandomGenerator random, double probability) {
        return random.nextDouble() < probability ? 1 : 0;
    }

    static double expit(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Returns when a subject's follow-up would end if no event came first. */
    static double censoring(RandomGenerator random) {
        return random.nextDouble(2, 12);
    }

    /** Returns a way to draw independent subjects. */
    static <R> BiFunction<Integer, RandomGenerator, List<R>> each(Function<RandomGenerator, R> subject) {
        return (subjects, random) ->
                Stream.generate(() -> subject.apply(random)).limit(subjects).toList();
    }
}
