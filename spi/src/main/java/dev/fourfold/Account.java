package dev.fourfold;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Provenance;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says what was asked of a sample, and how to reproduce the answer. */
final class Account {
    private Account() {}

    static Analysis.Question question(Sample sample, List<String> adjustedFor) {
        List<String> exposures = Stream.concat(sample.exposure().stream(), sample.markers().stream())
                .map(Variable::name)
                .toList();
        List<String> groups = sample.exposure().map(Account::groups).orElse(List.of());
        boolean perUnit = sample.exposure().isPresent() && groups.isEmpty();
        return new Analysis.Question(
                sample.design(),
                sample.outcome().name(),
                exposures,
                adjustedFor,
                sample.settings().level(),
                groups,
                perUnit);
    }

    private static List<String> groups(Variable exposure) {
        List<String> groups = new ArrayList<>();
        for (int level = 0; level < exposure.levels().size(); level++) {
            groups.add(level == exposure.reference() ? 0 : groups.size(), exposure.group(level));
        }
        return groups;
    }

    static Provenance provenance(Sample sample, List<Provenance.Option> statements, List<Provenance.Method> methods) {
        return new Provenance(
                Provenance.currentVersion(),
                sample.isTypedIn() ? "table" : "analyze",
                sample.isTypedIn() ? "" : sample.origin().name(),
                sample.origin().digest(),
                statements,
                methods);
    }
}
