package org.spinwatch.discovery.live;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.items.ItemAudio;
import org.spinwatch.discovery.items.ItemDecision;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.Mp3Scheme;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.index.IndexStore;
import org.spinwatch.playlog.LogKeeper;

/** When the catalogue has changed, plays each item to a matcher, and lets it give way if that knows it. */
final class ItemReplacer implements AutoCloseable {
    /** An import is given this long to go on, before all items are gone through for what it has added so far. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private static final Duration LONGEST_TURN = Duration.ofSeconds(1);

    /** Twins differ for as little as this, and must not give way to each other's recording. */
    private static final double DIFFERENCE_SECONDS = 2;

    /** An item with soft ends, such as a song. */
    private static final double LONG_SECONDS = 75;

    private final Cluster cluster;
    private final Path data;
    private final Items items;
    private final KeptAudio audio;
    private final LogKeeper keeper;
    private final Follower catalog;
    private final AtomicLong changed;
    private final Deque<String> queue = new ArrayDeque<>();
    private final Set<String> seen = new HashSet<>();
    private volatile long changedNanos = System.nanoTime();
    private volatile Instant changedAt = Instant.EPOCH;
    private @Nullable IndexStore store;
    private long checking;
    private long checked;

    /** @param checked the offset in the catalog topic up to which that has been done */
    ItemReplacer(Cluster cluster, Path data, Items items, KeptAudio audio, LogKeeper keeper, long checked) {
        this.cluster = cluster;
        this.data = data;
        this.items = items;
        this.audio = audio;
        this.keeper = keeper;
        this.checked = checked;
        checking = checked;
        changed = new AtomicLong(checked);
        Map<TopicPartition, Long> from = Map.of(new TopicPartition(Topics.CATALOG, 0), checked);
        catalog = Follower.start(
                cluster,
                "discovery-catalog",
                List.of(Topics.CATALOG),
                from,
                records -> records.stream()
                        .filter(record -> record.key() != null && record.value() != null && !Item.isFound(record.key()))
                        .forEach(record -> {
                            changedNanos = System.nanoTime();
                            changedAt = Instant.ofEpochMilli(record.timestamp());
                            changed.set(record.offset() + 1);
                        }));
    }

    long checked() {
        return checked;
    }

    boolean isBusy() {
        return !queue.isEmpty();
    }

    /** Goes on for about a second, and returns whether an item has given way. */
    boolean step() {
        long began = System.nanoTime();
        boolean gaveWay = false;
        if (queue.isEmpty() && changed.get() != checked && began - changedNanos > QUIET.toNanos()) {
            checking = changed.get();
            items.sync();
            items.list().stream()
                    .sorted(Comparator.comparing(item -> item.state() != State.ACCEPTED))
                    .forEach(item -> queue.add(item.id()));
            checked = queue.isEmpty() ? checking : checked;
        }
        // An item that is found after its recording was added has its airings from before that.
        for (ItemListing item : items.list()) {
            if (seen.add(item.id()) && item.first().isBefore(changedAt) && !queue.contains(item.id())) {
                queue.add(item.id());
            }
        }
        while (!queue.isEmpty() && System.nanoTime() - began < LONGEST_TURN.toNanos()) {
            gaveWay |= items.find(queue.remove()).map(this::check).orElse(false);
            if (queue.isEmpty()) {
                checked = checking;
                closeIndex();
            }
        }
        return gaveWay;
    }

    private boolean check(ItemListing item) {
        boolean accepted = item.state() == State.ACCEPTED;
        if (!accepted && item.state() != State.WAITING) {
            return false;
        }
        store = store == null ? LocalIndex.current(cluster, data) : store;
        Scheme scheme = store.scheme();
        Optional<ItemAudio> sound = soundOf(item).filter(heard -> heard.rate() == scheme.sampleRate());
        if (sound.isEmpty() || scheme instanceof Mp3Scheme) {
            return false;
        }
        short[] samples = sound.get().samples();
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = scheme.newMatcher(
                without(store.index(scheme), accepted ? Item::isOffAir : Item::isFound), reports::add);
        matcher.accept(samples, 0, samples.length);
        matcher.finish();
        double seconds = (double) samples.length / scheme.sampleRate();
        ItemDecision verdict = items.verdict(item.id());
        reports.stream()
                .filter(play -> play.ended() && isWhole(play, seconds) && verdict.state() == item.state())
                .findFirst()
                .ifPresent(play -> items.put(
                        item.id(),
                        verdict.then(
                                accepted ? State.REPLACED : State.KNOWN,
                                play.trackId(),
                                Math.max(
                                        0, play.offsetSeconds() - (double) play.startSample() / scheme.sampleRate()))));
        return !verdict.equals(items.verdict(item.id()));
    }

    /** Its own audio or, if that has gone, that of its track's latest whole play. */
    private Optional<ItemAudio> soundOf(ItemListing item) {
        return ItemAudio.read(audio, item.audio())
                .filter(ItemAudio::isWhole)
                .or(() -> keeper.log().plays().of(item.id()).stream()
                        .filter(play -> play.coverage() > 0.97 && !play.masked())
                        .flatMap(play ->
                                Optional.ofNullable(play.end())
                                        .map(end -> new Cut(play.station(), play.start(), end))
                                        .stream())
                        .reduce((earlier, later) -> later)
                        .flatMap(cut -> ItemAudio.read(audio, cut).filter(ItemAudio::isWhole)));
    }

    /** Whether the item is that track, and not its bed, its twin or an excerpt of it. */
    private static boolean isWhole(PlayReport play, double seconds) {
        if (play.isLookAlike() || play.masked() || play.coverage() < 0.6) {
            return false;
        }
        if (seconds > LONG_SECONDS) {
            return play.matchedSeconds() > 0.85 * seconds;
        }
        List<Integer> strength = play.strength();
        int usual =
                strength.stream().sorted().skip(strength.size() / 2).findFirst().orElse(0);
        double weak = strength.stream().filter(percent -> percent < usual / 2).count()
                * seconds
                / Math.max(1, strength.size());
        return seconds - play.matchedSeconds() + weak < DIFFERENCE_SECONDS;
    }

    private static Index without(Index index, Predicate<String> tracks) {
        return new Index() {
            @Override
            public void lookup(int[] keys, int count, Hits hits) {
                index.lookup(keys, count, hits);
            }

            @Override
            public @Nullable Reference reference(long recording) {
                Reference track = index.reference(recording);
                return track == null || tracks.test(track.trackId()) ? null : track;
            }
        };
    }

    private void closeIndex() {
        if (store != null) {
            store.close();
            store = null;
        }
    }

    @Override
    public void close() {
        catalog.close();
        closeIndex();
    }
}
