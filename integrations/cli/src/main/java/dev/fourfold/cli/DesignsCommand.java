package dev.fourfold.cli;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Progress;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Findings;
import dev.fourfold.result.Result;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Lists what each design identifies, from the same table that the analyses use. */
final class DesignsCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage("designs", "", "List what each design identifies and refuses.", "designs");
    }

    @Override
    public List<Flag.Section> flags() {
        return List.of(Flag.Section.of("Plugins", Plugins.FOLDER));
    }

    @Override
    public Result run(Arguments arguments, Console console, Progress progress) {
        Fourfold fourfold = arguments.plugins().fourfold();
        List<Measure> measures = fourfold.measures();
        ResultTable.Builder table = ResultTable.builder(
                        "designs", "What each design identifies", ResultTable.Place.DETAILS)
                .field("design", "Design", Kind.TEXT)
                .field("fixed", "Sampling fixes", Kind.TEXT)
                .field("identifies", "Identifies", Kind.TEXT)
                .field("refuses", "Refuses", Kind.TEXT)
                .field("noEstimator", "No estimator", Kind.TEXT);
        for (Design design : fourfold.designs()) {
            List<Measure> offered = fourfold.measures(design);
            table.row(
                    design.name(),
                    design.sampling().label(),
                    names(measures, design::identifies),
                    names(measures, measure -> !design.identifies(measure)),
                    names(measures, measure -> design.identifies(measure) && !offered.contains(measure)));
        }
        Findings.Builder findings = Findings.builder()
                .add(table.build())
                .note("--sampled-within makes any design stratified: it then identifies the same within strata, and a"
                        + " value for the whole population only given weights for the strata.")
                .note("--weight makes a design that takes weights identify what a sample of its whole source would.")
                .note("--sets makes any design matched: it then identifies what compares subjects within sets.")
                .note("--prevalence or --sampling-fractions add risks and predictive values to a case-control study."
                        + " --assume-rare adds an approximate risk ratio and attributable fractions.");
        fourfold.failures().forEach(findings::add);
        return new Listing("designs", "Designs", findings.build());
    }

    private static String names(List<Measure> measures, Predicate<Measure> test) {
        return measures.stream().filter(test).map(Measure::name).collect(Collectors.joining(", "));
    }
}
