package dev.fourfold.regression.glm;

import dev.fourfold.data.Batch;
import dev.fourfold.estimator.DeclinedException;
import dev.fourfold.regression.matrix.Inverse;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CoefficientCovariance;
import dev.fourfold.regression.model.Family;
import dev.fourfold.regression.model.Glm;
import dev.fourfold.regression.model.LeastSquares;
import dev.fourfold.regression.model.ModelMatrix;
import dev.fourfold.regression.model.ModelReport;
import dev.fourfold.regression.model.Response;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.variance.Influence;
import dev.fourfold.variance.SamplingUnits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted {@link Regression}. It holds no rows, so a fold may capture it, and ask it about each batch of the rows that
 * it was fitted to, or of others with the same columns.
 *
 * <p>Coefficients are on the link's scale and in the data's own units, and every array has them in the order of {@link
 * #terms()}.
 *
 * @since 0.2.0
 */
public final class FittedModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final AddedColumns columns;
    private final Observations observations;
    private final ModelMatrix matrix;
    private final Family family;
    private final int[] estimated;
    private final double[] point;
    private final Inverse inverseInformation;
    private final double dispersion;
    private final double residualVariance;
    private final double residualDf;
    private final boolean separated;

    FittedModel(
            AddedColumns columns,
            Observations observations,
            Glm glm,
            Solution solution,
            @Nullable LeastSquares linear) {
        ModelReport.requireMaximum("regression", solution);
        this.columns = columns;
        this.observations = observations;
        matrix = glm.matrix();
        family = glm.family();
        estimated = IntStream.range(0, matrix.size())
                .filter(j -> !solution.isAliased(j))
                .toArray();
        point = solution.point();
        inverseInformation = Inverse.of(solution);
        dispersion = linear == null ? 1 : linear.dispersion();
        residualVariance = linear == null ? Double.NaN : linear.residualVariance();
        residualDf = linear == null ? Double.POSITIVE_INFINITY : linear.residualDf();
        separated = solution.status() == Solution.Status.SEPARATED;
    }

    /** Returns the name of each coefficient, such as {@code (intercept)}, {@code age} or {@code alcohol=4}. */
    public List<String> terms() {
        return Arrays.stream(estimated).mapToObj(matrix::name).toList();
    }

    /** Returns the terms that have no coefficient, being constant or combinations of others. Tell the analyst of them. */
    public List<String> aliasedTerms() {
        return IntStream.range(0, matrix.size())
                .filter(j -> Arrays.binarySearch(estimated, j) < 0)
                .mapToObj(matrix::name)
                .toList();
    }

    /**
     * Returns whether some subjects are predicted perfectly. Some coefficients then stand for infinite ones, and are so
     * large that those subjects' fitted values are at their limits. Their variances mean nothing.
     */
    public boolean isSeparated() {
        return separated;
    }

    /** Returns the coefficients. */
    public double[] coefficients() {
        return Arrays.stream(estimated)
                .mapToDouble(j -> Matrices.dot(matrix.weightsOf(j), point))
                .toArray();
    }

    /**
     * Returns the coefficients' covariance if the model holds and the subjects are independent and unweighted. Otherwise
     * use {@code SamplingUnits.of(sample).covariance(sample.rows(), model.influence())}.
     */
    public double[][] covariance() {
        return CoefficientCovariance.ofModel(inverseInformation, dispersion).among(contrasts());
    }

    private double[][] contrasts() {
        inverseInformation.block().requireExpandable();
        return Arrays.stream(estimated).mapToObj(matrix::weightsOf).toArray(double[][]::new);
    }

    /** Returns a linear model's weighted sum of squared residuals over their degrees of freedom, or NaN for another model. */
    public double residualVariance() {
        return residualVariance;
    }

    /** Returns a linear model's subjects less its coefficients, or infinity for another model. */
    public double residualDf() {
        return residualDf;
    }

    /** Returns a batch's rows of the model matrix, as {@code [coefficient][row]}. */
    public double[][] modelMatrix(Batch batch) {
        double[][] all = matrix.unscaled().columns(columns.addTo(batch));
        return Arrays.stream(estimated).mapToObj(j -> all[j]).toArray(double[][]::new);
    }

    /** Returns each row's linear predictor. */
    public double[] linearPredictor(Batch batch) {
        return products(columns.addTo(batch), point)[0];
    }

    /** Returns each row's fitted probability, mean or rate. */
    public double[] fitted(Batch batch) {
        return Arrays.stream(linearPredictor(batch)).map(family.link()::inverse).toArray();
    }

    /**
     * Returns a batch in which everyone's exposure is one value, or the level with that number, to pass to the other
     * methods. The model's terms that are functions of the exposure follow it.
     *
     * @throws IllegalStateException unless the model was made {@link Regression#withExposure}
     * @throws DeclinedException if a term is computed from the exposure in a way that cannot be repeated
     */
    public Batch withExposure(Batch batch, double value) {
        double[] values = new double[batch.size()];
        Arrays.fill(values, value);
        return matrix.withExposure(batch, values);
    }

    /**
     * Returns how far one subject of each row moves the coefficients, as {@code [coefficient][row]}: the inverse
     * information times the score. It includes the model's {@linkplain Regression#weightedBy own weights}, taken as known,
     * but not the count or the sampling weight, which {@link SamplingUnits} applies.
     */
    public double[][] influence(Batch batch) {
        double[][] levers =
                Arrays.stream(contrasts()).map(inverseInformation::times).toArray(double[][]::new);
        Batch whole = observations.columns().addTo(batch);
        double[][] influence = products(whole, levers);
        double[] predictor = products(whole, point)[0];
        double[] weight = whole.column(observations.ownWeight());
        Response response = observations.response();
        Family.Derivatives derivatives = new Family.Derivatives();
        for (int i = 0; i < predictor.length; i++) {
            family.evaluate(
                    predictor[i], whole.column(response.cases())[i], whole.column(response.size())[i], derivatives);
            for (double[] ofCoefficient : influence) {
                // A row that was left out may have missing values.
                ofCoefficient[i] = weight[i] == 0 ? 0 : ofCoefficient[i] * weight[i] * derivatives.score();
            }
        }
        return influence;
    }

    /** Returns the same values, in the form from which {@link SamplingUnits} makes the sandwich covariance. */
    public Influence influence() {
        return Influence.of(estimated.length, this::influence);
    }

    /** Returns Xv for each vector v on the solver's scale. */
    private double[][] products(Batch batch, double[]... vectors) {
        double[][] products = new double[vectors.length][batch.size()];
        Block block = matrix.block();
        double[] part = new double[Block.ROWS];
        for (int from = 0; from < batch.size(); from += Block.ROWS) {
            int rows = block.load(batch, from);
            for (int v = 0; v < vectors.length; v++) {
                block.predict(vectors[v], part);
                System.arraycopy(part, 0, products[v], from, rows);
            }
        }
        return products;
    }
}
