package org.spinwatch.ingest.feed;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;

/** A feed's right to be its station's only source: two would mix their audio. Of two feeds, the older stays. */
final class FeedClaim implements AutoCloseable {
    /** A sign of life that is older has waited in a buffer, and its feed may have ended since. */
    private static final Duration FRESH = Duration.ofSeconds(10);

    private final String station;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final AtomicReference<Instant> loss = new AtomicReference<>();
    private final Follower follower;
    private volatile @Nullable FeedBeat other;
    private volatile boolean listening;
    private volatile @Nullable String rival;
    private volatile @Nullable String unfit = "is not listed";

    FeedClaim(Cluster cluster, String station) {
        this.station = station;
        follower = Follower.start(cluster, "feed", List.of(Topics.STATIONS, Topics.FEEDS), Map.of(), this::note);
    }

    /** Makes sure that no other feed is alive, and returns where the last one's audio ended. Throws {@link UserException}. */
    Instant await() throws InterruptedException {
        follower.awaitCaughtUp();
        listening = true;
        FeedBeat last = other;
        if (last != null && last.running() && isFresh(last)) {
            Thread.sleep(FeedBeat.EVERY.multipliedBy(2).toMillis());
            follower.sync();
        }
        Optional<Throwable> failure = failure();
        if (failure.isPresent()) {
            throw new UserException(String.valueOf(failure.get().getMessage()), failure.get());
        }
        last = other;
        // A time far ahead is from a clock that was wrong.
        return last == null || last.heardUntil().isAfter(Instant.now().plus(FRESH)) ? Instant.EPOCH : last.heardUntil();
    }

    ProducerRecord<String, byte[]> beat(Instant heardUntil, FeedBeat.State state) {
        return new FeedBeat(started, Instant.now(), heardUntil, state).toRecord(station);
    }

    /** Says, once, from when the station was said to be down because a feed was taken for lost. */
    Optional<Instant> takeLoss() {
        return Optional.ofNullable(loss.getAndSet(null));
    }

    /** Why the feed must end, if it must. */
    Optional<Throwable> failure() {
        return follower.failure()
                .or(() -> Optional.ofNullable(unfit == null ? rival : unfit)
                        .map(cause -> new UserException("station " + station + " " + cause)));
    }

    @Override
    public void close() {
        follower.close();
    }

    private void note(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            if (station.equals(record.key()) && record.topic().equals(Topics.FEEDS)) {
                FeedBeat.of(record).ifPresent(this::note);
            } else if (station.equals(record.key())) {
                unfit = record.value() == null
                        ? "was removed"
                        : Station.decode(record.value()).hasUrl()
                                ? "is monitored by its URL; feed another id, or remove it first"
                                : null;
            }
        }
    }

    private void note(FeedBeat beat) {
        if (listening && beat.state() == FeedBeat.State.LOST) {
            loss.set(beat.heardUntil());
        }
        if (!beat.started().equals(started)) {
            other = beat;
            if (listening && beat.running() && isFresh(beat) && beat.started().isBefore(started)) {
                rival = "already has a feed, which started at " + beat.started().truncatedTo(ChronoUnit.SECONDS);
            }
        }
    }

    private static boolean isFresh(FeedBeat beat) {
        return beat.sent().isAfter(Instant.now().minus(FRESH));
    }
}
