package org.spinwatch.archive.rescan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;

class RightOfWayTest {
    @Test
    void holdsOtherWorkOnlyWhileARunningMatcherIsBehind(@TempDir Path data) throws Exception {
        try (Site site = new Site(data);
                Offsets offsets = new Offsets(site.cluster);
                Consumer<String, byte[]> matcher =
                        site.cluster.consumer("matcher", Map.of("group.id", Groups.MATCHER))) {
            RightOfWay way = new RightOfWay(offsets);
            site.air("jazz", Instant.now(), 0, new short[Site.RATE]);
            assertThat(way.look()).as("the audio has only just come").isFalse();
            assertThat(way.look()).as("no matcher runs").isFalse();

            matcher.subscribe(List.of(Topics.AUDIO));
            assertThat(matcher.poll(Duration.ofMinutes(1))).isNotEmpty();
            assertThat(way.look()).isTrue();
            Thread work = new Thread(way::pass);
            work.start();
            eventually(() -> work.getState() == Thread.State.WAITING);

            matcher.commitSync();
            assertThat(way.look()).isFalse();
            eventually(() -> !work.isAlive());
        }
    }
}
