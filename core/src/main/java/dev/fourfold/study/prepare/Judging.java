package dev.fourfold.study.prepare;

import dev.fourfold.data.Batch;
import dev.fourfold.study.expression.Program;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each loaded batch its definitions and verdicts. The pass that counts and the pass that keeps both need them, so
 * on this machine they are remembered between the two. A cluster computes them twice rather than hold a further copy.
 */
final class Judging implements Serializable {
    private static final long serialVersionUID = 1;

    private final BatchEvaluator evaluator;
    private final int[] checked;
    private transient volatile @Nullable Map<Batch, Judged> remembered = new ConcurrentHashMap<>();

    /** Takes the positions of the definitions that must have a value, or be missing, in each row that is kept. */
    Judging(BatchEvaluator evaluator, int[] checked) {
        this.checked = checked;
        this.evaluator = evaluator;
    }

    Judged of(Batch loaded) {
        Map<Batch, Judged> known = remembered;
        Judged judged = known == null ? null : known.get(loaded);
        if (judged == null) {
            Batch extended = evaluator.extend(loaded);
            int[] verdicts = evaluator.verdicts(extended);
            for (int column : checked) {
                settleUndefined(extended.column(column), verdicts);
            }
            judged = Judged.of(extended, verdicts);
            if (known != null) {
                known.put(loaded, judged);
            }
        }
        return judged;
    }

    /** An undefined value is an error in a row that is kept, and missing in one that is left out. */
    private static void settleUndefined(double[] values, int[] verdicts) {
        for (int i = 0; i < values.length; i++) {
            if (Program.isUndefined(values[i])) {
                if (verdicts[i] > BatchEvaluator.KEPT) {
                    values[i] = Double.NaN;
                } else {
                    verdicts[i] = BatchEvaluator.UNDEFINED;
                }
            }
        }
    }

    /** Lets go of what is remembered, whose arrays may by now hold other rows. */
    void forget() {
        remembered = null;
    }
}
