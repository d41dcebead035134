package org.spinwatch.reports.verify.playlist;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Notices;
import org.spinwatch.reports.verify.StationNames;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.sheets.cells.DateOrder;
import org.spinwatch.sheets.cells.Dates;

/** A station's log of what it played, read. */
public final class Playlist {
    private final String name;
    private final List<Entry> entries;
    private final List<String> notices = new ArrayList<>();

    /**
     * Reads a file, or throws a {@link UserException} that names the row and the cause.
     *
     * @param name what the result calls the file
     * @param day of a log that gives times alone, as in 2026-03-02
     * @param order of day and month, if the user has set it
     */
    public Playlist(Path file, String name, @Nullable String day, @Nullable DateOrder order, LocalDate today) {
        this.name = name;
        entries = PlaylistFile.read(
                file, day == null ? null : day(day), new Dates(today, order, notices::add), notices::add);
        notices.replaceAll(notice -> notice.replace(file.toString(), name));
    }

    /** Holds it against a station's air. Of a streaming server's mounts, the one that fits the air best counts. */
    public Verification verify(String station, Terms terms, AirplayView air) {
        StationNames stations = new StationNames(air.stations());
        AirplayView.Source source =
                stations.find(station).orElseThrow(() -> new UserException("there is no station '" + station + "'"));
        TrackFinder titles = new TrackFinder(air.tracks());
        Map<String, List<Entry>> mounts =
                entries.stream().collect(Collectors.groupingBy(Entry::mount, LinkedHashMap::new, Collectors.toList()));
        Reconciler best = mounts.values().stream()
                .map(lines -> new Reconciler(lines, titles, source.id(), terms, terms.zoneOf(source), air))
                .max(Comparator.comparingInt(Reconciler::heard).thenComparing(Reconciler::clockChecked))
                .orElseThrow();
        Notices all = new Notices(notices);
        if (mounts.size() > 1) {
            all.add("The log has " + mounts.size() + " mounts. " + best.mount()
                    + " fits the air best, and the others were left out.");
        }
        if (!best.clockChecked()) {
            all.add(
                    "Too few lines agree with an airing to check the log’s clock. If they should, check the station and the zone.");
        }
        return new Verification(
                name, air.now(), terms, best.verdicts(), stations.names(), "", best.offsetMillis() / 1000.0, all.all());
    }

    private static LocalDate day(String text) {
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeException e) {
            throw new UserException("date: '" + text + "' is not a day such as 2026-03-02", e);
        }
    }
}
