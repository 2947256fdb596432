package dev.fourfold.regression.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fourfold.regression.solver.Cholesky;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sizes lie on each side of those of the blocks. Expected values are from Commons Math's plain products and LU. */
class LargeMatricesTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Half of the elements are zero. */
    private RealMatrix matrix(int rows, int columns) {
        double[][] values = new double[rows][columns];
        for (double[] row : values) {
            for (int k = 0; k < columns; k++) {
                row[k] = random.nextBoolean() ? random.nextGaussian() : 0;
            }
        }
        return MatrixUtils.createRealMatrix(values);
    }

    private static void assertSame(double[][] actual, RealMatrix expected) {
        assertThat(MatrixUtils.createRealMatrix(actual).subtract(expected).getFrobeniusNorm())
                .isLessThan(1e-12 * expected.getFrobeniusNorm());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 33, 64, 65, 87, 150})
    void aSandwichIsThePlainProduct(int size) {
        RealMatrix rows = matrix(size + 2, size);
        RealMatrix x = matrix(3 * size, size);
        RealMatrix filling = x.transpose().multiply(x);
        assertSame(
                Matrices.sandwich(rows.getData(), filling.getData()),
                rows.multiply(filling).multiply(rows.transpose()));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 33, 64, 65, 87, 150})
    void theInverseLeavesOutAnAliasedColumn(int size) {
        RealMatrix x = matrix(10 * size, size);
        int aliased = size / 2;
        x.setColumnVector(aliased, x.getColumnVector(0).add(x.getColumnVector(aliased - 1)));
        Cholesky factor = Cholesky.of(x.transpose().multiply(x).getData());
        assertThat(factor.isKept(aliased)).isFalse();

        x.setColumn(aliased, new double[10 * size]);
        RealMatrix without = x.transpose().multiply(x);
        without.setEntry(aliased, aliased, 1);
        RealMatrix expected = new LUDecomposition(without).getSolver().getInverse();
        expected.setEntry(aliased, aliased, 0);
        assertSame(factor.inverse(), expected);
        assertThat(factor.solve(Matrices.unit(size, size - 1)))
                .containsExactly(expected.getColumn(size - 1), within(1e-12));
    }
}
