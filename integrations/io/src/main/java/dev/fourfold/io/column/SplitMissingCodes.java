package dev.fourfold.io.column;

import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Decimals;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses a value with a decimal comma that two neighbouring missing codes spell between them. In a list, -99,9 may be
 * one code and 98,99 two, and only the analyst knows which.
 */
final class SplitMissingCodes {
    private final Reading reading;
    private final String column;
    private final List<String> joined = new ArrayList<>();

    SplitMissingCodes(Reading reading, String column) {
        this.reading = reading;
        this.column = column;
        List<String> codes = reading.request().missing().added();
        for (int i = 1; i < codes.size(); i++) {
            String both = codes.get(i - 1) + "," + codes.get(i);
            if (both.matches("-?\\d+,\\d+")) {
                joined.add(both);
            }
        }
    }

    /** Checks a run of cells whose numbers were read with a decimal comma. */
    void check(Cells cells, int rows, int firstRow) {
        for (String both : joined) {
            double value = Decimals.parse(both.replace(',', '.'));
            for (int i = 0; i < rows && !reading.request().missing().matches(value); i++) {
                if (cells.values[i] == value && !cells.isText.get(i)) {
                    check(new DistinctText(both, 1, firstRow + i));
                }
            }
        }
    }

    void check(DistinctText entry) {
        if (joined.contains(entry.text)) {
            throw entry.error(
                    reading,
                    column,
                    Reason.AMBIGUOUS_CODING,
                    "may be one missing code, but the comma made it two.",
                    "For one code, give " + Vocabulary.MISSING.mention(entry.text.replace(',', '.'))
                            + ". For two, give "
                            + Vocabulary.MISSING.mention(
                                    entry.text.replace(",", ".0,").split(",", -1)) + ".");
        }
    }
}
