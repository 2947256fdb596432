package dev.fourfold.regression.matrix;

import static java.util.Objects.requireNonNull;

import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Solution;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets Fourfold's own models read the compact matrices inside the solver's exported classes, so that the compact form
 * stays out of the API. Each of those classes grants access as it is initialized, and so before it has an instance.
 */
public final class SolverAccess {
    private static volatile @Nullable Function<Solution, Inverse> ofSolution;
    private static volatile @Nullable Function<Evaluation, double[][]> ofEvaluation;

    private SolverAccess() {}

    /** Is called by {@link Solution} alone. */
    public static void grantInverse(Function<Solution, Inverse> reader) {
        ofSolution = reader;
    }

    /** Is called by {@link Evaluation} alone. */
    public static void grantInformation(Function<Evaluation, double[][]> reader) {
        ofEvaluation = reader;
    }

    static Inverse inverseInformation(Solution solution) {
        return requireNonNull(ofSolution).apply(solution);
    }

    /** Returns the information as it was given, which may be {@linkplain DiagonalBlock compact}. */
    public static double[][] information(Evaluation evaluation) {
        return requireNonNull(ofEvaluation).apply(evaluation);
    }
}
