package dev.fourfold.cohort.partial;

import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.cohort.riskset.SlotChanges;
import dev.fourfold.cohort.riskset.Spans;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import dev.fourfold.regression.model.OuterProducts;
import dev.fourfold.regression.solver.Evaluation;
import java.util.stream.IntStream;

/** The risk sets at given coefficients: the log-likelihood, the steps of the baseline hazard, and the means of u. */
final class HazardSteps {

    /** Risks further from 1 than this could overflow when they are squared. */
    private static final double MODERATE = 1e100;

    final ModelState state;

    /** The step of the baseline cumulative hazard in each slot. */
    final double[] hazard;

    /** The part of that step which a slot's own tied events are spared. */
    final double[] spared;

    final boolean needsCare;
    final double logLikelihood;

    private final RiskSets riskSets;
    private final RiskSums sums;
    private final int size;
    private final TiedEvents[] efron;
    private final TiedEvents untied = new TiedEvents();

    HazardSteps(RiskSets riskSets, ModelState state, RiskSums sums) {
        this.riskSets = riskSets;
        this.state = state;
        this.sums = sums;
        size = state.model.size();
        hazard = new double[riskSets.size()];
        spared = new double[riskSets.size()];
        efron = new TiedEvents[state.ties];
        double total = sums.logRiskOfEvents;
        for (int k = 0; k < hazard.length && Double.isFinite(total); k++) {
            total -= step(k);
        }
        logLikelihood = total;
        needsCare = Spans.needsCare(state.runs, hazard);
    }

    /** Sets a slot's hazard, and returns the logarithm of its denominators. */
    private double step(int slot) {
        double risk = sums.risk(slot);
        int tie = state.tie[slot];
        if (tie >= 0) {
            efron[tie] = new TiedEvents();
            double share = Math.min(1, sums.tied[(tie + 1) * state.width - 1] / risk);
            efron[tie].setEfron(riskSets.cases(slot), riskSets.events(slot) / riskSets.cases(slot), share);
        }
        TiedEvents events = events(slot);
        hazard[slot] = events.inverse / risk;
        spared[slot] = events.fraction / risk;
        return riskSets.events(slot) * Math.log(risk) + events.logs;
    }

    private TiedEvents events(int slot) {
        if (state.tie[slot] >= 0) {
            return efron[state.tie[slot]];
        }
        untied.setUntied(riskSets.events(slot));
        return untied;
    }

    /** Writes a &times; (&Sigma; ru over the risk set) + b &times; (&Sigma; ru over its tied events), over &Sigma; r. */
    private void combine(int slot, double a, double b, double[] into, int at) {
        double scale = 1 / sums.risk(slot);
        int tied = state.tie[slot] * state.width;
        for (int j = 0; j < size; j++) {
            into[at + j] = scale * (a * sums.atRisk(slot, j) + (tied < 0 ? 0 : b * sums.tied[tied + j]));
        }
    }

    /** Subtracts, for each event, the slot's weight times mm', where m is the mean of u in the event's risk set. */
    void subtractMeanProducts(double[] slotWeights, double[][] lower) {
        SlotChanges changes = sums.changes;
        if (changes != null && risksAreModerate()) {
            subtractByChanges(changes, slotWeights, lower);
            return;
        }
        OuterProducts products = new OuterProducts(lower);
        double[] mean = new double[size];
        for (int k = 0; k < hazard.length; k++) {
            // Completing the square turns the sum over tied events into two products, however many they are.
            TiedEvents events = events(k);
            double centre = events.mixed / events.inverseSquared;
            combine(k, 1, -centre, mean, 0);
            products.add(mean, -slotWeights[k] * events.inverseSquared);
            if (state.tie[k] >= 0) {
                combine(k, 0, 1, mean, 0);
                products.add(mean, -slotWeights[k] * (events.fractionSquared - centre * events.mixed));
            }
        }
        products.flush();
    }

    private boolean risksAreModerate() {
        return IntStream.range(0, hazard.length)
                .mapToDouble(sums::risk)
                .allMatch(risk -> risk < MODERATE && risk > 1 / MODERATE);
    }

    private void subtractByChanges(SlotChanges changes, double[] slotWeights, double[][] lower) {
        RunningProducts products = new RunningProducts(size);
        double[] atRisk = products.vector();
        Block.Entries change = products::change;
        double[] tied = new double[size];
        double[] mixture = new double[size];
        for (int k = hazard.length - 1; k >= 0; k--) {
            if (changes.startsAfresh(k)) {
                products.clear();
            }
            changes.forEachIn(k, change);
            TiedEvents events = events(k);
            double risk = sums.risk(k);
            double multiple = -slotWeights[k] / (risk * risk);
            products.add(multiple * events.inverseSquared, risk);
            if (state.tie[k] >= 0) {
                System.arraycopy(sums.tied, state.tie[k] * state.width, tied, 0, size);
                for (int j = 0; j < size; j++) {
                    mixture[j] = events.fractionSquared * tied[j] - 2 * events.mixed * atRisk[j];
                }
                products.addProduct(tied, mixture, multiple);
            }
        }
        products.addTo(lower);
    }

    /** Returns the likelihood's derivatives from the sums alone, which must include the products of the terms. */
    Evaluation evaluation(double[] ones) {
        double[] score = sums.termsOfEvents.clone();
        double[][] information = CrossProducts.triangle(size);
        for (int slot = 0; slot < hazard.length; slot++) {
            int element = size;
            for (int j = 0; j < size; j++) {
                score[j] -= expected(slot, j);
                for (int k = 0; k <= j; k++) {
                    information[j][k] += expected(slot, element++);
                }
            }
        }
        subtractMeanProducts(ones, information);
        return Evaluation.of(logLikelihood, score, information);
    }

    private double expected(int slot, int element) {
        int tie = state.tie[slot];
        return hazard[slot] * sums.atRisk(slot, element)
                - (tie < 0 ? 0 : spared[slot] * sums.tied[tie * state.width + element]);
    }

    /** Returns for each slot the mean of u that its events are compared with. */
    double[] eventMeans() {
        double[] means = new double[hazard.length * size];
        for (int k = 0; k < hazard.length; k++) {
            TiedEvents events = events(k);
            combine(k, events.inverse / riskSets.events(k), -events.fraction / riskSets.events(k), means, k * size);
        }
        return means;
    }

    /** Returns for each slot the mean of u times the step of the hazard, or times the part of it that is spared. */
    double[] hazardMeans(boolean sparedPart) {
        double[] means = new double[hazard.length * size];
        for (int k = 0; k < hazard.length; k++) {
            TiedEvents events = events(k);
            double risk = sums.risk(k);
            double a = sparedPart ? events.mixed : events.inverseSquared;
            double b = sparedPart ? events.fractionSquared : events.mixed;
            combine(k, a / risk, -b / risk, means, k * size);
        }
        return means;
    }
}
