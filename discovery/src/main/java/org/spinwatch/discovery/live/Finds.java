package org.spinwatch.discovery.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.items.Item.Airing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.discovery.items.TitleVote;
import org.spinwatch.fingerprint.repeats.Repeat;
import org.spinwatch.fingerprint.repeats.Repeats;

/** The items that the search has found, and the records that say so. They wait in an outbox for the next commit. */
final class Finds {
    /** Where the search's own knowledge of an item is stored in the items topic. */
    static final String SEARCH_KEY = "search/";

    /** An airing must be this much longer to replace the sample, for each sample's audio is kept. */
    private static final double BETTER_SECONDS = 3;

    /** Only the latest airings keep their titles, so that an item fits in a record. */
    private static final int TITLED = 200;

    /** Audio that is not older is kept for certain. */
    private static final Duration FRESH = Duration.ofMinutes(10);

    private final Repeats repeats;
    private final SketchMemory recall;
    private final Items items;
    private final KeptAudio audio;
    private final List<ProducerRecord<String, byte[]>> outbox;
    private final Map<String, Item> all = new HashMap<>();
    private long nextNumber;

    Finds(
            Repeats repeats,
            SketchMemory recall,
            Items items,
            KeptAudio audio,
            List<ProducerRecord<String, byte[]>> outbox) {
        this.repeats = repeats;
        this.recall = recall;
        this.items = items;
        this.audio = audio;
        this.outbox = outbox;
        items.stored().forEach(item -> all.put(item.id(), item));
    }

    /** A number above those of the items that have changed since this was made. */
    long nextNumber() {
        return nextNumber;
    }

    /** Publishes what the search has found since the last call. */
    void publish() {
        for (Repeat repeat : repeats.changes()) {
            String id = Item.idOf(repeat.number());
            nextNumber = Math.max(nextNumber, repeat.number() + 1);
            Item old = all.get(id);
            if (repeat.airings().isEmpty()) {
                if (old != null) {
                    put(new Item(id, List.of(), old.sample(), old.kept()));
                }
                stopSearching(id);
                continue;
            }
            List<Airing> airings = new ArrayList<>();
            for (Repeat.Airing airing : repeat.airings()) {
                Airing whole = remembered(recall.describe(airing), old);
                airings.add(repeat.airings().size() - airings.size() > TITLED ? whole.withoutTitle() : whole);
            }
            Item item = withSample(id, airings, airings.get(repeat.best()), old);
            outbox.add(new ProducerRecord<>(Topics.ITEMS, SEARCH_KEY + id, repeats.save(repeat.number())));
            if (!item.equals(old)) {
                put(item);
            }
            if (old == null) {
                outbox.add(announcement(item).toRecord());
            }
        }
    }

    void put(Item item) {
        all.put(item.id(), item);
        outbox.add(item.toRecord());
    }

    /** The latest state of an item. Those made by hand reach it through {@code stored}. */
    Item latest(Item stored) {
        return all.getOrDefault(stored.id(), stored);
    }

    void stopSearching(String id) {
        outbox.add(new ProducerRecord<>(Topics.ITEMS, SEARCH_KEY + id, null));
    }

    void delete(String id) {
        all.remove(id);
        outbox.addAll(Items.removal(id));
    }

    /** An airing keeps what was said of it when the titles of its time have been forgotten. */
    private static Airing remembered(Airing airing, @Nullable Item old) {
        boolean forgotten =
                airing.start().isBefore(Instant.now().minus(SketchMemory.AGE)) && airing.streamTitle() == null;
        Optional<Airing> was = old == null || !forgotten
                ? Optional.empty()
                : old.airings().stream().filter(airing::overlaps).findAny();
        return was.map(before -> new Airing(
                        airing.station(),
                        airing.start(),
                        airing.end(),
                        airing.offsetSeconds(),
                        airing.speed(),
                        airing.agreement(),
                        before.streamTitle(),
                        before.doubtful()))
                .orElse(airing);
    }

    private Item withSample(String id, List<Airing> airings, Airing best, @Nullable Item old) {
        Airing same = old == null
                ? null
                : airings.stream().filter(old.sample()::overlaps).findAny().orElse(null);
        if (old != null && same != null && (isAsGood(same, best) || !hasAudio(best))) {
            double moved = Math.max(
                    Duration.between(same.start(), old.sample().start()).toMillis(),
                    Duration.between(old.sample().end(), same.end()).toMillis());
            return new Item(id, airings, same, old.kept() && moved < 1000);
        }
        Airing latest = airings.stream().max(Comparator.comparing(Airing::end)).orElseThrow();
        return new Item(id, airings, isAsGood(latest, best) || !hasAudio(best) ? latest : best, false);
    }

    private static boolean isAsGood(Airing airing, Airing best) {
        double seconds = best.stretch().seconds();
        return airing.stretch().seconds() > seconds - Math.min(BETTER_SECONDS, seconds / 40)
                && airing.agreement() > best.agreement() - 0.1;
    }

    private boolean hasAudio(Airing airing) {
        return airing.start().isAfter(Instant.now().minus(FRESH))
                || airing.stretch()
                        .without(audio.stretches(airing.station(), airing.start(), airing.end())
                                .getOrDefault(airing.station(), List.of()))
                        .isEmpty();
    }

    private Event announcement(Item item) {
        Airing latest = item.airings().get(item.airings().size() - 1);
        double seconds = item.sample().stretch().seconds();
        TitleVote.Name name = items.titles().vote(List.of(item)).get(item.id());
        return new Event.Found(
                item.id(),
                latest.station(),
                latest.end(),
                seconds,
                item.airings().size(),
                Item.kindOf(seconds),
                name == null ? null : name.title(),
                name == null ? null : name.artist());
    }
}
