package dev.fourfold.causal.imputation;

import dev.fourfold.math.Tails;
import dev.fourfold.regression.solver.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Predictive mean matching (Little 1988, J Bus Econ Stat 6:287-296). A linear model predicts the donors by its estimates,
 * and the recipients by a posterior draw. Each recipient takes the value of one of the five nearest donors, so every
 * imputed value is one that occurs. A predictor that is a combination of others gets no coefficient.
 */
final class MeanMatching implements Conditional {
    private static final int CANDIDATES = 5;

    private final Predictor target;
    private final double[] predicted;

    /** In their {@link DonorOrder}. */
    private final long[] donors;

    private final long[] unsorted;

    MeanMatching(Predictor target) {
        this.target = target;
        predicted = new double[target.values.length];
        donors = new long[target.observedCount()];
        unsorted = new long[donors.length];
    }

    @Override
    public int[] donors(double[][] design, int[] recipients, SplittableRandom random) {
        Cholesky information = Cholesky.of(Products.weighted(design, target.observed));
        double[] estimates = information.solve(Products.withEach(design, target.values));
        Products.combine(design, estimates, 0, predicted);
        double squares = 0;
        for (int i = 0, k = 0; i < predicted.length; i++) {
            if (target.observed[i] > 0) {
                double residual = target.values[i] - predicted[i];
                squares += residual * residual;
                unsorted[k++] = DonorOrder.key(predicted[i]) | i;
            }
        }
        DonorOrder.sort(unsorted, donors);

        double freedom = donors.length - information.rank();
        double chiSquare = 2 * Tails.gammaUpper(Conditional.uniform(random), freedom / 2);
        double[] drawn = Conditional.drawn(estimates, information, Math.sqrt(squares / chiSquare), random);
        Map<Integer, List<Integer>> taken = new HashMap<>();
        int[] chosen = new int[recipients.length];
        for (int k = 0; k < chosen.length; k++) {
            int near = near(Products.combineRow(design, drawn, 0, recipients[k]), random);
            chosen[k] = (int) donors[amongTies(near, taken, random)];
        }
        return chosen;
    }

    /** Returns the place of the first donor that is not below a key. */
    private int firstFrom(long key) {
        int found = Arrays.binarySearch(donors, key);
        return found < 0 ? -found - 1 : found;
    }

    /** Returns the place of one of the nearest donors. */
    private int near(double prediction, SplittableRandom random) {
        int from = firstFrom(DonorOrder.key(prediction));
        int to = from;
        while (to - from < Math.min(CANDIDATES, donors.length)) {
            boolean below = to == donors.length
                    || (from > 0
                            && prediction - predicted[(int) donors[from - 1]]
                                    < predicted[(int) donors[to]] - prediction);
            from -= below ? 1 : 0;
            to += below ? 0 : 1;
        }
        return random.nextInt(from, to);
    }

    /**
     * Returns the place of any donor with the same prediction. Where predictors are categories, the drawn coefficients
     * seldom move a recipient to other donors, and so add no uncertainty. A Polya urn, to which each draw is added,
     * supplies it, as the Bayesian bootstrap does.
     */
    private int amongTies(int place, Map<Integer, List<Integer>> taken, SplittableRandom random) {
        long key = donors[place] >> Integer.SIZE;
        if ((place == 0 || donors[place - 1] >> Integer.SIZE != key)
                && (place + 1 == donors.length || donors[place + 1] >> Integer.SIZE != key)) {
            return place;
        }
        int first = firstFrom(key << Integer.SIZE);
        int tied = firstFrom((key + 1) << Integer.SIZE) - first;
        List<Integer> earlier = taken.computeIfAbsent(first, unused -> new ArrayList<>());
        int ball = random.nextInt(tied + earlier.size());
        int chosen = ball < tied ? first + ball : earlier.get(ball - tied);
        earlier.add(chosen);
        return chosen;
    }
}
