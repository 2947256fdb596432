package dev.fourfold.io.spss;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.io.column.TypedColumn;
import dev.fourfold.io.source.BinaryInput;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Reading;
import dev.fourfold.statement.Vocabulary;
import dev.fourfold.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads an SPSS file in one pass. */
public final class SpssReader {
    private static final int ZLIB = 2;

    private SpssReader() {}

    /** Returns the wanted columns. */
    public static List<ColumnBuilder> read(InputStream bytes, Reading reading) throws IOException {
        BinaryInput in = new BinaryInput(bytes);
        SpssDictionary dictionary = new SpssDictionary(in, reading);
        Decoder decoder = Decoder.of(reading, dictionary.extensions.charset);
        List<String> names = dictionary.variables.stream()
                .map(variable -> name(variable, decoder))
                .toList();
        List<SpssColumn> columns = new ArrayList<>();
        for (int position : decoder.positionsIn(names)) {
            SpssVariable described = dictionary.variables.get(position);
            reading.labelColumn(names.get(position), decoder.quietly(described.label, 0, described.label.length));
            TypedColumn variable =
                    new TypedColumn(reading, columns.size(), names.get(position), described.width > 0, decoder);
            columns.add(new SpssColumn(described, variable, in.order(), decoder));
        }
        SpssVariable weight = dictionary.weight;
        if (weight != null && columns.stream().noneMatch(column -> column.reads(weight))) {
            reading.remark("SPSS weights the rows of " + reading.name() + " by " + Words.quote(name(weight, decoder))
                    + ", which was not applied. If it counts subjects, name it with " + Vocabulary.COUNT + ".");
        }
        if (dictionary.compression == ZLIB) {
            try (ZlibBlocks blocks = new ZlibBlocks(in)) {
                BinaryInput inflated = new BinaryInput(blocks);
                inflated.order(in.order());
                readRows(inflated, dictionary, columns, reading);
                blocks.transferTo(OutputStream.nullOutputStream());
            }
        } else {
            readRows(in, dictionary, columns, reading);
        }
        return TypedColumn.buildAll(
                columns.stream().map(column -> column.variable).toList());
    }

    private static String name(SpssVariable variable, Decoder decoder) {
        byte[] bytes = variable.name.getBytes(StandardCharsets.ISO_8859_1);
        return decoder.quietly(bytes, 0, bytes.length);
    }

    private static void readRows(BinaryInput in, SpssDictionary dictionary, List<SpssColumn> columns, Reading reading)
            throws IOException {
        Cases cases = new Cases(in, dictionary);
        long rows = 0;
        while (cases.next()) {
            for (SpssColumn column : columns) {
                column.take(cases.row);
            }
            rows++;
        }
        if (rows < dictionary.rows) {
            throw reading.cutShort();
        }
        if (rows > dictionary.rows && dictionary.rows >= 0) {
            throw reading.damaged("it has " + Words.count(rows, "row") + ", but its header says " + dictionary.rows);
        }
    }
}
