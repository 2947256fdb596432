package dev.fourfold.cohort.incidence;

import dev.fourfold.cohort.followup.Group;
import dev.fourfold.cohort.followup.Shapes;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.study.Shape;
import dev.fourfold.study.StandardPopulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A study's cells, lined up with its standard population. */
final class Standardization {
    private final RateTable table;
    private final StandardPopulation standard;

    private Standardization(Context context) {
        table = RateTable.weighted(context);
        int intervals = table.intervals().size();
        int strata = context.sample().strata().map(s -> s.levels().size()).orElse(1);
        double[] sizes = new double[strata * intervals];
        for (RateTable.Cell cell : table.cells()) {
            sizes[(int) cell.stratum() * intervals + cell.interval()] +=
                    cell.events().personTime();
        }
        if (table.cells().isEmpty()) {
            throw new DeclinedException("No follow-up lies within the cuts.");
        }
        standard = StandardPopulation.of(context.sample(), sizes);
    }

    static Standardization of(Context context) {
        return context.shared(Standardization.class, "", () -> new Standardization(context));
    }

    static List<Shape> shapes() {
        return Shapes.either(Shape.Adjustment.NONE, Shape.Adjustment.STRATA);
    }

    StandardPopulation standard() {
        return standard;
    }

    /** Returns a group's own cells by the cell of the standard that they lie in. */
    Map<Integer, List<RateTable.Cell>> byStandardCell(Group group) {
        return table.cells(group).stream()
                .collect(Collectors.groupingBy(
                        cell -> standard.cellOf((int) cell.stratum(), cell.interval()),
                        TreeMap::new,
                        Collectors.toList()));
    }

    /** Returns a group's cases and person-time in each cell of the standard. */
    Events[] cells(Group group) {
        Events[] cells = new Events[standard.size()];
        Arrays.fill(cells, Events.NONE);
        for (RateTable.Cell cell : table.cells(group)) {
            int at = standard.cellOf((int) cell.stratum(), cell.interval());
            cells[at] = cells[at].plus(cell.events());
        }
        return cells;
    }
}
