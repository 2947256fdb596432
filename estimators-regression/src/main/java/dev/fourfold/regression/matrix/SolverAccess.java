package dev.fourfold.regression.matrix;

import static java.util.Objects.requireNonNull;

import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Profile;
import dev.fourfold.regression.solver.Solution;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Lets Fourfold's own models read the compact matrices and score statistics inside the solver's exported classes, so
 * that they stay out of the API. Each of those classes grants access as it is initialized, and so before it has an instance.
 */
public final class SolverAccess {
    private static volatile @Nullable Function<Solution, Inverse> ofSolution;
    private static volatile @Nullable Function<Evaluation, double[][]> ofEvaluation;
    private static volatile @Nullable UnaryOperator<Profile> ofProfile;

    private SolverAccess() {}

    /** Is called by {@link Solution} alone. */
    public static void grantInverse(Function<Solution, Inverse> reader) {
        ofSolution = reader;
    }

    /** Is called by {@link Evaluation} alone. */
    public static void grantInformation(Function<Evaluation, double[][]> reader) {
        ofEvaluation = reader;
    }

    /** Is called by {@link Profile} alone. */
    public static void grantScore(UnaryOperator<Profile> reader) {
        ofProfile = reader;
    }

    /** Returns a profile whose statistic and limits are those of Rao's score test, in place of the likelihood ratio. */
    public static Profile byScore(Profile profile) {
        return requireNonNull(ofProfile).apply(profile);
    }

    static Inverse inverseInformation(Solution solution) {
        return requireNonNull(ofSolution).apply(solution);
    }

    /** Returns the information as it was given, which may be {@linkplain DiagonalBlock compact}. */
    public static double[][] information(Evaluation evaluation) {
        return requireNonNull(ofEvaluation).apply(evaluation);
    }
}
