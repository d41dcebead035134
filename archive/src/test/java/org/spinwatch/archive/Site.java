package org.spinwatch.archive;

import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.MatcherRole;

/** A real broker and real roles in this JVM. There is no ingest: tests write the audio, and no URL is ever opened. */
public class Site implements AutoCloseable {
    public static final int RATE = 8000;

    public final Path data;
    public final TestBroker broker;
    public final Cluster cluster;
    private final Deque<Role> roles = new ArrayDeque<>();

    public Site(Path data) {
        this.data = data;
        broker = TestBroker.start(data);
        cluster = broker.cluster();
    }

    public static void eventually(Callable<Boolean> condition) {
        await().atMost(Launched.PATIENCE).pollInSameThread().until(condition);
    }

    public MatcherRole matcher() {
        return start(new MatcherRole(
                cluster,
                LocalIndex.folder(data),
                data.resolve("matcher"),
                new SimpleMeterRegistry(),
                UnaryOperator.identity(),
                Shard.WHOLE));
    }

    protected final <R extends Role> R start(R role) {
        roles.push(role);
        role.start();
        eventually(role::ready);
        return role;
    }

    public void send(Event... events) {
        cluster.send(Arrays.stream(events).map(Event::toRecord).toList());
    }

    /** A play that is on air if {@code seconds} is negative. */
    public static Event.Played played(String station, Track track, Instant start, int seconds) {
        return new Event.Played(PlayRecord.builder(Ids.of(station, track.id(), start), station, track, start)
                .end(seconds < 0 ? null : start.plusSeconds(seconds))
                .matchedSeconds(Math.max(0, seconds))
                .coverage(1)
                .confidence(0.9)
                .strength(seconds < 0 ? List.of() : List.of(80, 95, 90))
                .build());
    }

    /** Writes audio as one connection's chunks, from {@code second} seconds into that connection. */
    public void air(String station, Instant connected, int second, short[] pcm) {
        List<ProducerRecord<String, byte[]>> chunks = new ArrayList<>();
        for (int at = 0; at < pcm.length; at += RATE) {
            short[] samples = Arrays.copyOfRange(pcm, at, Math.min(pcm.length, at + RATE));
            Instant time = connected.plusSeconds(second + at / (long) RATE);
            chunks.add(new Chunk(RATE, connected.toEpochMilli(), (long) second * RATE + at, time, null, samples)
                    .toRecord(station));
        }
        cluster.send(chunks);
    }

    /** Waits until the live matcher has committed all of a station's audio. */
    public void awaitMatched(String station) {
        try (Admin admin = cluster.admin();
                KeptAudio archive = new KeptAudio(cluster)) {
            TopicPartition partition = archive.queue().partitionOf(station);
            long end = cluster.await(admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .partitionResult(partition))
                    .offset();
            eventually(() -> {
                var committed = cluster.await(
                                admin.listConsumerGroupOffsets(Groups.MATCHER).partitionsToOffsetAndMetadata())
                        .get(partition);
                return committed != null && committed.offset() >= end;
            });
        }
    }

    public static float[] tune(int seed, int seconds) {
        return Tune.compose(seed, seconds, RATE);
    }

    public static float[] hiss(int seconds) {
        return Audio.noise(seconds, seconds * RATE, 0.02);
    }

    public static Path wav(Path file, float[] audio) throws IOException {
        Encoding.WAV.write(file, Audio.toPcm(audio), RATE, Tags.NONE);
        return file;
    }

    @Override
    public void close() {
        roles.forEach(Role::close);
        broker.close();
    }
}
