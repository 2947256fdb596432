package dev.fourfold.io.table;

import dev.fourfold.io.source.Reading;
import dev.fourfold.io.source.Remark;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Counts lines, and keeps the first few to name in one message. */
final class LineList {
    private static final int LISTED = 5;

    private final List<Long> firstLines = new ArrayList<>();
    private long count;

    void add(long line) {
        if (count++ < LISTED) {
            firstLines.add(line);
        }
    }

    /** Moves another's lines, which come later, to this one. */
    void takeOver(LineList later) {
        long total = count + later.count;
        for (long line : later.firstLines) {
            add(line);
        }
        count = total;
        later.firstLines.clear();
        later.count = 0;
    }

    long count() {
        return count;
    }

    /** Returns "line 4" or "lines 4, 5 and 9". There must be at least one. */
    String describe(Reading reading) {
        List<String> places = new ArrayList<>();
        for (long line : firstLines) {
            places.add(Long.toString(reading.lineNumber(line)));
        }
        String first = reading.lineName(firstLines.get(0));
        places.set(0, count == 1 ? first : first.replace(" ", "s "));
        if (count > LISTED) {
            places.add(Words.grouped(count - LISTED) + " more");
        }
        return Words.list(places);
    }

    /** Tells the analyst that these lines were passed over, if there are any. The reason is as in "as totals". */
    void remark(Reading reading, Remark.Kind kind, String reason) {
        if (count > 0) {
            String sentence = "Passed over " + describe(reading) + " of " + reading.name() + " " + reason + ".";
            reading.remark(kind, firstLines.get(0), sentence);
        }
    }
}
