package org.spinwatch.sheets;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.spinwatch.core.runtime.UserException;

/** Finds the table in an .xlsx file. */
public final class Workbooks {
    private static final int MAX_UNPACKED_MEGABYTES = 256;
    private static final int MAX_WORKSHEETS = 200;

    private record Header(Sheet worksheet, CellGrid.Line line, long score) {}

    private Workbooks() {}

    /** Whether the file is packed as a workbook is, whatever its name. */
    public static boolean isWorkbook(Path file) {
        // A pipe can be read only once.
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(4);
            return start.length == 4 && ReadableWorkbook.isOOXMLZipHeader(start);
        } catch (IOException e) {
            // Reading it as text gives the cause.
            return false;
        }
    }

    public static Optional<CellGrid> read(Path file, Consumer<String> warnings, ToLongFunction<List<String>> score) {
        try {
            checkSize(file);
            try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
                List<Header> headers = headers(book, score);
                if (headers.isEmpty()) {
                    return Optional.empty();
                }
                Header best = headers.remove(0);
                if (!headers.isEmpty()) {
                    warnings.accept(file + ": reading the worksheet " + nameOf(best) + ", and not "
                            + headers.stream().map(Workbooks::nameOf).collect(joining(", ")));
                }
                CellGrid grid = new CellGrid(file, best.line(), null);
                try (Stream<Row> rows = best.worksheet().openStream()) {
                    rows.filter(row -> row.getRowNum() > best.line().number())
                            .forEach(row -> grid.add(lineOf(row, book)));
                }
                return Optional.of(grid);
            }
        } catch (UserException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UserException(file + " is damaged, or is not an Excel workbook: save it as CSV or .xlsx", e);
        }
    }

    /** The best header of each visible worksheet that has one, best first. */
    private static List<Header> headers(ReadableWorkbook book, ToLongFunction<List<String>> score) throws IOException {
        Comparator<Header> bestFirst = Comparator.comparingLong(header -> -header.score());
        List<Header> headers = new ArrayList<>();
        for (Sheet worksheet : book.getSheets().limit(MAX_WORKSHEETS).toList()) {
            if (worksheet.getVisibility() == SheetVisibility.VISIBLE) {
                try (Stream<Row> rows = worksheet.openStream()) {
                    rows.limit(CellGrid.HEADER_WITHIN_LINES)
                            .map(row -> lineOf(row, book))
                            .filter(line -> !line.cells().isEmpty())
                            .map(line -> new Header(worksheet, line, score.applyAsLong(line.cells())))
                            .filter(header -> header.score() > 0)
                            .min(bestFirst)
                            .ifPresent(headers::add);
                }
            }
        }
        headers.sort(bestFirst);
        return headers;
    }

    private static CellGrid.Line lineOf(Row row, ReadableWorkbook book) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < row.getCellCount(); i++) {
            String text = row.hasCell(i) ? CellGrid.clean(CellText.of(row.getCell(i), book.isDate1904())) : "";
            if (!text.isEmpty()) {
                cells.addAll(Collections.nCopies(i - cells.size(), ""));
                cells.add(text);
            }
        }
        return new CellGrid.Line(row.getRowNum(), cells);
    }

    /** Unpacks and counts, since the sizes that a zip declares may be untrue. */
    private static void checkSize(Path file) throws IOException {
        if (Files.size(file) > (long) TextFile.MAX_MEGABYTES << 20) {
            throw TextFile.tooLarge(file);
        }
        long left = (long) MAX_UNPACKED_MEGABYTES << 20;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = in.read(buffer)) {
                        left -= read;
                        if (left < 0) {
                            throw new UserException(
                                    file + " unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES + " MB");
                        }
                    }
                }
            }
        }
    }

    private static String nameOf(Header header) {
        return '"' + header.worksheet().getName() + '"';
    }
}
