package dev.fourfold.validation;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A population in which age, uniform on (-1, 1), raises the odds and the hazard of the outcome. Given age, exposure
 * doubles both. Its risks are averages over age.
 *
 * @param confounding the log odds ratio of exposure for a unit of age
 * @param competing the hazard of a competing event
 */
record Cohort(double confounding, double competing) {
    static final double RATIO = 2;
    static final double TIME = 5;
    private static final double HAZARD = 0.08;
    private static final int NODES = 2000;

    /**
     * A subject with two outcomes: being ill, and follow-up whose status is 1 for the event and 2 for a competing one.
     *
     * @param recorded the age, which is missing in 15% of the unexposed, 30% of the exposed, and 60% if they are also ill
     */
    record Subject(int exposed, double age, double recorded, int ill, int status, double exit) {}

    Subject subject(RandomGenerator random) {
        double age = random.nextDouble(-1, 1);
        int exposed = Chance.bernoulli(random, propensity(age));
        return observe(exposed, age, random.nextExponential() / hazard(exposed, age), competingTime(random), random);
    }

    /** Draws a subject for whom the ratio is that of the whole population's hazards. Age decides half of the times. */
    Subject withMarginalRatio(RandomGenerator random) {
        double age = random.nextDouble(-1, 1);
        int exposed = Chance.bernoulli(random, propensity(age));
        double exponential = random.nextBoolean() ? -Math.log((1 + age) / 2) : random.nextExponential();
        return observe(exposed, age, exponential / hazard(exposed, 0), competingTime(random), random);
    }

    /**
     * Draws a subject for whom the ratio is that of the subdistribution hazards: the risk by time t is 1 - (1 - p(1 -
     * exp(-t/5)))^r, for a relative hazard r (Fine and Gray 1999, JASA 94:496-509).
     */
    Subject withSubdistributionRatio(RandomGenerator random) {
        double age = random.nextDouble(-1, 1);
        int exposed = Chance.bernoulli(random, propensity(age));
        double share = (1 - Math.pow(random.nextDouble(), HAZARD / hazard(exposed, age))) / 0.4;
        double never = Double.POSITIVE_INFINITY;
        return share < 1
                ? observe(exposed, age, -TIME * Math.log1p(-share), never, random)
                : observe(exposed, age, never, competingTime(random), random);
    }

    private double competingTime(RandomGenerator random) {
        return random.nextExponential() / competing;
    }

    private static Subject observe(int exposed, double age, double event, double other, RandomGenerator random) {
        double exit = Math.min(Math.min(event, other), Chance.censoring(random));
        int status = event <= exit ? 1 : other <= exit ? 2 : 0;
        int ill = Chance.bernoulli(random, illness(exposed, age));
        boolean missing = random.nextDouble() < 0.15 + 0.15 * exposed + 0.3 * exposed * ill;
        return new Subject(exposed, age, missing ? Double.NaN : age, ill, status, exit);
    }

    private double propensity(double age) {
        return Chance.expit(confounding * age);
    }

    private static double illness(int exposed, double age) {
        return Chance.expit(-1.2 + exposed * Math.log(RATIO) + age);
    }

    private static double hazard(int exposed, double age) {
        return HAZARD * Math.pow(RATIO, exposed) * Math.exp(0.7 * age);
    }

    /** Returns the risk of illness if everyone had this exposure. */
    double risk(int exposed) {
        return mean(age -> illness(exposed, age));
    }

    /** Returns the difference that exposure makes to the risk of illness in the exposed. */
    double differenceInExposed() {
        return mean(age -> propensity(age) * (illness(1, age) - illness(0, age))) / mean(this::propensity);
    }

    /** Returns the risk of the event by a time if everyone had this exposure. */
    double risk(int exposed, double time) {
        return mean(age -> hazard(exposed, age) * timeFree(exposed, age, time));
    }

    double restrictedMean(int exposed) {
        return mean(age -> timeFree(exposed, age, TIME));
    }

    /** Returns the time by which half would have the event, by bisection. */
    double median(int exposed) {
        double low = 0;
        double high = 100;
        while (high - low > 1e-6) {
            double middle = (low + high) / 2;
            if (risk(exposed, middle) < 0.5) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double timeFree(int exposed, double age, double time) {
        double either = hazard(exposed, age) + competing;
        return -Math.expm1(-either * time) / either;
    }

    private static double mean(DoubleUnaryOperator ofAge) {
        return IntStream.range(0, NODES)
                        .mapToDouble(i -> ofAge.applyAsDouble((2.0 * i + 1) / NODES - 1))
                        .sum()
                / NODES;
    }
}
