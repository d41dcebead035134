package org.spinwatch.alerts;

import java.time.Instant;
import java.util.UUID;
import org.spinwatch.events.Event;
import org.spinwatch.events.Fixtures;
import org.spinwatch.events.Play;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;
import org.spinwatch.events.alerts.Delivery;
import org.spinwatch.events.alerts.Rule;
import org.spinwatch.events.alerts.Subscription;
import org.spinwatch.events.alerts.Target;

/** Events and subscriptions for tests. */
final class Samples {
    static final Instant NOON = Instant.parse("2026-03-27T12:00:00Z");
    static final Track SONG = Fixtures.track("song", "Noir", "Zoé", null, null, null, "Acme Music", "song", 200);
    static final Track SPOT = Track.bare("spot", 30);

    static final Reports NO_REPORTS = (rule, from, to) -> {
        throw new UserException("there is no play log here");
    };

    private Samples() {}

    /** A play that is still on air if {@code seconds} is 0. */
    static Event.Played play(
            String station, Track track, Instant start, int seconds, double confidence, boolean rescan) {
        return new Event.Played(Play.builder(UUID.randomUUID().toString(), station, track, start)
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
