package dev.fourfold.study.coding;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;

/** Keeps the rows whose exit equals their entry, if the analyst asks, by following each for an instant. */
final class DayZero implements Accumulator<DayZero> {
    private static final long serialVersionUID = 1;

    static final String KEEP = Vocabulary.OPTION.mention(Sample.DAY_ZERO_OPTION, "keep");

    /** An instant's share of the latest time: well above what counts as a tie, and well below any unit of a record. */
    private static final double INSTANT = 1e-8;

    private final TimeScale scale;
    private double latest;

    private DayZero(TimeScale scale) {
        this.scale = scale;
    }

    /** Returns the scale, with an instant of follow-up for such rows if they are to be kept. */
    static TimeScale apply(TimeScale scale, Roles roles, Rows rows) {
        boolean keep = roles.statements()
                .entry(Vocabulary.OPTION, Sample.DAY_ZERO_OPTION)
                .filter(value -> value.get(0).equalsIgnoreCase("keep"))
                .isPresent();
        return keep ? scale.withInstant(INSTANT * rows.fold(() -> new DayZero(scale)).latest) : scale;
    }

    @Override
    public void add(Batch batch) {
        for (int i = 0; i < batch.size(); i++) {
            double size = Math.abs(scale.exit(batch, i));
            latest = Double.isFinite(size) ? Math.max(latest, size) : latest;
        }
    }

    @Override
    public void merge(DayZero other) {
        latest = Math.max(latest, other.latest);
    }
}
