package dev.fourfold.report.stored;

import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.result.Provenance;
import java.util.List;

/** Rebuilds the design of a stored analysis. */
final class DesignReader {
    private DesignReader() {}

    static Design read(JsonValue json) {
        Design design = Design.named(json.get("name").text())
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
        return json.get("stratumWeights").flag() ? design.withStratumWeights() : design;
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
