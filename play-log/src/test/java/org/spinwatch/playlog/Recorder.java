package org.spinwatch.playlog;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Period;

/** Gives records their offsets and hands them to a log, as a follower does. */
public final class Recorder {
    public static final ZoneId UTC = ZoneId.of("UTC");
    public static final PlayFilter ALL = PlayFilter.of(Period.parse(null, null, UTC));

    final List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    private final PlayLog log;
    private int applied;

    public Recorder(PlayLog log) {
        this.log = log;
    }

    public static Track song(String id, String artist, String owner) {
        return Fixtures.track(id, "Title of " + id, artist, "Album", "Label", null, owner, "song", 200);
    }

    /** A whole play, or one that is on air if {@code seconds} is negative. */
    public static PlayRecord play(String station, Track track, Instant start, double seconds) {
        Instant end = seconds < 0 ? null : start.plusMillis(Math.round(seconds * 1000));
        return PlayRecord.builder(station + "/" + track.id() + "/" + start, station, track, start)
                .end(end)
                .offsetSeconds(0.5)
                .matchedSeconds(Math.max(0, seconds))
                .coverage(Math.max(0, seconds) / track.durationSeconds())
                .speed(1.02)
                .pitch(0.99)
                .confidence(0.9)
                .masked(true)
                .alternatives(List.of("twin"))
                .strength(List.of(0, 55, 100))
                .streamTitle("Stream")
                .build();
    }

    /** The play as a look-alike that differs between these seconds of it. */
    public static PlayRecord lookAlike(PlayRecord play, int from, int to) {
        return play.toBuilder()
                .masked(false)
                .differences(List.of(new PlayRecord.Difference(
                        play.start().plusSeconds(from), play.start().plusSeconds(to))))
                .setAside("It resembles the track.")
                .build();
    }

    public Recorder add(Event event) {
        return add(event.type().topic(), event.station(), event.encode());
    }

    public Recorder add(PlayRecord play) {
        return add(new Event.Played(play));
    }

    public Recorder add(String station, Track track, String start, double seconds) {
        return add(play(station, track, Instant.parse(start), seconds));
    }

    public Recorder add(Track track) {
        return add(
                Topics.CATALOG,
                track.id(),
                new CatalogEntry(track, 1, 1, 1, "", "", new CatalogEntry.Source("", 0, 0, "")).encode());
    }

    public Recorder add(Station station) {
        return add(Topics.STATIONS, station.id(), station.encode());
    }

    public Recorder add(String topic, String key, byte[] value) {
        records.add(new ConsumerRecord<>(topic, 0, records.size(), key, value));
        return this;
    }

    public Recorder review(PlayRecord play, boolean rejected) {
        return add(new Event.Review(play.id(), play.station(), rejected, "A note", Instant.EPOCH));
    }

    /** Applies what has been added since the last time, as one batch. */
    public void apply() {
        log.apply(records.subList(applied, records.size()));
        applied = records.size();
    }
}
