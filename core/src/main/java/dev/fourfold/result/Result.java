package dev.fourfold.result;

import dev.fourfold.statement.Spelling;
import java.util.Optional;

/** Anything that can be printed or made into a report: an {@link Analysis}, a study plan, a Lexis table. */
public interface Result {
    /** Returns a heading, such as "Cohort study of dead by smoker". */
    String title();

    /** Returns the estimates, tests, tables, warnings and notes. */
    Findings findings();

    /** Returns what is needed to reproduce the result. */
    Provenance provenance();

    /** Returns what became of the rows, where data were read. */
    Optional<SubjectFlow> flow();

    /**
     * Returns this result with the statements that its messages name spelled as a front end writes them.
     *
     * @since 0.2.0
     */
    default Result spelled(Spelling spelling) {
        record Respelled(String title, Findings findings, Provenance provenance, Optional<SubjectFlow> flow)
                implements Result {}
        return new Respelled(title(), findings().spelled(spelling), provenance(), flow());
    }
}
