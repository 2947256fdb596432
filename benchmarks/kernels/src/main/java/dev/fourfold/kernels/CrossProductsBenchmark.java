package dev.fourfold.kernels;

import dev.fourfold.regression.model.Block;
import dev.fourfold.regression.model.CrossProducts;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** X'WX for a million rows of 21 columns on one thread, from a block that is in the cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CrossProductsBenchmark {
    private static final int COLUMNS = 21;
    private static final int ROWS = 1_000_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] weights = random.doubles(Block.ROWS).toArray();
    private final double[][] x = Stream.generate(
                    () -> random.doubles(Block.ROWS).toArray())
            .limit(COLUMNS)
            .toArray(double[][]::new);
    private final CrossProducts products = new CrossProducts(COLUMNS, Block.ROWS, ROWS);

    /** The kernel that library users get. */
    @Benchmark
    public double[][] scalar() {
        double[][] lower = CrossProducts.triangle(COLUMNS);
        for (int row = 0; row < ROWS; row += Block.ROWS) {
            products.add(x, weights, Block.ROWS, lower);
        }
        return lower;
    }

    /** The same call, in a JVM that has the Vector API. */
    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public double[][] vector() {
        return scalar();
    }
}
