package dev.fourfold.study.coding;

import dev.fourfold.study.SourceColumn;
import dev.fourfold.study.Variable;
import java.util.List;

/**
 * One of the {@link CodedColumns}.
 *
 * @param variable reads its values, of which missing ones are NaN. A date stays a number of days. Categories that are
 *     too many to list are an identifier.
 * @param kind what it holds
 * @param reason why it is of that kind, as a phrase
 * @param ordered whether its levels have an order: one that the analyst gave, or that of unlabelled numbers
 * @param values its distinct values in order; none if there are too many
 */
public record CodedColumn(
        Variable variable, SourceColumn.Kind kind, String reason, boolean ordered, List<String> values) {
    /** Returns the name as the source spells it. */
    public String name() {
        return variable.name();
    }
}
