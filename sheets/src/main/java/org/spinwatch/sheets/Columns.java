package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.model.TrackField;

/**
 * The columns of a list of {@code T}: each name beside the way to its cell. CSV for a spreadsheet starts with a
 * byte-order mark, without which Excel garbles accents; CSV that is printed for a program has none. Immutable.
 */
public final class Columns<T> {
    public static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final Pattern NEXT_WORD = Pattern.compile("_(.)");

    /** Finds a row's cell: text, a number, a flag, a time, or null for none. */
    @FunctionalInterface
    public interface CellOf<T> {
        @Nullable
        Object of(T row);
    }

    private record Named<T>(String name, String key, CellOf<T> cell) {}

    private final List<Named<T>> columns;

    public Columns() {
        this(List.of());
    }

    private Columns(List<Named<T>> columns) {
        this.columns = columns;
    }

    /** These and one more, whose name is in snake case. */
    public Columns<T> and(String name, CellOf<T> cell) {
        List<Named<T>> more = new ArrayList<>(columns);
        String key = NEXT_WORD.matcher(name).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        more.add(new Named<>(name, key, cell));
        return new Columns<>(more);
    }

    /** These and some fields of the row's track, under their usual names. */
    public Columns<T> andTrack(Function<T, Track> track, TrackField... fields) {
        Columns<T> all = this;
        for (TrackField field : fields) {
            all = all.and(field.key(), row -> field.of(track.apply(row)));
        }
        return all;
    }

    public List<String> names() {
        return columns.stream().map(Named::name).toList();
    }

    public List<@Nullable Object> cells(T row) {
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        columns.forEach(column -> cells.add(column.cell.of(row)));
        return cells;
    }

    /** A row for JSON, whose keys are the names in camel case. */
    public Map<String, @Nullable Object> object(T row) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        columns.forEach(column -> object.put(column.key, column.cell.of(row)));
        return object;
    }

    /** Starts CSV for a spreadsheet. */
    public void startCsv(Writer out) throws IOException {
        out.write(BYTE_ORDER_MARK + csvHeader() + "\r\n");
    }

    /** Writes the whole of CSV for a spreadsheet, and leaves the stream open. */
    public void writeCsv(List<T> rows, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        startCsv(out);
        for (T row : rows) {
            out.write(csvLine(row) + "\r\n");
        }
        out.flush();
    }

    /** Prints CSV for a program. */
    public void printCsv(List<T> rows, PrintStream out, String lineEnd) {
        out.print(csvHeader() + lineEnd);
        rows.forEach(row -> out.print(csvLine(row) + lineEnd));
    }

    public String csvHeader() {
        return CsvLine.COMMAS.of(names());
    }

    private String csvLine(T row) {
        return CsvLine.COMMAS.of(cells(row));
    }
}
