package dev.fourfold.study.coding;

import dev.fourfold.data.Batch;
import dev.fourfold.data.Rows;
import dev.fourfold.design.Design;
import dev.fourfold.design.Sampling;
import dev.fourfold.result.Findings;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.study.Variable;
import dev.fourfold.study.episodes.Splitting;
import dev.fourfold.study.episodes.Windows;
import dev.fourfold.study.load.LoadedColumns;
import dev.fourfold.study.prepare.Prepared;
import dev.fourfold.text.Checks;
import dev.fourfold.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Codes the times of exposures and events, and splits the coded follow-up at them. */
final class TimedExposure {
    private final LoadedColumns loaded;
    private final Roles roles;
    private final TimeScale scale;
    private final Variables.Builder variables;
    private final Findings.Builder remarks;
    private final Splitting splitting;

    /** Adds the exposure and the columns that splitting reads. The outcome and the follow-up must have been coded. */
    TimedExposure(
            LoadedColumns loaded,
            Roles roles,
            Design design,
            TimeScale scale,
            Variables.Builder variables,
            Findings.Builder remarks) {
        this.loaded = loaded;
        this.roles = roles;
        this.scale = scale;
        this.variables = variables;
        this.remarks = remarks;
        double unit = scale.dates() ? TimeScale.DAYS_PER_YEAR : 1;
        List<Variable> doses =
                roles.columns(Vocabulary.EXPOSED_AT).stream().map(this::times).toList();
        int event = roles.has(Vocabulary.EVENT_AT)
                ? times(roles.column(Vocabulary.EVENT_AT)).column()
                : -1;
        int exposure = doses.isEmpty() ? -1 : codeExposure(doses.get(0).name());
        List<Variable> since = new ArrayList<>();
        while (!doses.isEmpty() && design.sampling() == Sampling.CASES && since.size() < 2) {
            String time = scale.dates()
                    ? "days"
                    : roles.statements().text(Vocabulary.TIME_UNIT).orElse("time");
            String name = Words.capitalized(time) + " since " + doses.get(0).name();
            since.add(variables.add(Coding.continuous(name, Coding.constant(0))));
        }
        variables.put(Vocabulary.EXPOSED_AT, since);
        variables.put(Vocabulary.EVENT_AT, List.of());
        int subject = variables.get(Vocabulary.ID).map(Variable::column).orElse(-1);
        if (subject < 0 && !roles.has(Vocabulary.SETS)) {
            // A robust variance must know that the episodes of one row are one subject. In sets, it takes whole sets.
            variables.put(Vocabulary.ID, Coding.identifier("row", TimedExposure::rowNumbers));
        }
        splitting = new Splitting(
                new Splitting.Columns(
                        subject,
                        variables.get(Vocabulary.ENTRY).orElseThrow().column(),
                        variables.get(Vocabulary.EXIT).orElseThrow().column(),
                        variables.get(Vocabulary.OUTCOME).orElseThrow().column(),
                        doses.stream().map(Variable::column).toList(),
                        event,
                        exposure,
                        since.isEmpty() ? -1 : since.get(0).column()),
                new Windows(
                        bounds().stream().map(bound -> (bound + lag()) / unit).toList()),
                unit);
    }

    static boolean isStated(Roles roles) {
        return roles.has(Vocabulary.EXPOSED_AT) || roles.has(Vocabulary.EVENT_AT);
    }

    /** Reads a missing time of exposure or of an event as "never", so that its row is not left out. */
    static Prepared withNever(Prepared prepared, Roles roles) {
        int[] columns = Stream.of(Vocabulary.EXPOSED_AT, Vocabulary.EVENT_AT)
                .flatMap(role -> roles.columns(role).stream())
                .mapToInt(prepared.columns()::numeric)
                .toArray();
        return columns.length == 0
                ? prepared
                : Reshaping.mapped(prepared, batch -> {
                    Batch filled = batch;
                    for (int column : columns) {
                        double[] times = Arrays.stream(batch.column(column))
                                .map(time -> Double.isNaN(time) ? Double.POSITIVE_INFINITY : time)
                                .toArray();
                        filled = filled.withColumn(column, times);
                    }
                    return filled;
                });
    }

    /** Returns the outcome, which is the number of events at each episode's exit once follow-up is split. */
    static Coding events(LoadedColumns loaded, Roles roles) {
        String name =
                loaded.column(loaded.indexOf(roles.column(Vocabulary.EVENT_AT))).name();
        return Coding.continuous(name, Coding.constant(0));
    }

    private static double[] rowNumbers(Batch batch) {
        return IntStream.range(0, batch.size())
                .mapToDouble(i -> (double) batch.row(i))
                .toArray();
    }

    private Variable times(String name) {
        int column = loaded.indexOf(name);
        if (loaded.column(column).type() != loaded.column(scale.exitColumn()).type()) {
            loaded.reject(
                    (batch, i) -> Double.isFinite(batch.column(column)[i]),
                    column,
                    Words.quote(loaded.column(scale.exitColumn()).name()) + " holds "
                            + (scale.dates() ? "dates" : "numbers"),
                    "Give all times as dates, or all as numbers.");
        }
        return variables.add(Coding.continuous(loaded.column(column).name(), scale.times(column)));
    }

    private double lag() {
        return roles.statements().number(Vocabulary.LAG).orElse(0);
    }

    private List<Double> bounds() {
        return roles.has(Vocabulary.WINDOWS)
                ? roles.statements().numbers(Vocabulary.WINDOWS)
                : List.of(0.0, Double.POSITIVE_INFINITY);
    }

    private int codeExposure(String name) {
        boolean windows = roles.has(Vocabulary.WINDOWS);
        List<Double> bounds = bounds();
        List<String> labels = new ArrayList<>(windows ? List.of("other") : List.of("0", "1"));
        for (int k = 1; windows && k < bounds.size(); k++) {
            labels.add("(" + bound(bounds.get(k - 1)) + "," + bound(bounds.get(k)) + "]");
        }
        String days = scale.dates() ? " days" : "";
        remarks.note("Follow-up is split at " + name + ", which is missing for those who were never exposed. "
                + (windows
                        ? "Windows are in " + (scale.dates() ? "days" : "time") + " since then"
                                + (lag() > 0 ? " less a lag of " + Words.exactly(lag()) : "")
                                + ", and are compared with all other time."
                        : "Time counts as exposed only "
                                + (lag() > 0
                                        ? "after a further lag of " + Words.exactly(lag()) + days + "."
                                        : "from then on.")));
        Variable.Kind kind = windows ? Variable.Kind.CATEGORICAL : Variable.Kind.BINARY;
        var levels = new Coding.Levels(labels, windows ? List.of() : List.of(0.0, 1.0), 0);
        return variables
                .put(Vocabulary.EXPOSURE, new Coding(name, kind, levels, List.of(name), Coding.constant(0)))
                .column();
    }

    private static String bound(double value) {
        return Double.isFinite(value) ? Words.exactly(value) : value > 0 ? "Inf" : "-Inf";
    }

    /** Returns the episodes of the coded rows. */
    Rows split(Rows coded, Variables variables) {
        Splitting.Columns columns = splitting.columns();
        Rows bySubject = columns.subject() < 0 ? coded : coded.groupedBy(columns.subject());
        if (columns.event() >= 0) {
            EventRows.check(bySubject, splitting, variables, loaded.dataset().origin(), remarks);
        }
        Rows episodes = bySubject.map(splitting);
        Variable exposure = variables.get(Vocabulary.EXPOSURE).orElse(null);
        for (int k = 0;
                roles.has(Vocabulary.WINDOWS)
                        && exposure != null
                        && k < exposure.levels().size();
                k++) {
            int level = k;
            Checks.require(
                    episodes.first((batch, i) -> exposure.values(batch)[i] == level)
                            .isPresent(),
                    "No follow-up has " + exposure.group(level) + ".",
                    "Change " + Vocabulary.WINDOWS + ", which are in "
                            + (scale.dates() ? "days." : "the unit of the times."));
        }
        return episodes;
    }
}
