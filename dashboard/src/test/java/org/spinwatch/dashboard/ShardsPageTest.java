package org.spinwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.runtime.ShardStatus;
import org.spinwatch.core.runtime.ShardStatus.State;
import org.spinwatch.dashboard.http.Probes;

/** What the page makes of the shards' states. The cli module tests the states themselves, with real processes. */
class ShardsPageTest extends InBrowser {
    private final AtomicReference<State> second = new AtomicReference<>(State.DOWN);

    @Override
    Probes probes() {
        return new Probes(
                () -> true,
                () -> "",
                () -> List.of(new ShardStatus("1/2", State.UP, 0), new ShardStatus("2/2", second.get(), 70)));
    }

    @Test
    void aShardThatIsDownIsNamedUntilItIsBack() throws Exception {
        assertThat(api.get("shards").at("/shards/1/lagChunks").asInt()).isEqualTo(70);
        browser.open(page);
        browser.sees("Shard 2/2 is down");
        browser.seesNo("Shard 1/2");
        browser.picture("shard-down");

        second.set(State.UP);

        browser.seesNo("Shard 2/2");
    }
}
