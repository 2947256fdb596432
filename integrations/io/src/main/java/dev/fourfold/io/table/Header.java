package dev.fourfold.io.table;

import dev.fourfold.data.Load;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Remark;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The row of column names among a source's first rows. The names that the analyst asks for tell it from a title better
 * than any rule about its looks could.
 *
 * @param sample the first rows that are not empty, of which there is at least one
 * @param index the header's position among them
 * @param matches how many of the wanted names it has
 */
public record Header(List<Row> sample, int index, int matches) {
    /** How many rows a sample should have, if the source has that many. */
    public static final int SAMPLE_ROWS = 300;

    /** A sample of a very wide table may stop at this many cells. */
    public static final int SAMPLE_CELLS = 300_000;

    /** Returns the row with the most wanted names. Among equals, it is the first of the fullest. */
    public static Header find(List<Row> sample, Load request) {
        Set<String> wanted = wantedKeys(request);
        Header best = new Header(sample, 0, -1);
        int settledAt = sample.size();
        for (int i = 0; i < Math.min(sample.size(), settledAt); i++) {
            Set<String> found = new HashSet<>();
            for (String cell : sample.get(i).cells()) {
                String key = Names.key(cell);
                if (wanted.contains(key)) {
                    found.add(key);
                }
            }
            // A header may leave the column of row names unnamed, so one more cell does not make a row fuller.
            int margin = best.matches < 0 || best.row().filled() == 1 ? 0 : 1;
            boolean fuller = sample.get(i).filled() > best.row().filled() + margin;
            if (found.size() > best.matches || (found.size() == best.matches && fuller && best.isSparse())) {
                best = new Header(sample, i, found.size());
            }
            if (best.index == i && found.size() == wanted.size() && found.size() > 1) {
                settledAt = i + 2;
            }
        }
        return best;
    }

    private static Set<String> wantedKeys(Load request) {
        Set<String> keys = new HashSet<>();
        for (Load.Wanted column : request.columns()) {
            keys.add(Names.key(Decoder.tidy(column.name())));
        }
        return keys;
    }

    /** Returns whether this row is more like a title than a header, given the rows at the end of the sample. */
    private boolean isSparse() {
        int fullest = 0;
        for (Row row : sample.subList(Math.max(index, sample.size() - 5), sample.size())) {
            fullest = Math.max(fullest, row.filled());
        }
        return 2 * row().filled() <= fullest + 1;
    }

    public Row row() {
        return sample.get(index);
    }

    /** Returns whether the header has every wanted name. */
    public boolean isComplete(Load request) {
        return matches == wantedKeys(request).size();
    }

    /** Returns the rows of the sample that follow the header. */
    public List<Row> below() {
        return sample.subList(index + 1, sample.size());
    }

    /** Remarks on the titles above the header and on the units below it, and returns the rows that follow those. */
    public List<Row> passOverPreamble(Reading reading) {
        if (index > 0) {
            LineList titles = new LineList();
            for (Row title : sample.subList(0, index)) {
                titles.add(title.line());
            }
            titles.remark(
                    reading,
                    Remark.Kind.OTHER,
                    "above the column names, starting "
                            + Words.quote(sample.get(0).lead()));
        }
        List<Row> data = below();
        for (int i = 0;
                i < UnitsRow.MOST && UnitsRow.leads(data, reading.request().missing());
                i++) {
            LineList units = new LineList();
            units.add(data.get(0).line());
            units.remark(
                    reading,
                    Remark.Kind.OTHER,
                    "as units or descriptions, such as "
                            + Words.quote(data.get(0).lead()));
            data = data.subList(1, data.size());
        }
        return data;
    }
}
