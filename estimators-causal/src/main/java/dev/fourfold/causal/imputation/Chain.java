package dev.fourfold.causal.imputation;

import dev.fourfold.causal.imputation.CompletedSource.Donors;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.estimator.DeclinedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** One run of chained equations (van Buuren 2007, Stat Methods Med Res 16:219-242), which completes one data set. */
final class Chain {
    private static final int FEWEST_CYCLES = 4;

    /** A model needs this many more values than it has coefficients, for the posterior of its variance to have a mean. */
    private static final int SPARE_VALUES = 3;

    private final ImputationModel model;
    private final SplittableRandom random;
    private final List<Predictor> incomplete;
    private final double[] constant;

    /** The columns of each predictor that has a value in every row by now. */
    private final Map<Predictor, double[][]> current = new LinkedHashMap<>();

    private final Map<Predictor, Conditional> conditionals = new HashMap<>();
    private final Map<Predictor, int[]> donorOfRow = new HashMap<>();

    Chain(ImputationModel model, SplittableRandom random) {
        this.model = model;
        this.random = random;
        incomplete = model.incomplete();
        constant = new double[model.sourceRows.length];
        Arrays.fill(constant, 1);
        model.predictors.stream().filter(p -> p.missing.length == 0).forEach(p -> current.put(p, p.columns));
    }

    /**
     * Returns how many times each column is drawn: once if it depends on no imputed value. Otherwise the chain forgets
     * its start more slowly as more is missing, so it gets a further cycle for each tenth of a column that is.
     */
    static int cycles(ImputationModel model) {
        List<Predictor> incomplete = model.incomplete();
        double share = (double) incomplete.get(incomplete.size() - 1).missing.length / model.sourceRows.length;
        return incomplete.size() == 1 && model.groups == null ? 1 : FEWEST_CYCLES + (int) Math.ceil(10 * share);
    }

    /**
     * Returns the donors for each column. The first cycle predicts each from the columns completed before it. Random
     * starting values would never leave two collinear columns that are missing together.
     */
    Map<String, Donors> run() {
        for (int cycle = cycles(model); cycle > 0; cycle--) {
            for (Predictor target : incomplete) {
                boolean inTurns = current.containsKey(target);
                Groups groups = model.groups;
                (groups != null && inTurns ? groups.inTurns(target.missing) : List.of(target.missing))
                        .forEach(recipients -> draw(target, recipients));
            }
        }
        Map<String, Donors> all = new HashMap<>();
        donorOfRow.forEach((target, donors) -> all.put(
                target.name,
                new Donors(
                        Arrays.stream(target.missing)
                                .map(row -> model.sourceRows[row])
                                .toArray(),
                        Arrays.stream(target.missing)
                                .map(row -> model.sourceRows[donors[row]])
                                .toArray())));
        return all;
    }

    private void draw(Predictor target, int[] recipients) {
        double[][] design = design(target);
        ImputationModel.checkWidth(design.length * target.columns.length);
        if (target.observedCount() < design.length + SPARE_VALUES) {
            throw new DeclinedException("'" + target.name + "' has " + Wording.count(target.observedCount(), "value")
                    + ", too few for a model of it with " + Wording.count(design.length, "coefficient") + ".");
        }
        int[] donors = conditionals
                .computeIfAbsent(target, p -> p.hasLevels() ? new MultinomialDraws(p) : new MeanMatching(p))
                .donors(design, recipients, random);
        double[][] columns = current.computeIfAbsent(
                target, p -> Arrays.stream(p.columns).map(double[]::clone).toArray(double[][]::new));
        int[] ofRow = donorOfRow.computeIfAbsent(target, p -> new int[constant.length]);
        for (int k = 0; k < recipients.length; k++) {
            ofRow[recipients[k]] = donors[k];
            for (double[] column : columns) {
                column[recipients[k]] = column[donors[k]];
            }
        }
    }

    private double[][] design(Predictor target) {
        List<double[]> design = new ArrayList<>();
        design.add(constant);
        Groups groups = model.groups;
        current.forEach((predictor, columns) -> {
            for (double[] column : columns) {
                if (!predictor.equals(target)) {
                    design.add(column);
                }
                if (groups != null) {
                    design.add(groups.meansOfFellows(column));
                }
            }
        });
        for (ImputationModel.Product product : model.products) {
            double[][] first = current.get(product.first());
            double[][] second = current.get(product.second());
            if (first != null
                    && second != null
                    && !target.equals(product.first())
                    && !target.equals(product.second())) {
                ImputationModel.checkWidth(design.size() + first.length * second.length);
                for (double[] one : first) {
                    for (double[] other : second) {
                        double[] both = new double[one.length];
                        Arrays.setAll(both, i -> one[i] * other[i]);
                        design.add(both);
                    }
                }
            }
        }
        return design.toArray(double[][]::new);
    }
}
