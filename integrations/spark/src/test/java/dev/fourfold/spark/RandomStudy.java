package dev.fourfold.spark;

import dev.fourfold.Fourfold;
import dev.fourfold.data.Data;
import dev.fourfold.data.DataSource;
import dev.fourfold.design.Design;
import dev.fourfold.error.FourfoldException;
import dev.fourfold.result.Analysis;
import dev.fourfold.statement.Statement;
import dev.fourfold.statement.Statements;
import dev.fourfold.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A seeded study of any design and shape of data, described by flags. Its subjects have every column that some design
 * or feature could name. They are not sampled as the design says, which no property here depends on.
 */
record RandomStudy(long seed, int size, List<String> flags) {
    static final Fourfold FOURFOLD = Fourfold.load();

    /** The range of the continuous exposure and of the modifier, which leaves out 0. */
    static final int LOWEST = 40;

    static final int HIGHEST = 80;

    private static final int USUAL_SIZE = 160;
    private static final int ATTEMPTS = 60;

    private static final List<String> DESIGNS = List.of(
            "design cross-sectional",
            "design cohort",
            "design cohort",
            "design cohort; sets set",
            "design cohort; sampled-within site",
            "design exposure-cohort",
            "design trial",
            "design case-control",
            "design case-control; sets set",
            "design case-control; sets set; assume-rare",
            "design case-control; assume-rare",
            "design case-control; prevalence 0.1",
            "design case-control; sampled-within site; sampling-fractions 0.9 0.2",
            "design nested-case-control; sets set",
            "design case-cohort; subcohort subcohort",
            "design test-negative",
            "design case-crossover; sets set",
            "design self-controlled; id set");

    private static final List<String> LAYOUTS = List.of(
            "outcome y",
            "outcome y",
            "outcome y; count n",
            "outcome y; person-time exit",
            "outcome y; exit exit",
            "outcome y; exit exit; entry entry; at 3,6",
            "outcome amount; measure mean-difference");

    private static final List<String> EXPOSURES =
            List.of("exposure x", "exposure x", "exposure x", "exposure level", "exposure dose", "");

    private static final List<String> ADJUSTMENTS = List.of(
            "", "", "strata sex", "adjust age", "adjust EXPOSURE*age", "adjust EXPOSURE*sex + age", "adjust I(dose^2)");

    private static final List<String> DIAGNOSES =
            List.of("outcome y; test x", "outcome y; test x; strata sex", "outcome y; marker dose,amount");

    /** Draws a study, with one of the given sizes. */
    static RandomStudy draw(long seed, int... sizes) {
        return draw(seed, DESIGNS, sizes);
    }

    private static RandomStudy draw(long seed, List<String> designs, int... sizes) {
        SplittableRandom random = new SplittableRandom(seed).split();
        String exposure = pick(EXPOSURES, random);
        String adjustment =
                pick(ADJUSTMENTS, random).replace("EXPOSURE", exposure.isEmpty() ? "x" : exposure.substring(9));
        String columns = random.nextInt(10) == 0
                ? pick(DIAGNOSES, random)
                : pick(LAYOUTS, random) + "; " + exposure + "; " + adjustment;
        return new RandomStudy(seed, sizes[random.nextInt(sizes.length)], List.of())
                .with(pick(designs, random) + "; " + columns);
    }

    /** Returns the flags of each design. */
    static List<String> designs() {
        return DESIGNS.stream().distinct().toList();
    }

    /** Returns the next study that gets an answer with some more flags, of one design or, if that is empty, of any. */
    static Optional<RandomStudy> answerable(long seed, String design, String more) {
        return LongStream.range(1000 * seed, 1000 * seed + ATTEMPTS)
                .mapToObj(attempt -> draw(attempt, design.isEmpty() ? DESIGNS : List.of(design), USUAL_SIZE)
                        .with(more))
                .filter(study -> study.analyze(rows -> rows) instanceof Analysis)
                .findFirst();
    }

    static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Adds flags, without their dashes and with semicolons between them. */
    RandomStudy with(String more) {
        Stream<String> each =
                Arrays.stream(more.split(";", -1)).map(String::strip).filter(flag -> !flag.isEmpty());
        return new RandomStudy(seed, size, Stream.concat(flags.stream(), each).toList());
    }

    RandomStudy without(String flag) {
        return new RandomStudy(
                seed, size, flags.stream().filter(other -> !other.equals(flag)).toList());
    }

    /** Returns the analysis, or the exception that refuses it. */
    Object analyze(UnaryOperator<List<Subject>> change) {
        return analyzeData(Data.ofRecords(change.apply(subjects())));
    }

    /** Does the same with the {@link #subjects} in any source. */
    Object analyzeData(DataSource data) {
        try {
            Statements stated = Statements.NONE;
            for (String flag : flags) {
                String[] parts = flag.split(" ", 2);
                Statement statement = FOURFOLD.statements().stream()
                        .filter(known -> known.name().equals(parts[0]))
                        .findFirst()
                        .orElseThrow();
                List<String> words =
                        parts.length == 1 ? List.of() : List.of(parts[1].split(" ", statement.mostWords()));
                stated = stated.withWords(statement, words);
            }
            Study study = Study.of(Design.cohort(), data);
            return FOURFOLD.analyze(study.state(stated).threads(1));
        } catch (FourfoldException refusal) {
            return refusal;
        }
    }

    /** One row. {@code gappy} is missing for some. */
    record Subject(
            int y,
            int other,
            double amount,
            int x,
            String level,
            double dose,
            double age,
            String sex,
            double gappy,
            int site,
            int set,
            int clinic,
            int subcohort,
            double entry,
            double exit,
            int n,
            double w) {
        Subject withWeight(double weight) {
            return new Subject(
                    y, other, amount, x, level, dose, age, sex, gappy, site, set, clinic, subcohort, entry, exit, n,
                    weight);
        }
    }

    List<Subject> subjects() {
        SplittableRandom random = new SplittableRandom(~seed).split();
        // From no effect to one that empties cells, and from rare to common.
        double effect = pick(List.of(0.0, 0.7, -1.5, 4.0), random);
        double baseline = pick(List.of(-2.5, -1.0, 1.0), random);
        List<Subject> subjects = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int x = random.nextInt(2);
            double dose = random.nextDouble(LOWEST, HIGHEST);
            double age = random.nextDouble(LOWEST, HIGHEST);
            double logOdds = baseline + effect * (x + (dose - 60) / 40) + (age - 60) / 30;
            int y = random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 : 0;
            double entry = random.nextInt(3) * 0.5;
            subjects.add(new Subject(
                    y,
                    y == 0 && random.nextInt(4) == 0 ? 1 : 0,
                    logOdds + random.nextDouble(),
                    x,
                    pick(List.of("low", "middle", "top"), random),
                    dose,
                    age,
                    pick(List.of("F", "M"), random),
                    random.nextInt(8) == 0 ? Double.NaN : age + random.nextDouble(20),
                    i / 4 % 2,
                    i / 4,
                    i / 8,
                    y == 0 ? 1 : random.nextInt(2),
                    entry,
                    entry + 0.25 * (1 + random.nextInt(40)),
                    1 + random.nextInt(5),
                    1 + random.nextInt(9)));
        }
        return subjects;
    }

    @Override
    public String toString() {
        return "seed " + seed + ", " + size + " rows: " + String.join("; ", flags);
    }
}
