package dev.fourfold.report.stored;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.design.Scheme;
import dev.fourfold.result.Provenance;
import java.util.List;
import java.util.function.Function;

/** Rebuilds the design of a stored analysis. */
final class DesignReader {
    private DesignReader() {}

    static Design read(JsonValue json, Function<JsonValue, Measure> measures) {
        String name = json.get("name").text();
        boolean isWeighted = !json.get("samplingWeights").isNull()
                && json.get("samplingWeights").flag();
        Design design = Design.all().stream()
                .filter(installed -> installed.name().equals(name))
                .findFirst()
                .orElseGet(() -> Design.of(scheme(name, json.get("scheme"), isWeighted, measures)))
                .sampledWithin(json.get("sampledWithin").texts().toArray(String[]::new));
        if (!json.get("sets").isNull()) {
            design = design.matchedOn(json.get("sets").text());
        }
        if (!json.get("prevalence").isNull()) {
            design = design.withPrevalence(known(json.get("prevalence")));
        }
        if (!json.get("caseFraction").isNull()) {
            design = design.withSamplingFractions(known(json.get("caseFraction")), known(json.get("controlFraction")));
        }
        if (json.get("assumeRare").flag()) {
            design = design.assumingRareOutcome();
        }
        if (isWeighted) {
            design = design.withSamplingWeights();
        }
        return json.get("stratumWeights").flag() ? design.withStratumWeights() : design;
    }

    /** Stands in for the scheme of a plugin that is not installed. Its refusals were stored with their reasons. */
    private static Scheme scheme(
            String name, JsonValue json, boolean isWeighted, Function<JsonValue, Measure> measures) {
        Distribution[] shown = json.get("shows").constants(Distribution.class).toArray(Distribution[]::new);
        Scheme scheme = Scheme.of(
                        name,
                        json.get("sampling").constant(Sampling.class),
                        "its sampling does not identify it",
                        "Install the design's plugin to learn more.")
                .showing(shown)
                .showingWhenWeighted(isWeighted ? shown : new Distribution[0])
                .identifyingWithCorrection(json.get("identifiesWithCorrection")
                        .constants(Distribution.class)
                        .toArray(Distribution[]::new))
                .noting(json.get("notes").texts().toArray(String[]::new));
        for (JsonValue reading : json.get("readsOddsRatioAs").items()) {
            scheme = scheme.readingOddsRatioAs(measures.apply(reading));
        }
        return json.get("randomized").flag() ? scheme.asRandomized() : scheme;
    }

    private static Known known(JsonValue json) {
        return json.isText() ? new Known.InColumn(json.text()) : new Known.Value(json.number());
    }

    /** Reads the design from the options in provenance, which is all that 0.1.0 stored of it. */
    static Design fromOptions(String name, List<Provenance.Option> options) {
        Design design = Design.named(name);
        for (Provenance.Option option : options) {
            List<String> words = option.arguments();
            design = switch (option.name() + "/" + words.size()) {
                case "sampled-within/1" -> design.sampledWithin(words.get(0).split(",", -1));
                case "sets/1" -> design.matchedOn(words.get(0));
                case "pairs/4" -> design.matchedOn("pair");
                case "prevalence/1" -> design.withPrevalence(Known.parse(words.get(0)));
                case "sampling-fractions/2" ->
                    design.withSamplingFractions(Known.parse(words.get(0)), Known.parse(words.get(1)));
                case "assume-rare/0" -> design.assumingRareOutcome();
                case "standard/1" -> words.get(0).equals("study") ? design : design.withStratumWeights();
                default -> design;
            };
        }
        return design;
    }
}
