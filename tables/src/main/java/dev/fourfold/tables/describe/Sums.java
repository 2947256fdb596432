package dev.fourfold.tables.describe;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Values;
import dev.fourfold.study.Variable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** One pass that sums each column in each group: subjects and weight by level, and moments about given centres. */
final class Sums implements Accumulator<Sums> {
    private static final long serialVersionUID = 1;

    /** The sums of one column in one group, over the subjects who have a value. */
    static final class Cell implements Serializable {
        private static final long serialVersionUID = 1;

        /** The subjects at each level. */
        final double[] subjectsAt;

        final double[] weightAt;

        /** The weighted sums of the powers 0 to 3 of the distance from the centre. */
        final double[] powers = new double[4];

        double subjects;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;

        Cell(int levels) {
            subjectsAt = new double[levels];
            weightAt = new double[levels];
        }

        void add(double value, double centre, double count, double mass) {
            subjects += count;
            powers[0] += mass;
            if (subjectsAt.length > 0) {
                subjectsAt[(int) value] += count;
                weightAt[(int) value] += mass;
                return;
            }
            double distance = value - centre;
            powers[1] += mass * distance;
            powers[2] += mass * distance * distance;
            powers[3] += mass * distance * distance * distance;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }

        void merge(Cell other) {
            subjects += other.subjects;
            Arrays.setAll(subjectsAt, j -> subjectsAt[j] + other.subjectsAt[j]);
            Arrays.setAll(weightAt, j -> weightAt[j] + other.weightAt[j]);
            Arrays.setAll(powers, j -> powers[j] + other.powers[j]);
            least = Math.min(least, other.least);
            greatest = Math.max(greatest, other.greatest);
        }
    }

    private final List<Variable> columns;
    private final Groups groups;
    private final Values counts;
    private final Values weights;
    private final double[][] centres;
    final Cell[][] cells;
    final double[] subjects;
    long rows;

    /** Starts the sums, with a centre for each column and group. */
    Sums(List<Variable> columns, Groups groups, Values counts, Values weights, double[][] centres) {
        this.columns = columns;
        this.groups = groups;
        this.counts = counts;
        this.weights = weights;
        this.centres = centres;
        subjects = new double[groups.size()];
        cells = new Cell[columns.size()][groups.size()];
        for (int c = 0; c < cells.length; c++) {
            int levels = columns.get(c).levels().size();
            Arrays.setAll(cells[c], group -> new Cell(levels));
        }
    }

    @Override
    public void add(Batch batch) {
        int[] group = groups.of(batch);
        double[] count = counts.of(batch);
        double[] weight = weights.of(batch);
        rows += batch.size();
        for (int i = 0; i < group.length; i++) {
            subjects[Groups.ALL] += count[i];
            subjects[group[i]] += group[i] == Groups.ALL ? 0 : count[i];
        }
        for (int c = 0; c < cells.length; c++) {
            double[] values = columns.get(c).values(batch);
            for (int i = 0; i < values.length; i++) {
                if (!Double.isNaN(values[i])) {
                    cells[c][Groups.ALL].add(values[i], centres[c][Groups.ALL], count[i], count[i] * weight[i]);
                    if (group[i] != Groups.ALL) {
                        cells[c][group[i]].add(values[i], centres[c][group[i]], count[i], count[i] * weight[i]);
                    }
                }
            }
        }
    }

    @Override
    public void merge(Sums other) {
        rows += other.rows;
        for (int group = 0; group < subjects.length; group++) {
            subjects[group] += other.subjects[group];
            for (int c = 0; c < cells.length; c++) {
                cells[c][group].merge(other.cells[c][group]);
            }
        }
    }
}
