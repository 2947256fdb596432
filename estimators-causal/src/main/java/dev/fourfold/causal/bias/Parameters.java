package dev.fourfold.causal.bias;

import dev.fourfold.causal.Bias;
import dev.fourfold.statement.Statements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The bias parameters that the analyst has stated. A list is empty where that bias is not corrected for. */
record Parameters(
        List<Parameter> exposure, List<Parameter> outcome, List<Parameter> selection, List<Parameter> confounder) {
    static Parameters of(Statements stated) {
        return new Parameters(
                Parameter.ofAccuracy(stated.arguments(Bias.EXPOSURE_ACCURACY)),
                Parameter.ofAccuracy(stated.arguments(Bias.OUTCOME_ACCURACY)),
                stated.arguments(Bias.SELECTION).stream()
                        .map(word -> Parameter.of(word, Parameter.Kind.SELECTION))
                        .toList(),
                Parameter.ofConfounder(stated.arguments(Bias.CONFOUNDER)));
    }

    private Stream<Parameter> all() {
        return Stream.of(exposure, outcome, selection, confounder).flatMap(List::stream);
    }

    boolean isEmpty() {
        return all().findAny().isEmpty();
    }

    boolean areFixed() {
        return all().allMatch(Parameter::isFixed);
    }

    /** Returns a source of corrections, in which each parameter is drawn independently of the others. */
    Supplier<Correction> draws(SplittableRandom random) {
        List<List<DoubleSupplier>> sources = Stream.of(exposure, outcome, selection, confounder)
                .map(parameters -> parameters.stream()
                        .map(parameter -> parameter.draws(random.split()))
                        .toList())
                .toList();
        return () -> new Correction(
                new Accuracy(Accuracy.Of.EXPOSURE, draw(sources.get(0))),
                new Accuracy(Accuracy.Of.OUTCOME, draw(sources.get(1))),
                draw(sources.get(2)),
                draw(sources.get(3)));
    }

    private static double[] draw(List<DoubleSupplier> sources) {
        double[] values = new double[sources.size()];
        Arrays.setAll(values, i -> sources.get(i).getAsDouble());
        return values;
    }

    /** Returns what is assumed, in the order in which it is corrected for. */
    String inWords() {
        List<String> parts = new ArrayList<>();
        if (!exposure.isEmpty()) {
            parts.add(inWords(Accuracy.Of.EXPOSURE, exposure));
        }
        if (!outcome.isEmpty()) {
            parts.add(inWords(Accuracy.Of.OUTCOME, outcome));
        }
        if (!selection.isEmpty()) {
            parts.add("chances of selection of " + selection.get(0) + " for exposed cases, " + selection.get(1)
                    + " for exposed non-cases, " + selection.get(2) + " for unexposed cases and " + selection.get(3)
                    + " for unexposed non-cases");
        }
        if (!confounder.isEmpty()) {
            parts.add("a confounder with a risk ratio of " + confounder.get(0) + ", and a prevalence of "
                    + confounder.get(1) + " among the exposed and " + confounder.get(2) + " among the unexposed");
        }
        return String.join("; then ", parts);
    }

    private static String inWords(Accuracy.Of what, List<Parameter> pairs) {
        String first = what.label + " classified with a sensitivity of " + pairs.get(0) + " and a specificity of "
                + pairs.get(1);
        return pairs.size() == 2
                ? first
                : first + " among " + what.group(0) + ", and " + pairs.get(2) + " and " + pairs.get(3) + " among "
                        + what.group(1);
    }
}
