package org.spinwatch.reports.plays;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.sheets.XlsxWriter;

/** A file that takes rows of cells. */
interface Sink {
    void row(List<@Nullable Object> cells) throws IOException;

    void finish() throws IOException;

    static Sink text(Layout layout, OutputStream out) throws IOException {
        Dialect dialect = layout.dialect();
        Writer text = dialect.open(out);
        if (layout.header()) {
            text.write(dialect.line(layout.headings()) + "\r\n");
        }
        return new Sink() {
            @Override
            public void row(List<@Nullable Object> cells) throws IOException {
                text.write(dialect.line(cells) + "\r\n");
            }

            @Override
            public void finish() throws IOException {
                text.flush();
            }
        };
    }

    static Sink workbook(List<String> headings, OutputStream out) {
        XlsxWriter book = new XlsxWriter(out, "Plays", headings);
        return new Sink() {
            @Override
            public void row(List<@Nullable Object> cells) throws IOException {
                book.row(cells);
            }

            @Override
            public void finish() throws IOException {
                book.close();
            }
        };
    }
}
