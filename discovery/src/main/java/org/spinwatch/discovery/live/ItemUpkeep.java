package org.spinwatch.discovery.live;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.items.ItemDecision;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.ItemPlays;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;

/**
 * Looks after the items: keeps their audio, logs the airings that were on their way when one was accepted, hands plays
 * over to real recordings, and clears away what nobody wanted. Each of these can be done again without harm.
 */
final class ItemUpkeep {
    /** Whoever accepts an item logs its airings. This long after, they have done so or have crashed. */
    private static final Duration DESK_TIME = Duration.ofSeconds(30);

    /** The archive compresses audio a minute at a time. */
    private static final Duration ARCHIVED = Duration.ofMinutes(3);

    private static final Duration UNWANTED = Duration.ofDays(60);

    /** A play that was opening when its track was removed ends within this. */
    private static final Duration LAST_PLAY = Duration.ofHours(1);

    private final Cluster cluster;
    private final Items items;
    private final Finds finds;
    private final KeptAudio audio;
    private final LogKeeper keeper;
    private final List<ProducerRecord<String, byte[]>> outbox;
    private final Map<String, Integer> logged = new HashMap<>();
    private final Map<String, ItemDecision> replaced = new HashMap<>();

    ItemUpkeep(
            Cluster cluster,
            Items items,
            Finds finds,
            KeptAudio audio,
            LogKeeper keeper,
            List<ProducerRecord<String, byte[]>> outbox) {
        this.cluster = cluster;
        this.items = items;
        this.finds = finds;
        this.audio = audio;
        this.keeper = keeper;
        this.outbox = outbox;
    }

    /** One round. What it puts in the outbox must be committed before the next. */
    void tend() {
        Instant now = Instant.now();
        keeper.syncPlays();
        for (ItemListing item : items.list()) {
            ItemDecision verdict = items.verdict(item.id());
            if (item.state() == State.ACCEPTED) {
                logStragglers(item, verdict, now);
            } else if (item.state() == State.REPLACED && !verdict.equals(replaced.get(item.id()))) {
                handOver(item, verdict, now);
            }
        }
        for (Item stored : items.stored()) {
            Item item = finds.latest(stored);
            if (!item.kept() && !item.airings().isEmpty()) {
                keepAudio(item, now);
            }
        }
    }

    /**
     * Once the matcher has the track, it alone says what is a play of it. It does not have the audio of the items that
     * were merged into this one.
     */
    private void logStragglers(ItemListing item, ItemDecision verdict, Instant now) {
        int state = item.count() + 31 * item.last().hashCode();
        if (Integer.valueOf(state).equals(logged.get(item.id()))) {
            return;
        }
        boolean deskIsBusy = items.stored().stream()
                .map(other -> items.verdict(other.id()))
                .anyMatch(other -> (other.equals(verdict) || item.id().equals(other.target()))
                        && other.time().plus(DESK_TIME).isAfter(now));
        if (deskIsBusy) {
            return;
        }
        logged.put(item.id(), state);
        List<Item.Airing> own = items.stored().stream()
                .filter(stored -> stored.id().equals(item.id()))
                .flatMap(stored -> stored.airings().stream())
                .toList();
        List<Item.Airing> due = item.airings().stream()
                .filter(airing -> airing.start().isBefore(verdict.time().plus(DESK_TIME))
                        || own.stream().noneMatch(airing::overlaps))
                .toList();
        keeper.log()
                .tracks()
                .find(item.id())
                .ifPresent(track -> outbox.addAll(
                        ItemPlays.records(new ItemPlays(keeper.log().plays()).missing(due, track))));
    }

    private void handOver(ItemListing item, ItemDecision verdict, Instant now) {
        List<PlayRecord> plays = keeper.log().plays().of(item.id());
        // The matcher settles a play that is on air between the two tracks itself.
        if (plays.stream().anyMatch(play -> play.end() == null) || verdict.target() == null) {
            return;
        }
        if (keeper.log().tracks().find(item.id()).isPresent()) {
            new Catalog(cluster).remove(item.id());
        }
        keeper.log()
                .tracks()
                .find(verdict.target())
                .ifPresent(real -> plays.forEach(play -> outbox.addAll(
                        new ItemPlays(keeper.log().plays()).handOver(play, real, verdict.offsetSeconds()))));
        if (verdict.time().plus(LAST_PLAY).isBefore(now)) {
            replaced.put(item.id(), verdict);
        }
    }

    private void keepAudio(Item item, Instant now) {
        Item.Airing sample = item.sample();
        Stretch wanted = new Stretch(
                sample.start().minusSeconds(Item.MARGIN_SECONDS), sample.end().plusSeconds(Item.MARGIN_SECONDS));
        if (wanted.end().plus(ARCHIVED).isAfter(now)) {
            return;
        }
        Instant[] reached = {wanted.start()};
        try (AudioWriter writer = new AudioWriter(cluster, AudioTier.EVIDENCE, "discovery-audio")) {
            audio.copy(sample.station(), List.of(wanted), block -> {
                writer.add(sample.station(), block);
                reached[0] = block.stretch().end();
            });
            // Audio that has yet to be compressed is tried again; what has gone is not.
            if (reached[0].isBefore(sample.end())
                    && !audio.queue()
                            .unread(QueuedAudio.ARCHIVER, sample.station(), wanted)
                            .isEmpty()) {
                return;
            }
            writer.commit();
        }
        finds.put(new Item(item.id(), item.airings(), sample, true));
    }

    /** Deletes the items that are no tracks, and have not aired for two months. */
    void clearAway(Instant newest) {
        for (Item stored : items.stored()) {
            Item item = finds.latest(stored);
            State state = items.verdict(item.id()).state();
            Instant last = item.airings().stream()
                    .map(Item.Airing::end)
                    .max(Instant::compareTo)
                    .orElse(item.sample().end());
            if (last.plus(UNWANTED).isBefore(newest)
                    && List.of(State.WAITING, State.IGNORED, State.KNOWN).contains(state)) {
                finds.delete(item.id());
            }
        }
    }
}
