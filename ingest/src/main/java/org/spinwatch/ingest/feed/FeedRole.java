package org.spinwatch.ingest.feed;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.ingest.ChunkOutbox;
import org.spinwatch.ingest.Chunker;
import org.spinwatch.ingest.source.LocalSource;

/** Monitors a station without a URL from a source on this machine. It needs only Kafka, wherever the matchers are. */
public final class FeedRole implements Role {
    private static final long BUFFER_BYTES = 256_000_000;
    private static final long TICK_MILLIS = 200;
    private static final long READER_STOP_MILLIS = 2_000;
    private static final Duration STOP = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final String station;
    private final LocalSource source;
    private final int rate;
    private final Consumer<String> notes;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "feed");
    private volatile boolean ready;
    private volatile boolean ended;
    private volatile @Nullable Throwable failure;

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
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether it is reading the source. The station need not be up. */
    @Override
    public boolean ready() {
        return ready;
    }

    /** Whether the source has ended, or the feed has failed. */
    public boolean ended() {
        return ended;
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        source.close();
    }

    private void run() {
        try (FeedClaim claim = new FeedClaim(cluster, station)) {
            Instant heardUntil = claim.await();
            ChunkOutbox outbox = new ChunkOutbox(cluster, BUFFER_BYTES, new SimpleMeterRegistry());
            try {
                feed(claim, heardUntil, outbox);
            } finally {
                outbox.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ready = false;
            ended = true;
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
        Thread reading = new Thread(() -> read(reader), "feed-reader");
        reading.setDaemon(true);
        reading.start();
        ready = true;
        long beaten = System.nanoTime() - FeedBeat.EVERY.toNanos();
        while (reading.isAlive() && failure == null && !closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
            health.check();
            claim.takeLoss().ifPresent(health::saidDown);
            claim.failure().or(outbox::failure).ifPresent(cause -> failure = cause);
            if (System.nanoTime() - beaten >= FeedBeat.EVERY.toNanos()) {
                beaten = System.nanoTime();
                outbox.offer(claim.beat(health.latest(), health.isUp() ? FeedBeat.State.UP : FeedBeat.State.DOWN));
            }
        }
        boolean stopped = reading.isAlive();
        source.close();
        reading.interrupt();
        reading.join(READER_STOP_MILLIS);
        // The station's health is then another's to tell.
        if (claim.failure().isEmpty()) {
            health.down(stopped || failure != null ? "the feed was stopped" : "the feed's input has ended");
        }
        outbox.offer(claim.beat(health.latest(), FeedBeat.State.ENDED));
    }

    private void read(FeedReader reader) {
        try {
            reader.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            // Stopping cuts the input short, which is no fault.
            failure = failure == null && closed.getCount() > 0 ? e : failure;
        }
    }
}
