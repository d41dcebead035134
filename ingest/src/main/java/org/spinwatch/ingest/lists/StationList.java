package org.spinwatch.ingest.lists;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.Column;
import org.spinwatch.sheets.Sheet;
import org.spinwatch.sheets.TextFile;
import org.spinwatch.sheets.Workbooks;

/** A list of stations in CSV, .xlsx, .m3u or .pls, as it is written. {@link StationImport} makes stations of it. */
public final class StationList {
    private static final int MAX_STATIONS = 20_000;
    private static final List<Column> COLUMNS = List.of(
            Column.optional("id", "station id", "call sign").orElse("call letters"),
            Column.optional("url", "stream url", "stream", "address")
                    .orElse("streaming url", "stream address", "stream link", "listen url", "url resolved", "link"),
            Column.optional("name", "station name", "station").orElse("title", "channel", "radio", "sender"),
            Column.optional("zone").orElse("time zone", "tz"),
            Column.optional("country").orElse("country code"),
            Column.optional("tags")
                    .orElse("tag", "groups", "group", "genres", "genre")
                    .several());

    /**
     * One station.
     *
     * @param place its row or line
     * @param fields by the names of the columns
     */
    record Entry(String place, Map<String, String> fields) {
        String get(String field) {
            return fields.getOrDefault(field, "");
        }
    }

    final Path file;
    final List<Entry> entries;
    final boolean playlist;

    private StationList(Path file, List<Entry> entries, boolean playlist) {
        if (entries.isEmpty() || entries.size() > MAX_STATIONS) {
            throw new UserException(file + " lists " + entries.size() + " stations; expected 1 to " + MAX_STATIONS);
        }
        this.file = file;
        this.entries = entries;
        this.playlist = playlist;
    }

    /** Reads the file, whose kind is told by its content. Throws {@link UserException}. */
    public static StationList read(Path file, Consumer<String> warnings) {
        if (Workbooks.isWorkbook(file)) {
            return ofTable(file, Sheet.read(file, warnings, TextFile.WESTERN, COLUMNS));
        }
        // Read once, as it may be a pipe.
        String text = TextFile.read(file, warnings, TextFile.WESTERN);
        if (!StationPlaylist.is(text)) {
            return ofTable(file, Sheet.parse(file, text, warnings, COLUMNS));
        }
        if (text.contains("#EXT-X-")) {
            throw new UserException(file + " is the HLS playlist of one stream; add that station by its URL");
        }
        return new StationList(file, StationPlaylist.entries(text), true);
    }

    private static StationList ofTable(Path file, List<Sheet.Row> rows) {
        if (!rows.isEmpty() && !rows.get(0).has("url") && !rows.get(0).has("id")) {
            throw new UserException(file + " has no column \"url\"");
        }
        return new StationList(file, rows.stream().map(StationList::entryOf).toList(), false);
    }

    private static Entry entryOf(Sheet.Row row) {
        return new Entry(
                "row " + row.number(), COLUMNS.stream().map(Column::name).collect(toMap(name -> name, row::get)));
    }
}
