package org.spinwatch.sheets;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as an .xlsx file, holding only a few rows at a time. Text is stored as text, so it never becomes a
 * formula, a date or a number. When a worksheet is full, the table goes on in another.
 */
public final class XlsxWriter implements Closeable {
    public static final String MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /** The widths of the columns follow from the first of these batches. */
    private static final int ROWS_HELD = 1000;

    private static final int MAX_WIDTH = 50;
    private static final String DATE = "yyyy-mm-dd";
    private static final String DATE_AND_TIME = "yyyy-mm-dd hh:mm:ss";

    private final Workbook book;
    private final String title;
    private final List<String> headings;
    private final int[] widths;
    private final int maxRows;
    private Worksheet sheet;
    private int sheets;
    private int row;

    /** Starts the file. {@code out} is left open. */
    public XlsxWriter(OutputStream out, String title, List<String> headings) {
        this(out, title, headings, Worksheet.MAX_ROWS);
    }

    XlsxWriter(OutputStream out, String title, List<String> headings, int maxRows) {
        this.book = new Workbook(
                new FilterOutputStream(out) {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws IOException {
                        this.out.write(bytes, offset, length);
                    }

                    @Override
                    public void close() throws IOException {
                        flush();
                    }
                },
                "Spinwatch",
                null);
        this.title = title;
        this.headings = headings;
        this.widths = new int[headings.size()];
        this.maxRows = maxRows;
        this.sheet = nextSheet();
    }

    /** Adds a row of numbers, booleans, {@link LocalDate}s and {@link LocalDateTime}s. Null is empty; all else is text. */
    public void row(List<? extends @Nullable Object> cells) throws IOException {
        if (row == maxRows) {
            sheet.finish();
            sheet = nextSheet();
        }
        for (int column = 0; column < cells.size(); column++) {
            put(sheet, column, cells.get(column));
        }
        if (++row % ROWS_HELD == 0) {
            sheet.flush();
        }
    }

    /** Ends the file. */
    @Override
    public void close() throws IOException {
        sheet.finish();
        book.finish();
    }

    private Worksheet nextSheet() {
        Worksheet next = book.newWorksheet(++sheets == 1 ? title : title + " " + sheets);
        next.freezePane(0, 1);
        row = 0;
        for (int column = 0; column < headings.size(); column++) {
            put(next, column, headings.get(column));
            next.style(0, column).bold().set();
            next.width(column, widths[column]);
        }
        row = 1;
        return next;
    }

    private void put(Worksheet into, int column, @Nullable Object cell) {
        String shown = cell == null ? "" : cell.toString();
        if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            into.value(row, column, number);
        } else if (cell instanceof Boolean flag) {
            into.value(row, column, flag);
        } else if (cell instanceof LocalDateTime time) {
            into.value(row, column, time);
            into.style(row, column).format(DATE_AND_TIME).set();
            shown = DATE_AND_TIME;
        } else if (cell instanceof LocalDate date) {
            into.value(row, column, date);
            into.style(row, column).format(DATE).set();
        } else if (!shown.isEmpty()) {
            String text = shown.substring(0, Math.min(shown.length(), CellGrid.MAX_CELL_CHARACTERS));
            into.inlineString(row, column, CellText.ESCAPE.matcher(text).replaceAll("_x005F$0"));
        }
        int width = Math.min(MAX_WIDTH, shown.length() + 2);
        if (row < ROWS_HELD && column < widths.length && width > widths[column]) {
            widths[column] = width;
            into.width(column, width);
        }
    }
}
