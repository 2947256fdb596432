package dev.fourfold.io.excel;

import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.source.Decoder;
import dev.fourfold.io.source.Limits;
import dev.fourfold.io.source.QuietLogging;
import dev.fourfold.io.source.Reading;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.common.UnicodeString;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** What the sheets of an Excel 97-2003 workbook share: their names, the table of strings, and the cell styles. */
final class XlsWorkbook {
    private static final String STREAM = "Workbook";

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final CellStyles styles = new CellStyles();

    private final Reading reading;
    private final byte[] bytes;

    XlsWorkbook(Path file, Reading reading) throws IOException {
        this.reading = reading;
        bytes = unpack(file);
        XlsRecords records = recordsFrom(0);
        if (records.next() != BOFRecord.sid || records.parse(BOFRecord::new).getVersion() != BOFRecord.VERSION) {
            throw tooOld();
        }
        for (short type = records.next(); type != EOFRecord.sid; type = records.next()) {
            read(type, records);
        }
        if (sheets.isEmpty()) {
            throw reading.empty();
        }
    }

    XlsRecords recordsFrom(int position) {
        return new XlsRecords(bytes, position, reading);
    }

    /** Takes the workbook out of the container that all old Office files share. */
    private byte[] unpack(Path file) throws IOException {
        long size = Files.size(file);
        if (size > Limits.XLS_BYTES) {
            throw reading.failure(
                    Reason.LIMIT_EXCEEDED,
                    "The workbook " + reading.name() + " is larger than the limit of 256 MB for an .xls file.",
                    "Save the sheet as CSV, which has no such limit.");
        }
        QuietLogging.startLog4j(() -> POIFSFileSystem.getMaxRecordLength());
        try (FileChannel channel = FileChannel.open(file);
                POIFSFileSystem container = new POIFSFileSystem(channel, true)) {
            DirectoryNode root = container.getRoot();
            if (!root.hasEntryCaseInsensitive(STREAM)) {
                throw root.hasEntryCaseInsensitive("Book")
                        ? tooOld()
                        : root.hasEntryCaseInsensitive("EncryptedPackage")
                                ? locked()
                                : reading.unreadable("an Office document but no workbook");
            }
            try (DocumentInputStream in = root.createDocumentInputStream(root.getEntryCaseInsensitive(STREAM))) {
                if (in.available() > size) {
                    throw reading.cutShort();
                }
                byte[] workbook = new byte[in.available()];
                in.readFully(workbook);
                return workbook;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw reading.damaged("it is cut short, or its list of parts is broken");
        }
    }

    private InputException tooOld() {
        return reading.unreadable("a workbook of Excel 95 or earlier");
    }

    private InputException locked() {
        return reading.unreadable("an Office file with a password");
    }

    private void read(short type, XlsRecords records) {
        switch (type) {
            case FilePassRecord.sid -> throw locked();
            case DateWindow1904Record.sid ->
                styles.from1904 = records.parse(DateWindow1904Record::new).getWindowing() == 1;
            case FormatRecord.sid -> {
                FormatRecord format = records.parse(FormatRecord::new);
                styles.defineFormat(format.getIndexCode(), format.getFormatString());
            }
            case ExtendedFormatRecord.sid ->
                styles.addStyle(records.parse(ExtendedFormatRecord::new).getFormatIndex());
            case SSTRecord.sid -> strings.addAll(records.parse(XlsWorkbook::strings));
            case BoundSheetRecord.sid -> addSheet(records.parse(BoundSheetRecord::new));
            default -> {}
        }
    }

    /** POI's own table would fill in empty strings for those that a damaged file lacks. */
    private static List<String> strings(RecordInputStream in) {
        in.readInt();
        int count = in.readInt();
        List<String> strings = new ArrayList<>();
        while (strings.size() < count
                && (in.remaining() > 0 || (in.hasNextRecord() && in.getNextSid() == ContinueRecord.sid))) {
            strings.add(Decoder.tidy(new UnicodeString(in).getString()));
        }
        return strings;
    }

    private void addSheet(BoundSheetRecord sheet) {
        int start = sheet.getPositionOfBof();
        XlsRecords records = recordsFrom(start);
        if (records.next() != BOFRecord.sid) {
            throw reading.damaged("a sheet is not where its list of sheets puts it");
        }
        if (records.parse(BOFRecord::new).getType() == BOFRecord.TYPE_WORKSHEET) {
            boolean hidden = sheet.isHidden() || sheet.isVeryHidden();
            sheets.add(new Sheet(sheet.getSheetname(), hidden, () -> new XlsRows(this, start, reading)));
        }
    }
}
