package dev.fourfold.study.coding;

import dev.fourfold.data.Values;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.ClusterDesign;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Codes the weights and the clusters, and counts the units that were drawn in each sampling stratum. */
final class SurveyCoder {
    private static final int FEW_DEGREES_OF_FREEDOM = 15;

    private final Prepared prepared;
    private final LoadedColumns loaded;
    private final Roles roles;
    private final Variables.Builder variables;

    SurveyCoder(Prepared prepared, Roles roles, Variables.Builder variables) {
        this.prepared = prepared;
        this.loaded = prepared.columns();
        this.roles = roles;
        this.variables = variables;
    }

    /** Returns the units, or null where there are neither weights nor clusters. */
    @Nullable
    ClusterDesign code(Census census, Findings.Builder remarks) {
        if (!roles.has(Vocabulary.WEIGHT) && !roles.has(Vocabulary.CLUSTER)) {
            return null;
        }
        if (roles.has(Vocabulary.WEIGHT)) {
            codeWeights(census.subjects() / census.weight());
        }
        SamplingStrata strata = SamplingStrata.of(prepared, roles.columns(Vocabulary.SAMPLED_WITHIN));
        // A matched set, or a subject with several episodes, was drawn as one.
        Optional<Statement> unit = Stream.of(Vocabulary.CLUSTER, Vocabulary.SETS, Vocabulary.ID)
                .filter(roles::has)
                .findFirst();
        Values clusters = null;
        if (unit.isPresent()) {
            int column = loaded.indexOfIdentifier(roles.column(unit.get()));
            clusters = Groupings.nested(Coding.column(column), strata, strata.size());
            variables.put(
                    Vocabulary.CLUSTER, Coding.identifier(loaded.column(column).name(), clusters));
        }
        Values count = roles.has(Vocabulary.COUNT)
                ? Coding.column(loaded.indexOf(roles.column(Vocabulary.COUNT)))
                : Coding.constant(1);
        long[] units = UnitCounts.of(prepared.unfiltered(), strata, strata.size(), clusters, count);
        ClusterDesign design = withoutEmptyStrata(strata, units);
        describe(design, remarks);
        if (roles.has(Vocabulary.WEIGHT)) {
            describeUnweighted(remarks);
        }
        return design;
    }

    /** These choose where an effect is read, and so bias nothing. But they are not the population's. */
    private void describeUnweighted(Findings.Builder remarks) {
        if (roles.statements()
                .text(Vocabulary.PER)
                .filter("sd"::equalsIgnoreCase)
                .isPresent()) {
            remarks.note("The standard deviation that effects are given per is the sample's, unweighted.");
        }
        if (roles.statements().has(Vocabulary.FORM)) {
            remarks.note("Centiles that place knots or choose values of the exposure are the sample's, unweighted.");
        }
    }

    /** Weights average 1, so that no tolerance or log-likelihood depends on their scale. */
    private void codeWeights(double scale) {
        int column = loaded.indexOf(roles.column(Vocabulary.WEIGHT));
        Values scaled = batch -> Arrays.stream(batch.column(column))
                .map(weight -> weight * scale)
                .toArray();
        variables.put(Vocabulary.WEIGHT, Coding.continuous(loaded.column(column).name(), scaled));
    }

    private ClusterDesign withoutEmptyStrata(Values strata, long[] units) {
        List<Long> drawn = new ArrayList<>();
        double[] number = new double[units.length];
        for (int s = 0; s < units.length; s++) {
            number[s] = drawn.size();
            if (units[s] > 0) {
                drawn.add(units[s]);
            }
        }
        Values renumbered = batch ->
                Arrays.stream(strata.of(batch)).map(s -> number[(int) s]).toArray();
        return ClusterDesign.of(variables.add(Coding.identifier("stratum", renumbered)), drawn);
    }

    private void describe(ClusterDesign design, Findings.Builder remarks) {
        Optional<Variable> cluster = variables.get(Vocabulary.CLUSTER);
        String unit = cluster.isPresent() ? "cluster" : "subject";
        int strata = design.units().size();
        long freedom = design.degreesOfFreedom();
        Checks.require(
                freedom > 0,
                (strata > 1 ? "Every sampling stratum has" : "There is") + " only one " + unit
                        + ", so no variance can be estimated.",
                "Check " + Vocabulary.CLUSTER + " and " + Vocabulary.SAMPLED_WITHIN + ", or merge strata.");
        remarks.note(variables
                        .get(Vocabulary.WEIGHT)
                        .map(weight -> "Estimates are weighted by " + weight.name() + "; counts of subjects are not. ")
                        .orElse("")
                + "Variances are linearized over " + Words.count(design.totalUnits(), unit)
                + cluster.map(column -> " of " + column.name()).orElse("")
                + (strata > 1 ? " in " + Words.count(strata, "stratum", "strata") : "")
                + ", and limits use Student's t on " + Words.count(freedom, "degree") + " of freedom.");
        long lonely = design.units().stream().filter(units -> units == 1).count();
        if (lonely > 0) {
            remarks.warn(
                    "lonely-cluster",
                    Words.count(lonely, "sampling stratum has", "sampling strata have") + " only one " + unit
                            + ", which is centred on the grand mean. That tends to overstate the variance; merging"
                            + " it with a similar stratum is the alternative.");
        }
        if (freedom < FEW_DEGREES_OF_FREEDOM) {
            remarks.warn(
                    "few-clusters",
                    "The variance rests on " + Words.count(freedom, "degree") + " of freedom, so the limits are"
                            + " rough, and may be too narrow.");
        }
    }
}
