package dev.fourfold.report.stored;

import dev.fourfold.design.Distribution;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Refusal;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.report.export.JsonOutput;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import dev.fourfold.result.TestResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** The inverse of {@link JsonOutput}. Keys that it does not know are passed over, as a later release may add some. */
public final class ResultReader {
    private record Stored(String title, Findings findings, Provenance provenance, Optional<SubjectFlow> flow)
            implements Result {
        @Override
        public String toString() {
            return title;
        }
    }

    private final JsonValue json;
    /** False for what 0.1.0 wrote, which does not describe its design, measures and tables. */
    private final boolean isVersioned;

    private final Map<String, Measure> measures = new HashMap<>();

    private ResultReader(JsonValue json) {
        this.json = json;
        this.isVersioned = !json.get("format").isNull();
    }

    /** Returns one result, or those of a whole study. */
    public static Result read(JsonValue json) {
        requireKnownFormat(json);
        return json.isObject() && json.get("analyses").isObject() ? StudyReader.read(json) : readOne(json);
    }

    /** Nothing else is checked first, since a later format may be laid out in another way. */
    private static void requireKnownFormat(JsonValue json) {
        if (!json.isObject()) {
            return;
        }
        JsonValue format = json.get("format");
        if (!format.isNull() && !format.isText() && format.count() > JsonOutput.FORMAT) {
            throw new InputException(
                            Reason.UNREADABLE_SOURCE,
                            "Cannot read " + json.source() + ": it is in format " + format.count()
                                    + ", and this release reads up to format " + JsonOutput.FORMAT + ".",
                            "Use a later release of Fourfold.")
                    .with("source", json.source());
        }
    }

    static Result readOne(JsonValue json) {
        requireKnownFormat(json);
        if (!json.isObject()
                || json.get("provenance").isNull()
                || json.get("format").isText()) {
            throw json.fault("is not a result of Fourfold's");
        }
        try {
            return new ResultReader(json).result();
        } catch (IllegalArgumentException e) {
            throw json.fault("holds what no result can (" + e.getMessage() + ")");
        }
    }

    private Result result() {
        Measure.builtIn().forEach(measure -> measures.put(measure.name(), measure));
        if (isVersioned) {
            json.get("measures").items().forEach(this::define);
        }
        Provenance provenance = provenance(json.get("provenance"));
        if (json.get("question").isNull()) {
            Optional<SubjectFlow> flow = json.get("data").isNull() ? Optional.empty() : Optional.of(flow());
            return new Stored(json.get("title").text(), findings(), provenance, flow);
        }
        return new Analysis(
                question(json.get("question"), provenance),
                flow(),
                findings(),
                each(json.get("refused"), this::refusal),
                each(json.get("selection"), this::decision),
                provenance);
    }

    private static <T> List<T> each(JsonValue list, Function<JsonValue, T> reader) {
        return list.items().stream().map(reader).toList();
    }

    private void define(JsonValue row) {
        String name = row.get("name").text();
        Distribution[] needs = row.get("needs").constants(Distribution.class).toArray(Distribution[]::new);
        if (needs.length == 0) {
            throw row.get("needs").fault("should not be empty");
        }
        Measure.Scale scale = row.get("scale").constant(Measure.Scale.class);
        measures.putIfAbsent(name, Measure.of(name, row.get("label").text(), scale, needs[0], needs));
    }

    private Measure measure(JsonValue name) {
        if (isVersioned && !measures.containsKey(name.text())) {
            throw name.fault("is not among the 'measures'");
        }
        // 0.1.0 stored only the name of a plugin's measure, so its numbers are shown with no reading of them.
        return measures.computeIfAbsent(
                name.text(),
                own -> Measure.of(own, own.replace('-', ' '), Measure.Scale.AMOUNT, Distribution.ASSOCIATION));
    }

    private Analysis.Question question(JsonValue question, Provenance provenance) {
        double level = question.get("level").number();
        if (!(level > 0 && level < 1)) {
            throw question.get("level").fault("should be between 0 and 1");
        }
        return new Analysis.Question(
                isVersioned
                        ? DesignReader.read(json.get("design"), this::measure)
                        : DesignReader.fromOptions(
                                json.get("provenance").get("design").text(), provenance.options()),
                question.get("outcome").text(),
                question.get("exposures").texts(),
                question.get("adjustedFor").texts(),
                level,
                question.get("groups").texts(),
                question.get("perUnit").flag());
    }

    private SubjectFlow flow() {
        JsonValue data = json.get("data");
        JsonValue subjects = data.get("subjects");
        return new SubjectFlow(
                data.get("rowsRead").count(),
                data.get("rowsUsed").count(),
                subjects.isNull() ? OptionalLong.empty() : OptionalLong.of(subjects.count()),
                each(
                        data.get("exclusions"),
                        row -> new SubjectFlow.Exclusion(
                                row.get("rows").count(), row.get("cause").text())));
    }

    private Findings findings() {
        Findings.Builder findings = Findings.builder();
        each(json.get("estimates"), this::estimate).forEach(findings::add);
        each(json.get("tests"), ResultReader::test).forEach(findings::add);
        FitReader.read(json).forEach(findings::add);
        (isVersioned ? TableReader.read(json) : UndescribedTables.read(json)).forEach(findings::add);
        for (JsonValue warning : json.get("warnings").items()) {
            findings.warn(warning.get("code").text(), warning.get("message").text());
        }
        json.get("notes").texts().forEach(findings::note);
        if (!isVersioned) {
            findings.note("This result was stored by Fourfold 0.1.0, without the covariance of its models or the"
                    + " titles and headings of its tables. Its numbers are as they were stored.");
        }
        return findings.build();
    }

    private Estimate estimate(JsonValue row) {
        Estimate estimate = Estimate.of(
                        measure(row.get("measure")),
                        row.get("term").text(),
                        row.get("estimate").number())
                .withEstimator(row.get("estimator").text())
                .withLimits(row.get("lower").number(), row.get("upper").number())
                .withStdError(row.get("stdError").number())
                .withPValue(row.get("pValue").number(), row.get("nullValue").number())
                .withPeriod(row.get("from").number(), row.get("to").number())
                .withTime(row.get("time").number())
                .withPer(row.get("per").number())
                .withReference(row.get("reference").number());
        if (!row.get("outsideData").isNull() && row.get("outsideData").flag()) {
            estimate = estimate.asOutsideData();
        }
        return row.get("approximate").flag() ? estimate.asApproximate() : estimate;
    }

    private static TestResult test(JsonValue row) {
        return new TestResult(
                row.get("test").text(),
                row.get("term").text(),
                row.get("statistic").number(),
                row.get("df").number(),
                row.get("pValue").number(),
                row.get("estimator").textOrEmpty());
    }

    private Refusal refusal(JsonValue row) {
        String message = row.get("reason").text();
        String remedy = row.get("remedy").text();
        String problem = !remedy.isEmpty() && message.endsWith(" " + remedy)
                ? message.substring(0, message.length() - remedy.length() - 1)
                : message;
        return new Refusal(measure(row.get("measure")), row.get("code").constant(Reason.class), problem, remedy);
    }

    private Decision decision(JsonValue row) {
        return new Decision(
                measure(row.get("measure")),
                row.get("estimator").text(),
                row.get("status").constant(Decision.Status.class),
                row.get("reason").text());
    }

    private Provenance provenance(JsonValue provenance) {
        return new Provenance(
                provenance.get("version").text(),
                provenance.get("command").text(),
                provenance.get("source").text(),
                provenance.get("digest").text(),
                each(
                        provenance.get("options"),
                        row -> new Provenance.Option(
                                row.get("name").text(), row.get("arguments").texts())),
                each(provenance.get("methods"), this::method));
    }

    private Provenance.Method method(JsonValue row) {
        return new Provenance.Method(
                row.get("name").text(),
                each(row.get("measures"), this::measure),
                row.get("summary").text(),
                row.get("reference").text(),
                row.get("jar").text(),
                row.get("version").text());
    }
}
