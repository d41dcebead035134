package org.spinwatch.reports.verify;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.Airing;

/**
 * One row of the result: a promised spot, or an airing that no line explains.
 *
 * @param station its id; as the sheet has it, if it is unknown
 * @param zone the zone of its times
 */
public record SpotResult(
        Status status,
        String station,
        ZoneId zone,
        @Nullable Promise promise,
        @Nullable Heard heard,
        Remarks remarks) {

    /**
     * The airing.
     *
     * @param share how much of the promised length was heard, up to 1
     * @param offMillis how long after the promised time or window it began; negative if before
     */
    public record Heard(Airing airing, double share, long offMillis) {}

    /** A name for a discovered item. */
    public record Offer(String item, String title, @Nullable String artist) {}

    /**
     * What else there is to say.
     *
     * @param madeGood whether a make-good has aired in its place
     * @param tooClose whether it follows another spot too soon
     * @param offer for the discovered item that aired at its time
     */
    public record Remarks(
            boolean madeGood, boolean tooClose, @Nullable Offer offer, String note) {
        public static final Remarks NONE = new Remarks(false, false, null, "");

        public static Remarks of(String note) {
            return new Remarks(false, false, null, note);
        }

        private String and(String more) {
            return note.isEmpty() ? more : note + "; " + more;
        }
    }

    public SpotResult madeGood(String note) {
        return new SpotResult(
                status,
                station,
                zone,
                promise,
                heard,
                new Remarks(true, remarks.tooClose, remarks.offer, remarks.and(note)));
    }

    public SpotResult tooClose(String note) {
        return new SpotResult(
                status,
                station,
                zone,
                promise,
                heard,
                new Remarks(remarks.madeGood, true, remarks.offer, remarks.and(note)));
    }

    /** The track that was promised or, without a promise, heard. */
    public @Nullable Track track() {
        if (heard != null
                && status != Status.WRONG_COPY
                && (promise == null || heard.airing.alternatives().isEmpty())) {
            return heard.airing.track();
        }
        return promise == null ? null : promise.track();
    }

    public Promise.Details details() {
        return promise == null ? Promise.Details.NONE : promise.details();
    }

    /** When the airing began, in the station's time and to the nearest second. */
    public @Nullable ZonedDateTime aired() {
        return heard == null ? null : Clocks.at(heard.airing.start(), zone);
    }
}
