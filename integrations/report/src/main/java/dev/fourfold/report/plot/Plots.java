package dev.fourfold.report.plot;

import dev.fourfold.result.Analysis;
import dev.fourfold.result.Result;
import dev.fourfold.result.SubjectFlow;
import java.util.List;
import java.util.stream.Stream;

/** Every plot for which a result has the data. */
public final class Plots {
    private Plots() {}

    /** Returns the diagram of the rows that were left out and those that were analysed. */
    public static Figure ofFlow(Result result, SubjectFlow flow) {
        return FlowDiagram.of(result, flow);
    }

    /** Returns the pictures of the table of counts. */
    public static List<Figure> ofCounts(Result result) {
        return Series.named(result, "cells", "count").stream()
                .limit(1)
                .flatMap(cells -> Crosstab.of(cells).stream())
                .map(table -> table.isTwoByTwo() ? FourfoldDisplay.of(table, result) : Mosaic.of(table, result))
                .toList();
    }

    /** Returns the forest plots. */
    public static List<Figure> forests(Result result) {
        return Forests.of(result);
    }

    /** Returns the plots of dose, time, markers, power, weighting and bias. */
    public static List<Figure> ofCurves(Result result) {
        return Stream.of(
                        DoseResponsePlot.of(result),
                        RatePlot.of(result),
                        EventTimingPlot.of(result),
                        EpidemicPlot.of(result),
                        SurvivalPlots.of(result),
                        LexisDiagram.of(result),
                        MarkerPlots.of(result),
                        PowerPlot.of(result),
                        WeightingPlots.of(result),
                        BiasPlots.of(result))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the plots of residuals and influence. */
    public static List<Figure> ofInfluence(Result result) {
        return InfluencePlots.of(result);
    }

    static boolean isAdjusted(Result result) {
        return result instanceof Analysis analysis
                && !analysis.question().adjustedFor().isEmpty();
    }
}
