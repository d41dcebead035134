package org.spinwatch.stream.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MatcherBacklogTest {
    private static final long HEARD = 1_000_000;

    private final MatcherBacklog backlog = new MatcherBacklog(new HashSet<>());
    private long now = HEARD;
    private long end = 100;

    /** Another station fills the partition meanwhile, and the matcher stays {@code behind} chunks behind. */
    private void pass(int seconds, long behind) {
        for (int i = 0; i < seconds; i++) {
            now += 1000;
            end++;
            backlog.update(now, Map.of(0, end), Map.of(0, Math.max(0, end - behind)));
        }
    }

    private boolean isGone() {
        return backlog.isGone("jazz", 0, HEARD);
    }

    @Test
    void aStationIsGivenUpAfterMoreThanAMinute() {
        pass(70, 1);
        assertThat(isGone()).isFalse();
        pass(10, 1);
        assertThat(isGone()).isTrue();
    }

    @Test
    void aRemovedStationIsGivenUpSoonerUnlessItIsAddedAgain() {
        backlog.setRemoved("jazz", true);
        pass(12, 1);
        assertThat(isGone()).isTrue();
        backlog.setRemoved("jazz", false);
        assertThat(isGone()).isFalse();
    }

    @Test
    void audioThatMayStillBeInTheBacklogIsWaitedFor() {
        pass(600, 1000);
        assertThat(isGone()).isFalse();
        assertThat(backlog.chunks()).isEqualTo(700);
        pass(1, 0);
        assertThat(isGone()).isTrue();
    }

    @Test
    void timeWithoutABrokerDoesNotCount() {
        pass(60, 0);
        backlog.interrupt();
        assertThat(backlog.reachable()).isFalse();
        now += 600_000;
        pass(70, 0);
        assertThat(isGone()).isFalse();
        pass(10, 0);
        assertThat(isGone()).isTrue();
    }
}
