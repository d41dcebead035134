package org.spinwatch.benchmarks.archive;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spinwatch.archive.Retention;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.index.Shard;
import org.spinwatch.ingest.IngestRole;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;
import org.spinwatch.stream.MatcherRole;

/** The processor time of live stations with the archive, and then without it. */
final class ArchiveCost {
    private static final int RATE = 8000;
    private static final int BIT_RATE = 128_000;

    /** Long enough for the code to be compiled, and for the first plays to become evidence. */
    private static final int WARM_MINUTES = 4;

    private static final String NOT_COUNTED = "loopback-server|C[12] Compiler.*";

    private ArchiveCost() {}

    /** Each station airs {@code mp3}, which has 128 kbit/s, from another place. */
    static void measure(Cluster cluster, Path data, Path mp3, int stations, int minutes) throws Exception {
        byte[] audio = Files.readAllBytes(mp3);
        long seconds = audio.length / (BIT_RATE / 8);
        Instant now = Instant.now();
        MeterRegistry meters = new SimpleMeterRegistry();
        try (LoopbackServer radio = new LoopbackServer((request, out) -> {
                    long place = seconds * Integer.parseInt(request.path().substring(1)) / stations;
                    new Broadcast(audio, BIT_RATE, now.minusSeconds(place), at -> "Title").answer(request, out);
                });
                Role ingest = new IngestRole(cluster, RATE, 256_000_000, meters, null);
                Role matcher = new MatcherRole(
                        cluster,
                        LocalIndex.folder(data),
                        data.resolve("matcher"),
                        meters,
                        UnaryOperator.identity(),
                        Shard.WHOLE)) {
            new Stations(cluster)
                    .put(IntStream.range(0, stations)
                            .mapToObj(n -> new Station("s" + n, radio.url("/" + n), null, null, null, List.of()))
                            .toList());
            matcher.start();
            ingest.start();
            double with;
            try (Role archive = new Retention(cluster, RATE, meters)) {
                archive.start();
                TimeUnit.MINUTES.sleep(WARM_MINUTES);
                with = phase("With the archive", minutes, meters);
                System.out.printf(
                        "It holds %.1f MB, and %.1f MB of evidence%n",
                        meters.get("spinwatch.archive.size").gauge().value() / 1e6,
                        meters.get("spinwatch.evidence.size").gauge().value() / 1e6);
            }
            double without = phase("Without it", minutes, meters);
            System.out.printf("Archiving adds %.0f%%%n", 100 * (with / without - 1));
        }
    }

    /** Processor seconds for each second of audio that was matched. */
    private static double phase(String name, int minutes, MeterRegistry meters) throws Exception {
        double audio = -matched(meters);
        double seconds = -ProcessUsage.secondsWithout(NOT_COUNTED);
        TimeUnit.MINUTES.sleep(minutes);
        seconds += ProcessUsage.secondsWithout(NOT_COUNTED);
        audio += matched(meters);
        System.out.printf("%s: %.1f s of processor for %.0f s of audio%n", name, seconds, audio);
        return seconds / audio;
    }

    private static double matched(MeterRegistry meters) {
        return meters.get("spinwatch.matcher.audio").counter().count();
    }
}
