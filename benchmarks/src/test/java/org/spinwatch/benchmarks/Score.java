package org.spinwatch.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;

/** Holds the events that reach a Kafka consumer against what the stations aired. */
final class Score {
    private static final double IN_TIME_SECONDS = 8;
    private static final double EDGE_SECONDS = 2;

    /** An airing that is not in the log. {@code setAside} is the note of a play that was found, and rejected. */
    record Miss(int station, Instant airs, String setAside) {}

    /**
     * How the tracks fared that went on air in a period on some stations.
     *
     * @param delays from going on air to being announced, sorted
     */
    record Tally(int aired, List<Miss> misses, int doubled, int falsePlays, List<Double> delays, double worstStart) {
        int found() {
            return aired - misses.size();
        }

        long setAside() {
            return misses.stream().filter(miss -> miss.setAside() != null).count();
        }

        boolean isPerfect() {
            return aired > 0 && misses.size() + doubled + falsePlays == 0;
        }

        String timing() {
            return delays.isEmpty()
                    ? "none was announced"
                    : String.format(
                            "announced after %.1f s (median), %.1f s (95th percentile); %.1f%% of those aired within %.0f s; starts off by at most %.1f s",
                            delays.get(delays.size() / 2),
                            delays.get(delays.size() * 95 / 100),
                            100.0
                                    * delays.stream()
                                            .filter(delay -> delay <= IN_TIME_SECONDS)
                                            .count()
                                    / aired,
                            IN_TIME_SECONDS,
                            worstStart);
        }

        @Override
        public String toString() {
            return String.format(
                    "%d aired, %d found, %d set aside, %d doubled, %d false",
                    aired, found(), setAside(), doubled, falsePlays);
        }
    }

    private final Programme programme;
    private final Map<String, PlayRecord> plays = new LinkedHashMap<>();
    private final Map<String, Instant> announced = new HashMap<>();
    private final Map<String, String> rejected = new HashMap<>();
    private final Map<String, Integer> counts = new TreeMap<>();
    private Instant earliest = Instant.MIN;

    Score(Programme programme) {
        this.programme = programme;
    }

    synchronized void accept(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            Event event = Event.decode(record.value());
            counts.merge(event.type().text(), 1, Integer::sum);
            if (event instanceof Event.Played played) {
                plays.put(played.play().id(), played.play());
                announced.putIfAbsent(played.play().id(), Instant.now());
            } else if (event instanceof Event.Review review && review.rejected()) {
                rejected.put(review.playId(), String.valueOf(review.note()));
            }
        }
    }

    /** Leaves the plays that started before a time out of every tally. */
    synchronized void ignoreBefore(Instant time) {
        earliest = time;
    }

    synchronized Map<String, Integer> counts() {
        return new TreeMap<>(counts);
    }

    /** Prints each play that is false or doubled. */
    synchronized Tally tally(IntPredicate stations, Instant from, Instant to) {
        int aired = 0;
        int doubled = 0;
        int falsePlays = 0;
        double worstStart = 0;
        List<Double> delays = new ArrayList<>();
        List<Miss> misses = new ArrayList<>();
        for (int station = 0; station < programme.stations(); station++) {
            if (!stations.test(station)) {
                continue;
            }
            Map<Long, List<PlayRecord>> bySlot = new TreeMap<>();
            Map<Long, String> setAside = new HashMap<>();
            for (PlayRecord play : plays.values()) {
                if (play.station().equals(Programme.id(station)) && play.start().isAfter(earliest)) {
                    double at = seconds(programme.start(station), play.start());
                    long slot = (long) ((at + 2 * EDGE_SECONDS) / Programme.SLOT_SECONDS);
                    boolean right = play.track().id().equals(Programme.track(slot));
                    if (rejected.containsKey(play.id())) {
                        setAside.put(right ? slot : -1, rejected.get(play.id()));
                    } else if (right) {
                        bySlot.computeIfAbsent(slot, key -> new ArrayList<>()).add(play);
                    } else {
                        falsePlays++;
                        System.out.println("False: " + play);
                    }
                }
            }
            for (long slot = 0; programme.airs(station, slot).isBefore(to); slot++) {
                Instant airs = programme.airs(station, slot);
                List<PlayRecord> heard = bySlot.getOrDefault(slot, List.of());
                if (airs.isBefore(from)) {
                    continue;
                }
                aired++;
                if (heard.size() > 1) {
                    doubled++;
                    heard.forEach(again -> System.out.println("Doubled: " + again));
                }
                if (heard.isEmpty()) {
                    misses.add(new Miss(station, airs, setAside.get(slot)));
                } else {
                    delays.add(seconds(airs, announced.get(heard.get(0).id())));
                    worstStart = Math.max(
                            worstStart, Math.abs(seconds(airs, heard.get(0).start())));
                }
            }
        }
        delays.sort(null);
        return new Tally(aired, misses, doubled, falsePlays, delays, worstStart);
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1e3;
    }
}
