package org.spinwatch.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.codec.Signals.RATE;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;

class FeedHealthTest {
    private static final Instant START = Instant.parse("2026-03-02T12:00:00Z");

    private final List<Health> events = new ArrayList<>();
    private double now;
    private final FeedHealth health = new FeedHealth("fm", Instant.EPOCH, () -> now, events::add);

    @Test
    void aStallIsDownFromTheEndOfTheAudioUntilTheStartOfTheNext() {
        hear(0, 30, 1);
        pause(9);
        assertThat(events).hasSize(1);
        pause(51);
        hear(90, 30, 1);
        assertThat(events)
                .containsExactly(
                        Health.up("fm", START),
                        Health.down("fm", START.plusSeconds(30), "the feed gives no audio"),
                        Health.up("fm", START.plusSeconds(90)));
    }

    @Test
    void audioThatCatchesUpLeavesNoOutage() {
        hear(0, 30, 1);
        pause(20);
        hear(30, 20, 0);
        assertThat(events).last().isEqualTo(Health.up("fm", START.plusMillis(30_001)));
    }

    @Test
    void audioAtHalfItsPaceNeverComesUp() {
        hear(0, 300, 2);
        assertThat(events).map(Health::reason).containsExactly("the feed's audio arrives more slowly than it plays");
    }

    private void hear(int from, int count, double secondsApart) {
        for (int i = from; i < from + count; i++) {
            now += secondsApart;
            health.heard(new Chunk(RATE, 1, (long) i * RATE, START.plusSeconds(i), "", new short[RATE]));
            health.check();
        }
    }

    private void pause(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now++;
            health.check();
        }
    }
}
