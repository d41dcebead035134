package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.text.Json;

/**
 * Something to tell a subscriber.
 *
 * @param id the CloudEvent's id
 * @param summary one line for people
 * @param body the CloudEvent
 */
record Alert(String id, String type, String summary, String body) {
    /** Passes an event on as it stands in its topic. */
    static Alert of(Event event, byte[] encoded) {
        return new Alert(event.id(), event.type().text(), summaryOf(event), new String(encoded, UTF_8));
    }

    /** An event that no topic holds, in the same envelope as those that one does. */
    static Alert of(String id, String type, String subject, Instant time, String summary, ObjectNode data) {
        ObjectNode envelope = Json.MAPPER
                .createObjectNode()
                .put("specversion", "1.0")
                .put("id", id)
                .put("source", "/spinwatch/alerts")
                .put("type", type)
                .put("subject", subject)
                .put("time", time.toString())
                .put("datacontenttype", "application/json")
                .put("dataversion", 1);
        envelope.set("data", data);
        return new Alert(id, type, summary, envelope.toString());
    }

    /** Its first delivery to a subscription, due now. */
    Delivery to(Subscription subscription, Instant now) {
        return new Delivery(
                Ids.of(subscription.serial(), id),
                subscription.id(),
                subscription.serial(),
                type,
                summary.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " "),
                body,
                Delivery.State.PENDING,
                0,
                now,
                null,
                List.of());
    }

    private static String summaryOf(Event event) {
        if (event instanceof Event.Played played) {
            return summaryOf(played.play());
        }
        if (event instanceof Event.Extended extended) {
            return "A recording shows more of a play: " + summaryOf(extended.play());
        }
        if (event instanceof Event.Missed missed) {
            return missed.code() + " did not air on " + missed.station() + " as booked for " + missed.promised()
                    + " (campaign " + missed.campaign() + ", line " + missed.line() + ")";
        }
        String time = clock(event.time());
        if (event instanceof Event.DiskLow low) {
            return "The disk had only " + low.freeBytes() / 1_000_000 + " MB free at " + time
                    + ", so the oldest audio is being deleted";
        }
        if (event instanceof Event.Found found) {
            return "An unknown " + found.kind() + " of " + Math.round(found.seconds()) + " s aired again on "
                    + found.station() + " at " + time + ": " + found.item()
                    + (found.title() == null ? "" : ", perhaps " + found.title());
        }
        if (event instanceof Event.Review review) {
            return "Play " + review.playId() + " on " + review.station()
                    + (review.rejected() ? " was rejected" : " was restored")
                    + (review.note() == null ? "" : ": " + review.note());
        }
        Event.Health health = (Event.Health) event;
        Instant end = health.end();
        return health.station()
                + switch (health.type()) {
                    case STATION_DOWN ->
                        " is down since " + time + (health.reason() == null ? "" : ": " + health.reason());
                    case STATION_UP -> " is up since " + time;
                    case DEAD_AIR -> " has dead air since " + time;
                    case AUDIO_BACK -> " has audio again since " + time;
                    case RECORDED -> " has a recording from " + time + (end == null ? "" : " to " + clock(end));
                    default -> " gave no audio from " + time + (end == null ? "" : " to " + clock(end));
                };
    }

    private static String summaryOf(PlayRecord play) {
        Instant end = play.end();
        String what = play.track().displayName() + (end == null ? " started on " : " played on ") + play.station()
                + " at " + clock(play.start());
        if (end == null) {
            return what;
        }
        if (play.setAside() != null) {
            return "Set aside, and no play: " + play.track().displayName() + " on " + play.station() + " at "
                    + clock(play.start()) + ". " + play.setAside();
        }
        long seconds = Math.round(Duration.between(play.start(), end).toMillis() / 1000.0);
        return what + " for " + seconds + " s" + (play.rescanned() ? " (found by a re-scan)" : "");
    }

    private static String clock(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", " UTC");
    }
}
