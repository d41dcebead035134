package org.spinwatch.discovery.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.archive.Site.RATE;
import static org.spinwatch.archive.Site.eventually;
import static org.spinwatch.archive.Site.tune;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.discovery.items.ItemActions;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;

class DiscoveryRoleTest {
    private static final float[] KNOWN = tune(1, 15);
    private static final float[] SPOT = tune(2, 20);

    private final Instant began = Instant.now().minusSeconds(3000).truncatedTo(ChronoUnit.SECONDS);
    private final Map<String, Integer> aired = new HashMap<>();
    private int talks;

    @TempDir
    Path folder;

    private Site site;

    @Test
    void anItemIsFoundOnceOutlastsARestartBecomesPlaysAndGivesWayToItsRecording() throws IOException {
        Path data = folder.resolve("data");
        try (Site started = new Site(data);
                Items items = new Items(started.cluster);
                KeptAudio audio = new KeptAudio(started.cluster);
                LogKeeper keeper = LogKeeper.caughtUp(started.cluster, data)) {
            site = started;
            add("known", KNOWN);
            site.matcher();
            air("fm", talk(10), KNOWN, SPOT, talk(100));
            air("am", talk(100), KNOWN, talk(5), SPOT, talk(110));
            try (DiscoveryRole role = role()) {
                role.start();
                eventually(() -> !items.list().isEmpty());
            }
            assertThat(items.list()).singleElement().satisfies(item -> {
                assertThat(item.seconds()).isCloseTo(20, within(1.0));
                assertThat(item.stations()).isEqualTo(Map.of("fm", 1, "am", 1));
            });
            ItemListing item = items.list().get(0);

            air("fm", talk(100), SPOT, talk(110));
            try (DiscoveryRole role = role()) {
                role.start();
                eventually(() -> items.find(item.id()).orElseThrow().count() == 3);
                assertThat(items.list()).hasSize(1);
                assertThat(TestBroker.records(site.cluster, Topics.FINDS))
                        .map(record -> ((Event.Found) Event.decode(record.value())).item())
                        .containsExactly(item.id());
                keeper.syncPlays();
                assertThat(keeper.log().plays().of("known")).hasSize(2);
                assertThat(keeper.log().plays().of(item.id())).isEmpty();

                ItemActions desk = new ItemActions(site.cluster, items, audio, keeper, data);
                assertThat(desk.accept(item.id(), Map.of("title", "Sale")).plays())
                        .isEqualTo(3);
                assertThat(desk.accept(item.id(), Map.of()).plays()).isZero();
                assertStarts(keeper.log().plays().of(item.id()), 25, 120, 245);

                add("real", SPOT);
                eventually(() -> keeper.log().plays().of("real").size() == 3);
                assertStarts(keeper.log().plays().of("real"), 25, 120, 245);
                assertThat(keeper.log().plays().of(item.id())).isEmpty();
                eventually(() -> keeper.log().tracks().find(item.id()).isEmpty());
                assertThat(items.verdict(item.id()).state()).isEqualTo(State.REPLACED);
            }
        }
    }

    /** Discovery in a process of its own, which can be killed. */
    static final class OtherProcess {
        private OtherProcess() {}

        public static void main(String[] args) throws InterruptedException {
            try (DiscoveryRole role = new DiscoveryRole(
                    new Cluster(args[0], Map.of()),
                    Path.of(args[1]),
                    DiscoveryRole.LEAST_BYTES,
                    new SimpleMeterRegistry())) {
                role.start();
                Thread.sleep(Launched.PATIENCE.toMillis());
            }
        }
    }

    @Test
    void aKillLosesNoAiringAndDoublesNoItem() throws IOException {
        float[] jingle = tune(3, 14);
        try (Site started = new Site(folder.resolve("data"));
                Items items = new Items(started.cluster)) {
            site = started;
            add("known", KNOWN);
            site.matcher();
            air("fm", talk(10), SPOT, talk(100), jingle, talk(110));
            air("am", talk(100), SPOT, talk(110));
            try (Launched doomed =
                    Launched.start(OtherProcess.class, Map.of(), site.broker.address(), site.data.toString())) {
                eventually(() -> !items.list().isEmpty());
                air("am", talk(20), jingle, talk(100), SPOT, talk(110));
                site.awaitMatched("am");
                doomed.kill();
            }
            String found = items.list().get(0).id();

            air("fm", talk(20), SPOT, talk(110));
            try (DiscoveryRole role = role()) {
                role.start();
                eventually(
                        () -> items.list().stream().mapToInt(ItemListing::count).sum() >= 6);
            }

            // The jingle's first airing was known to the killed process's memory alone.
            assertThat(items.list())
                    .map(ItemListing::stations)
                    .containsExactly(Map.of("fm", 2, "am", 2), Map.of("fm", 1, "am", 1));
            assertThat(TestBroker.records(site.cluster, Topics.FINDS))
                    .map(record -> ((Event.Found) Event.decode(record.value())).item())
                    .containsExactly(found, items.list().get(1).id());
        }
    }

    private DiscoveryRole role() {
        return new DiscoveryRole(site.cluster, site.data, DiscoveryRole.LEAST_BYTES, new SimpleMeterRegistry());
    }

    private void add(String id, float[] audio) throws IOException {
        Uploads.add(site.cluster, site.data, Site.wav(folder.resolve(id + ".wav"), audio), id + ".wav", null);
    }

    private float[] talk(int seconds) {
        return Audio.noise(++talks, seconds * RATE, 0.05);
    }

    private void air(String station, float[]... parts) {
        short[] pcm = Audio.toPcm(Audio.join(parts));
        site.air(station, began, aired.getOrDefault(station, 0), pcm);
        aired.merge(station, pcm.length / RATE, Integer::sum);
    }

    private void assertStarts(List<PlayRecord> plays, int... seconds) {
        assertThat(plays).hasSize(seconds.length);
        for (int i = 0; i < seconds.length; i++) {
            assertThat(plays.get(i).start()).isCloseTo(began.plusSeconds(seconds[i]), within(1, ChronoUnit.SECONDS));
        }
    }
}
