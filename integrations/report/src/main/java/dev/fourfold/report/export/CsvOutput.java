package dev.fourfold.report.export;

import dev.fourfold.report.layout.Controls;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.TestResult;
import dev.fourfold.text.Decimals;
import dev.fourfold.text.Names;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Writes one table as RFC 4180 CSV, in which no label can become a spreadsheet's formula. */
public final class CsvOutput {
    private static final String HEADER = "kind,measure,estimator,term,estimate,lower,upper,stdError,pValue,nullValue,"
            + "from,to,time,approximate,test,statistic,df";

    private final Spool out;
    private boolean isFirst = true;

    private CsvOutput(Appendable out) {
        this.out = new Spool(out);
    }

    /** Streams the data behind a table that answers for people, or else the estimates and tests, or the main table. */
    public static void write(Result result, Appendable out) throws IOException {
        CsvOutput csv = new CsvOutput(out);
        Findings findings = result.findings();
        Optional<ResultTable> answer = answer(findings, ResultTable.Place.DATA);
        if (answer.isPresent() && answer(findings, ResultTable.Place.DETAILS).isPresent()) {
            csv.table(answer.get());
        } else if (findings.estimates().isEmpty()
                && findings.tests().isEmpty()
                && !findings.tables().isEmpty()) {
            csv.table(mainTable(findings.tables(), result.provenance().command()));
        } else {
            csv.estimatesAndTests(findings);
        }
        csv.out.drain();
    }

    private static Optional<ResultTable> answer(Findings findings, ResultTable.Place place) {
        return findings.tables().stream()
                .filter(table -> table.isAnswer() && table.place() == place)
                .findFirst();
    }

    /** A command's own table comes before any summary of it that is meant for people. */
    private static ResultTable mainTable(List<ResultTable> tables, String command) {
        for (ResultTable table : tables) {
            if (table.name().equals(command)) {
                return table;
            }
        }
        for (ResultTable table : tables) {
            if (table.place() != ResultTable.Place.DATA) {
                return table;
            }
        }
        return tables.get(0);
    }

    private void estimatesAndTests(Findings findings) throws IOException {
        // These columns come only where a number would be misread without them.
        boolean qualified = findings.estimates().stream()
                .anyMatch(e -> e.isOutsideData() || !Double.isNaN(e.per()) || !Double.isNaN(e.reference()));
        out.add(HEADER).add(qualified ? ",per,reference,outsideData" : "").endLine();
        for (Estimate e : findings.estimates()) {
            texts("estimate", e.measure().name(), e.estimator(), e.term());
            numbers(
                    e.value(),
                    e.lower(),
                    e.upper(),
                    e.stdError(),
                    e.pValue(),
                    e.nullValue(),
                    e.from(),
                    e.to(),
                    e.time());
            texts(String.valueOf(e.isApproximate()), "", "", "");
            if (qualified) {
                numbers(e.per(), e.reference());
                texts(String.valueOf(e.isOutsideData()));
            }
            endRow();
        }
        for (TestResult test : findings.tests()) {
            texts("test", "", test.estimator(), test.term(), "", "", "", "");
            numbers(test.pValue());
            texts("", "", "", "", "", test.test());
            numbers(test.statistic(), test.df());
            if (qualified) {
                texts("", "", "");
            }
            endRow();
        }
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
