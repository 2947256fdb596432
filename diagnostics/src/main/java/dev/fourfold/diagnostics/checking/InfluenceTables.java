package dev.fourfold.diagnostics.checking;

import com.google.common.collect.Comparators;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Control;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.LogisticModel;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.study.Variable;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The tables {@code influence}, of every covariate pattern, and {@code influential}, of the few to look into. */
final class InfluenceTables {
    private static final int PRINTED = 10;
    private static final int COMPUTED_DIGITS = 6;

    private static final List<String> STATISTICS = List.of(
            "fitted",
            "leverage",
            "pearson",
            "standardizedPearson",
            "deviance",
            "deltaChiSquare",
            "deltaDeviance",
            "deltaBeta");

    private final String estimator;
    private final int maxCells;
    private final List<Variable> covariates;
    private final ModelMatrix matrix;
    private final int[] coefficients;
    /** For each coefficient in the data's own units, its covariance with each of the solver's. Infinite ones have NaN. */
    private final double[][] covariances;

    InfluenceTables(String estimator, LogisticModel model, List<Variable> covariates, int maxCells) {
        this.estimator = estimator;
        this.maxCells = maxCells;
        this.covariates = covariates;
        matrix = model.matrix();
        Solution solution = model.solution();
        double[][] covariance = solution.covariance();
        coefficients = IntStream.range(0, matrix.size())
                .filter(j -> !solution.isAliased(j))
                .toArray();
        covariances = new double[coefficients.length][];
        for (int k = 0; k < coefficients.length; k++) {
            double[] weights = matrix.weightsOf(coefficients[k]);
            covariances[k] = Matrices.times(covariance, weights);
            if (!solution.isFinite(weights)) {
                Arrays.fill(covariances[k], Double.NaN);
            }
        }
    }

    /** Returns the most patterns that the table may hold. */
    int capacity() {
        return maxCells / width();
    }

    private int width() {
        return 4 + STATISTICS.size() + covariates.size() + coefficients.length;
    }

    void add(PatternFits fits, Findings.Builder findings) {
        List<PatternFits.Entry> entries = fits.entries();
        findings.add(all(entries));
        if (entries.size() < fits.patterns) {
            findings.warn(
                    "truncated",
                    "The influence table of the " + estimator + " model has room for " + Words.grouped(maxCells)
                            + " values, so it holds the " + Words.grouped(entries.size()) + " most influential of "
                            + Words.grouped(fits.patterns) + " covariate patterns. The tests use them all.");
        }
        String thresholds = "a residual of 2, a change of 4 in chi-square or deviance, or a delta beta of 1";
        if (fits.flagged == 0) {
            findings.note("No covariate pattern of the " + estimator + " model passes " + thresholds + ".");
        } else {
            findings.add(influential(entries, fits))
                    .note("A covariate pattern is influential past " + thresholds + ". A few pass by"
                            + " chance. JSON has every pattern, with its effect on each coefficient.");
        }
    }

    private ResultTable all(List<PatternFits.Entry> entries) {
        ResultTable.Builder table = ResultTable.builder(
                        "influence", "Covariate patterns of the " + estimator + " model", ResultTable.Place.DATA)
                .field("estimator", "estimator", ResultTable.Kind.TEXT)
                .field("pattern", "pattern", ResultTable.Kind.TEXT)
                .field("cases", "cases", ResultTable.Kind.COUNT)
                .field("subjects", "subjects", ResultTable.Kind.COUNT);
        STATISTICS.forEach(key -> table.field(key, key, ResultTable.Kind.NUMBER));
        covariates.forEach(
                x -> table.field(x.name(), x.name(), x.hasLevels() ? ResultTable.Kind.TEXT : ResultTable.Kind.EXACT));
        for (int j : coefficients) {
            table.field("change:" + matrix.name(j), "change in " + matrix.name(j), ResultTable.Kind.NUMBER);
        }
        Block block = matrix.block();
        for (int from = 0; from < entries.size(); from += Block.ROWS) {
            List<PatternFits.Entry> some = entries.subList(from, Math.min(entries.size(), from + Block.ROWS));
            Control.checkpoint(some.size());
            block.load(asBatch(some), 0);
            for (int i = 0; i < some.size(); i++) {
                double[] x = new double[matrix.size()];
                block.addRow(i, 1, x);
                table.row(cells(some.get(i), x));
            }
        }
        return table.build();
    }

    private Batch asBatch(List<PatternFits.Entry> entries) {
        int width = covariates.stream().mapToInt(Variable::column).max().orElse(0) + 1;
        double[][] columns = new double[width][entries.size()];
        for (int i = 0; i < entries.size(); i++) {
            for (int c = 0; c < covariates.size(); c++) {
                columns[covariates.get(c).column()][i] = entries.get(i).covariates()[c];
            }
        }
        return Batch.of(0, entries.size(), columns);
    }

    private Object[] cells(PatternFits.Entry entry, double[] x) {
        Residual r = entry.residual();
        List<Object> cells = new ArrayList<>(width());
        Collections.addAll(
                cells, estimator, pattern(entry), r.cases(), r.subjects(), r.fitted(), r.leverage(), r.pearson());
        Collections.addAll(
                cells, r.standardizedPearson(), r.deviance(), r.deltaChiSquare(), r.deltaDeviance(), r.deltaBeta());
        for (int c = 0; c < covariates.size(); c++) {
            double value = entry.covariates()[c];
            cells.add(covariates.get(c).hasLevels() ? covariates.get(c).levels().get((int) value) : value);
        }
        // A wide factor leaves most of a row zero.
        int[] filled = IntStream.range(0, x.length).filter(j -> x[j] != 0).toArray();
        for (double[] covariance : covariances) {
            double change = 0;
            for (int j : filled) {
                change += covariance[j] * x[j];
            }
            cells.add(change * r.pull());
        }
        return cells.toArray();
    }

    private String pattern(PatternFits.Entry entry) {
        StringJoiner pattern = new StringJoiner(", ");
        for (int c = 0; c < covariates.size(); c++) {
            Variable variable = covariates.get(c);
            double value = entry.covariates()[c];
            if (!isBasis(variable)) {
                pattern.add(
                        variable.hasLevels()
                                ? variable.group((int) value)
                                : variable.name() + "=" + spell(variable, value));
            }
        }
        return pattern.toString();
    }

    static boolean isBasis(Variable variable) {
        return variable.derivation()
                .filter(from -> !from.term().equals(variable.name()))
                .isPresent();
    }

    /** A value from the data keeps every digit, so that it can be searched for. One that was computed needs few. */
    private static String spell(Variable variable, double value) {
        boolean computed = !variable.sources().contains(variable.name());
        return computed ? Words.about(value, COMPUTED_DIGITS) : Words.exactly(value);
    }

    private ResultTable influential(List<PatternFits.Entry> entries, PatternFits fits) {
        List<PatternFits.Entry> worst = entries.stream()
                .filter(entry -> entry.severity() > 1)
                .collect(Comparators.least(PRINTED, PatternFits.WORST_FIRST));
        String title = "Influential patterns, " + estimator + ": " + Words.grouped(fits.flagged) + " of "
                + Words.grouped(fits.patterns)
                + (fits.flagged > worst.size()
                        ? " (" + Words.grouped(fits.flagged - worst.size()) + " not shown)"
                        : "");
        ResultTable.Builder table = ResultTable.builder("influential", title, ResultTable.Place.DETAILS)
                .field("pattern", "pattern", ResultTable.Kind.TEXT)
                .field("observed", "observed", ResultTable.Kind.TEXT)
                .field("fitted", "fitted", ResultTable.Kind.NUMBER)
                .field("standardizedPearson", "residual", ResultTable.Kind.NUMBER)
                .field("deltaChiSquare", "d.chi2", ResultTable.Kind.NUMBER)
                .field("deltaDeviance", "d.dev.", ResultTable.Kind.NUMBER)
                .field("deltaBeta", "d.beta", ResultTable.Kind.NUMBER);
        for (PatternFits.Entry entry : worst) {
            Residual r = entry.residual();
            String observed = Words.exactly(r.cases()) + "/" + Words.exactly(r.subjects());
            table.row(
                    pattern(entry),
                    observed,
                    r.fitted(),
                    r.standardizedPearson(),
                    r.deltaChiSquare(),
                    r.deltaDeviance(),
                    r.deltaBeta());
        }
        return table.build();
    }
}
