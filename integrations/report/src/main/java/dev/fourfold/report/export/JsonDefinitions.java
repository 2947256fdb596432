package dev.fourfold.report.export;

import dev.fourfold.design.Design;
import dev.fourfold.design.Distribution;
import dev.fourfold.design.Known;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.design.Source;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.statement.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes the keys {@code design} and {@code measures}, so that a result can be read without the plugins that made it. */
final class JsonDefinitions {
    private JsonDefinitions() {}

    static void design(Analysis analysis, JsonWriter json) throws IOException {
        Design design = analysis.design();
        json.name("design")
                .beginRow()
                .field("name", design.name())
                .field("sampledWithin", design.stated().arguments(Vocabulary.SAMPLED_WITHIN));
        if (design.setColumn().isPresent()) {
            json.field("sets", design.setColumn().get());
        }
        Source source = design.source().orElse(null);
        if (source instanceof Source.Prevalence known) {
            known("prevalence", known.prevalence(), json);
        } else if (source instanceof Source.Fractions known) {
            known("caseFraction", known.cases(), json);
            known("controlFraction", known.controls(), json);
        }
        json.field("assumeRare", design.assumesRareOutcome())
                .field("stratumWeights", design.equals(design.withStratumWeights()))
                .field("samplingWeights", design.hasSamplingWeights());
        scheme(Design.of(design.scheme()), mentionedIn(analysis), json);
        json.endObject();
    }

    private static void scheme(Design plain, Set<Measure> measures, JsonWriter json) throws IOException {
        Set<Distribution> shown = EnumSet.noneOf(Distribution.class);
        Set<Distribution> corrected = EnumSet.noneOf(Distribution.class);
        for (Distribution distribution : Distribution.values()) {
            if (plain.identifies(distribution)) {
                (plain.shows(distribution) ? shown : corrected).add(distribution);
            }
        }
        List<String> readings = new ArrayList<>();
        for (Measure measure : measures) {
            if (plain.readsOddsRatioAs(measure)) {
                readings.add(measure.name());
            }
        }
        json.name("scheme")
                .beginRow()
                .field("sampling", JsonOutput.code(plain.sampling()))
                .field("randomized", plain.isRandomized())
                .field("shows", codes(shown))
                .field("identifiesWithCorrection", codes(corrected))
                .field("readsOddsRatioAs", readings)
                .field("notes", plain.scheme().notes())
                .endObject();
    }

    private static void known(String name, Known known, JsonWriter json) throws IOException {
        if (known instanceof Known.Value number) {
            json.field(name, number.value());
        } else {
            json.field(name, known.toString());
        }
    }

    static void measures(Result result, JsonWriter json) throws IOException {
        json.name("measures").beginArray();
        for (Measure measure : mentionedIn(result)) {
            json.beginRow()
                    .field("name", measure.name())
                    .field("label", measure.label())
                    .field("scale", JsonOutput.code(measure.scale()))
                    .field("needs", codes(measure.needs()))
                    .endObject();
        }
        json.endArray();
    }

    private static List<String> codes(Set<Distribution> distributions) {
        List<String> codes = new ArrayList<>();
        for (Distribution distribution : Distribution.values()) {
            if (distributions.contains(distribution)) {
                codes.add(JsonOutput.code(distribution));
            }
        }
        return codes;
    }

    private static Set<Measure> mentionedIn(Result result) {
        Set<Measure> measures = new LinkedHashSet<>();
        for (Estimate estimate : result.findings().estimates()) {
            measures.add(estimate.measure());
        }
        for (Provenance.Method method : result.provenance().methods()) {
            measures.addAll(method.measures());
        }
        if (result instanceof Analysis analysis) {
            for (Refusal refusal : analysis.refused()) {
                measures.add(refusal.measure());
            }
            for (Decision decision : analysis.selection()) {
                measures.add(decision.measure());
            }
        }
        return measures;
    }
}
