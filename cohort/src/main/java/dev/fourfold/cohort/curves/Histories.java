package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.estimator.Context;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.Optional;

/** What happens from one of a subject's episodes to the next, which decides whether the subject has a risk. */
public final class Histories implements Accumulator<Histories> {
    private static final long serialVersionUID = 1;

    private final Causes causes;
    private final int id;
    private final int level;
    private boolean severalEpisodes;
    private boolean followedAfterEvent;
    private boolean changesGroup;

    private Histories(Causes causes, int id, int level) {
        this.causes = causes;
        this.id = id;
        this.level = level;
    }

    public static Histories of(Context context) {
        Sample sample = context.sample();
        Causes causes = Causes.of(sample);
        int level = Group.categories(sample).map(Variable::column).orElse(-1);
        return context.shared(
                Histories.class,
                "",
                () -> sample.id()
                        .map(id -> sample.rowsGroupedBy(id).fold(() -> new Histories(causes, id.column(), level)))
                        .orElseGet(() -> new Histories(causes, -1, level)));
    }

    /** Returns whether anyone has a second event, or is at risk of one. */
    public boolean areRecurrent() {
        return followedAfterEvent;
    }

    /** Returns whether anyone moves from one level of the exposure to another. */
    public boolean changeGroup() {
        return changesGroup;
    }

    /** Returns why there is no curve of survival or of risk, if there is none. */
    public Optional<String> obstacleToRisks() {
        return Optional.of("Some subjects are followed on after an event, and repeated events make no curve of survival"
                        + " or risk. Keep each subject's episodes up to the first event, or ask for the cumulative"
                        + " hazard.")
                .filter(reason -> followedAfterEvent);
    }

    /** Returns why a method that needs each subject's covariates for all of follow-up cannot run, if it cannot. */
    public Optional<String> obstacleToPrediction() {
        return obstacleToRisks()
                .or(() -> Optional.of("It needs one row for each subject, since an exposure or covariate that changes"
                                + " with time predicts no risk. Give the values at entry.")
                        .filter(reason -> severalEpisodes));
    }

    @Override
    public void add(Batch batch) {
        double[] ended = causes.ended(batch);
        double[] exit = batch.column(causes.columns().exit());
        for (int start = 0, end; start < batch.size(); start = end) {
            end = batch.groupEnd(id, start);
            severalEpisodes |= end - start > 1;
            double firstEvent = Double.POSITIVE_INFINITY;
            double lastExit = Double.NEGATIVE_INFINITY;
            for (int i = start; i < end; i++) {
                firstEvent = ended[i] > 0 ? Math.min(firstEvent, exit[i]) : firstEvent;
                lastExit = Math.max(lastExit, exit[i]);
                changesGroup |= level >= 0 && batch.column(level)[i] != batch.column(level)[start];
            }
            followedAfterEvent |= lastExit > firstEvent;
        }
    }

    @Override
    public void merge(Histories other) {
        severalEpisodes |= other.severalEpisodes;
        followedAfterEvent |= other.followedAfterEvent;
        changesGroup |= other.changesGroup;
    }
}
