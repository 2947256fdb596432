package dev.fourfold.study.coding;

import dev.fourfold.data.Mapping;
import dev.fourfold.data.Values;
import dev.fourfold.design.Design;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.text.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Codes the strata and the matched sets. */
final class Groupings {
    private final LoadedColumns loaded;
    private final ColumnCoder coder;
    private final Variables.Builder variables;

    Groupings(LoadedColumns loaded, ColumnCoder coder, Variables.Builder variables) {
        this.loaded = loaded;
        this.coder = coder;
        this.variables = variables;
    }

    /** Returns the columns that form the strata, those of the sampling first. */
    private static List<String> stratumNames(Design design, List<String> adjustedFor) {
        Set<String> seen = new HashSet<>();
        return Stream.concat(design.samplingStrata().stream(), adjustedFor.stream())
                .filter(name -> seen.add(Names.key(name)))
                .toList();
    }

    void code(Design design, Roles roles, Mapping kept) {
        List<Coding> columns = stratumNames(design, roles.columns(Vocabulary.STRATA)).stream()
                .map(name -> coder.stratum(loaded.indexOf(name)))
                .toList();
        Strata strata =
                columns.isEmpty() ? null : Strata.of(columns, loaded.dataset().rows(), kept);
        // With weights, the sampling strata enter the variance alone, and need no variables of their own.
        variables.put(Vocabulary.SAMPLED_WITHIN, List.of());
        if (strata != null) {
            List<Variable> each = columns.stream().map(variables::add).toList();
            variables.put(Vocabulary.STRATA, each);
            variables.strata = each.size() == 1 ? each.get(0) : variables.add(strata.coding());
            variables.combinations = strata.combinations();
            variables.samplingStratum =
                    strata.coarsen(stratumNames(design, List.of()).size());
        }
        if (roles.has(Vocabulary.SETS)) {
            Coding whole = coder.role(Vocabulary.SETS).get(0);
            variables.sets = variables.put(Vocabulary.SETS, whole);
            if (strata != null) {
                // Conditioning on sets that are split by stratum adjusts for both.
                Values split = nested(
                        whole.values(),
                        strata.coding().values(),
                        strata.combinations().size());
                variables.sets = variables.add(Coding.identifier(whole.name(), split));
            }
        }
    }

    /** Tells apart the groups that have one identifier and lie in different strata. */
    static Values nested(Values identifier, Values stratum, int strata) {
        return batch -> {
            double[] identifiers = identifier.of(batch);
            double[] nested = stratum.of(batch).clone();
            Arrays.setAll(nested, i -> identifiers[i] * strata + nested[i]);
            return nested;
        };
    }
}
