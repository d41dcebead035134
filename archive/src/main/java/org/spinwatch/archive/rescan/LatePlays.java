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
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.PlayAudio;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.FileMutex;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

/**
 * Logs plays that were found after they aired, unless the log has them. It holds them against the log and commits them
 * under one lock, so that a re-scan and a recording cannot both add one. Not thread-safe.
 */
public final class LatePlays implements AutoCloseable {
    /** A find that was held back, and the play that the log has in its place. */
    public record Rivalry(PlayRecord play, PlayRecord logged) {
        String warning(ZoneId zone) {
            if (play.isLookAlike()) {
                return "The log has " + describe(logged, zone) + ", which may be a look-alike: it differs at "
                        + play.describeDifferences() + ". If so, reject play " + logged.id() + ".";
            }
            return "Held back " + describe(play, zone) + ": the log has "
                    + (logged.isLookAlike() && logged.setAside() != null
                            ? "a look-alike of it there. If that is wrong, restore play " + logged.id() + "."
                            : logged.track().id() + " there. If that is wrong, reject it and re-scan.");
        }
    }

    /**
     * What became of some finds.
     *
     * @param extended plays that were in the log in part
     * @param lookAlikes those that were logged and set aside. No other list of plays has a look-alike that is new.
     */
    public record Outcome(
            List<PlayRecord> added,
            List<PlayRecord> extended,
            List<PlayRecord> known,
            List<PlayRecord> lookAlikes,
            List<Rivalry> heldBack) {
        /** What the user should be told, besides the numbers of plays. */
        public List<String> warnings(ZoneId zone) {
            return Stream.concat(
                            heldBack.stream().map(held -> held.warning(zone)),
                            lookAlikes.stream()
                                    .map(play -> "Set aside a look-alike of " + describe(play, zone)
                                            + ": it differs at " + play.describeDifferences() + "."))
                    .toList();
        }
    }

    private final Path data;
    private final LogKeeper keeper;
    private final PlayAudio evidence;

    public LatePlays(Cluster cluster, Path data, LogKeeper keeper, KeptAudio kept) {
        this.data = data;
        this.keeper = keeper;
        evidence = new PlayAudio(cluster, kept);
    }

    /**
     * Keeps the evidence of the plays that are new, and then logs them in one transaction with other records.
     *
     * @param heard all that the matcher found in and around the same audio, whether or not it is to be logged
     * @param fresh the time that had not been listened to until now; null for audio that has been matched before
     */
    @SuppressWarnings("try") // The lock only has to stay open.
    public Outcome log(
            List<PlayRecord> found,
            List<PlayRecord> heard,
            @Nullable Stretch fresh,
            TransactionalWriter writer,
            Function<Outcome, List<ProducerRecord<String, byte[]>>> alongside) {
        List<Event> events = new ArrayList<>();
        Outcome outcome = judge(found, heard, fresh, events);
        if (fresh != null) {
            // The log may have carried a play through the very time that is new.
            keepEvidence(outcome.known.stream());
        }
        if (events.isEmpty()) {
            commit(writer, events, alongside.apply(outcome));
            return outcome;
        }
        try (FileMutex lock = FileMutex.acquire(data, "late-plays.lock", () -> {})) {
            keeper.syncPlays();
            events.clear();
            outcome = judge(found, heard, fresh, events);
            keepEvidence(Stream.of(outcome.added, outcome.extended, outcome.lookAlikes)
                    .flatMap(List::stream));
            commit(writer, events, alongside.apply(outcome));
            return outcome;
        }
    }

    private void keepEvidence(Stream<PlayRecord> plays) {
        plays.collect(groupingBy(PlayRecord::station, Collectors.mapping(PlayAudio::of, Collectors.toList())))
                .forEach(evidence::keep);
    }

    private Outcome judge(List<PlayRecord> found, List<PlayRecord> heard, @Nullable Stretch fresh, List<Event> events) {
        Outcome outcome = new Outcome(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Seams seams = fresh == null ? null : new Seams(fresh, heard);
        found.stream()
                .sorted(Comparator.comparing(PlayRecord::start))
                .collect(groupingBy(PlayRecord::station, TreeMap::new, Collectors.toList()))
                .forEach((station, plays) -> {
                    LoggedAirings logged = logged(station, plays);
                    List<PlayRecord> beside = heard.stream()
                            .filter(play -> play.station().equals(station))
                            .toList();
                    plays.forEach(play -> judge(play, beside, seams, logged, outcome, events));
                });
        return outcome;
    }

    private static void judge(
            PlayRecord play,
            List<PlayRecord> beside,
            @Nullable Seams seams,
            LoggedAirings logged,
            Outcome outcome,
            List<Event> events) {
        List<PlayRecord> parts = seams == null ? List.of() : logged.partsOf(play, seams);
        Optional<PlayRecord> disputed = logged.disputed(play);
        Optional<PlayRecord> rival = logged.rival(play, beside);
        if (!parts.isEmpty() && play.isLookAlike() && parts.stream().noneMatch(PlayRecord::isLookAlike)) {
            logged.replace(parts, play);
            parts.forEach(part -> events.add(absorb(part, "the look-alike " + play.id())));
            add(play, outcome, events);
        } else if (!parts.isEmpty()) {
            PlayRecord whole = WholePlay.of(parts, play);
            logged.replace(parts, whole);
            outcome.extended.add(whole);
            events.add(new Event.Extended(whole));
            parts.stream().skip(1).forEach(part -> events.add(absorb(part, "play " + whole.id())));
        } else if (disputed.isPresent()) {
            outcome.heldBack.add(new Rivalry(play, disputed.get()));
        } else if (seams == null ? logged.has(play) : logged.has(play, seams)) {
            if (!play.isLookAlike()) {
                outcome.known.add(play);
            }
        } else if (rival.isEmpty()) {
            logged.addFound(play);
            add(play, outcome, events);
        } else if (!play.isLookAlike()) {
            outcome.heldBack.add(new Rivalry(play, rival.get()));
        }
    }

    private static void add(PlayRecord play, Outcome outcome, List<Event> events) {
        (play.isLookAlike() ? outcome.lookAlikes : outcome.added).add(play);
        events.add(new Event.Played(play));
        play.rejection().ifPresent(events::add);
    }

    private static Event absorb(PlayRecord part, String whole) {
        return new Event.Review(
                part.id(), part.station(), true, "A recording shows it to be part of " + whole, Instant.now());
    }

    private static String describe(PlayRecord play, ZoneId zone) {
        return play.track().id() + " on " + play.station() + " at "
                + play.start().truncatedTo(ChronoUnit.SECONDS).atZone(zone).toOffsetDateTime();
    }

    /** What the log has around some plays, which are in order. */
    private LoggedAirings logged(String station, List<PlayRecord> plays) {
        Period around = new Period(
                plays.get(0).start().minus(StationScan.LONGEST_PLAY),
                plays.get(plays.size() - 1).start().plus(StationScan.LONGEST_PLAY),
                ZoneOffset.UTC);
        LoggedAirings logged = new LoggedAirings();
        keeper.log().plays().each(PlayFilter.of(around).onStation(station), LoggedPlays.Rejected.INCLUDE, logged::add);
        return logged;
    }

    private static void commit(
            TransactionalWriter writer, List<Event> events, List<ProducerRecord<String, byte[]>> others) {
        if (events.isEmpty() && others.isEmpty()) {
            return;
        }
        writer.commit(Stream.concat(events.stream().map(Event::toRecord), others.stream())
                .toList());
    }

    @Override
    public void close() {
        evidence.close();
    }
}
