package org.spinwatch.ingest.feed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/** Says that a station is down when its feed cannot: it was killed, or its machine or network is gone. */
public final class FeedWatch implements Role {
    private static final int MAX_SILENT_ROUNDS = 6;

    private record Seen(FeedBeat beat, int silentRounds) {}

    private final Cluster cluster;
    private final Duration round;
    private final Map<String, Seen> feeds = new ConcurrentHashMap<>();
    private final Follower follower;
    private final Worker worker = new Worker("feed-watch", this::run);

    public FeedWatch(Cluster cluster) {
        this(cluster, Duration.ofSeconds(5));
    }

    FeedWatch(Cluster cluster, Duration round) {
        this.cluster = cluster;
        this.round = round;
        follower = Follower.start(cluster, "feeds", List.of(Topics.FEEDS), Map.of(), this::note);
    }

    @Override
    public void start() {
        worker.start();
    }

    @Override
    public boolean ready() {
        return follower.caughtUp();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure().or(follower::failure);
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
        follower.close();
    }

    private void note(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            FeedBeat.of(record)
                    .ifPresent(beat ->
                            feeds.compute(record.key(), (id, old) -> beat.running() ? new Seen(beat, 0) : null));
        }
    }

    private void run() throws InterruptedException {
        while (worker.pause(round)) {
            if (!feeds.isEmpty()) {
                look();
            }
        }
    }

    /** No feed can be heard while the broker is away, so only rounds in which that answers count. */
    private void look() {
        long began = System.nanoTime();
        try {
            follower.sync();
            boolean prompt = System.nanoTime() - began < Math.max(round.toNanos(), FeedBeat.EVERY.toNanos());
            feeds.replaceAll((id, seen) -> new Seen(seen.beat(), prompt ? seen.silentRounds() + 1 : 0));
            List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
            feeds.forEach((station, seen) -> {
                if (seen.silentRounds() > MAX_SILENT_ROUNDS) {
                    if (seen.beat().state() == FeedBeat.State.UP && isFed(station)) {
                        records.add(Health.down(station, seen.beat().heardUntil(), "the feed is no longer heard from")
                                .toRecord());
                    }
                    records.add(seen.beat().lost().toRecord(station));
                }
            });
            // In turn, so that a crash cannot leave the feed marked and its station up.
            records.forEach(record -> cluster.send(List.of(record)));
        } catch (UserException e) {
            LoggerFactory.getLogger(FeedWatch.class).debug("Waiting for the broker", e);
            feeds.replaceAll((id, seen) -> new Seen(seen.beat(), 0));
        }
    }

    /** It may have been removed or given a URL since. */
    private boolean isFed(String id) {
        return new Stations(cluster)
                .list().stream().anyMatch(station -> station.id().equals(id) && !station.hasUrl());
    }
}
