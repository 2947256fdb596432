package dev.fourfold;

import dev.fourfold.design.Design;
import dev.fourfold.design.DesignProvider;
import dev.fourfold.design.Scheme;
import dev.fourfold.result.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The designs that providers have brought: the classic ones in their order, and then the others by name. */
record Designs(List<Scheme> schemes) {
    static final Designs CLASSIC = new Designs(Stream.of(
                    Design.crossSectional(),
                    Design.cohort(),
                    Design.exposureCohort(),
                    Design.trial(),
                    Design.caseControl(),
                    Design.nestedCaseControl(),
                    Design.caseCohort())
            .map(Design::scheme)
            .toList());

    /** Adds the providers' designs. A provider that fails, or that redefines a name, becomes a warning. */
    Designs with(List<DesignProvider> providers, List<Warning> failures) {
        List<Scheme> all = new ArrayList<>(schemes);
        for (DesignProvider provider : providers) {
            List<Scheme> brought;
            try {
                brought = List.copyOf(provider.schemes());
                brought.forEach(Designs::validate);
            } catch (RuntimeException | LinkageError | AssertionError e) {
                failures.add(Catalog.notLoaded(provider, e));
                continue;
            }
            brought.stream().filter(scheme -> !all.contains(scheme)).forEach(scheme -> {
                if (all.stream().anyMatch(other -> other.name().equals(scheme.name()))) {
                    throw Catalog.conflict(provider.getClass().getName() + " and another provider define the design "
                            + scheme.name() + " differently.");
                }
                all.add(scheme);
            });
        }
        all.subList(CLASSIC.schemes.size(), all.size()).sort(Comparator.comparing(Scheme::name));
        return new Designs(List.copyOf(all));
    }

    /** A look-alike that identified more would get a refused measure reported under a trusted name. */
    private static void validate(Scheme scheme) {
        if (CLASSIC.schemes.stream().anyMatch(known -> known.name().equals(scheme.name()) && !known.equals(scheme))) {
            throw new IllegalArgumentException("it redefines the design " + scheme.name());
        }
        scheme.usualMeasures().forEach(Catalog::rejectLookAlike);
    }

    List<Design> all() {
        return schemes.stream().map(Design::of).toList();
    }
}
