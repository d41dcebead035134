package org.spinwatch.alerts;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;

/** Events and subscriptions for tests. */
final class Samples {
    static final Instant NOON = Instant.parse("2026-03-27T12:00:00Z");
    static final Track SONG = Fixtures.track("song", "Noir", "Zoé", null, null, null, "Acme Music", "song", 200);
    static final Track SPOT = Track.bare("spot", 30);

    /** For senders whose subscriptions ask for no report, so that it is never opened. */
    static final ReportAttachments NO_REPORTS =
            new ReportAttachments(new Cluster("127.0.0.1:1", Map.of()), Path.of("none"));

    private Samples() {}

    /** A play that is still on air if {@code seconds} is 0. */
    static Event.Played play(
            String station, Track track, Instant start, int seconds, double confidence, boolean rescan) {
        return new Event.Played(PlayRecord.builder(UUID.randomUUID().toString(), station, track, start)
                .end(seconds == 0 ? null : start.plusSeconds(seconds))
                .matchedSeconds(seconds)
                .coverage(1)
                .confidence(confidence)
                .rescanned(rescan)
                .build());
    }

    static Event.Played play(String station, Track track, int seconds) {
        return play(station, track, NOON, seconds, 1, false);
    }

    static Subscription subscription(String id, Target target) {
        return new Subscription(id, target, Rule.ALL, NOON, 0, 0, null, null);
    }

    static Delivery delivery(Subscription subscription, Track track) {
        Event event = play("jazz", track, 30);
        return Alert.of(event, event.encode()).to(subscription, NOON);
    }
}
