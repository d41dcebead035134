package org.spinwatch.evaluate.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.events.Event;
import org.spinwatch.events.Play;

/** Holds the events that reach a Kafka consumer against what the stations aired. */
final class Score {
    private static final double IN_TIME_SECONDS = 8;
    private static final double EDGE_SECONDS = 2;

    private record Started(Play play, Instant arrived) {}

    private final Programme programme;
    private final List<Started> started = new ArrayList<>();
    private final Map<String, Integer> counts = new TreeMap<>();

    private int allFalse;

    Score(Programme programme) {
        this.programme = programme;
    }

    synchronized void accept(List<ConsumerRecord<String, byte[]>> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            Event event = Event.decode(record.value());
            counts.merge(event.type().text(), 1, Integer::sum);
            if (event instanceof Event.Played played && played.play().end() == null) {
                started.add(new Started(played.play(), Instant.now()));
            }
        }
    }

    synchronized Map<String, Integer> counts() {
        return new TreeMap<>(counts);
    }

    /** How many false plays the reports so far have found. */
    synchronized int falsePlays() {
        return allFalse;
    }

    /** Prints how the tracks fared that went on air in a period on some stations. Says whether each is one play. */
    synchronized boolean report(String name, IntPredicate stations, Instant from, Instant to) {
        int aired = 0;
        int doubled = 0;
        int falsePlays = 0;
        double worstStart = 0;
        List<Double> delays = new ArrayList<>();
        for (int station = 0; station < programme.stations(); station++) {
            if (!stations.test(station)) {
                continue;
            }
            Map<Long, List<Started>> bySlot = new TreeMap<>();
            for (Started heard : started) {
                if (heard.play().station().equals(Programme.id(station))) {
                    double at = seconds(programme.start(station), heard.play().start());
                    long slot = (long) ((at + 2 * EDGE_SECONDS) / Programme.SLOT_SECONDS);
                    if (heard.play().track().id().equals(Programme.track(slot))) {
                        bySlot.computeIfAbsent(slot, key -> new ArrayList<>()).add(heard);
                    } else {
                        falsePlays++;
                        System.out.println("False: " + heard.play());
                    }
                }
            }
            for (long slot = 0; programme.airs(station, slot).isBefore(to); slot++) {
                Instant airs = programme.airs(station, slot);
                List<Started> heard = bySlot.getOrDefault(slot, List.of());
                if (airs.isBefore(from)) {
                    continue;
                }
                aired++;
                if (heard.size() > 1) {
                    doubled++;
                    heard.forEach(again -> System.out.println("Doubled: " + again.play()));
                }
                if (!heard.isEmpty()) {
                    delays.add(seconds(airs, heard.get(0).arrived()));
                    worstStart = Math.max(
                            worstStart,
                            Math.abs(seconds(airs, heard.get(0).play().start())));
                }
            }
        }
        allFalse += falsePlays;
        delays.sort(null);
        System.out.printf(
                "%s: %d aired, %d found, %d doubled, %d false%n", name, aired, delays.size(), doubled, falsePlays);
        if (!delays.isEmpty()) {
            System.out.printf(
                    "  announced after %.1f s (median), %.1f s (95th percentile); %.1f%% of those aired within %.0f s;"
                            + " starts off by at most %.1f s%n",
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
        return aired > 0 && delays.size() == aired && doubled == 0 && falsePlays == 0;
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1e3;
    }
}
