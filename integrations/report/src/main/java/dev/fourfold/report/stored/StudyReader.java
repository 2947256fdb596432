package dev.fourfold.report.stored;

import dev.fourfold.result.StudyResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the results of a whole study. */
final class StudyReader {
    private StudyReader() {}

    static StudyResults read(JsonValue json) {
        JsonValue analyses = json.get("analyses");
        JsonValue likes = json.get("like");
        List<StudyResults.Part> parts = new ArrayList<>();
        for (String name : analyses.keys()) {
            String like = likes.isNull() ? "" : likes.get(name).textOrEmpty();
            parts.add(StudyResults.Part.of(
                    name, Optional.of(like).filter(text -> !text.isEmpty()), ResultReader.readOne(analyses.get(name))));
        }
        if (parts.isEmpty()) {
            throw analyses.fault("holds no result");
        }
        String source = json.get("provenance").isNull()
                ? ""
                : json.get("provenance").get("source").textOrEmpty();
        try {
            return StudyResults.of(json.get("title").textOrEmpty(), source, parts);
        } catch (IllegalArgumentException e) {
            throw json.fault("holds what no study can (" + e.getMessage() + ")");
        }
    }
}
