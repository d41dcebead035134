package org.spinwatch.reports.verify;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.playlog.AirplayView;

/** A play log that a test writes by hand. Times are UTC; a bare time is on Monday, 2 March 2026. */
public final class StagedAir implements AirplayView {
    public static final LocalDate TODAY = LocalDate.parse("2026-04-20");

    public final List<Source> stations = new ArrayList<>(List.of(new Source("kzzz", "Harbour Radio", null)));
    public final List<Track> catalog = new ArrayList<>();
    public final List<Track> former = new ArrayList<>();
    public final List<Airing> airings = new ArrayList<>();
    public final List<Airing> doubtful = new ArrayList<>();
    public final List<Interval> gaps = new ArrayList<>();
    public final List<Unnamed> unnamed = new ArrayList<>();
    public Instant now = TODAY.atStartOfDay().toInstant(ZoneOffset.UTC);

    public static long at(String time) {
        return LocalDateTime.parse(time.contains("T") ? time : "2026-03-02T" + time)
                .toInstant(ZoneOffset.UTC)
                .toEpochMilli();
    }

    /** Adds a track with fields given as names and values. */
    public Track track(String id, double seconds, String... fields) {
        List<String> given = List.of(fields);
        Track track = TrackFields.fromMap(
                id, seconds, name -> given.contains(name) ? given.get(given.indexOf(name) + 1) : null);
        catalog.add(track);
        return track;
    }

    public void air(Track track, String... times) {
        Stream.of(times).forEach(time -> air(track, time, 1));
    }

    public void air(Track track, String time, double share) {
        long end = at(time) + Math.round(1000 * share * track.durationSeconds());
        airings.add(new Airing(
                track.id() + "@" + time, "kzzz", track, at(time), end, false, share, List.of(), false, false));
    }

    /** Airs a track as the music under something else. */
    public void bed(Track track, String time) {
        airings.add(whole(track, time, true, false));
    }

    public void lookAlike(Track track, String time) {
        airings.add(whole(track, time, true, true));
    }

    public void inDoubt(Track track, String time) {
        doubtful.add(whole(track, time, false, false));
    }

    private static Airing whole(Track track, String time, boolean masked, boolean lookAlike) {
        String play = (lookAlike ? "like-" : "") + track.id() + "@" + time;
        long end = at(time) + Math.round(1000 * track.durationSeconds());
        return new Airing(play, "kzzz", track, at(time), end, false, 1, List.of(), masked, lookAlike);
    }

    public void gap(String from, String to) {
        gaps.add(new Interval(at(from), at(to)));
    }

    /** Each row as its line, status and play, as far as it has them. */
    public static List<String> rows(Verification result) {
        return result.verdicts().stream()
                .map(row -> (row.promise() == null ? "" : row.promise().line() + " ")
                        + row.status().text()
                        + (row.heard() == null ? "" : " " + row.heard().airing().play()))
                .toList();
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public List<Source> stations() {
        return stations;
    }

    @Override
    public List<Track> tracks() {
        return catalog;
    }

    @Override
    public List<Track> formerTracks() {
        return former;
    }

    @Override
    public List<Airing> airings(Set<String> on, Set<String> tracks, Interval time) {
        return find(airings, false, on, tracks, time);
    }

    @Override
    public List<Airing> lookAlikes(Set<String> on, Set<String> tracks, Interval time) {
        return find(airings, true, on, tracks, time);
    }

    @Override
    public List<Airing> doubtful(Set<String> on, Set<String> tracks, Interval time) {
        return find(doubtful, false, on, tracks, time);
    }

    private static List<Airing> find(
            List<Airing> among, boolean lookAlikes, Set<String> on, Set<String> tracks, Interval time) {
        return among.stream()
                .filter(airing -> airing.lookAlike() == lookAlikes)
                .filter(airing -> on.contains(airing.station()) && time.holds(airing.start()))
                .filter(airing ->
                        tracks == null || tracks.contains(airing.track().id()))
                .toList();
    }

    @Override
    public Gaps gaps(String station, Interval time) {
        return new Gaps(gaps);
    }

    @Override
    public List<Unnamed> unnamed(String station, Interval time) {
        return unnamed;
    }
}
