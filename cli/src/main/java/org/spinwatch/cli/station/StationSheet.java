package org.spinwatch.cli.station;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spinwatch.events.Station;
import org.spinwatch.events.UserException;
import org.spinwatch.sheets.Column;
import org.spinwatch.sheets.Sheet;

/**
 * A station list in CSV.
 *
 * @param mistakes one message for each row that gives no station
 */
record StationSheet(List<Station> stations, List<String> mistakes) {
    private static final int MAX_STATIONS = 20_000;

    private record Earlier(int row, Station station) {}

    static StationSheet read(Path file, Consumer<String> warnings) {
        List<Sheet.Row> rows = Sheet.read(
                file,
                warnings,
                Column.required("id", "station id", "call sign"),
                Column.required("url", "stream url", "stream", "address"),
                Column.optional("name", "station name", "station"));
        if (rows.isEmpty() || rows.size() > MAX_STATIONS) {
            throw new UserException(file + " lists " + rows.size() + " stations; expected 1 to " + MAX_STATIONS);
        }
        StationSheet sheet = new StationSheet(new ArrayList<>(), new ArrayList<>());
        Map<String, Earlier> seen = new HashMap<>();
        for (Sheet.Row row : rows) {
            try {
                Station station = new Station(
                        row.get("id"), row.get("url"), row.get("name").replaceAll("\\s+", " "));
                Earlier earlier = seen.putIfAbsent(station.id(), new Earlier(row.number(), station));
                if (earlier == null) {
                    sheet.stations.add(station);
                } else if (!earlier.station().equals(station)) {
                    throw new UserException(
                            "station " + station.id() + " is already in row " + earlier.row() + ", which is kept");
                }
            } catch (UserException e) {
                sheet.mistakes.add(String.valueOf(
                        row.mistake(String.valueOf(e.getMessage())).getMessage()));
            }
        }
        return sheet;
    }
}
