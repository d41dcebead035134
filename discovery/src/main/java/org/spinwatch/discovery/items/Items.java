package org.spinwatch.discovery.items;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.discovery.items.Item.Airing;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;

/** The items of a cluster, in memory. It starts to follow them when it is first asked. Thread-safe. */
public final class Items implements AutoCloseable {
    /** An airing of an item that waits for a name. */
    public record Aired(String item, Instant start, Instant end) {}

    /** Chooses the items in a state that aired in a period. A station or kind that is null stands for any. */
    public record Filter(
            State state, @Nullable String station, @Nullable String kind, Instant from, Instant to) {}

    private final Cluster cluster;
    private final Map<String, Item> found = new ConcurrentHashMap<>();
    private final Map<String, ItemDecision> verdicts = new ConcurrentHashMap<>();
    private final Map<String, Station> stations = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private @Nullable Follower follower;
    private List<ItemListing> listed = List.of();
    private long listedAt = -1;

    public Items(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Waits until it has all that was stored before this call. */
    public void sync() {
        follower().sync();
    }

    /** Every item, the one that aired most first. */
    public List<ItemListing> list() {
        follower().awaitCaughtUp();
        synchronized (this) {
            long now = changes.get();
            if (listedAt != now) {
                listed = compose();
                listedAt = now;
            }
            return listed;
        }
    }

    public List<ItemListing> list(Filter filter) {
        return list().stream()
                .filter(item -> item.state() == filter.state && item.aired(filter.station, filter.from, filter.to))
                .filter(item -> filter.kind == null || Kinds.key(filter.kind).equals(Kinds.key(item.kind())))
                .toList();
    }

    public Optional<ItemListing> find(String id) {
        return list().stream().filter(item -> item.id().equals(id)).findAny();
    }

    /** The items that wait for a name and aired in a period: on one station, or on any if that is null. */
    public List<ItemListing> waiting(@Nullable String station, Instant from, Instant to) {
        return list(new Filter(State.WAITING, station, null, from, to));
    }

    /** Their airings on one station in that period, in order. */
    public List<Aired> airings(String station, Instant from, Instant to) {
        return waiting(station, from, to).stream()
                .flatMap(item -> item.airings().stream()
                        .filter(airing -> airing.station().equals(station))
                        .map(airing -> new Aired(item.id(), airing.start(), airing.end())))
                .filter(aired -> aired.start.isBefore(to) && aired.end.isAfter(from))
                .sorted(Comparator.comparing(Aired::start))
                .toList();
    }

    /** The items as discovery has stored them, with those that have turned out to be none. */
    public Collection<Item> stored() {
        follower().awaitCaughtUp();
        return List.copyOf(found.values());
    }

    public TitleVote titles() {
        return new TitleVote(stations.values());
    }

    public ItemDecision verdict(String id) {
        return verdicts.getOrDefault(id, ItemDecision.NONE);
    }

    /** Stores a verdict. It shows here at once, even while an open transaction holds the topic's readers back. */
    public void put(String id, ItemDecision verdict) {
        cluster.send(List.of(verdict.toRecord(id)));
        verdicts.put(id, verdict);
        changes.incrementAndGet();
    }

    void put(Item item, ItemDecision verdict) {
        cluster.send(List.of(verdict.toRecord(item.id()), item.toRecord()));
        verdicts.put(item.id(), verdict);
        found.put(item.id(), item);
        changes.incrementAndGet();
    }

    /** The records that delete an item. */
    public static List<ProducerRecord<String, byte[]>> removal(String id) {
        return List.of(
                new ProducerRecord<>(Topics.ITEMS, Item.KEY + id, null),
                new ProducerRecord<>(Topics.ITEMS, ItemDecision.KEY + id, null));
    }

    private List<ItemListing> compose() {
        Map<String, List<Airing>> gathered = new HashMap<>();
        for (Item item : found.values()) {
            List<Airing> airings = trimmed(item, verdict(item.id()).cut());
            gathered.computeIfAbsent(item.id(), id -> new ArrayList<>()).addAll(airings);
            String home = homeOf(item.id());
            if (!home.equals(item.id())) {
                gathered.computeIfAbsent(home, id -> new ArrayList<>()).addAll(airings);
            }
        }
        List<Item> whole = new ArrayList<>();
        for (Item item : found.values()) {
            List<Airing> airings = new ArrayList<>(gathered.getOrDefault(item.id(), List.of()));
            airings.sort(Comparator.comparing(Airing::start));
            // An accepted item has a track and plays to answer for, whatever the search has made of it since.
            boolean isTrack = List.of(State.ACCEPTED, State.REPLACED)
                    .contains(verdict(item.id()).state());
            if (!airings.isEmpty() || isTrack) {
                whole.add(new Item(item.id(), airings, item.sample(), item.kept()));
            }
        }
        Map<String, TitleVote.Name> names = titles().vote(whole.stream()
                .filter(item -> verdict(item.id()).state() != State.MERGED)
                .toList());
        return whole.stream()
                .map(item -> listing(item, names.get(item.id())))
                .sorted(Comparator.comparing(ItemListing::count)
                        .reversed()
                        .thenComparing(ItemListing::first)
                        .thenComparing(ItemListing::id))
                .toList();
    }

    /** The item that this one has been merged into, through any others, or else itself. */
    String homeOf(String id) {
        String home = id;
        for (int steps = verdicts.size(); steps > 0; steps--) {
            ItemDecision verdict = verdict(home);
            if (verdict.state() != State.MERGED || verdict.target() == null || !found.containsKey(verdict.target())) {
                break;
            }
            home = verdict.target();
        }
        return home;
    }

    private ItemListing listing(Item item, TitleVote.@Nullable Name name) {
        ItemDecision verdict = verdict(item.id());
        Airing sample = item.sample();
        Cut cut = verdict.cut() != null ? verdict.cut() : new Cut(sample.station(), sample.start(), sample.end());
        List<Airing> airings = item.airings();
        Map<String, Integer> counts = new TreeMap<>();
        airings.forEach(airing -> counts.merge(airing.station(), 1, Integer::sum));
        double seconds = cut.stretch().seconds();
        return new ItemListing(
                item.id(),
                verdict.state(),
                seconds,
                Item.kindOf(seconds),
                name,
                verdict.state() == State.ACCEPTED ? item.id() : verdict.target(),
                cut,
                airings.size(),
                counts,
                airings.isEmpty() ? cut.start() : airings.get(0).start(),
                airings.isEmpty()
                        ? cut.start()
                        : airings.get(airings.size() - 1).start(),
                airings);
    }

    /** The airings with their ends moved as the cut moves those of the airing that it was taken from. */
    private static List<Airing> trimmed(Item item, @Nullable Cut cut) {
        Optional<Airing> source = item.airings().stream()
                .filter(airing -> cut != null
                        && airing.station().equals(cut.station())
                        && airing.stretch().overlaps(cut.stretch()))
                .findAny();
        if (cut == null || source.isEmpty()) {
            return item.airings();
        }
        Airing model = source.get();
        double first = placeOf(cut.start(), model);
        double last = placeOf(cut.end(), model);
        List<Airing> trimmed = new ArrayList<>();
        for (Airing airing : item.airings()) {
            // What was heard as far as the model was is taken to go on as far as the cut does.
            double from = airing.offsetSeconds() < model.offsetSeconds() + 1 ? first : airing.offsetSeconds();
            double to = placeOf(airing.end(), airing) > placeOf(model.end(), model) - 1
                    ? last
                    : placeOf(airing.end(), airing);
            from = Math.max(from, first);
            to = Math.min(to, last);
            if (to - from >= 1) {
                trimmed.add(new Airing(
                        airing.station(),
                        timeOf(from, airing),
                        timeOf(to, airing),
                        Math.round((from - first) * 1000) / 1000.0,
                        Math.round(airing.speed() / model.speed() * 1000) / 1000.0,
                        airing.agreement(),
                        airing.streamTitle(),
                        airing.doubtful()));
            }
        }
        return trimmed;
    }

    /** The seconds into the item that aired at a time. */
    private static double placeOf(Instant time, Airing airing) {
        return airing.offsetSeconds() + Duration.between(airing.start(), time).toMillis() / 1000.0 * airing.speed();
    }

    private static Instant timeOf(double place, Airing airing) {
        return airing.start().plusMillis(Math.round((place - airing.offsetSeconds()) / airing.speed() * 1000));
    }

    private synchronized Follower follower() {
        if (follower == null) {
            follower = Follower.start(cluster, "items", List.of(Topics.ITEMS, Topics.STATIONS), Map.of(), records -> {
                records.forEach(this::take);
                changes.incrementAndGet();
            });
        }
        return follower;
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.topic().equals(Topics.STATIONS)) {
            take(record, "", stations, Station::decode);
        } else {
            take(record, Item.KEY, found, Item::decode);
            take(record, ItemDecision.KEY, verdicts, ItemDecision::decode);
        }
    }

    private static <T> void take(
            ConsumerRecord<String, byte[]> record, String prefix, Map<String, T> values, Function<byte[], T> decode) {
        if (record.key() == null || !record.key().startsWith(prefix)) {
            return;
        }
        try {
            values.compute(
                    record.key().substring(prefix.length()),
                    (id, old) -> record.value() == null ? null : decode.apply(record.value()));
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LoggerFactory.getLogger(Items.class).warn("Passing over {}: {}", record.key(), e.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        if (follower != null) {
            follower.close();
        }
    }
}
