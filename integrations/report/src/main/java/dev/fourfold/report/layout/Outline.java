package dev.fourfold.report.layout;

import dev.fourfold.report.layout.Grid.Column;
import dev.fourfold.result.Analysis;
import dev.fourfold.result.Decision;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Fit;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.StudyResults;
import dev.fourfold.result.Warning;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The sections that people read, in their order. A section that has nothing to say has no blocks. */
public final class Outline {
    private final Result result;
    private final Findings findings;
    private final RateUnit unit;
    private final Labels labels;
    private final int mostRows;

    /** Outlines a result, with every row of its tables. */
    public Outline(Result result) {
        this(result, Integer.MAX_VALUE);
    }

    /** Outlines a result, with at most so many rows of each table. */
    public Outline(Result result, int mostRows) {
        this.result = result;
        this.findings = result.findings();
        this.unit = RateUnit.of(findings);
        this.labels = Labels.of(findings);
        this.mostRows = mostRows;
    }

    /** Returns the whole document, with or without the reasons for the choice of estimators. */
    public List<Block> all(boolean explain) {
        if (result instanceof StudyResults study) {
            return StudyOutline.of(study, explain);
        }
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Title(labels.title(result.title())));
        String preamble = Preamble.of(result);
        if (!preamble.isEmpty()) {
            blocks.add(new Block.Paragraph(preamble));
        }
        blocks.addAll(tables(ResultTable.Place.COUNTS));
        blocks.addAll(estimates());
        blocks.addAll(tests());
        blocks.addAll(tables(ResultTable.Place.DETAILS));
        blocks.addAll(models());
        blocks.addAll(notes());
        blocks.addAll(explain ? refusals() : refusalsInBrief());
        blocks.addAll(warnings());
        if (explain) {
            blocks.addAll(selection());
        }
        return blocks;
    }

    /** Returns the tables that belong in a place, each under its title. */
    public List<Block> tables(ResultTable.Place place) {
        return tables(table -> table.place() == place && !standsForEstimates(table));
    }

    private boolean standsForEstimates(ResultTable table) {
        return findings.estimates().isEmpty() && table.isAnswer() && table.place() == ResultTable.Place.DETAILS;
    }

    private List<Block> tables(Predicate<ResultTable> wanted) {
        List<Block> blocks = new ArrayList<>();
        for (ResultTable table : findings.tables()) {
            if (wanted.test(table)) {
                ResultTable shown = LabelledTables.of(table, labels);
                blocks.addAll(section(shown.title(), TableGrid.of(shown, unit, intervalHeading(result), mostRows)));
            }
        }
        return blocks;
    }

    /** Returns the estimates, each with its interval and method, or the tables that answer in their place. */
    public List<Block> estimates() {
        return findings.estimates().isEmpty()
                ? tables(this::standsForEstimates)
                : section("Estimates", EstimateGrid.of(result, unit));
    }

    /** Returns the hypothesis tests. */
    public List<Block> tests() {
        return findings.tests().isEmpty() ? List.of() : section("Tests", TestGrid.of(result));
    }

    /** Returns the coefficients of each fitted model. */
    public List<Block> models() {
        List<Block> blocks = new ArrayList<>();
        for (Fit fit : findings.fits()) {
            blocks.addAll(section(ModelGrid.heading(fit), ModelGrid.of(fit, labels)));
        }
        return blocks;
    }

    /** Returns the sentences on how to read the results. */
    public List<Block> notes() {
        return bullets("Notes", findings.notes());
    }

    /** Returns what was refused, and why. */
    public List<Block> refusals() {
        return result instanceof Analysis analysis
                ? bullets("Refused", Refusals.statements(analysis.refused()))
                : List.of();
    }

    /** A measure that was named and refused stops the analysis, so these are ones that nobody asked for. */
    private List<Block> refusalsInBrief() {
        return result instanceof Analysis analysis && !analysis.refused().isEmpty()
                ? section("Refused", new Block.Paragraph(Refusals.inBrief(analysis.refused())))
                : List.of();
    }

    /** Returns the warnings, each with its code. */
    public List<Block> warnings() {
        List<String> items = new ArrayList<>();
        for (Warning warning : findings.warnings()) {
            items.add(warning.message() + " (" + warning.code() + ")");
        }
        return bullets("Warnings", items);
    }

    private List<Block> selection() {
        if (!(result instanceof Analysis analysis) || analysis.selection().isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = new ArrayList<>();
        for (Decision decision : analysis.selection()) {
            rows.add(List.of(
                    Words.capitalized(decision.measure().label()),
                    decision.estimator(),
                    decision.status().name().toLowerCase(Locale.ROOT),
                    decision.reason()));
        }
        List<Column> columns =
                List.of(Column.text("Measure"), Column.text("Estimator"), Column.text("Status"), Column.text("Reason"));
        return section("Selection of estimators", Grid.of(columns, rows, true, List.of()));
    }

    private static List<Block> bullets(String heading, List<String> items) {
        return items.isEmpty() ? List.of() : section(heading, new Block.Bullets(items));
    }

    private static List<Block> section(String heading, Block content) {
        return heading.isEmpty() ? List.of(content) : List.of(new Block.Heading(heading), content);
    }

    /** Returns "95% CI" or the like. */
    public static String intervalHeading(Result result) {
        return result instanceof Analysis analysis
                ? Rounding.percent(analysis.question().level()) + " CI"
                : "CI";
    }

    static String notShown(int count, String noun) {
        return "Not shown: " + Words.count(count, noun) + ", which the JSON output has.";
    }
}
