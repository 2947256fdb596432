package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.Installed;
import dev.fourfold.data.Progress;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Estimator;
import dev.fourfold.estimator.HypothesisTest;
import dev.fourfold.estimator.Plugin;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.study.Shape;
import dev.fourfold.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Lists the installed estimators and tests, from their own descriptions. */
final class EstimatorsCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage("estimators", "", "List the installed estimators and tests.", "estimators");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(Flag.Section.of("Estimators", Plugins.FOLDER));
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = arguments.plugins().fourfold();
        ResultTable.Builder table = ResultTable.builder("estimators", "Estimators and tests", ResultTable.Place.DETAILS)
                .field("name", "Name", Kind.TEXT)
                .field("measures", "Measures", Kind.TEXT)
                .field("data", "Data", Kind.TEXT)
                .field("method", "Method", Kind.TEXT)
                .field("options", "Options", Kind.TEXT)
                .field("reference", "Reference", Kind.TEXT)
                .field("jar", "Jar", Kind.TEXT);
        for (Class<? extends Plugin> kind : List.of(Estimator.class, HypothesisTest.class)) {
            for (Installed provider : fourfold.installed()) {
                Description description = provider.description();
                if (kind.isInstance(provider.plugin())) {
                    table.row(
                            provider.name(),
                            measures(description),
                            shapes(description),
                            description.summary(),
                            options(description),
                            description.reference(),
                            provider.jar());
                }
            }
        }
        Findings.Builder findings = Findings.builder().add(table.build());
        fourfold.failures().forEach(findings::add);
        return new Listing("estimators", "Installed methods", findings.build());
    }

    static String measures(Description description) {
        return description.measures().isEmpty()
                ? "(a test)"
                : description.measures().stream().map(Measure::name).collect(Collectors.joining(", "));
    }

    static String shapes(Description description) {
        Map<Shape.Layout, List<String>> adjustments = new LinkedHashMap<>();
        for (Shape shape : description.shapes()) {
            String adjustment = shape.adjustment() == Shape.Adjustment.NONE ? "crude" : words(shape.adjustment());
            adjustments
                    .computeIfAbsent(shape.layout(), layout -> new ArrayList<>())
                    .add(adjustment);
        }
        return adjustments.entrySet().stream()
                .map(entry -> words(entry.getKey()) + " (" + String.join(", ", entry.getValue()) + ")")
                .collect(Collectors.joining("; "));
    }

    private static String words(Enum<?> constant) {
        return Names.key(constant.name()).replace('_', ' ');
    }

    static String options(Description description) {
        return description.options().entrySet().stream()
                .map(option -> option.getKey() + "="
                        + (option.getValue().isEmpty() ? "VALUE" : String.join("|", option.getValue())))
                .collect(Collectors.joining(", "));
    }
}
