package dev.fourfold.io;

import dev.fourfold.data.ColumnBuilder;
import dev.fourfold.data.Dataset;
import dev.fourfold.error.InputException;
import dev.fourfold.error.Reason;
import dev.fourfold.io.dbase.DbaseReader;
import dev.fourfold.io.excel.WorkbookReader;
import dev.fourfold.io.json.JsonReader;
import dev.fourfold.io.parquet.ParquetReader;
import dev.fourfold.io.sas.SasReader;
import dev.fourfold.io.sas.TransportReader;
import dev.fourfold.io.source.Fault;
import dev.fourfold.io.source.Gunzip;
import dev.fourfold.io.source.MeteredStream;
import dev.fourfold.io.source.Reading;
import dev.fourfold.io.spss.SpssReader;
import dev.fourfold.io.stata.StataReader;
import dev.fourfold.io.text.TextReader;
import dev.fourfold.statement.Vocabulary;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Hands a file or stream to the reader of its format, and turns whatever goes wrong into a clear error. */
final class FileLoader {
    @FunctionalInterface
    private interface Loading {
        Dataset run() throws IOException;
    }

    /** The reader of a format that cannot be read from start to end. */
    @FunctionalInterface
    private interface SeekingReader {
        List<ColumnBuilder> read(Path file, Reading reading) throws IOException;
    }

    private final Reading reading;

    FileLoader(Reading reading) {
        this.reading = reading;
    }

    Dataset load(Path file) {
        boolean local = file.getFileSystem().equals(FileSystems.getDefault());
        if (Files.isDirectory(file)) {
            if (!local) {
                throw cannotRead(file + " is a folder.", "Name a file in it.");
            }
            refuseSheet();
            return explained(() -> ParquetReader.readFolder(file, reading));
        }
        try (InputStream in = Files.newInputStream(file)) {
            boolean regular = Files.isRegularFile(file);
            return load(in, regular ? Files.size(file) : -1, regular && local ? file : null);
        } catch (NoSuchFileException e) {
            throw cannotRead("There is no file " + file + ".", "Check its name and folder.");
        } catch (AccessDeniedException e) {
            throw cannotRead("There is no permission to read " + file + ".", "Check who may read it.");
        } catch (IOException e) {
            throw failed(e);
        }
    }

    Dataset load(InputStream stream) {
        return load(stream, -1, null);
    }

    private Dataset load(InputStream in, long size, @Nullable Path file) {
        return explained(() -> {
            MeteredStream metered = new MeteredStream(in, size, reading);
            List<ColumnBuilder> columns = read(metered, file, false);
            return reading.finish(columns, metered.finish());
        });
    }

    private Dataset explained(Loading loading) {
        try {
            return loading.run();
        } catch (EOFException e) {
            throw reading.cutShort();
        } catch (ZipException e) {
            throw reading.damaged("it cannot be decompressed: " + e.getMessage());
        } catch (IOException e) {
            throw failed(e);
        } catch (Fault fault) {
            throw fault.in(reading, 0);
        } catch (OutOfMemoryError e) {
            // The columns are out of reach by now, so there is room for the message.
            throw reading.outOfMemory();
        }
    }

    private List<ColumnBuilder> read(InputStream source, @Nullable Path file, boolean unzipped) throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, Format.SIGNATURE);
        byte[] first = in.readNBytes(Format.SIGNATURE);
        in.unread(first);
        Format format = Format.of(first, reading);
        if (format != Format.XLSX && format != Format.XLS && format != Format.GZIP) {
            refuseSheet();
        }
        return switch (format) {
            case TEXT -> TextReader.read(in, reading);
            case GZIP -> readGzip(in, unzipped);
            case XLSX -> seek(WorkbookReader::readXlsx, in, file);
            case XLS -> seek(WorkbookReader::readXls, in, file);
            case PARQUET -> seek(ParquetReader::read, in, file);
            case STATA -> StataReader.read(in, reading);
            case SPSS -> SpssReader.read(in, reading);
            case SAS -> SasReader.read(in, reading);
            case SAS_TRANSPORT -> TransportReader.read(in, reading);
            case DBASE -> DbaseReader.read(in, reading);
            case JSON -> JsonReader.read(in, reading);
        };
    }

    private void refuseSheet() {
        if (reading.options().sheet().isPresent()) {
            throw reading.failure(
                    Reason.BAD_USAGE,
                    "There are no sheets in " + reading.name() + ", which is not a workbook.",
                    "Leave out " + Vocabulary.SHEET + ".");
        }
    }

    /** Bytes that are in no file are put in one. */
    private List<ColumnBuilder> seek(SeekingReader reader, InputStream bytes, @Nullable Path file) throws IOException {
        if (file != null) {
            return reader.read(file, reading);
        }
        Path copy = Files.createTempFile("fourfold", ".tmp");
        try {
            // Writing into the new file, and not replacing it, keeps it private to this user.
            try (OutputStream out = Files.newOutputStream(copy)) {
                bytes.transferTo(out);
            }
            return reader.read(copy, reading);
        } finally {
            Files.delete(copy);
        }
    }

    private List<ColumnBuilder> readGzip(InputStream in, boolean unzipped) throws IOException {
        if (unzipped) {
            throw cannotRead("Cannot read " + reading.name() + ": it was gzipped twice.", "Decompress it first.");
        }
        try (InputStream plain = Gunzip.of(in)) {
            List<ColumnBuilder> columns = read(plain, null, true);
            // The checksum comes last.
            plain.transferTo(OutputStream.nullOutputStream());
            return columns;
        }
    }

    private InputException failed(IOException cause) {
        String problem = "Cannot read " + reading.name() + ": " + cause.getMessage() + ".";
        return new InputException(Reason.UNREADABLE_SOURCE, problem, "Check the file, and try again.", cause)
                .with("source", reading.name());
    }

    private InputException cannotRead(String problem, String remedy) {
        return reading.failure(Reason.UNREADABLE_SOURCE, problem, remedy);
    }
}
