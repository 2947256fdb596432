package dev.fourfold.report.export;

import dev.fourfold.report.layout.Controls;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.io.IOException;

/** Writes one table as RFC 4180 CSV, in which no label can become a spreadsheet's formula. */
public final class CsvOutput {
    private final Spool out;
    private boolean isFirst = true;

    private CsvOutput(Appendable out) {
        this.out = new Spool(out);
    }

    /** Streams a result's main table. A whole study's has those of its analyses under one another. */
    public static void write(Result result, Appendable out) throws IOException {
        write(FlatTables.main(result), out);
    }

    /** Streams a table. */
    public static void write(ResultTable table, Appendable out) throws IOException {
        CsvOutput csv = new CsvOutput(out);
        csv.table(table);
        csv.out.drain();
    }

    private void table(ResultTable table) throws IOException {
        for (ResultTable.Field field : table.fields()) {
            texts(field.key());
        }
        endRow();
        for (int row = 0; row < table.rowCount(); row++) {
            for (int f = 0; f < table.fields().size(); f++) {
                if (table.fields().get(f).kind() == ResultTable.Kind.TEXT) {
                    texts(table.text(row, f));
                } else {
                    numbers(table.number(row, f));
                }
            }
            endRow();
        }
    }

    private void numbers(double... values) {
        for (double value : values) {
            separate();
            if (!Double.isNaN(value)) {
                out.add(value);
            }
        }
    }

    private void texts(String... labels) {
        for (String label : labels) {
            separate();
            String text = (startsFormula(label) ? "'" : "") + Controls.spellOut(label, "\n\t");
            out.add(needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text);
        }
    }

    /** A level such as -1 is a number, and stays one. */
    private static boolean startsFormula(String label) {
        String text = Names.strip(label);
        return !text.isEmpty()
                && "=+-@".indexOf(text.charAt(0)) >= 0
                && (text.charAt(0) != '-' || Double.isNaN(Decimals.parse(text)));
    }

    /** Spreadsheets in some locales split at semicolons and tabs too. */
    private static boolean needsQuotes(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (",\";\n\t".indexOf(text.charAt(at)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private void separate() {
        if (!isFirst) {
            out.add(',');
        }
        isFirst = false;
    }

    private void endRow() throws IOException {
        out.endLine();
        isFirst = true;
    }
}
