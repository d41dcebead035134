package org.spinwatch.core.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Something that happened on a station. It travels as CloudEvents 1.0 JSON, keyed by the station's id. */
public sealed interface Event {
    /** Follows from the content, so that the same event made twice has the same id. */
    String id();

    EventType type();

    String station();

    /** When it happened, which is earlier than when it was noticed. */
    Instant time();

    default byte[] encode() {
        return CloudEvents.encode(this);
    }

    /** This event as a record of its topic. */
    default ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(type().topic(), station(), encode());
    }

    /** Reads an event, or throws {@code FormatException}. A type that is not known counts as too new. */
    static Event decode(byte[] bytes) {
        return CloudEvents.decode(bytes);
    }

    /** A play has started or, if it has an end, ended. A re-scan gives the end alone. */
    record Played(PlayRecord play) implements Event {
        @Override
        public String id() {
            return play.id() + (play.end() == null ? "-started" : "-ended");
        }

        @Override
        public EventType type() {
            return play.end() == null ? EventType.PLAY_STARTED : EventType.PLAY_ENDED;
        }

        @Override
        public String station() {
            return play.station();
        }

        @Override
        public Instant time() {
            Instant end = play.end();
            return end == null ? play.start() : end;
        }
    }

    /**
     * A campaign's spot has not aired, though its station was listened to.
     *
     * @param id the same for the same spot, even after the campaign has been stored anew
     * @param line the row of the bookings
     * @param promised its time or window, by the station's clock
     * @param time the last moment at which it could have started
     * @param noticed when it was found to be missed
     */
    record Missed(
            String id,
            String campaign,
            int line,
            String station,
            String code,
            Track track,
            String promised,
            @Nullable BigDecimal rate,
            Instant time,
            Instant noticed)
            implements Event {
        public Missed {
            requireNonNull(id, "id");
            requireNonNull(station, "station");
            requireNonNull(track, "track");
            requireNonNull(time, "time");
            requireNonNull(noticed, "noticed");
        }

        @Override
        public EventType type() {
            return EventType.SPOT_MISSED;
        }
    }

    /**
     * Audio that no play explains has aired again, and waits for a name. It is no play.
     *
     * @param station that of its latest airing
     * @param time the end of its latest airing
     * @param kind a guess
     * @param title what the stream titles call it, like {@code artist}
     */
    record Found(
            String item,
            String station,
            Instant time,
            double seconds,
            int airings,
            String kind,
            @Nullable String title,
            @Nullable String artist)
            implements Event {
        public Found {
            requireNonNull(item, "item");
            requireNonNull(station, "station");
            requireNonNull(time, "time");
        }

        @Override
        public String id() {
            return Ids.of(type().text(), item, station, time.toEpochMilli());
        }

        @Override
        public EventType type() {
            return EventType.ITEM_FOUND;
        }
    }

    /**
     * Kafka's disk is nearly full, so audio is being deleted before its time. It concerns all stations.
     *
     * @param reserveBytes how much is to be kept free
     */
    record DiskLow(Instant time, long freeBytes, long reserveBytes) implements Event {
        public DiskLow {
            requireNonNull(time, "time");
        }

        @Override
        public String id() {
            return Ids.of(type().text(), time.toEpochMilli());
        }

        @Override
        public EventType type() {
            return EventType.DISK_LOW;
        }

        /** An asterisk, which is no station's id. */
        @Override
        public String station() {
            return "*";
        }
    }

    /** A recording shows that a play which has ended was longer. It keeps its id, and is no further play. */
    record Extended(PlayRecord play) implements Event {
        public Extended {
            requireNonNull(play.end(), "end");
        }

        @Override
        public String id() {
            return play.id() + "-extended-"
                    + Duration.between(play.start(), time()).toMillis();
        }

        @Override
        public EventType type() {
            return EventType.PLAY_EXTENDED;
        }

        @Override
        public String station() {
            return play.station();
        }

        @Override
        public Instant time() {
            return requireNonNull(play.end());
        }
    }

    /** Someone has rejected a play, or restored a rejected one. */
    record Review(
            String playId,
            String station,
            boolean rejected,
            @Nullable String note,
            Instant time) implements Event {
        public Review {
            requireNonNull(playId, "playId");
            requireNonNull(station, "station");
            requireNonNull(time, "time");
        }

        @Override
        public String id() {
            return playId + (rejected ? "-rejected-" : "-restored-") + time.toEpochMilli();
        }

        @Override
        public EventType type() {
            return rejected ? EventType.PLAY_REJECTED : EventType.PLAY_RESTORED;
        }
    }

    /**
     * A station's health has changed at {@code time}, or from {@code time} to {@code end} it gave no audio or was recorded.
     *
     * @param end set for a gap and a recording alone
     * @param reason why a station is down, free of passwords
     */
    record Health(
            EventType type,
            String station,
            Instant time,
            @Nullable Instant end,
            @Nullable String reason) implements Event {
        public Health {
            requireNonNull(station, "station");
            requireNonNull(time, "time");
            if (!type.text().startsWith("station.")
                    || (type == EventType.GAP || type == EventType.RECORDED) == (end == null)) {
                throw new IllegalArgumentException(type.text() + " with the end " + end + " is no health event");
            }
            reason = reason == null ? null : Station.redact(reason);
        }

        public static Health down(String station, Instant time, String reason) {
            return new Health(EventType.STATION_DOWN, station, time, null, reason);
        }

        public static Health up(String station, Instant time) {
            return new Health(EventType.STATION_UP, station, time, null, null);
        }

        public static Health deadAir(String station, Instant since) {
            return new Health(EventType.DEAD_AIR, station, since, null, null);
        }

        public static Health audioBack(String station, Instant time) {
            return new Health(EventType.AUDIO_BACK, station, time, null, null);
        }

        public static Health gap(String station, Instant from, Instant to) {
            return new Health(EventType.GAP, station, from, to, null);
        }

        public static Health recorded(String station, Instant from, Instant to) {
            return new Health(EventType.RECORDED, station, from, to, null);
        }

        @Override
        public String id() {
            return Ids.of(type.text(), station, time.toEpochMilli());
        }
    }
}
