package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.ModelTerm.Part;
import dev.fourfold.regression.solver.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the terms that need {@link Orthogonalization}. It takes no pass unless terms share a source. */
final class Collinearity {
    /** A covariate is orthogonalized if earlier terms leave less than this share of its sum of squares. */
    private static final double NEARLY_ALIASED = 1e-4;

    /** The same for products and the exposure, which are tested one by one, and so kept until digits are at stake. */
    private static final double NEARLY_LOST = 1e-8;

    /** A remainder under this share of the values that it was worked out from is their rounding error. */
    private static final double ROUNDING = 1e-13;

    private final ModelMatrix matrix;
    private final Rows rows;

    /** The positions of some terms that fill their columns in one pattern, as year and x:year do, or g and g:year. */
    private final int[] group;

    private Collinearity(ModelMatrix matrix, Rows rows, int[] group) {
        this.matrix = matrix;
        this.rows = rows;
        this.group = group;
    }

    /** Returns what a matrix needs, later terms before those that they are regressed on. */
    static List<Orthogonalization> remedies(ModelMatrix matrix, Rows rows) {
        List<ModelTerm> terms = matrix.terms();
        Map<String, Integer> uses = new HashMap<>();
        terms.stream().flatMap(Collinearity::sources).forEach(name -> uses.merge(name, 1, Integer::sum));
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        for (int t = 0; t < terms.size(); t++) {
            if (sources(terms.get(t)).anyMatch(name -> uses.getOrDefault(name, 0) > 1)) {
                groups.computeIfAbsent(terms.get(t).pattern(), key -> new ArrayList<>())
                        .add(t);
            }
        }
        List<Orthogonalization> remedies = new ArrayList<>();
        for (List<Integer> group : groups.values()) {
            if (group.stream().skip(1).anyMatch(t -> terms.get(t).isContinuous())) {
                int[] positions = group.stream().mapToInt(t -> t).toArray();
                remedies.addAll(new Collinearity(matrix, rows, positions).remedies());
            }
        }
        return List.copyOf(remedies);
    }

    private static Stream<String> sources(ModelTerm term) {
        return term.predictors().stream().flatMap(p -> p.sources().stream()).distinct();
    }

    private List<Orthogonalization> remedies() {
        double[][] before = gram(matrix);
        List<Orthogonalization> trials = new ArrayList<>();
        for (int j = group.length; j > 1; j--) {
            ModelTerm term = matrix.terms().get(group[j - 1]);
            boolean plain = term.part() == Part.COVARIATE && term.predictors().size() == 1;
            double[] multiples = regress(before, j);
            if (term.isContinuous() && left(before, j) < (plain ? NEARLY_ALIASED : NEARLY_LOST) * before[j][j]) {
                trials.add(new Orthogonalization(
                        group[j - 1],
                        Arrays.copyOf(group, j - 1),
                        Arrays.copyOfRange(multiples, 1, j),
                        multiples[0],
                        1));
            }
        }
        if (trials.isEmpty()) {
            return trials;
        }
        double[][] after = gram(matrix.orthogonalized(trials));
        List<Orthogonalization> remedies = new ArrayList<>();
        for (Orthogonalization trial : trials) {
            int j = trial.others().length + 1;
            if (Math.sqrt(left(after, j) / (double) matrix.rows()) > ROUNDING * magnitude(trial)) {
                remedies.add(trial.scaledBy(Math.scalb(1.0, Math.getExponent(before[j][j] / after[j][j]) / 2)));
            }
        }
        return remedies;
    }

    private double magnitude(Orthogonalization trial) {
        double sum = magnitude(trial.term());
        for (int k = 0; k < trial.others().length; k++) {
            sum += Math.abs(trial.multiples()[k]) * magnitude(trial.others()[k]);
        }
        return sum;
    }

    /** Returns the size of a term's values before centring, on the scale where their spread is near 1. */
    private double magnitude(int position) {
        ModelTerm term = matrix.terms().get(position);
        return 1 + Math.abs(term.centre() * term.multiplier());
    }

    private static double[] regress(double[][] gram, int j) {
        return Cholesky.of(Arrays.copyOf(gram, j)).solve(Arrays.copyOf(gram[j], j));
    }

    private static double left(double[][] gram, int j) {
        return gram[j][j] - Matrices.dot(regress(gram, j), gram[j]);
    }

    /** Returns the cross products of a constant and the group's terms. */
    private double[][] gram(ModelMatrix of) {
        int[] terms = group;
        return rows.fold(Folds.sizedFor(of, () -> new Gram(of, terms))).lower;
    }

    private static final class Gram implements Accumulator<Gram> {
        private static final long serialVersionUID = 1;

        private final ModelMatrix matrix;
        private final int[] terms;
        final double[][] lower;

        Gram(ModelMatrix matrix, int[] terms) {
            this.matrix = matrix;
            this.terms = terms;
            lower = CrossProducts.triangle(1 + terms.length);
        }

        @Override
        public void add(Batch batch) {
            Block block = matrix.block();
            double[] ones = new double[Block.ROWS];
            Arrays.fill(ones, 1);
            double[][] values = new double[lower.length][];
            // Taking a constant from a term of several columns would fill in its zeros.
            values[0] = matrix.terms().get(terms[0]).width() == 1 ? ones : new double[Block.ROWS];
            for (int k = 0; k < terms.length; k++) {
                values[1 + k] = block.valuesOf(terms[k]);
            }
            CrossProducts products = new CrossProducts(values.length, Block.ROWS);
            for (int from = 0; from < batch.size(); from += Block.ROWS) {
                products.add(values, ones, block.load(batch, from), lower);
            }
        }

        @Override
        public void merge(Gram other) {
            CrossProducts.merge(lower, other.lower);
        }
    }
}
