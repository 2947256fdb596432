package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Origin;
import dev.fourfold.data.Rows;
import dev.fourfold.error.Reason;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.episodes.Splitting;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks data with a row for each event, in which a subject's follow-up is repeated. */
final class EventRows {
    private EventRows() {}

    static void check(Rows bySubject, Splitting rule, Variables variables, Origin origin, Findings.Builder remarks) {
        List<Variable> described = new ArrayList<>(variables.all(Vocabulary.STRATA));
        described.addAll(variables.all(Vocabulary.EXPOSURE));
        described.addAll(variables.all(Vocabulary.COUNT));
        variables.terms().forEach(term -> described.addAll(term.variables()));
        for (Variable variable : described) {
            Optional<Batch> row = bySubject.first((batch, i) -> rule.contradicts(batch, i, variable.column()));
            if (row.isPresent()) {
                throw origin.error(
                                row.get().row(0),
                                Reason.BAD_VALUE,
                                Words.quote(variable.name())
                                        + " differs from that of another row with the same subject and follow-up.",
                                "A value at the time of an event does not describe the rest of the time. Leave it out, and"
                                        + " adjust for age with " + Vocabulary.CUT + ".")
                        .with("column", variable.name());
            }
        }
        long unobserved = bySubject.fold(() -> new UnobservedEvents(rule)).rows;
        if (unobserved > 0) {
            remarks.warn(
                    "events-outside-follow-up",
                    "Left out the event in " + Words.count(unobserved, "row") + ": it is not after the subject's entry"
                            + " and up to their exit. To count events on the day of entry, start a day earlier.");
        }
    }

    private static final class UnobservedEvents implements Accumulator<UnobservedEvents> {
        private static final long serialVersionUID = 1;
        private final Splitting splitting;
        long rows;

        UnobservedEvents(Splitting splitting) {
            this.splitting = splitting;
        }

        @Override
        public void add(Batch batch) {
            rows += IntStream.range(0, batch.size())
                    .filter(i -> splitting.hasUnobservedEvent(batch, i))
                    .count();
        }

        @Override
        public void merge(UnobservedEvents other) {
            rows += other.rows;
        }
    }
}
