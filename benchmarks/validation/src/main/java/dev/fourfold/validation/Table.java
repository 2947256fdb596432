package dev.fourfold.validation;

import dev.fourfold.result.Contrast;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A topic's results as a Markdown table and a line of summary, and their places in the manual's page. */
final class Table {
    private static final List<String> HEADINGS = List.of(
            "Design; data; measure",
            "Study",
            "Estimator",
            "Bias",
            "Covers %",
            "Unwarned covers %",
            "Refused %",
            "Infinite %",
            "Warned %");
    private static final String HEADER =
            row(HEADINGS) + row(HEADINGS.stream().map(heading -> "---").toList());

    private Table() {}

    static String of(List<Tally> tallies) {
        StringBuilder table = new StringBuilder(HEADER);
        String previous = "";
        for (Tally tally : tallies) {
            String name = tally.setting().name();
            table.append(row(name.equals(previous) ? "" : name, tally));
            previous = name;
        }
        return table.toString();
    }

    /** Returns the topic's line in the summary: its rows, their studies, their coverage, and how many are low. */
    static String summary(Topic topic, List<Tally> tallies) {
        return row(List.of(
                topic.link(),
                String.valueOf(tallies.size()),
                range(tallies.stream().mapToDouble(Tally::studies), "%,.0f"),
                range(
                        tallies.stream()
                                .mapToDouble(tally -> 100 * tally.coverage().value()),
                        "%.1f"),
                String.valueOf(tallies.stream().filter(Tally::isLow).count())));
    }

    private static String range(DoubleStream values, String format) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return DoubleStream.of(all.getMin(), all.getMax())
                .mapToObj(value -> String.format(Locale.ROOT, format, value))
                .distinct()
                .collect(Collectors.joining(" to "));
    }

    /** Returns a page with these results in place of the topic's table and its line in the summary. */
    static String replaceIn(String page, Topic topic, List<Tally> tallies) {
        String summarized = replace(page, "| " + topic.link(), "\n", summary(topic, tallies));
        String heading = "### " + topic.title() + "\n\n";
        return replace(summarized, heading + HEADER, "\n\n", heading + of(tallies));
    }

    private static String replace(String page, String opening, String closing, String lines) {
        int start = page.indexOf(opening);
        if (start < 0) {
            throw new IllegalArgumentException("The page has no table to replace. It should have\n" + opening);
        }
        int end = page.indexOf(closing, start + opening.length() - 1);
        return page.substring(0, start) + lines + (end < 0 ? "" : page.substring(end + 1));
    }

    private static String row(String name, Tally tally) {
        Setting setting = tally.setting();
        String coverage = percent(tally.coverage());
        double warned = tally.share(Outcome::warned);
        return row(List.of(
                name,
                Setting.words(setting.size()),
                estimators(tally),
                bias(tally.bias()),
                tally.isLow() ? "**" + coverage + "**" : coverage,
                warned == 0 ? "" : percent(tally.unwarnedCoverage()),
                percent(tally.refused()),
                percent(tally.share(answer -> Double.isInfinite(answer.error()))),
                percent(warned)));
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String estimators(Tally tally) {
        List<Map.Entry<String, Long>> counts = tally.estimators();
        return counts.stream()
                .map(e -> e.getKey()
                        + (counts.size() == 1
                                ? ""
                                : " "
                                        + percent((double) e.getValue()
                                                / tally.answers().size()) + "%"))
                .collect(Collectors.joining(", "));
    }

    /** Rounds to the first digit of the Monte Carlo error. */
    private static String bias(Contrast bias) {
        if (!(bias.stdError() > 0)) {
            return "";
        }
        String number = "." + Math.max(0, (int) -Math.floor(Math.log10(bias.stdError()))) + "f";
        return String.format(Locale.ROOT, "%+" + number + " ± %" + number, bias.value(), bias.stdError());
    }

    private static String percent(Contrast share) {
        return Double.isNaN(share.value())
                ? "none"
                : String.format(Locale.ROOT, "%.1f ± %.1f", 100 * share.value(), 100 * share.stdError());
    }

    private static String percent(double share) {
        return share == 0 ? "0" : share < 0.0005 ? "<0.1" : String.format(Locale.ROOT, "%.1f", 100 * share);
    }
}
