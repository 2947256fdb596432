package dev.fourfold.diagnostics.markers;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Control;
import dev.fourfold.data.Fold;
import dev.fourfold.diagnostics.roc.EmpiricalCurve;
import dev.fourfold.diagnostics.roc.ScoreTally;
import dev.fourfold.diagnostics.support.PerStratum;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Direction;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The curve of each marker in each stratum, from one pass.
 *
 * @param strata the strata that have both cases and non-cases
 * @param lacking the labels of the others
 */
record MarkerCurves(List<Stratum> strata, List<String> lacking) {
    /** The curves of one stratum, in the order of the markers. */
    record Stratum(int number, List<EmpiricalCurve> curves) implements Serializable {}

    /** The columns that a pass over the markers reads. */
    record Columns(
            List<Variable> markers,
            Variable outcome,
            Variable count,
            @Nullable Variable strata,
            int strataCount) implements Serializable {
        private static final double[] ONE_STRATUM = new double[4096];

        static Columns of(Sample sample) {
            return new Columns(
                    sample.markers(),
                    sample.outcome(),
                    sample.count(),
                    sample.strata().orElse(null),
                    PerStratum.count(sample));
        }

        /** Returns at least as many values as there are rows. They must not be changed. */
        double[] stratumOfRows(Batch batch) {
            if (strata != null) {
                return strata.values(batch);
            }
            return batch.size() <= ONE_STRATUM.length ? ONE_STRATUM : new double[batch.size()];
        }
    }

    /** Returns the curves of an analysis, which are computed once. Declines if there are none. */
    static MarkerCurves of(Context context) {
        MarkerCurves curves = context.shared(MarkerCurves.class, "", () -> compute(context.sample()));
        if (curves.strata().isEmpty()) {
            throw new DeclinedException("An ROC curve compares cases with non-cases, and "
                    + (context.sample().strata().isEmpty()
                            ? "the data have only one of the two."
                            : "no stratum has both."));
        }
        return curves;
    }

    private static MarkerCurves compute(Sample sample) {
        Columns columns = Columns.of(sample);
        Direction direction = sample.settings().direction();
        ScoreTally[][] tallies =
                sample.rows().fold(new Pass(columns, direction, sample.rows().isDistributed())).tallies;
        // Most of the work is the sorting of each marker's scores.
        List<List<Optional<EmpiricalCurve>>> byMarker = Control.parallel(
                tallies.length,
                sample.settings().threads(),
                m -> curves(sample, columns.markers().get(m), tallies[m]));
        List<Stratum> strata = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (int s = 0; s < columns.strataCount(); s++) {
            List<EmpiricalCurve> curves = new ArrayList<>();
            for (List<Optional<EmpiricalCurve>> ofMarker : byMarker) {
                ofMarker.get(s).ifPresent(curves::add);
            }
            if (curves.isEmpty()) {
                lacking.add(PerStratum.label(sample, s));
            } else {
                strata.add(new Stratum(s, curves));
            }
        }
        return new MarkerCurves(strata, lacking);
    }

    private static List<Optional<EmpiricalCurve>> curves(Sample sample, Variable marker, ScoreTally[] byStratum) {
        List<Optional<EmpiricalCurve>> curves = new ArrayList<>();
        for (int s = 0; s < byStratum.length; s++) {
            curves.add(byStratum[s].curve(
                    PerStratum.term(sample, marker.name(), s), sample.settings().direction()));
        }
        return curves;
    }

    private record Pass(Columns columns, Direction direction, boolean distributed) implements Fold<Tallies> {
        @Override
        public Tallies start() {
            return new Tallies(this);
        }

        /** Merging two parts' sorted scores would cost more than sorting them on two threads saves. */
        @Override
        public int parts() {
            return 1;
        }
    }

    private static final class Tallies implements Accumulator<Tallies> {
        private static final long serialVersionUID = 1;

        private final Columns columns;
        private final double sign;
        final ScoreTally[][] tallies;

        Tallies(Pass pass) {
            columns = pass.columns();
            sign = pass.direction() == Direction.LOWER ? -1 : 1;
            tallies = new ScoreTally[columns.markers().size()][columns.strataCount()];
            for (ScoreTally[] ofMarker : tallies) {
                Arrays.setAll(ofMarker, s -> new ScoreTally(pass.distributed()));
            }
        }

        @Override
        public void add(Batch batch) {
            double[] stratum = columns.stratumOfRows(batch);
            double[] outcome = columns.outcome().values(batch);
            double[] count = columns.count().values(batch);
            for (int m = 0; m < tallies.length; m++) {
                add(tallies[m], stratum, columns.markers().get(m).values(batch), outcome, count);
            }
        }

        private void add(ScoreTally[] byStratum, double[] stratum, double[] values, double[] outcome, double[] count) {
            for (int i = 0; i < values.length; i++) {
                byStratum[(int) stratum[i]].add(sign * values[i], (2 * outcome[i] - 1) * count[i]);
            }
        }

        @Override
        public void merge(Tallies other) {
            for (int m = 0; m < tallies.length; m++) {
                for (int s = 0; s < tallies[m].length; s++) {
                    tallies[m][s].merge(other.tallies[m][s]);
                }
            }
        }
    }
}
