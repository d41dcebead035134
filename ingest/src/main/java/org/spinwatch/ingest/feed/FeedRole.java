package org.spinwatch.ingest.feed;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.ingest.ChunkOutbox;
import org.spinwatch.ingest.Chunker;
import org.spinwatch.ingest.source.LocalSource;

/** Monitors a station without a URL from a source on this machine. It needs only Kafka, wherever the matchers are. */
public final class FeedRole implements Role {
    private static final long BUFFER_BYTES = 256_000_000;
    private static final Duration TICK = Duration.ofMillis(200);
    private static final Duration READER_STOP = Duration.ofSeconds(2);
    private static final Duration STOP = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final String station;
    private final LocalSource source;
    private final int rate;
    private final Consumer<String> notes;

    private final Worker worker = new Worker("feed", this::run);
    private volatile boolean ready;

    /**
     * Feeds a station that is listed, and has no URL. It closes the source.
     *
     * @param notes told, in a user's words, when the station comes up and goes down, and of what looks wrong
     */
    public FeedRole(Cluster cluster, String station, LocalSource source, int sampleRate, Consumer<String> notes) {
        this.cluster = cluster;
        this.station = station;
        this.source = source;
        this.rate = sampleRate;
        this.notes = notes;
    }

    @Override
    public void start() {
        worker.start();
    }

    /** Whether it is reading the source. The station need not be up. */
    @Override
    public boolean ready() {
        return ready;
    }

    /** Whether the source has ended, or the feed has failed. */
    public boolean ended() {
        return worker.ended();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(STOP);
        source.close();
    }

    private void run() throws InterruptedException {
        try (FeedClaim claim = new FeedClaim(cluster, station)) {
            Instant heardUntil = claim.await();
            ChunkOutbox outbox = new ChunkOutbox(cluster, BUFFER_BYTES, new SimpleMeterRegistry());
            try {
                feed(claim, heardUntil, outbox);
            } finally {
                outbox.close();
            }
        } finally {
            ready = false;
        }
    }

    private void feed(FeedClaim claim, Instant heardUntil, ChunkOutbox outbox) throws InterruptedException {
        FeedHealth health = new FeedHealth(station, heardUntil, () -> System.nanoTime() / 1e9, event -> {
            notes.accept(station + (event.reason() == null ? " is up" : " is down: " + event.reason()));
            outbox.offer(event.toRecord());
        });
        Consumer<Chunk> send = chunk -> {
            health.heard(chunk);
            outbox.offer(chunk.toRecord(station));
        };
        FeedReader reader = new FeedReader(
                source,
                rate,
                Chunker.seconds(heardUntil),
                send,
                health::down,
                warning -> notes.accept("warning: " + warning));
        Worker reading = new Worker("feed-reader", reader::run);
        reading.start();
        ready = true;
        long beaten = System.nanoTime() - FeedBeat.EVERY.toNanos();
        while (reading.alive() && worker.pause(TICK)) {
            health.check();
            claim.takeLoss().ifPresent(health::saidDown);
            claim.failure().or(outbox::failure).ifPresent(worker::fail);
            if (System.nanoTime() - beaten >= FeedBeat.EVERY.toNanos()) {
                beaten = System.nanoTime();
                outbox.offer(claim.beat(health.latest(), health.isUp() ? FeedBeat.State.UP : FeedBeat.State.DOWN));
            }
        }
        boolean stopped = reading.alive();
        reading.stop(Duration.ZERO);
        reading.failure().ifPresent(worker::fail);
        source.close();
        reading.interrupt(READER_STOP);
        // The station's health is then another's to tell.
        if (claim.failure().isEmpty()) {
            health.down(stopped || failure().isPresent() ? "the feed was stopped" : "the feed's input has ended");
        }
        outbox.offer(claim.beat(health.latest(), FeedBeat.State.ENDED));
    }
}
