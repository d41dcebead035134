package org.spinwatch.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Station;

/** Keeps one station connected, on a thread of its own, and says when it goes down and comes up. */
public final class StationReader {
    private static final Logger LOG = LoggerFactory.getLogger(StationReader.class);
    private static final long FIRST_RETRY_MILLIS = 1_000;
    private static final long LONGEST_RETRY_MILLIS = 15_000;

    private static final int MAX_REASON_CHARS = 200;
    private static final double STEADY_SECONDS = 20;
    /** However long its playlist is, a station is down before the matcher stops waiting for it. */
    private static final double MAX_WINDOW_SECONDS = 60;

    private enum State {
        NEW,
        UP,
        DOWN
    }

    private final Station station;
    private final int rate;
    private final Consumer<ProducerRecord<String, byte[]>> out;
    private final MeterRegistry registry;
    private final Counter connections;
    private final Counter audioSeconds;
    private final List<Meter> meters;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread;
    private volatile @Nullable Attempt attempt;
    private volatile State state = State.NEW;
    private Instant changed = Instant.EPOCH;
    private @Nullable Instant heardUntil;
    private @Nullable Instant heardSince;
    /** Until when the station's playlist still lists all that has not been heard. */
    private double listedUntil = Double.NEGATIVE_INFINITY;
    /** Why the station will be down, if no audio has come by then. */
    private @Nullable String trouble;

    StationReader(Station station, int rate, Consumer<ProducerRecord<String, byte[]>> out, MeterRegistry registry) {
        this.station = station;
        this.rate = rate;
        this.out = out;
        this.registry = registry;
        connections = registry.counter("spinwatch.station.connections", "station", station.id());
        audioSeconds = registry.counter("spinwatch.station.audio.seconds", "station", station.id());
        Gauge up = Gauge.builder("spinwatch.station.up", () -> state == State.UP ? 1 : 0)
                .tag("station", station.id())
                .register(registry);
        meters = List.of(connections, audioSeconds, up);
        thread = new Thread(this::run, "station-" + station.id());
        thread.setDaemon(true);
    }

    Station station() {
        return station;
    }

    void start() {
        thread.start();
    }

    /** Gives up a connection that is overdue. Call it every second or so, from another thread, with the number of stations. */
    void check(int stations) {
        downIfInTrouble();
        Attempt current = attempt;
        if (current == null) {
            return;
        }
        current.among(stations);
        current.reviewDoubt();
        String reason = current.checkDeadline();
        if (reason != null) {
            // Said here, because looking up a host name cannot be cancelled.
            down(reason);
        }
    }

    /** Begins to stop. The audio that it holds is still sent. */
    void stop() {
        stopped.countDown();
        Attempt current = attempt;
        if (current != null) {
            current.cancel();
        }
        meters.forEach(registry::remove);
    }

    void awaitStop(Duration limit) throws InterruptedException {
        thread.join(Math.max(1, limit.toMillis()));
    }

    /** How long to wait after this many failures in a row: doubling, and spread so that stations do not move as one. */
    public static long retryMillis(int failures) {
        long longest = Math.min(LONGEST_RETRY_MILLIS, FIRST_RETRY_MILLIS << Math.min(failures - 1, 10));
        return ThreadLocalRandom.current().nextLong(longest / 2, longest + 1);
    }

    private void run() {
        Attempt current = null;
        int failures = 0;
        int failuresWhileDown = 0;
        try {
            do {
                current = current == null ? new Attempt(station.url(), rate, this::send) : current.next(failures);
                attempt = current;
                if (stopped.getCount() == 0) {
                    return;
                }
                connections.increment();
                String reason = listen(current);
                attempt = null;
                LOG.debug("Station {} lost its connection: {}", station.id(), Station.redact(reason));
                // Servers drop healthy listeners now and then. That is no outage if the next try works.
                boolean lasted = current.secondsOnAir() > STEADY_SECONDS || current.displaced();
                failures = lasted ? 0 : failures;
                if (!lasted || current.gaveUp()) {
                    failures++;
                    down(reason);
                }
                // While nothing is lost yet, the wait does not grow.
                failuresWhileDown = state == State.UP ? 1 : Math.min(failures, failuresWhileDown + 1);
            } while (!stopped.await(failures == 0 ? 0 : retryMillis(failuresWhileDown), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private String listen(Attempt current) {
        try {
            return current.run();
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            // The exception's own text could hold the URL.
            String text = Station.redact(e.toString());
            LOG.error("Station {} failed with {} at {}", station.id(), text, List.of(e.getStackTrace()));
            return "it cannot be read (" + text + ")";
        }
    }

    private synchronized void send(Chunk chunk) {
        Attempt current = attempt;
        if (heardSince == null) {
            heardSince = chunk.time();
        }
        double seconds = (double) chunk.samples().length / rate;
        if (current != null) {
            double latest = current.lastAudio() + Math.min(MAX_WINDOW_SECONDS, current.windowSeconds());
            // Segments that come too slowly use the window up as well.
            listedUntil =
                    state == State.UP ? Math.min(latest, listedUntil + ConnectionDeadline.CREDIT * seconds) : latest;
        }
        trouble = null;
        if (state != State.UP && current != null && current.proven() && !current.gaveUp()) {
            LOG.info("Station {} is up", station.id());
            state = State.UP;
            out.accept(Health.up(station.id(), inOrder(heardSince)).toRecord());
        }
        heardUntil = chunk.end();
        audioSeconds.increment(seconds);
        out.accept(chunk.toRecord(station.id()));
    }

    private synchronized void downIfInTrouble() {
        if (trouble != null) {
            down(trouble);
        }
    }

    /** Says that the station is down, unless all that is missing can still be fetched. */
    private synchronized void down(String cause) {
        trouble = state == State.UP && Attempt.uptime() < listedUntil ? cause : null;
        if (trouble != null) {
            return;
        }
        // Part of it may be a server's words.
        String printable = Station.redact(cause).replaceAll("\\p{Cc}", " ");
        String reason = printable.substring(0, Math.min(printable.length(), MAX_REASON_CHARS));
        heardSince = null;
        if (state != State.DOWN && stopped.getCount() > 0) {
            LOG.info("Station {} is down: {}", station.id(), reason);
            state = State.DOWN;
            Instant since = heardUntil == null ? Instant.now() : heardUntil;
            out.accept(Health.down(station.id(), inOrder(since), reason).toRecord());
        }
    }

    /** A burst can reach back to before the station was last said to be down. */
    private Instant inOrder(Instant time) {
        Instant earliest = changed.plusMillis(1);
        changed = time.isBefore(earliest) ? earliest : time;
        return changed;
    }
}
