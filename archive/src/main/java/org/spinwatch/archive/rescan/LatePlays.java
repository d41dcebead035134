package org.spinwatch.archive.rescan;

import static java.util.stream.Collectors.groupingBy;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.Evidence;
import org.spinwatch.audio.KeptAudio;
import org.spinwatch.dashboard.log.LogKeeper;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.dashboard.log.PlayFilter;
import org.spinwatch.dashboard.log.Plays;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Event;
import org.spinwatch.events.Play;

/**
 * Logs plays that were found after they aired, unless the log has them. It holds them against the log and commits them
 * under one lock, so that a re-scan and a recording cannot both add one. Not thread-safe.
 */
public final class LatePlays implements AutoCloseable {
    /** A play that was held back, and the track that the log has in its place. */
    public record Rivalry(Play play, String logged) {
        public String warning(ZoneId zone) {
            return "Held back " + play.track().id() + " on " + play.station() + " at "
                    + play.start().truncatedTo(ChronoUnit.SECONDS).atZone(zone).toOffsetDateTime()
                    + ": the log has " + logged + " there. If that is wrong, reject it and re-scan.";
        }
    }

    /** What became of some plays. {@code extended} ones were in the log in part. */
    public record Outcome(List<Play> added, List<Play> extended, List<Play> known, List<Rivalry> heldBack) {}

    private final Path data;
    private final LogKeeper keeper;
    private final Evidence evidence;

    public LatePlays(Cluster cluster, Path data, LogKeeper keeper, KeptAudio kept) {
        this.data = data;
        this.keeper = keeper;
        evidence = new Evidence(cluster, kept);
    }

    /**
     * Keeps the evidence of the plays that are new, and then logs them in one transaction with other records.
     *
     * @param seams null for audio that has been matched before
     */
    @SuppressWarnings("try") // The lock only has to stay open.
    public Outcome log(
            List<Play> found,
            @Nullable Seams seams,
            Producer<String, byte[]> producer,
            Function<Outcome, List<ProducerRecord<String, byte[]>>> alongside) {
        List<Event> events = new ArrayList<>();
        Outcome outcome = judge(found, seams, events);
        if (seams != null) {
            // The log may have carried a play through the very time that is new.
            keepEvidence(outcome.known.stream());
        }
        if (events.isEmpty()) {
            commit(producer, events, alongside.apply(outcome));
            return outcome;
        }
        try (FileMutex lock = FileMutex.acquire(data, "late-plays.lock", () -> {})) {
            keeper.syncPlays();
            events.clear();
            outcome = judge(found, seams, events);
            keepEvidence(Stream.concat(outcome.added.stream(), outcome.extended.stream()));
            commit(producer, events, alongside.apply(outcome));
            return outcome;
        }
    }

    private void keepEvidence(Stream<Play> plays) {
        plays.collect(groupingBy(Play::station, Collectors.mapping(Evidence::of, Collectors.toList())))
                .forEach(evidence::keep);
    }

    private Outcome judge(List<Play> found, @Nullable Seams seams, List<Event> events) {
        Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        found.stream()
                .sorted(Comparator.comparing(Play::start))
                .collect(groupingBy(Play::station, TreeMap::new, Collectors.toList()))
                .forEach((station, plays) -> {
                    LoggedAirings logged = logged(station, plays);
                    plays.forEach(play -> judge(play, seams, logged, outcome, events));
                });
        return outcome;
    }

    private static void judge(
            Play play, @Nullable Seams seams, LoggedAirings logged, Outcome outcome, List<Event> events) {
        List<Play> parts = seams == null ? List.of() : logged.partsOf(play, seams);
        Optional<String> rival = logged.rival(play);
        if (!parts.isEmpty()) {
            Play whole = WholePlay.of(parts, play);
            logged.replace(parts, whole);
            outcome.extended.add(whole);
            events.add(new Event.Extended(whole));
            for (Play part : parts.subList(1, parts.size())) {
                String note = "A recording shows it to be part of play " + whole.id();
                events.add(new Event.Review(part.id(), part.station(), true, note, Instant.now()));
            }
        } else if (seams == null ? logged.has(play) : logged.has(play, seams)) {
            outcome.known.add(play);
        } else if (rival.isPresent()) {
            outcome.heldBack.add(new Rivalry(play, rival.get()));
        } else {
            logged.addFound(play);
            outcome.added.add(play);
            events.add(new Event.Played(play));
            play.rejection().ifPresent(events::add);
        }
    }

    /** What the log has around some plays, which are in order. */
    private LoggedAirings logged(String station, List<Play> plays) {
        Period around = new Period(
                plays.get(0).start().minus(StationScan.LONGEST_PLAY),
                plays.get(plays.size() - 1).start().plus(StationScan.LONGEST_PLAY),
                ZoneOffset.UTC);
        LoggedAirings logged = new LoggedAirings();
        keeper.log().plays().each(PlayFilter.of(around).onStation(station), Plays.Rejected.INCLUDE, logged::add);
        return logged;
    }

    private static void commit(
            Producer<String, byte[]> producer, List<Event> events, List<ProducerRecord<String, byte[]>> others) {
        if (events.isEmpty() && others.isEmpty()) {
            return;
        }
        producer.beginTransaction();
        for (var record : Stream.concat(events.stream().map(Event::toRecord), others.stream())
                .toList()) {
            var unused = producer.send(record); // The commit throws if this fails.
        }
        producer.commitTransaction();
    }

    @Override
    public void close() {
        evidence.close();
    }
}
