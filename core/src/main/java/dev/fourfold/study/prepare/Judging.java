package dev.fourfold.study.prepare;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Mapping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each loaded batch its definitions and verdicts. The pass that counts and the pass that keeps both need them, so
 * on this machine they are remembered between the two. A cluster computes them twice rather than hold a further copy.
 */
final class Judging implements Mapping {
    private static final long serialVersionUID = 1;

    private final BatchEvaluator evaluator;
    private transient volatile @Nullable Map<Batch, Batch> remembered = new ConcurrentHashMap<>();

    Judging(BatchEvaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns the batch with the definitions after its columns, and the verdicts last. */
    @Override
    public Batch apply(Batch loaded) {
        Map<Batch, Batch> known = remembered;
        Batch judged = known == null ? null : known.get(loaded);
        if (judged == null) {
            Batch extended = evaluator.extend(loaded);
            judged = extended.plus(evaluator.verdicts(extended));
            if (known != null) {
                known.put(loaded, judged);
            }
        }
        return judged;
    }

    static double[] verdicts(Batch judged) {
        return judged.column(judged.width() - 1);
    }

    /** Lets go of what is remembered, whose arrays may by now hold other rows. */
    void forget() {
        remembered = null;
    }
}
