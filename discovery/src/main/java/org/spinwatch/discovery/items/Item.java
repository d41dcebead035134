package org.spinwatch.discovery.items;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Stretch;

/**
 * Unidentified audio that keeps coming back, as discovery knows it now. Stored as JSON under {@code found/ID}.
 *
 * @param airings by their start; none if it has turned out to be no item of its own
 * @param sample the airing that stands for it
 * @param kept whether the sample's audio has been stored as evidence
 */
public record Item(String id, List<Airing> airings, Airing sample, boolean kept) {
    /** Seconds that are kept on either side of the sample, by which an item can be lengthened. */
    public static final int MARGIN_SECONDS = 10;

    static final String KEY = "found/";

    private static final int VERSION = 1;

    /**
     * One airing.
     *
     * @param offsetSeconds how much of the item's beginning was not heard
     * @param speed compared with the item's other airings
     * @param agreement with them, up to 1
     * @param streamTitle the stream's title at its middle, unless that stood for much longer
     * @param doubtful whether the server may have sent it to this listener alone
     */
    public record Airing(
            String station,
            Instant start,
            Instant end,
            double offsetSeconds,
            double speed,
            double agreement,
            @Nullable String streamTitle,
            boolean doubtful) {
        public Airing {
            requireNonNull(station, "station");
            requireNonNull(start, "start");
            requireNonNull(end, "end");
        }

        public Stretch stretch() {
            return new Stretch(start, end);
        }

        public Airing withoutTitle() {
            return new Airing(station, start, end, offsetSeconds, speed, agreement, null, doubtful);
        }

        public boolean overlaps(Airing other) {
            return station.equals(other.station) && stretch().overlaps(other.stretch());
        }
    }

    public Item {
        requireNonNull(id, "id");
        requireNonNull(sample, "sample");
        airings = List.copyOf(requireNonNull(airings, "airings"));
    }

    /**
     * The id of the search's repeat with this number. An accepted item's track has the same id, so it is none that a
     * user's file is likely to give.
     */
    public static String idOf(long number) {
        return "discovered-" + number;
    }

    /** Whether a track was made of an item that the search found. */
    public static boolean isFound(String trackId) {
        return trackId.matches("discovered-[0-9]+");
    }

    /** Whether a track was made of the air, by discovery or by hand, and so is not the real recording. */
    public static boolean isOffAir(String trackId) {
        return trackId.matches("discovered-[0-9]+|clip-[0-9a-f]{8}");
    }

    /** A guess at the kind of something so long. */
    public static String kindOf(double seconds) {
        return seconds < 12 ? "jingle" : seconds < 75 ? "advert" : "song";
    }

    public ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(Topics.ITEMS, KEY + id, Json.encode(VERSION, this));
    }

    static Item decode(byte[] bytes) {
        return Json.decode("an item", bytes, VERSION, Item.class);
    }
}
