package org.spinwatch.discovery.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.rescan.RightOfWay;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.playlog.LogKeeper;

/**
 * Discovery's work for as long as this process has the turn. Sketches, the items that they lead to, their events and
 * the place in the audio are committed together, so that after a crash another shift goes on from a state that once was.
 */
final class DiscoverySession implements AutoCloseable {
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration TEND = Duration.ofSeconds(15);
    private static final Duration FORGET = Duration.ofMinutes(10);

    /** Readers of the plays wait this long for the transaction of a process that was killed and does not come back. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(20);

    /** What a shift holds, and how far it is behind. */
    record Status(long bytes, boolean caughtUp) {}

    private final Cluster cluster;
    private final Path data;
    private final long budgetBytes;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final List<ProducerRecord<String, byte[]>> outbox = new ArrayList<>();
    private DiscoveryProgress stored = DiscoveryProgress.NONE;
    private long lookedNanos = System.nanoTime();
    private boolean behind;
    private boolean warnedOfFull;

    DiscoverySession(Cluster cluster, Path data, long budgetBytes) {
        this.cluster = cluster;
        this.data = data;
        this.budgetBytes = budgetBytes;
    }

    /** Takes over, and works until the turn is lost. */
    void work(BooleanSupplier hasTurn, Consumer<Status> status) throws InterruptedException {
        TransactionalWriter writer =
                new TransactionalWriter(cluster, "discovery", "spinwatch.discovery", TRANSACTION_TIMEOUT);
        opened.push(writer);
        KeptAudio audio = open(new KeptAudio(cluster));
        limitSketches(audio);
        MemoryFile memory = open(new MemoryFile(data.resolve("discovery").resolve("memory")));
        Repeats repeats = restore(memory);
        SketchMemory recall = new SketchMemory(repeats);
        try (Follower sketches = Follower.start(
                cluster, "sketches", List.of(Topics.SKETCHES), Map.of(), all -> all.forEach(recall::load))) {
            sketches.awaitCaughtUp();
        }
        recall.resume();

        LogKeeper keeper = open(LogKeeper.caughtUp(cluster, data));
        Items items = open(new Items(cluster));
        Finds finds = new Finds(repeats, recall, items, audio, outbox);
        ItemUpkeep upkeep = new ItemUpkeep(cluster, items, finds, audio, keeper, outbox);
        ItemReplacer succession = open(new ItemReplacer(cluster, data, items, audio, keeper, stored.catalog()));
        AudioFeed feed = open(new AudioFeed(cluster, audio.offsets(), stored.audio()));
        Listening listening = new Listening(feed, audio, keeper, repeats, recall, sketch -> {
            outbox.add(sketch.toRecord());
            recall.add(sketch);
        });
        Runnable commit = () -> {
            finds.publish();
            long next = Math.max(stored.nextNumber(), finds.nextNumber());
            commit(writer, new DiscoveryProgress(listening.done(), succession.checked(), next));
        };

        RightOfWay matchers = new RightOfWay(audio.offsets());
        long tended = System.nanoTime();
        long forgot = tended;
        while (hasTurn.getAsBoolean()) {
            boolean caughtUp = listening.step(() -> {
                commit.run();
                giveWay(matchers, hasTurn);
            });
            commit.run();
            if (!caughtUp || succession.isBusy()) {
                giveWay(matchers, hasTurn);
            }
            if (succession.step() || System.nanoTime() - tended > TEND.toNanos()) {
                items.sync();
                upkeep.tend();
                commit.run();
                tended = System.nanoTime();
            }
            if (System.nanoTime() - forgot > FORGET.toNanos()) {
                recall.forget().forEach(number -> finds.stopSearching(Item.idOf(number)));
                upkeep.clearAway(recall.newest());
                forgot = System.nanoTime();
            }
            if (memory.size() > 0.99 * budgetBytes && !warnedOfFull) {
                warnedOfFull = true;
                LoggerFactory.getLogger(DiscoverySession.class)
                        .warn(
                                "Discovery's memory is full, so it may remember less than a week; raise --discovery-size");
            }
            status.accept(new Status(memory.size(), caughtUp));
            Thread.sleep(caughtUp ? ROUND.toMillis() : 0);
        }
    }

    /** Holds up work on a backlog for as long as the live matchers are behind. */
    private void giveWay(RightOfWay matchers, BooleanSupplier hasTurn) {
        do {
            if (!hasTurn.getAsBoolean()) {
                throw new IllegalStateException("another process has taken discovery over");
            }
            if (System.nanoTime() - lookedNanos > ROUND.toNanos()) {
                behind = matchers.look();
                lookedNanos = System.nanoTime();
            }
            LockSupport.parkNanos(behind ? ROUND.toNanos() : 0);
        } while (behind);
    }

    private Repeats restore(MemoryFile memory) {
        SortedMap<String, byte[]> records = Follower.readAll(cluster, Topics.ITEMS);
        byte[] progress = records.get(DiscoveryProgress.KEY);
        stored = progress == null ? DiscoveryProgress.NONE : DiscoveryProgress.decode(progress);
        Repeats repeats = new Repeats(budgetBytes, memory::allocate, stored.nextNumber());
        records.forEach((key, value) -> {
            if (key.startsWith(Finds.SEARCH_KEY)) {
                repeats.restore(value);
            }
        });
        return repeats;
    }

    private void limitSketches(KeptAudio audio) {
        List<AlterConfigOp> limits =
                Map.of("retention.ms", SketchMemory.AGE.toMillis(), "retention.bytes", budgetBytes).entrySet().stream()
                        .map(limit -> new AlterConfigOp(
                                new ConfigEntry(limit.getKey(), limit.getValue().toString()), AlterConfigOp.OpType.SET))
                        .toList();
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, Topics.SKETCHES);
        cluster.await(audio.offsets()
                .admin()
                .incrementalAlterConfigs(Map.of(topic, limits))
                .all());
    }

    private void commit(TransactionalWriter writer, DiscoveryProgress progress) {
        if (outbox.isEmpty() && progress.equals(stored)) {
            return;
        }
        outbox.add(progress.toRecord());
        writer.commit(outbox);
        outbox.clear();
        stored = progress;
    }

    private <T extends AutoCloseable> T open(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() {
        for (AutoCloseable resource : opened) {
            try {
                resource.close();
            } catch (Exception e) {
                LoggerFactory.getLogger(DiscoverySession.class).debug("Discovery could not close something", e);
            }
        }
    }
}
