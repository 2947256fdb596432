package dev.fourfold.regression.model;

import dev.fourfold.data.Accumulator;
import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.regression.matrix.Matrices;
import dev.fourfold.regression.matrix.SolverAccess;
import dev.fourfold.regression.solver.Evaluation;
import dev.fourfold.regression.solver.Newton;
import dev.fourfold.regression.solver.Solution;
import dev.fourfold.study.Sample;
import dev.fourfold.study.scan.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The model of the adjustment alone, which a {@link Scan} fits once, and from which each exposure's fit starts. It gives
 * only a starting point, so each fit still ends at its own maximum.
 *
 * <p>An exposure's log-likelihood is that of the adjustment, plus what the exposure changes in the exposed rows. The
 * first is nearly quadratic about its maximum. So if the exposed are few, passes over them alone find a point from which
 * Newton's method needs two passes over all.
 *
 * @param point the coefficients at the maximum
 * @param information the lower triangle of the information there, which may be compact
 */
record AdjustmentFit(ModelMatrix matrix, double[] point, double[][] information) {
    /** With more of the rows exposed, the passes over them cost more than they save. */
    private static final double FEW_EXPOSED = 0.2;

    private static final int MOST_STEPS = 12;

    /** Returns a point near the maximum of a sample's model, if the sample is one of a scan and has all of its rows. */
    static Optional<double[]> startFor(Sample sample, Glm glm) {
        if (!glm.family().isCanonical()) {
            return Optional.empty();
        }
        return Scan.of(sample.origin())
                .flatMap(scan -> scan.shared(AdjustmentFit.class, glm.family(), all -> of(all, glm.family())))
                .filter(fit -> fit.isPartOf(glm.matrix()))
                .flatMap(fit -> fit.start(glm));
    }

    private static Optional<AdjustmentFit> of(Sample sample, Family family) {
        Glm glm = Glm.of(sample, family);
        Solution solution = glm.fit();
        // Aliasing is judged where a fit starts, so no subject may have lost its weight there.
        if (solution.status() != Solution.Status.CONVERGED) {
            return Optional.empty();
        }
        double[] point = solution.point();
        return Optional.of(new AdjustmentFit(glm.matrix(), point, SolverAccess.information(glm.at(point))));
    }

    /** Returns whether another matrix has the same rows, and the same columns before those of its exposure. */
    private boolean isPartOf(ModelMatrix other) {
        List<ModelTerm> own = matrix.terms();
        List<ModelTerm> theirs =
                other.terms().stream().filter(term -> !term.involvesExposure()).toList();
        return matrix.rows() == other.rows()
                && matrix.orthogonalizations().isEmpty()
                && other.orthogonalizations().isEmpty()
                && own.size() == theirs.size()
                && IntStream.range(0, own.size()).allMatch(t -> own.get(t).isCodedLike(theirs.get(t)));
    }

    private Optional<double[]> start(Glm glm) {
        double[] noEffect = Arrays.copyOf(point, glm.matrix().size());
        List<ModelTerm> added = glm.matrix().terms().stream()
                .filter(ModelTerm::involvesExposure)
                .toList();
        if (added.size() != 1 || added.get(0).isContinuous()) {
            return Optional.of(noEffect);
        }
        ModelTerm exposure = added.get(0);
        double exposed = glm.rows().fold(() -> new Exposed(exposure)).rows;
        if (exposed == 0 || exposed > FEW_EXPOSED * (double) matrix.rows()) {
            return Optional.of(noEffect);
        }
        try (Rows rows = glm.rows().map(batch -> whereNotZero(batch, exposure.unscaled(batch)))) {
            Glm ofExposed = glm.over(rows);
            Solution near = Newton.withDefaults()
                    .withMaxIterations(MOST_STEPS)
                    .maximize(coefficients -> approximation(ofExposed, coefficients), noEffect);
            return near.status() == Solution.Status.CONVERGED ? Optional.of(near.point()) : Optional.empty();
        }
    }

    private static Batch whereNotZero(Batch batch, double[] values) {
        int[] kept = new int[values.length];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            kept[size] = i;
            size += values[i] != 0 ? 1 : 0;
        }
        return batch.select(kept, size);
    }

    /** Returns the exposed rows' likelihood, less theirs without the exposure, plus the adjustment's as a quadratic. */
    private Evaluation approximation(Glm ofExposed, double[] coefficients) {
        double[] shared = Arrays.copyOf(coefficients, point.length);
        Evaluation with = ofExposed.at(coefficients);
        Evaluation without = ofExposed.at(Arrays.copyOf(shared, coefficients.length));
        double[] shift = Matrices.plus(shared, -1, point);
        double[] pull = Matrices.triangleTimes(information, shift);
        double[] score = with.score().clone();
        double[][] lower = SolverAccess.information(with).clone();
        for (int j = 0; j < point.length; j++) {
            score[j] -= without.score()[j] + pull[j];
            lower[j] =
                    Matrices.plus(Matrices.plus(information[j], -1, SolverAccess.information(without)[j]), 1, lower[j]);
        }
        return Evaluation.of(
                with.logLikelihood() - without.logLikelihood() - Matrices.dot(shift, pull) / 2, score, lower);
    }

    /** Counts the rows in which a term of zeros and ones is not zero. */
    private static final class Exposed implements Accumulator<Exposed> {
        private static final long serialVersionUID = 1;

        private final ModelTerm term;
        double rows;

        Exposed(ModelTerm term) {
            this.term = term;
        }

        @Override
        public void add(Batch batch) {
            rows += Matrices.sum(term.unscaled(batch));
        }

        @Override
        public void merge(Exposed other) {
            rows += other.rows;
        }
    }
}
