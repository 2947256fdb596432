package dev.fourfold.testkit;

import dev.fourfold.data.Batch;
import dev.fourfold.design.Measure;
import dev.fourfold.design.Sampling;
import dev.fourfold.estimator.Assessment;
import dev.fourfold.estimator.Description;
import dev.fourfold.estimator.Request;
import dev.fourfold.result.Estimate;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Sample;
import dev.fourfold.study.Shape;
import dev.fourfold.study.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimators with one deliberate fault each. */
final class Faulty {
    private Faulty() {}

    static final class Shapeless extends Plain {
        @Override
        public Description describe() {
            return named("the cross-product ratio");
        }
    }

    static final class Wordy extends Plain {
        @Override
        public Description describe() {
            return named("This computes the cross-product ratio.").from(Shape.TABLE);
        }
    }

    static final class Silent extends Plain {
        @Override
        public Assessment assess(Request request) {
            return request.option("key").isEmpty() ? Assessment.declined("It needs a key.") : super.assess(request);
        }

        @Override
        public Description describe() {
            return super.describe().withOption("key");
        }
    }

    static final class Stateful extends Plain {
        private volatile Cells remembered;

        @Override
        public Assessment assess(Request request) {
            remembered = super.cells(request.sample());
            return super.assess(request);
        }

        @Override
        Cells cells(Sample sample) {
            return remembered;
        }
    }

    static final class FavoursTheFirstRow extends Plain {
        @Override
        Cells cells(Sample sample) {
            return fold(sample, (x, y, n) -> new Cells(x, y, n) {
                @Override
                double weight(Batch batch, int i) {
                    return super.weight(batch, i) + (batch.row(i) == 0 ? 1 : 0);
                }
            });
        }
    }

    static final class KeepsEveryRow extends Plain {
        static final class Hoard extends Cells {
            private static final long serialVersionUID = 1;

            final List<Batch> seen = new ArrayList<>();

            Hoard(Variable exposure, Variable outcome, Variable count) {
                super(exposure, outcome, count);
            }

            @Override
            public void add(Batch batch) {
                seen.add(batch);
                super.add(batch);
            }

            @Override
            public void merge(Cells other) {
                seen.addAll(((Hoard) other).seen);
                super.merge(other);
            }
        }

        @Override
        Cells cells(Sample sample) {
            return fold(sample, Hoard::new);
        }
    }

    static final class IgnoresWeights extends Plain {
        @Override
        public Description describe() {
            return super.describe().taking(Vocabulary.WEIGHT);
        }
    }

    /** Compares the highest value of the exposure with the lowest, and calls that the effect of one unit. */
    static final class Dichotomizes extends Plain {
        @Override
        public Description describe() {
            return named("the ratio of the extremes").from(Shape.COVARIATES);
        }

        @Override
        public Assessment assess(Request request) {
            return Assessment.suitable(0, "It always applies.");
        }

        @Override
        Cells cells(Sample sample) {
            return fold(sample, (x, y, n) -> new Cells(x, y, n) {
                @Override
                public void add(Batch batch) {
                    int[] extremes = IntStream.range(0, batch.size())
                            .filter(i -> x.values(batch)[i] != 0)
                            .toArray();
                    Batch kept = batch.select(extremes, extremes.length);
                    super.add(kept.withColumn(
                            x.column(),
                            Arrays.stream(x.values(kept))
                                    .map(v -> Math.max(0, v))
                                    .toArray()));
                }
            });
        }
    }

    static final class ForgetsToMerge extends Plain {
        @Override
        Cells cells(Sample sample) {
            return fold(sample, (x, y, n) -> new Cells(x, y, n) {
                @Override
                public void merge(Cells other) {}
            });
        }
    }

    static final class CapturesTheSample extends Plain {
        @Override
        Cells cells(Sample sample) {
            return sample.rows()
                    .fold(() -> new Cells(sample.exposure().orElseThrow(), sample.outcome(), sample.count()));
        }
    }

    static final class IgnoresCounts extends Plain {
        @Override
        Cells cells(Sample sample) {
            return fold(sample, (x, y, n) -> new Cells(x, y, n) {
                @Override
                double weight(Batch batch, int i) {
                    return 1;
                }
            });
        }
    }

    static class Lopsided extends Plain {
        @Override
        double ratio(double a, double b, double c, double d) {
            return super.ratio(a, b + 1, c + 1, d);
        }
    }

    static final class NeverDeclines extends Plain {
        @Override
        public Assessment assess(Request request) {
            return Assessment.suitable(0, "What could go wrong?");
        }

        @Override
        Estimate report(Request request, double ratio, double stdError) {
            return request.estimate("exposure", ratio);
        }
    }

    /** Takes the share of cases for a risk, which it is not when sampling was on the outcome. */
    static final class MisreadsCaseControl extends Plain {
        @Override
        public Description describe() {
            return Description.of("naive", "the ratio of two shares")
                    .estimates(Measure.RISK_RATIO)
                    .from(Shape.TABLE)
                    .correctingFor(Sampling.OUTCOME);
        }

        @Override
        double ratio(double a, double b, double c, double d) {
            return (a / (a + b)) / (c / (c + d));
        }
    }

    static final class Pools extends Plain {
        @Override
        public Description describe() {
            return super.describe().from(Shape.STRATA);
        }
    }

    static final class Overconfident extends Plain {
        @Override
        Estimate report(Request request, double ratio, double stdError) {
            return super.report(request, ratio, stdError / Math.sqrt(2));
        }
    }

    static final class IgnoresTheLevel extends Plain {
        @Override
        Estimate report(Request request, double ratio, double stdError) {
            double factor = Math.exp(1.96 * stdError);
            return request.estimate("exposure", ratio).withLimits(ratio / factor, ratio * factor);
        }
    }
}
