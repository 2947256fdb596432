package dev.fourfold.io.source;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.data.Origin;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.ReadOptions;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One load of one source: what was asked for, and what has been learnt. It ends as the data set's origin. */
public final class Reading implements Origin {
    private final String name;
    private final ReadOptions options;
    private final Load request;
    private final boolean namesOnly;
    private final Map<String, String> columnLabels = new LinkedHashMap<>();
    private final LineMap lines = new LineMap();
    private final Map<String, Remark> remarks = new LinkedHashMap<>();
    private final Map<String, String> conventions = new LinkedHashMap<>();
    private @Nullable LongUnaryOperator lineNumbers;
    private @Nullable String sheet;
    private String digest = "";

    public Reading(String name, ReadOptions options, Load request) {
        this(name, options, request, false);
    }

    Reading(String name, ReadOptions options, Load request, boolean namesOnly) {
        this.namesOnly = namesOnly;
        this.name = name;
        this.options = options;
        this.request = request;
    }

    public ReadOptions options() {
        return options;
    }

    public Load request() {
        return request;
    }

    public LineMap lines() {
        return lines;
    }

    /** Returns whether only the names of the columns are wanted, so that none is known beforehand. */
    public boolean namesOnly() {
        return namesOnly;
    }

    /**
     * Returns where the wanted columns are among all the names. Every reader calls this before it reads its rows.
     *
     * @param source what messages call the table
     * @throws ColumnNames.Found if only the names are wanted
     */
    public int[] positionsIn(List<String> names, String source) {
        if (namesOnly) {
            throw new ColumnNames.Found(names);
        }
        return request.positionsIn(names, source);
    }

    /** Notes a wanted column's description, unless that is empty. */
    public void labelColumn(String columnName, String label) {
        if (!label.isEmpty()) {
            columnLabels.put(Names.strip(columnName), label);
        }
    }

    /** Says that lines are the rows of this sheet. */
    public void useSheet(String sheetName) {
        sheet = sheetName;
    }

    /** Tells the analyst of something passed over or assumed. */
    public void remark(String sentence) {
        remarks.putIfAbsent(sentence, new Remark(Remark.Kind.OTHER, OptionalLong.empty(), sentence));
    }

    /** Tells the analyst of something passed over or assumed, from this line on. */
    public void remark(Remark.Kind kind, long line, String sentence) {
        remarks.putIfAbsent(sentence, new Remark(kind, OptionalLong.of(lineNumber(line)), sentence));
    }

    public List<Remark> remarksWithKinds() {
        return List.copyOf(remarks.values());
    }

    /** Records what a column's values showed, such as "the order of day and month" being "day first". */
    public void found(String column, String convention, String value) {
        conventions.put(convention + " in column " + Words.quote(column) + " of " + name, value);
    }

    /** Returns what was found, on which the parts of a file that are read apart must agree. */
    public Map<String, String> conventions() {
        return Map.copyOf(conventions);
    }

    /** Says that the source is a part of a file, and gives the file's line for each of its own. */
    public void numberLines(LongUnaryOperator lineInFile) {
        lineNumbers = lineInFile;
    }

    /** Returns the number by which the analyst knows a line. */
    public long lineNumber(long line) {
        return lineNumbers == null ? line : lineNumbers.applyAsLong(line);
    }

    /** Returns an empty builder for the wanted column with this index. */
    public ColumnBuilder builder(int wanted, String columnName) {
        return request.builder(wanted, columnName);
    }

    /** Ends the reading. */
    public Dataset finish(List<ColumnBuilder> columns, byte[] sha256) {
        if (!columns.isEmpty() && columns.get(0).size() == 0) {
            throw failure(
                    Reason.NO_DATA,
                    "There are column names but no rows of data in " + name + ".",
                    "Check the export or the query.");
        }
        digest = "sha256:" + HexFormat.of().formatHex(sha256);
        return Dataset.consuming(columns, this, request);
    }

    /** Returns "line 4", or "row 4" in a sheet. */
    public String lineName(long line) {
        return (sheet == null ? "line " : "row ") + lineNumber(line);
    }

    /** Returns "line 4" for the row with this index, or "row 3" in a source that has no lines. */
    public String rowName(int row) {
        return lines.isEmpty() ? "row " + (row + 1) : lineName(lines.line(row));
    }

    public InputException failure(Reason reason, String problem, String remedy) {
        return new InputException(reason, problem, remedy).with("source", name);
    }

    public InputException errorAtLine(long line, Reason reason, String problem, String remedy) {
        return failure(reason, "At " + place(line) + ": " + problem, remedy).with("line", lineNumber(line));
    }

    public InputException empty() {
        return failure(
                Reason.NO_DATA,
                "There is no data: " + name + " is empty.",
                "Give a table with the column names first, and then the rows.");
    }

    public InputException cutShort() {
        return failure(
                Reason.UNREADABLE_SOURCE,
                "Cannot read " + name + ": it is cut short, and ends before all the data that it announces.",
                "Copy or export it again.");
    }

    /** Returns the error for a file in a format that has no reader, which the phrase names, as in "a PDF document". */
    public InputException unreadable(String what) {
        return failure(
                Reason.UNREADABLE_SOURCE,
                "Cannot read " + name + ": it is " + what + ".",
                "Save the data as CSV (plain or gzipped), JSON, Parquet, .xlsx, .dta, .sav or .sas7bdat, with no password.");
    }

    /** Returns the error for a file that breaks its format, as the clause says. */
    public InputException damaged(String how) {
        return failure(
                Reason.UNREADABLE_SOURCE,
                "Cannot read " + name + ": it is damaged (" + how + ").",
                "Copy or export it again.");
    }

    /** Returns the error for data that the heap cannot hold. */
    public InputException outOfMemory() {
        return failure(
                Reason.LIMIT_EXCEEDED,
                "The data in " + name + " do not fit in the "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory that Java may use.",
                "Allow a larger heap, as with JAVA_OPTS=-Xmx8g, or use fewer rows or columns.");
    }

    /** Returns an error with one more sentence in its remedy. */
    public static InputException withHint(InputException error, String hint) {
        InputException hinted = new InputException(error.reason(), error.problem(), error.remedy() + " " + hint);
        for (Map.Entry<String, String> fact : error.facts().entrySet()) {
            hinted = hinted.with(fact.getKey(), fact.getValue());
        }
        return hinted;
    }

    private String place(long line) {
        return lineName(line) + " of " + (sheet == null ? "" : "sheet " + Words.quote(sheet) + " in ") + name;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String digest() {
        return digest;
    }

    @Override
    public OptionalLong line(long row) {
        return lines.isEmpty() ? OptionalLong.empty() : OptionalLong.of(lineNumber(lines.line(Math.toIntExact(row))));
    }

    @Override
    public String locate(long row) {
        return lines.isEmpty() ? Origin.super.locate(row) : place(lines.line(Math.toIntExact(row)));
    }

    @Override
    public Map<String, String> columnLabels() {
        return Collections.unmodifiableMap(columnLabels);
    }

    @Override
    public List<String> remarks() {
        return List.copyOf(remarks.keySet());
    }
}
