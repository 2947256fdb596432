package dev.fourfold.study.standard;

import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The WHO world standard population for 2000-2025 (Ahmad et al. 2001, Age standardization of rates: a new WHO standard,
 * GPE Discussion Paper 31), summed into the study's age groups and truncated to the ages that they cover.
 */
final class WorldStandard {
    private static final String NAME = "the WHO world standard population";
    private static final int BAND = 5;
    private static final int LAST_BAND = 100;

    /** Per cent aged 0-4, 5-9 and so on, up to 100 and over. */
    private static final double[] PERCENT = {
        8.86, 8.69, 8.60, 8.47, 8.22, 7.93, 7.61, 7.15, 6.59, 6.04, 5.37, 4.55, 3.72, 2.96, 2.21, 1.52, 0.91, 0.44,
        0.15, 0.04, 0.005
    };

    private record Group(int cell, AgeBand ages) {}

    private final StandardCells cells;
    private final Findings.Builder remarks = Findings.builder();

    private WorldStandard(StandardCells cells) {
        this.cells = cells;
    }

    static StandardValues lineUp(StandardCells cells) {
        List<String> columns =
                cells.sample().strataColumns().stream().map(Variable::name).toList();
        if (columns.size() > 1) {
            throw StandardCells.mismatch(
                    NAME,
                    "it has weights for age alone, and the strata are formed by " + Words.quote(columns),
                    "Stratify on age alone, or give " + Vocabulary.STANDARD
                            + " a file with a weight for each stratum.");
        }
        return new WorldStandard(columns.isEmpty() ? cells : cells.pooled()).weigh();
    }

    private StandardValues weigh() {
        List<Group> groups = withEnds(groups());
        requireNoGapOrOverlap(groups);
        double[] weights = new double[cells.size()];
        for (Group group : groups) {
            weights[group.cell()] = IntStream.range(0, PERCENT.length)
                    .mapToDouble(k -> PERCENT[k] * shareOfBand(k, group.ages()))
                    .sum();
        }
        double from = groups.get(0).ages().from();
        double to = groups.get(groups.size() - 1).ages().to();
        String truncated = from > 0 || to <= LAST_BAND ? ", truncated to ages " + new AgeBand(from, to) : "";
        remarks.note("The weights are those of " + NAME + " (Ahmad et al. 2001)" + truncated + ".");
        if (groups.stream()
                .anyMatch(group -> group.ages().from() == 1 || group.ages().to() == 1)) {
            remarks.note("The standard has one weight for ages 0-4. The first year of life is given a fifth of it.");
        }
        return new StandardValues(NAME, cells, weights, new double[0], remarks.build());
    }

    private static double shareOfBand(int band, AgeBand ages) {
        if (band * BAND == LAST_BAND) {
            return ages.to() > LAST_BAND ? 1 : 0;
        }
        return Math.max(0, Math.min(ages.to(), (band + 1) * BAND) - Math.max(ages.from(), band * BAND)) / BAND;
    }

    private List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        List<String> unfit = new ArrayList<>();
        for (int cell : cells.occupied()) {
            Optional<AgeBand> ages = ages(cell).filter(WorldStandard::fits);
            ages.ifPresentOrElse(band -> groups.add(new Group(cell, band)), () -> unfit.add(cells.label(cell)));
        }
        if (!unfit.isEmpty() || groups.isEmpty()) {
            throw StandardCells.mismatch(
                    NAME,
                    unfit.isEmpty()
                            ? "no age group has any follow-up"
                            : "its five-year age groups do not add up to " + Words.quote(unfit),
                    "Use age groups that start and end on multiples of 5 or at 1, labelled as 40-44 and 85+ or by their lower"
                            + " bounds, or give " + Vocabulary.STANDARD + " a file of weights.");
        }
        groups.sort(Comparator.comparingDouble(group -> group.ages().from()));
        return groups;
    }

    private Optional<AgeBand> ages(int cell) {
        return cells.hasIntervals()
                ? Optional.of(cells.interval(cell))
                : AgeBand.parse(cells.sample().strataColumns().get(0).levels().get(cells.level(cell, 0)));
    }

    private static boolean fits(AgeBand ages) {
        boolean ends = Double.isNaN(ages.to()) || ages.to() > LAST_BAND || isBound(ages.to());
        return ends && ages.from() >= 0 && ages.from() <= LAST_BAND && isBound(ages.from());
    }

    /** Vital statistics keep infants apart. */
    private static boolean isBound(double age) {
        return age % BAND == 0 || age == 1;
    }

    /** Ends each group that has only a lower bound where the next one starts. */
    private List<Group> withEnds(List<Group> groups) {
        List<Group> ended = new ArrayList<>();
        for (int g = 0; g < groups.size(); g++) {
            AgeBand ages = groups.get(g).ages();
            double next = g + 1 < groups.size() ? groups.get(g + 1).ages().from() : Double.POSITIVE_INFINITY;
            ended.add(new Group(groups.get(g).cell(), Double.isNaN(ages.to()) ? new AgeBand(ages.from(), next) : ages));
        }
        if (!ended.equals(groups)) {
            List<String> read = ended.stream().map(g -> g.ages().toString()).toList();
            String last = read.get(read.size() - 1);
            remarks.warn(
                    "age-groups",
                    "The ages were read as the lower bounds of groups, from " + read.get(0) + " to " + last
                            + ". If that is wrong, label the groups with both bounds, as in 40-44.");
        }
        return ended;
    }

    private void requireNoGapOrOverlap(List<Group> groups) {
        for (int g = 1; g < groups.size(); g++) {
            AgeBand before = groups.get(g - 1).ages();
            double start = groups.get(g).ages().from();
            if (before.to() != start || before.from() == start) {
                String both = Words.quote(List.of(
                        cells.label(groups.get(g - 1).cell()),
                        cells.label(groups.get(g).cell())));
                throw StandardCells.mismatch(
                        NAME,
                        before.to() < start
                                ? "there are no data for ages " + new AgeBand(before.to(), start) + ", between " + both
                                : both + " overlap",
                        "Regroup the ages so that each group starts where the one before ends.");
            }
        }
    }
}
