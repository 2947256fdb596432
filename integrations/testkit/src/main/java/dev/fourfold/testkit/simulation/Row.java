package dev.fourfold.testkit.simulation;

import java.util.Collections;
import java.util.stream.Stream;

/**
 * One row of a simulated study. Fields that the study does not observe are 0.
 *
 * @param outcome whether the subjects are cases; with person-time, how many cases there are
 * @param value the exit time, the person-time or the marker
 * @param proxy a yes/no column that goes with the exposure, and with the outcome only through it
 * @param count how many subjects the row stands for
 */
public record Row(
        int set,
        int stratum,
        int covariate,
        int exposure,
        long outcome,
        int subcohort,
        double entry,
        double value,
        int proxy,
        long count) {
    static Row of(Kind kind, int outcome, int subcohort) {
        return new Row(0, kind.stratum(), kind.covariate(), kind.exposure(), outcome, subcohort, 0, 0, 0, 1);
    }

    Kind kind() {
        return new Kind(stratum, covariate, exposure, 0);
    }

    Row withProxy(int level) {
        return new Row(set, stratum, covariate, exposure, outcome, subcohort, entry, value, level, count);
    }

    Row inSet(int number) {
        return new Row(number, stratum, covariate, exposure, outcome, subcohort, entry, value, proxy, count);
    }

    Row observed(long newOutcome, double newEntry, double newValue) {
        return new Row(set, stratum, covariate, exposure, newOutcome, subcohort, newEntry, newValue, proxy, 1);
    }

    public Row withoutCases() {
        return observed(0, entry, value).withCount(count);
    }

    public Row withCount(long newCount) {
        return new Row(set, stratum, covariate, exposure, outcome, subcohort, entry, value, proxy, newCount);
    }

    /** Returns the row with the labels of the exposure swapped. */
    public Row swapped() {
        return new Row(set, stratum, covariate, 1 - exposure, outcome, subcohort, entry, value, proxy, count);
    }

    /** Returns a row for each subject. */
    public Stream<Row> expanded() {
        return Collections.nCopies(Math.toIntExact(count), withCount(1)).stream();
    }

    public boolean isCase() {
        return outcome > 0;
    }

    public boolean isExposed() {
        return exposure == 1;
    }
}
