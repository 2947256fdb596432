package dev.fourfold.io.column;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.util.List;

/** One distinct text of a column, and what it has been found to mean. */
final class DistinctText {
    enum Meaning {
        TEXT,
        NUMBER,
        DATE
    }

    final String text;
    final int count;
    final int firstRow;
    Meaning meaning = Meaning.TEXT;

    /** The number, which is NaN for a missing value, or the days since 1970-01-01. */
    double value = Double.NaN;

    /** For a number written with a spare zero, its digits with a decimal point, as in 250.10. Otherwise empty. */
    String code = "";

    DistinctText(String text, int count, int firstRow) {
        this.text = text;
        this.count = count;
        this.firstRow = firstRow;
    }

    void means(Meaning found, double foundValue) {
        meaning = found;
        value = foundValue;
    }

    /** Returns the error for this text. The problem is a clause that follows "'x' in column 'y'". */
    InputException error(Reading reading, String column, Reason reason, String problem, String remedy) {
        String clause = Words.quote(text) + " in column " + Words.quote(column) + " " + problem;
        return reading.error(firstRow, reason, clause, remedy)
                .with("column", column)
                .with("value", text);
    }

    /** Returns a sentence that counts the rows with these bad texts and shows the first few, unless there is one row. */
    static String howMany(List<DistinctText> bad) {
        long rows = bad.stream().mapToLong(entry -> entry.count).sum();
        List<String> texts = bad.stream().map(entry -> entry.text).distinct().toList();
        return rows == 1
                ? ""
                : " In all, " + Words.count(rows, "row") + " have such a value: " + Words.quote(texts) + ".";
    }

    String missingRemedy() {
        return "Correct it, or give " + Vocabulary.MISSING.mention(text) + " if it stands for a missing value.";
    }
}
