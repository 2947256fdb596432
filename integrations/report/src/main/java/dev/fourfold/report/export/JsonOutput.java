package dev.fourfold.report.export;

import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import dev.fourfold.result.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes a result as one JSON object. Fields may be added, but never renamed; {@code ResultReader} reads each back. */
public final class JsonOutput {
    /** The version of the format. It rises only if an earlier reader would misread what is written. */
    public static final int FORMAT = 1;

    private final Result result;
    private final Findings findings;
    private final JsonWriter json;

    private JsonOutput(Result result, JsonWriter json) {
        this.result = result;
        this.findings = result.findings();
        this.json = json;
    }

    /** Streams a result. */
    public static void write(Result result, Appendable out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        if (result instanceof StudyResults study) {
            JsonStudy.write(study, json);
        } else {
            write(result, json);
        }
        json.finish();
    }

    static void write(Result result, JsonWriter json) throws IOException {
        new JsonOutput(result, json).document();
    }

    private void document() throws IOException {
        json.beginObject().field("format", FORMAT).field("title", result.title());
        if (result instanceof Analysis analysis) {
            question(analysis.question());
            JsonDefinitions.design(analysis, json);
        }
        data();
        estimates();
        tests();
        JsonModels.write(findings.fits(), json);
        refused(result instanceof Analysis analysis ? analysis.refused() : List.of());
        selection(result instanceof Analysis analysis ? analysis.selection() : List.of());
        warnings();
        notes();
        provenance(result.provenance());
        JsonTables.write(result, json);
        JsonDefinitions.measures(result, json);
        json.endObject();
    }

    private void question(Analysis.Question question) throws IOException {
        json.name("question")
                .beginRow()
                .field("outcome", question.outcome())
                .field("exposures", question.exposures())
                .field("adjustedFor", question.adjustedFor())
                .field("level", question.level())
                .field("groups", question.groups())
                .field("perUnit", question.perUnit())
                .endObject();
    }

    private void data() throws IOException {
        if (result.flow().isEmpty()) {
            json.undefined("data");
            return;
        }
        SubjectFlow flow = result.flow().get();
        json.name("data").beginObject().field("rowsRead", flow.rowsRead()).field("rowsUsed", flow.rowsUsed());
        if (flow.subjects().isPresent()) {
            json.field("subjects", flow.subjects().getAsLong());
        } else {
            json.undefined("subjects");
        }
        json.name("exclusions").beginArray();
        for (SubjectFlow.Exclusion exclusion : flow.exclusions()) {
            json.beginRow()
                    .field("rows", exclusion.rows())
                    .field("cause", exclusion.cause())
                    .endObject();
        }
        json.endArray();
        json.endObject();
    }

    private void estimates() throws IOException {
        json.name("estimates").beginArray();
        for (Estimate estimate : findings.estimates()) {
            json.beginRow()
                    .field("measure", estimate.measure().name())
                    .field("estimator", estimate.estimator())
                    .field("term", estimate.term())
                    .field("estimate", estimate.value())
                    .field("lower", estimate.lower())
                    .field("upper", estimate.upper())
                    .field("stdError", estimate.stdError())
                    .field("pValue", estimate.pValue())
                    .field("nullValue", estimate.nullValue())
                    .field("approximate", estimate.isApproximate());
            whereItApplies("from", estimate.from());
            whereItApplies("to", estimate.to());
            whereItApplies("time", estimate.time());
            whereItApplies("per", estimate.per());
            whereItApplies("reference", estimate.reference());
            if (estimate.isOutsideData()) {
                json.field("outsideData", true);
            }
            json.endObject();
        }
        json.endArray();
    }

    private void whereItApplies(String name, double value) throws IOException {
        if (!Double.isNaN(value)) {
            json.field(name, value);
        }
    }

    private void tests() throws IOException {
        json.name("tests").beginArray();
        for (TestResult test : findings.tests()) {
            json.beginRow()
                    .field("test", test.test())
                    .field("term", test.term())
                    .field("statistic", test.statistic())
                    .field("df", test.df())
                    .field("pValue", test.pValue());
            if (test.estimator().isEmpty()) {
                json.undefined("estimator");
            } else {
                json.field("estimator", test.estimator());
            }
            json.endObject();
        }
        json.endArray();
    }

    private void refused(List<Refusal> refusals) throws IOException {
        json.name("refused").beginArray();
        for (Refusal refusal : refusals) {
            json.beginRow()
                    .field("measure", refusal.measure().name())
                    .field("code", code(refusal.reason()))
                    .field("reason", refusal.message())
                    .field("remedy", refusal.remedy())
                    .endObject();
        }
        json.endArray();
    }

    private void selection(List<Decision> decisions) throws IOException {
        json.name("selection").beginArray();
        for (Decision decision : decisions) {
            json.beginRow()
                    .field("measure", decision.measure().name())
                    .field("estimator", decision.estimator())
                    .field("status", code(decision.status()))
                    .field("reason", decision.reason())
                    .endObject();
        }
        json.endArray();
    }

    private void warnings() throws IOException {
        json.name("warnings").beginArray();
        for (Warning warning : findings.warnings()) {
            json.beginRow()
                    .field("code", warning.code())
                    .field("message", warning.message())
                    .endObject();
        }
        json.endArray();
    }

    private void notes() throws IOException {
        List<String> notes = new ArrayList<>(findings.notes());
        // A result that was loaded has these already.
        JsonModels.notes(findings.fits())
                .filter(note -> !findings.notes().contains(note))
                .forEach(notes::add);
        json.field("notes", notes);
    }

    private void provenance(Provenance provenance) throws IOException {
        json.name("provenance")
                .beginObject()
                .field("version", provenance.version())
                .field("command", provenance.command())
                .field("source", provenance.source())
                .field("digest", provenance.digest());
        if (result instanceof Analysis analysis) {
            json.field("design", analysis.design().name());
        }
        json.name("options").beginArray();
        for (Provenance.Option option : provenance.options()) {
            json.beginRow()
                    .field("name", option.name())
                    .field("arguments", option.arguments())
                    .endObject();
        }
        json.endArray();
        json.name("methods").beginArray();
        for (Provenance.Method method : provenance.methods()) {
            method(method);
        }
        json.endArray();
        json.endObject();
    }

    private void method(Provenance.Method method) throws IOException {
        List<String> measures = new ArrayList<>();
        for (Measure measure : method.measures()) {
            measures.add(measure.name());
        }
        json.beginRow()
                .field("name", method.name())
                .field("measures", measures)
                .field("summary", method.summary())
                .field("reference", method.reference())
                .field("jar", method.jar())
                .field("version", method.version())
                .endObject();
    }

    /** Returns how JSON spells a constant, as in {@code measure-not-identified}. */
    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
