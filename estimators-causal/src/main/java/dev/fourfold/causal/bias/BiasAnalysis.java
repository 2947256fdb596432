package dev.fourfold.causal.bias;

import dev.fourfold.causal.Bias;
import dev.fourfold.causal.support.Wording;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.estimator.Context;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Supplement;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statements;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What the estimates would be without misclassification, selection or an unmeasured confounder of a stated size. The
 * answer rests on values that the data cannot check, so it is a table beside the estimates, and never one of them.
 */
public final class BiasAnalysis implements Supplement {
    private static final int BINS = 60;

    /** The share of the distribution that its histogram leaves out at each end. */
    private static final double TAIL = 0.002;

    /** It takes every study, so that it can say why it does not suit one. */
    @Override
    public Description describe() {
        return EValues.ofAnyStudy("bias-analysis", "quantitative bias analysis")
                .citing("Lash, Fox and Fink 2009, Applying Quantitative Bias Analysis to Epidemiologic Data")
                .taking(Bias.EXPOSURE_ACCURACY, Bias.OUTCOME_ACCURACY, Bias.SELECTION, Bias.CONFOUNDER, Bias.DRAWS);
    }

    @Override
    public Findings supplement(Context context, Findings soFar) {
        Statements stated = context.settings().stated();
        Parameters parameters = Parameters.of(stated);
        Findings.Builder findings = Findings.builder();
        if (stated.has(Bias.DRAWS) && parameters.areFixed()) {
            findings.warn(Warning.UNUSED, Bias.DRAWS + " has no effect, since no bias parameter is a distribution.");
        }
        if (parameters.isEmpty()) {
            return findings.build();
        }
        Tables tables = Tables.of(context, parameters);
        Map<Measure, PooledMeasure> measures = measures(context.design(), soFar, tables);
        List<PooledMeasure> pooled = List.copyOf(measures.values());
        Simulation simulation =
                parameters.areFixed() ? null : Simulation.of(context.settings(), parameters, tables, pooled);
        List<CorrectedValues> values = simulation == null ? fixed(parameters, tables, pooled) : simulation.values();
        addTables(context.level(), tables, measures, values, simulation, findings);
        findings.note("The bias analysis is no estimate: it shows what would follow from " + parameters.inWords() + "."
                + (tables.strata().size() > 1
                        ? " Every stratum has those values, and the corrected tables are pooled by Mantel-Haenszel."
                        : ""));
        Variable exposure = context.sample().exposure().orElseThrow();
        if (!context.sample().isTypedIn()) {
            findings.note("In the bias analysis, the exposed are those with " + exposure.group(1 - exposure.reference())
                    + ".");
        }
        if (!parameters.confounder().isEmpty() && pooled.contains(PooledMeasure.ODDS_RATIO)) {
            findings.note(
                    "The odds ratio is corrected for the confounder as a risk ratio is, which assumes a rare outcome.");
        }
        if (!tables.showRisks() && context.design().isLifted()) {
            findings.note("A known prevalence may be as biased as the sample, so only the odds ratio is corrected.");
        }
        return findings.add(remarks(simulation)).build();
    }

    /** Returns those of the reported measures that can be corrected. */
    private static Map<Measure, PooledMeasure> measures(Design design, Findings soFar, Tables tables) {
        Map<Measure, PooledMeasure> measures = new LinkedHashMap<>();
        for (Estimate estimate : soFar.estimates()) {
            PooledMeasure.of(estimate.measure(), design, tables)
                    .ifPresent(how -> measures.put(estimate.measure(), how));
        }
        if (measures.isEmpty()) {
            throw new DeclinedException(
                    "It corrects odds ratios" + (tables.showRisks() ? ", and ratios and differences of risks" : "")
                            + ", and none was estimated.");
        }
        return measures;
    }

    private static List<CorrectedValues> fixed(Parameters parameters, Tables tables, List<PooledMeasure> measures) {
        Correction correction = parameters.draws(new SplittableRandom(0)).get();
        correction.fault(tables).ifPresent(fault -> {
            throw fault.get();
        });
        return measures.stream()
                .<CorrectedValues>map(measure -> new CorrectedValues.Fixed(measure.of(tables, correction)))
                .toList();
    }

    private static void addTables(
            double level,
            Tables tables,
            Map<Measure, PooledMeasure> measures,
            List<CorrectedValues> distributions,
            @Nullable Simulation simulation,
            Findings.Builder findings) {
        String term = tables.term();
        String title =
                "Bias analysis: " + (simulation == null ? "" : "simulation intervals, ") + "if the stated biases held";
        ResultTable.Builder table = start("bias", title, ResultTable.Place.DETAILS)
                .field("uncorrected", "Uncorrected", ResultTable.Kind.NUMBER)
                .field("estimate", simulation == null ? "Corrected" : "Median", ResultTable.Kind.NUMBER)
                .field("lower", "Lower", ResultTable.Kind.NUMBER)
                .field("upper", "Upper", ResultTable.Kind.NUMBER);
        if (simulation != null) {
            table.field("draws", "Draws", ResultTable.Kind.COUNT)
                    .field("impossible", "Impossible", ResultTable.Kind.COUNT);
        }
        ResultTable.Builder histogram = start("biasDistribution", "Corrected values", ResultTable.Place.DATA)
                .field("from", "From", ResultTable.Kind.NUMBER)
                .field("to", "To", ResultTable.Kind.NUMBER)
                .field("share", "Share", ResultTable.Kind.NUMBER);
        int next = 0;
        for (Map.Entry<Measure, PooledMeasure> entry : measures.entrySet()) {
            String name = entry.getKey().name();
            PooledMeasure measure = entry.getValue();
            CorrectedValues values = distributions.get(next++);
            List<Object> row = new ArrayList<>(List.of(
                    name,
                    term,
                    measure.reported(measure.of(tables, Correction.NONE).centre())));
            DoubleStream.of(0.5, (1 - level) / 2, (1 + level) / 2)
                    .forEach(p -> row.add(measure.reported(values.quantile(p))));
            if (simulation != null) {
                row.addAll(List.of(simulation.draws(), simulation.impossible()));
            }
            table.row(row.toArray());
            double start = values.quantile(TAIL);
            double width = (values.quantile(1 - TAIL) - start) / BINS;
            if (!(width > 0)) {
                findings.warn(
                        "no-limit",
                        "An empty cell leaves the corrected " + entry.getKey().label() + " with no limits.");
            }
            for (int bin = 0; bin < BINS && width > 0; bin++) {
                double from = start + bin * width;
                double to = from + width;
                histogram.row(
                        name,
                        term,
                        measure.reported(from),
                        measure.reported(to),
                        values.below(to) - values.below(from));
            }
        }
        findings.add(table.build()).add(histogram.build());
    }

    private static ResultTable.Builder start(String name, String title, ResultTable.Place place) {
        return ResultTable.builder(name, title, place)
                .field("measure", "Measure", ResultTable.Kind.TEXT)
                .field("term", "Term", ResultTable.Kind.TEXT);
    }

    private static Findings remarks(@Nullable Simulation simulation) {
        Findings.Builder remarks = Findings.builder();
        if (simulation == null) {
            return remarks.note("The corrected limits hold random error alone, and take the bias parameters as known.")
                    .build();
        }
        if (simulation.impossible() > 0) {
            remarks.warn(
                    "impossible-draws",
                    Wording.percent((double) simulation.impossible() / simulation.draws()) + " of the draws of the bias"
                            + " parameters would make a count negative, and are left out. The data contradict that part"
                            + " of their distributions, and draws near it give extreme values.");
        }
        return remarks.note("The corrected limits are a simulation interval. It holds random error and the stated doubt"
                        + " about the bias parameters, which are drawn independently.")
                .build();
    }
}
