package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Design;
import dev.fourfold.design.Known;
import dev.fourfold.design.Source;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For each sampling stratum, its cases and controls, and the prevalence or sampling fractions that are known. */
public final class KnownTotals implements Accumulator<KnownTotals> {
    private static final long serialVersionUID = 1;

    private final Variable outcome;
    private final Variable count;
    private final @Nullable Variable strata;
    private final List<Variable> known;
    private final int[] samplingStratum;
    private final long[] cases;
    private final long[] controls;
    private final double[][] least;
    private final double[][] most;

    private KnownTotals(
            Variable outcome, Variable count, @Nullable Variable strata, List<Variable> known, int[] samplingStratum) {
        this.outcome = outcome;
        this.count = count;
        this.strata = strata;
        this.known = known;
        this.samplingStratum = samplingStratum;
        int size = samplingStratum[samplingStratum.length - 1] + 1;
        cases = new long[size];
        controls = new long[size];
        least = new double[known.size()][size];
        most = new double[known.size()][size];
        Arrays.stream(least).forEach(values -> Arrays.fill(values, Double.POSITIVE_INFINITY));
    }

    /** Checks and codes the known values, of which there are none unless the design is lifted. */
    static List<Variable> code(Design design, LoadedColumns loaded, Variables.Builder variables) {
        if (!design.isLifted()) {
            return List.of();
        }
        Source source = design.source().orElseThrow();
        double most = source instanceof Source.Prevalence ? Math.nextDown(1.0) : 1;
        List<Variable> known = new ArrayList<>();
        for (Known value : source.values()) {
            if (value instanceof Known.Value number) {
                known.add(variables.add(Coding.continuous(value.toString(), Coding.constant(number.value()))));
            } else {
                int column = loaded.numeric(value.toString());
                loaded.reject(
                        (batch, i) -> batch.column(column)[i] <= 0 || batch.column(column)[i] > most,
                        column,
                        "it must lie between 0 and 1",
                        "Give a proportion, such as 0.05 for 5%.");
                known.add(variables.add(Coding.continuous(loaded.column(column).name(), Coding.column(column))));
            }
        }
        return List.copyOf(known);
    }

    /** Reads the known values: the prevalence, or the fractions of cases and of controls. */
    static KnownTotals of(Rows rows, Variables variables, List<Variable> known) {
        Variable outcome = variables.require(Vocabulary.OUTCOME);
        Variable count = variables.require(Vocabulary.COUNT);
        Variable strata = variables.strata();
        int[] samplingStratum = variables.samplingStratum();
        KnownTotals totals = rows.fold(() -> new KnownTotals(outcome, count, strata, known, samplingStratum));
        for (int k = 0; k < known.size(); k++) {
            for (int s = 0; s < totals.cases.length; s++) {
                Checks.require(
                        totals.least[k][s] == totals.most[k][s],
                        Words.quote(known.get(k).name()) + " holds both " + Words.exactly(totals.least[k][s]) + " and "
                                + Words.exactly(totals.most[k][s]) + " among subjects who were sampled together.",
                        "Give one value for each stratum, and name the strata with " + Vocabulary.SAMPLED_WITHIN + ".");
            }
        }
        return totals;
    }

    /** Returns the same known values, with the cases and controls of other rows. */
    KnownTotals among(Rows rows, Variables variables) {
        Variable otherCount = variables.require(Vocabulary.COUNT);
        return rows.fold(() -> new KnownTotals(outcome, otherCount, strata, known, samplingStratum));
    }

    /** Returns whether the prevalence is what is known, and not the two fractions. */
    public boolean isPrevalence() {
        return known.size() == 1;
    }

    /** Returns the number of the sampling stratum that a stratum lies in. */
    public int samplingStratum(int stratum) {
        return samplingStratum[stratum];
    }

    /** Returns the cases in a stratum's sampling stratum. */
    public long cases(int stratum) {
        return cases[samplingStratum[stratum]];
    }

    /** Returns the controls in a stratum's sampling stratum. */
    public long controls(int stratum) {
        return controls[samplingStratum[stratum]];
    }

    /** Returns the first or second known value in a stratum's sampling stratum. */
    public double value(int which, int stratum) {
        return least[which][samplingStratum[stratum]];
    }

    @Override
    public void add(Batch batch) {
        for (int i = 0; i < batch.size(); i++) {
            int s = strata == null ? 0 : samplingStratum[(int) strata.values(batch)[i]];
            (outcome.values(batch)[i] > 0 ? cases : controls)[s] += (long) count.values(batch)[i];
            for (int k = 0; k < known.size(); k++) {
                double value = known.get(k).values(batch)[i];
                widen(k, s, value, value);
            }
        }
    }

    @Override
    public void merge(KnownTotals other) {
        for (int s = 0; s < cases.length; s++) {
            cases[s] += other.cases[s];
            controls[s] += other.controls[s];
            for (int k = 0; k < known.size(); k++) {
                widen(k, s, other.least[k][s], other.most[k][s]);
            }
        }
    }

    private void widen(int k, int s, double low, double high) {
        least[k][s] = Math.min(least[k][s], low);
        most[k][s] = Math.max(most[k][s], high);
    }
}
