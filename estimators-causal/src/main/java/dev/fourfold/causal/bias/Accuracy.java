package dev.fourfold.causal.bias;

import dev.fourfold.causal.support.Wording;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well the exposure or the outcome was classified. Of n subjects of whom x were classified as positive, [x - (1 -
 * specificity)n]/(sensitivity + specificity - 1) truly are (Bross 1954, Biometrics 10:478-486).
 *
 * <p>A table is its cells a, b, c and d: exposed cases and non-cases, and then unexposed ones.
 *
 * @param values none, a sensitivity and a specificity for everyone, or those of each of two groups
 */
record Accuracy(Of what, double[] values) {
    /** A share that equals its bound is possible, whatever the rounding. */
    private static final double ROUNDING = 1e-12;

    /** What is classified, in each of the two groups that the other variable forms. */
    enum Of {
        EXPOSURE("the exposure", "exposed", "the cases", "the non-cases"),
        OUTCOME("the outcome", "cases", "the exposed", "the unexposed");

        final String label;
        private final String positives;
        private final String first;
        private final String second;

        Of(String label, String positives, String first, String second) {
            this.label = label;
            this.positives = positives;
            this.first = first;
            this.second = second;
        }

        String group(int group) {
            return group == 0 ? first : second;
        }

        int positiveCell(int group) {
            return this == EXPOSURE ? group : 2 * group;
        }

        int negativeCell(int group) {
            return positiveCell(group) + (this == EXPOSURE ? 2 : 1);
        }
    }

    private double sensitivity(int group) {
        return values[2 * group % values.length];
    }

    private double specificity(int group) {
        return values[(2 * group + 1) % values.length];
    }

    /** Returns the true counts, which are negative where the accuracy is impossible. */
    double[] correct(double[] cells) {
        if (values.length == 0) {
            return cells;
        }
        double[] corrected = new double[4];
        for (int g = 0; g < 2; g++) {
            double positives = cells[what.positiveCell(g)];
            double total = positives + cells[what.negativeCell(g)];
            double truly = (positives - (1 - specificity(g)) * total) / (sensitivity(g) + specificity(g) - 1);
            corrected[what.positiveCell(g)] = truly;
            corrected[what.negativeCell(g)] = total - truly;
        }
        return corrected;
    }

    /** Returns whether a table can have come from this accuracy. */
    boolean fits(double[] cells) {
        return values.length == 0 || (fits(cells, 0) && fits(cells, 1));
    }

    private boolean fits(double[] cells, int group) {
        double share = share(cells, group);
        return sensitivity(group) + specificity(group) > 1 + ROUNDING
                && !(share > sensitivity(group) + ROUNDING || share < 1 - specificity(group) - ROUNDING);
    }

    /** Returns the share of a group that was classified as positive, or NaN if the group is empty. */
    private double share(double[] cells, int group) {
        double positives = cells[what.positiveCell(group)];
        return positives / (positives + cells[what.negativeCell(group)]);
    }

    /** Returns the error for tables that do not all fit, with the range of the values that would. */
    InputException impossible(List<double[]> tables) {
        int group = tables.stream().allMatch(cells -> fits(cells, 0)) ? 1 : 0;
        boolean isShared = values.length == 2;
        double[] shares = tables.stream()
                .flatMapToDouble(cells ->
                        (isShared ? IntStream.of(0, 1) : IntStream.of(group)).mapToDouble(g -> share(cells, g)))
                .filter(share -> !Double.isNaN(share))
                .sorted()
                .toArray();
        double least = shares.length == 0 ? 0 : shares[0];
        double most = shares.length == 0 ? 0 : shares[shares.length - 1];
        String fault = sensitivity(group) + specificity(group) > 1 + ROUNDING
                ? "would make a corrected count negative"
                : "is no better than guessing";
        return new InputException(
                Reason.BAD_USAGE,
                "Classifying " + what.label + (isShared ? "" : " of " + what.group(group)) + " with a sensitivity of "
                        + Wording.about(sensitivity(group)) + " and a specificity of "
                        + Wording.about(specificity(group))
                        + " " + fault + ". The share classified as " + what.positives + " is "
                        + (least == most ? "" : "from " + Wording.percent(least) + " to ") + Wording.percent(most)
                        + (tables.size() > 1 ? " over the strata." : "."),
                "Give a sensitivity from " + roundedUp(most) + " to 1 and a specificity from " + roundedUp(1 - least)
                        + " to 1, with a sum over 1.");
    }

    /** A bound that was rounded down would be refused in its turn. */
    private static String roundedUp(double bound) {
        return Wording.about(Math.ceil(1000 * (bound - ROUNDING)) / 1000);
    }
}
