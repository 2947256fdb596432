package dev.fourfold;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.study.Settings;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks the measures, estimators and options that a study names against those that are installed. */
record NameChecks(Catalog catalog) {

    /** Checks every name in the settings, so that a slip is reported before a long read. */
    void check(Settings settings) {
        settings.measures().forEach(catalog::measure);
        for (String name : settings.estimators()) {
            if (catalog.all(HypothesisTest.class).stream()
                    .noneMatch(test -> test.name().equals(name))) {
                requireKnown(
                        "estimator",
                        name,
                        catalog.all(Estimator.class).stream()
                                .map(Installed::name)
                                .distinct()
                                .toList());
            }
        }
        settings.options().forEach(this::checkOption);
        Bootstrap.replicates(settings);
    }

    private void checkOption(String key, String value) {
        List<Map<String, List<String>>> declared = new ArrayList<>(SampleOptions.ALL);
        catalog.installed()
                .forEach(provider -> declared.add(provider.description().options()));
        requireKnown(
                "option",
                key,
                declared.stream()
                        .flatMap(o -> o.keySet().stream())
                        .distinct()
                        .sorted()
                        .toList());
        List<List<String>> choices =
                declared.stream().map(o -> o.get(key)).filter(Objects::nonNull).toList();
        if (choices.stream().noneMatch(List::isEmpty)) {
            requireKnown(
                    key + " value",
                    value,
                    choices.stream().flatMap(List::stream).distinct().toList());
        }
    }

    private void requireKnown(String kind, String name, List<String> known) {
        if (!known.contains(name)) {
            throw unknown(kind, name, known);
        }
    }

    InputException unknown(String kind, String name, List<String> known) {
        String list = known.isEmpty()
                ? "None is installed: add fourfold-all, or a module of estimators, to the program."
                : "The " + kind + "s are " + String.join(", ", known) + ".";
        String failed = catalog.failures().stream().map(f -> "\n" + f.message()).collect(Collectors.joining());
        return new InputException(
                        Reason.UNKNOWN_NAME,
                        "There is no " + kind + " " + Words.quote(name) + ".",
                        Names.suggestion(name, known) + list + failed)
                .with("value", name);
    }
}
