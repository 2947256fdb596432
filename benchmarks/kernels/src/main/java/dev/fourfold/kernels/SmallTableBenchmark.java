package dev.fourfold.kernels;

import dev.fourfold.Fourfold;
import dev.fourfold.data.TwoByTwo;
import dev.fourfold.design.Design;
import dev.fourfold.design.Measure;
import dev.fourfold.result.Estimate;
import dev.fourfold.result.Findings;
import dev.fourfold.study.Study;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One table of a screen, from its four counts to its result. Run it with {@code -prof gc} for the memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 4, time = 1)
public class SmallTableBenchmark {
    private final Fourfold fourfold = Fourfold.load();
    private int calls;

    private Study study(Design design, Measure measure) {
        return Study.of(design, TwoByTwo.exposed(688 + (calls++ & 15), 650).unexposed(21, 59))
                .measure(measure);
    }

    /** The odds ratio, by Woolf's formula. */
    @Benchmark
    public Estimate oddsRatio() {
        return fourfold.analyze(study(Design.caseControl(), Measure.ODDS_RATIO)).estimate(Measure.ODDS_RATIO);
    }

    /** The risk ratio, whose score limits are found by search. */
    @Benchmark
    public Estimate riskRatio() {
        return fourfold.analyze(study(Design.cohort(), Measure.RISK_RATIO)).estimate(Measure.RISK_RATIO);
    }

    /** The odds ratio, with the test, tables and notes that go with it. */
    @Benchmark
    public Findings everything() {
        return fourfold.analyze(study(Design.caseControl(), Measure.ODDS_RATIO)).findings();
    }
}
