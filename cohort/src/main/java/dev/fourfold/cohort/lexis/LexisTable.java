package dev.fourfold.cohort.lexis;

import dev.fourfold.cohort.followup.CellSums;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.data.Dataset;
import dev.fourfold.data.Load;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Provenance;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.SubjectFlow;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Follow-up split into cells. It is also a source of data, for an analysis of {@code cases} in {@code personTime}. */
public final class LexisTable implements Result, DataSource {
    private final String title;
    private final Findings findings;
    private final Provenance provenance;
    private final SubjectFlow flow;
    private final long casesOutside;
    private final double personTimeOutside;

    LexisTable(String title, Findings findings, Provenance provenance, SubjectFlow flow, CellSums sums) {
        this.title = title;
        this.findings = findings;
        this.provenance = provenance;
        this.flow = flow;
        this.casesOutside = (long) sums.casesOutside();
        this.personTimeOutside = sums.personTimeOutside();
    }

    /**
     * Returns the table {@code lexis}, with a row for each cell that has person-time: each scale's lower bound under
     * its name, the columns that were kept apart, {@code cases}, {@code personTime}, and each scale's {@code NAME_end}
     * and {@code NAME_mid}.
     */
    public ResultTable cells() {
        return findings.tables().get(0);
    }

    /** Returns the cases that fell outside the cuts of some scale. */
    public long casesOutside() {
        return casesOutside;
    }

    /** Returns the person-time that fell outside the cuts of some scale. */
    public double personTimeOutside() {
        return personTimeOutside;
    }

    @Override
    public Dataset load(Load request) {
        ResultTable cells = cells();
        List<Integer> rows = IntStream.range(0, cells.rowCount()).boxed().toList();
        Data data = Data.columns();
        for (ResultTable.Field field : cells.fields()) {
            boolean text = field.kind() == ResultTable.Kind.TEXT;
            String key = field.key();
            data = data.with(key, rows, row -> text ? cells.text(row, key) : (Object) cells.number(row, key));
        }
        return data.load(request);
    }

    @Override
    public List<String> columnNames() {
        return cells().fields().stream().map(ResultTable.Field::key).toList();
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public Provenance provenance() {
        return provenance;
    }

    @Override
    public Optional<SubjectFlow> flow() {
        return Optional.of(flow);
    }
}
