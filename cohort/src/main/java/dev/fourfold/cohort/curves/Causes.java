package dev.fourfold.cohort.curves;

import dev.fourfold.cohort.followup.Columns;
import dev.fourfold.cohort.riskset.RiskSets;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Where a batch holds follow-up that may end in the event, in a competing event, or in censoring.
 *
 * @param competing the column that is 1 after a competing event, or -1
 */
public record Causes(Columns columns, int competing) implements Serializable {
    public static Causes of(Sample sample) {
        return new Causes(
                Columns.of(sample), sample.competing().map(Variable::column).orElse(-1));
    }

    public Causes withStratum(int column) {
        return new Causes(columns.withStratum(column), competing);
    }

    public boolean hasCompeting() {
        return competing >= 0;
    }

    /** Returns 1 for each row that ends in a competing event. */
    public double[] competing(Batch batch) {
        return hasCompeting() ? batch.column(competing) : new double[batch.size()];
    }

    /** Returns 1 for each row that ends in an event of either kind. */
    public double[] ended(Batch batch) {
        double[] event = batch.column(columns.event());
        if (!hasCompeting()) {
            return event;
        }
        double[] other = batch.column(competing);
        double[] either = new double[event.length];
        Arrays.setAll(either, i -> event[i] + other[i]);
        return either;
    }

    /** Returns each row's count times its sampling weight. */
    public double[] weights(Batch batch) {
        double[] count = batch.column(columns.count());
        if (columns.weight() < 0) {
            return count;
        }
        double[] each = batch.column(columns.weight());
        double[] product = new double[count.length];
        Arrays.setAll(product, i -> count[i] * each[i]);
        return product;
    }

    /** Returns the columns of a model for which the event is the one in another column. */
    public Columns withEvent(int column) {
        return new Columns(
                columns.entry(), columns.exit(), column, columns.count(), columns.weight(), columns.stratum());
    }

    /** Returns the risk sets at the times of events of either kind. The caller closes them. */
    public RiskSets atEndings(Rows rows) {
        if (!hasCompeting()) {
            return RiskSets.atEvents(rows, columns);
        }
        Causes causes = this;
        return RiskSets.atEvents(rows.map(batch -> batch.plus(causes.ended(batch))), withEvent(Columns.width(rows)));
    }
}
