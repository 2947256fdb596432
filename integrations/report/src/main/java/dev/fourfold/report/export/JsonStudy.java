package dev.fourfold.report.export;

import dev.fourfold.result.Provenance;
import dev.fourfold.result.StudyResults;
import java.io.IOException;

/** Writes a whole study: each result under its name, as it would stand alone. */
final class JsonStudy {
    private JsonStudy() {}

    static void write(StudyResults study, JsonWriter json) throws IOException {
        json.beginObject().field("format", JsonOutput.FORMAT).field("title", study.title());
        Provenance provenance = study.provenance();
        json.name("provenance")
                .beginRow()
                .field("version", provenance.version())
                .field("command", provenance.command())
                .field("source", provenance.source())
                .endObject();
        json.name("like").beginObject();
        for (StudyResults.Part part : study.parts()) {
            if (part.like().isPresent()) {
                json.field(part.name(), part.like().get());
            }
        }
        json.endObject();
        json.name("analyses").beginObject();
        for (StudyResults.Part part : study.parts()) {
            JsonOutput.write(part.result(), json.name(part.name()));
        }
        json.endObject();
        json.endObject();
    }
}
