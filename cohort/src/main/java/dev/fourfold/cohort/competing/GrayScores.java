package dev.fourfold.cohort.competing;

import dev.fourfold.cohort.curves.LevelCounts;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.model.CrossProducts;
import java.util.Arrays;

/**
 * Gray's scores and their covariance, summed over strata. The last level is left out, since the scores add up to 0.
 *
 * <p>A group with n at risk, survival S and risk F before a time counts as h = n/S subjects then, of whom h (1 - F) have
 * not had the event. Its score is its events less its share of those subjects times all the events. An event of either
 * kind also moves the group's S and F, and through them the later scores, which the covariance allows for.
 */
final class GrayScores {
    final double[] scores;
    final double[][] covariance;

    private final LevelCounts counts;
    private final int levels;

    GrayScores(LevelCounts counts) {
        this.counts = counts;
        levels = counts.levels();
        scores = new double[levels - 1];
        covariance = CrossProducts.triangle(levels - 1);
    }

    /** Adds the stratum whose slots are those from {@code from} to before {@code to}. */
    void addStratum(int from, int to) {
        // For each group that has an event, the weight of the later hazard in each group's score.
        double[][] later = new double[levels][levels - 1];
        Incidence first = new Incidence();
        for (int slot = from; slot < to; slot++) {
            first.enter(slot);
            first.addScores();
            first.addHazard(1, later);
            first.leave();
        }
        Incidence second = new Incidence();
        for (int slot = from; slot < to; slot++) {
            second.enter(slot);
            second.addHazard(-1, later);
            second.leave();
            for (int g = 0; g < levels; g++) {
                second.addCovariance(g, later[g]);
            }
        }
    }

    /** The groups' curves, and the one that they share under the null hypothesis, from slot to slot. */
    private final class Incidence {
        private final double[] survival = new double[levels];
        private final double[] risk = new double[levels];
        private final double[] inflated = new double[levels];
        private final double[] change = new double[levels - 1];
        private double allInflated;
        private double events;
        private double commonRisk;
        private int slot;

        Incidence() {
            Arrays.fill(survival, 1);
        }

        void enter(int next) {
            slot = next;
            allInflated = 0;
            events = 0;
            for (int g = 0; g < levels; g++) {
                double atRisk = counts.atRisk(slot, g);
                if (atRisk > 0 && survival[g] == 0) {
                    throw new DeclinedException("Everyone at risk in a group had an event before others entered it, so"
                            + " its cumulative incidence is not known. Start follow-up later.");
                }
                inflated[g] = atRisk > 0 ? atRisk / survival[g] : 0;
                allInflated += inflated[g];
                events += counts.events(slot, g);
            }
        }

        void addScores() {
            double free = 0;
            for (int g = 0; g < levels; g++) {
                free += inflated[g] * (1 - risk[g]);
            }
            for (int g = 0; g < scores.length; g++) {
                scores[g] += counts.events(slot, g) - events * inflated[g] * (1 - risk[g]) / free;
            }
        }

        /** Returns what a step of one group's risk adds to a score. */
        private double direct(int score, int group) {
            return inflated[score] * ((score == group ? 1 : 0) - inflated[group] / allInflated);
        }

        void addHazard(double sign, double[][] sums) {
            double hazard = commonRisk < 1 ? sign * events / (allInflated * (1 - commonRisk)) : 0;
            for (int g = 0; g < levels; g++) {
                for (int a = 0; a < scores.length; a++) {
                    sums[g][a] += hazard * direct(a, g);
                }
            }
        }

        void leave() {
            commonRisk += events / allInflated;
            for (int g = 0; g < levels; g++) {
                if (inflated[g] > 0) {
                    double left = counts.atRisk(slot, g) - counts.events(slot, g) - counts.competing(slot, g);
                    risk[g] += counts.events(slot, g) / inflated[g];
                    survival[g] = left / inflated[g];
                }
            }
        }

        /** Adds the variance of one group's events of each kind, with the hypergeometric allowance for ties. */
        void addCovariance(int g, double[] later) {
            if (inflated[g] == 0) {
                return;
            }
            double atRisk = counts.atRisk(slot, g);
            double ofCompeting = survival[g] > 0 ? (1 - commonRisk) / survival[g] : 0;
            double ties = events > 1 ? 1 - (events - 1) / (allInflated * atRisk / inflated[g] - 1) : 1;
            Arrays.setAll(change, a -> direct(a, g) + (1 - ofCompeting) * later[a]);
            addProducts(ties * events / (allInflated * inflated[g]));
            double competing = counts.competing(slot, g);
            double competingTies = competing > 1 ? 1 - (competing - 1) / (atRisk - 1) : 1;
            Arrays.setAll(change, a -> ofCompeting * later[a]);
            addProducts(competingTies * competing / (inflated[g] * inflated[g]));
        }

        private void addProducts(double variance) {
            for (int a = 0; a < change.length && variance != 0; a++) {
                for (int b = 0; b <= a; b++) {
                    covariance[a][b] += variance * change[a] * change[b];
                }
            }
        }
    }
}
