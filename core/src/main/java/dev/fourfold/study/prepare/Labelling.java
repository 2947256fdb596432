package dev.fourfold.study.prepare;

import dev.fourfold.data.Column;
import dev.fourfold.data.Origin;
import dev.fourfold.result.Findings;
import dev.fourfold.result.ResultTable;
import dev.fourfold.result.ResultTable.Kind;
import dev.fourfold.result.Warning;
import dev.fourfold.statement.Statements;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.LabelRules;
import dev.fourfold.text.Names;
import dev.fourfold.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts the labels of a study's columns and levels, and its unit of time, into tables of the result. Nothing else in a
 * result uses them, so programs see names, and a stored result reads as it did when it was made.
 */
public final class Labelling {
    private Labelling() {}

    static void describe(Statements statements, Collection<Column> columns, Origin origin, Findings.Builder remarks) {
        Map<String, String> ofColumns = new LinkedHashMap<>();
        Map<String, Map<String, String>> ofLevels = new LinkedHashMap<>();
        for (Column column : columns) {
            String label = origin.columnLabels().getOrDefault(column.name(), "");
            Map<String, String> levels = new LinkedHashMap<>();
            for (List<String> entry : statements.entries(Vocabulary.LABEL)) {
                if (Names.key(entry.get(0)).equals(Names.key(column.name()))
                        && !labelLevel(column, entry.get(1), levels)) {
                    label = entry.get(1);
                }
            }
            ofColumns.put(column.name(), Names.strip(label).isEmpty() ? column.name() : Names.strip(label));
            ofLevels.put(column.name(), levels);
        }
        ResultTable.Builder table = ResultTable.builder("labels", "Labels", ResultTable.Place.DATA)
                .field("column", "column", Kind.TEXT)
                .field("level", "level", Kind.TEXT)
                .field("label", "label", Kind.TEXT);
        addDistinct(ofColumns, (column, label) -> table.row(column, "", label));
        ofLevels.forEach((column, levels) -> addDistinct(levels, (level, label) -> table.row(column, level, label)));
        if (table.build().rowCount() > 0) {
            remarks.add(table.build());
        }
        statements.text(Vocabulary.TIME_UNIT).ifPresent(unit -> {
            if (Stream.of(Vocabulary.EXIT, Vocabulary.PERSON_TIME, Vocabulary.AT_RISK)
                    .anyMatch(statements::has)) {
                remarks.add(timeUnit(unit));
            } else {
                remarks.warn(Warning.UNUSED, Vocabulary.TIME_UNIT + " was not used, as no column holds times.");
            }
        });
    }

    /** Returns the table which says that times are in "days", "months" or "years". */
    public static ResultTable timeUnit(String unit) {
        return ResultTable.builder("units", "Units", ResultTable.Place.DATA)
                .field("time", "time", Kind.TEXT)
                .row(Names.key(unit))
                .build();
    }

    /** Two things with one label could not be told apart, so each then keeps its name as well. */
    private static void addDistinct(Map<String, String> labels, BiConsumer<String, String> add) {
        labels.forEach((name, label) -> {
            boolean shared = labels.entrySet().stream()
                    .anyMatch(other -> other.getValue().equals(label)
                            && !Names.key(other.getKey()).equals(Names.key(name)));
            if (!label.equals(name)) {
                add.accept(name, shared ? name + ": " + label : label);
            }
        });
    }

    /** Reads text as LEVEL=LABEL if it starts with one of the column's levels. Either may hold an equals sign. */
    private static boolean labelLevel(Column column, String text, Map<String, String> labels) {
        for (int at = text.indexOf('='); at >= 0; at = text.indexOf('=', at + 1)) {
            List<String> levels = spellings(column, text.substring(0, at));
            String label = Names.strip(text.substring(at + 1));
            if (!levels.isEmpty()) {
                levels.forEach(level -> labels.put(level, label.isEmpty() ? level : label));
                return true;
            }
        }
        return false;
    }

    /** Returns the ways in which a result may spell the level that the analyst names. None if there can be no such. */
    public static List<String> spellings(Column column, String named) {
        String key = Names.key(named);
        Stream<String> byLabel = column.valueLabels().values().stream()
                .filter(label -> Names.key(label).equals(key));
        Stream<String> byText = IntStream.range(0, column.labels().size())
                .filter(code -> Names.key(column.labels().get(code)).equals(key))
                .mapToObj(code -> column.valueLabels()
                        .getOrDefault((double) code, column.labels().get(code)));
        double number = LabelRules.number(named);
        Stream<String> byNumber = column.type() != Column.Type.NUMBER || Double.isNaN(number)
                ? Stream.empty()
                : Stream.of(column.valueLabels().getOrDefault(number, Words.exactly(number)));
        return Stream.of(byLabel, byText, byNumber)
                .flatMap(levels -> levels)
                .distinct()
                .sorted()
                .toList();
    }
}
