package org.spinwatch.discovery.items;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.discovery.items.Item.Airing;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.LoggedPlays;

/** Turns airings into plays, once each. The play log alone says what has been done, so all of this can be done again. */
public final class ItemPlays {
    /** Repeats of a track may be crossfaded for this long. */
    private static final double CROSSFADE_SECONDS = 5;

    /** The agreement below which the search takes two copies for different audio. */
    private static final double LEAST_AGREEMENT = 0.5;

    private final LoggedPlays log;

    public ItemPlays(LoggedPlays log) {
        this.log = log;
    }

    /** The plays that the log lacks for these airings of a track. */
    public List<PlayRecord> missing(List<Airing> airings, Track track) {
        List<PlayRecord> plays = new ArrayList<>();
        for (Airing airing : airings) {
            PlayRecord play = play(airing, track);
            List<LoggedPlay> known = new ArrayList<>(log.during(play.station(), whole(play)));
            plays.stream()
                    .filter(other -> other.station().equals(play.station()))
                    .forEach(other -> known.add(new LoggedPlay(other, false, null, null)));
            if (known.stream().noneMatch(logged -> standsFor(logged, play) && !logged.isBedAmong(known))) {
                plays.add(play);
            }
        }
        return plays;
    }

    /** The events that log plays, and reject those that are set aside. */
    public static List<ProducerRecord<String, byte[]>> records(List<PlayRecord> plays) {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (PlayRecord play : plays) {
            records.add(new Event.Played(play).toRecord());
            play.rejection().ifPresent(review -> records.add(review.toRecord()));
        }
        return records;
    }

    /**
     * The events that hand an ended play over to the real recording. The rejection comes first, so that no reader ever
     * counts both.
     *
     * @param offsetSeconds where in the recording the play's track begins
     */
    public List<ProducerRecord<String, byte[]>> handOver(PlayRecord old, Track real, double offsetSeconds) {
        String note = "The catalogue now has this recording, as " + real.id();
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        records.add(new Event.Review(old.id(), old.station(), true, note, Instant.now()).toRecord());
        PlayRecord play = old.toBuilder()
                .id((old.byHand() ? PlayRecord.BY_HAND : "") + Ids.of(old.id(), real.id()))
                .track(real)
                .offsetSeconds(offsetSeconds + old.offsetSeconds())
                .coverage(share(old.coverage() * old.track().durationSeconds(), real))
                .alternatives(List.of())
                .rescanned(true)
                .build();
        if (log.during(old.station(), whole(play)).stream()
                .noneMatch(logged -> logged.play().track().id().equals(real.id()) && standsFor(logged, play))) {
            records.add(new Event.Played(play).toRecord());
        }
        return records;
    }

    /** A play that nothing but someone's word vouches for. */
    static PlayRecord byHand(String id, String station, Stretch stretch, Track track) {
        double seconds = stretch.seconds();
        return PlayRecord.builder(id, station, track, stretch.start())
                .end(stretch.end())
                .matchedSeconds(seconds)
                .coverage(share(seconds, track))
                .build();
    }

    private static PlayRecord play(Airing airing, Track track) {
        double seconds = airing.stretch().seconds();
        double evidence = airing.agreement() / LEAST_AGREEMENT;
        return PlayRecord.builder(
                        Ids.of(track.id(), airing.station(), airing.start().toEpochMilli()),
                        airing.station(),
                        track,
                        airing.start())
                .end(airing.end())
                .offsetSeconds(airing.offsetSeconds())
                .matchedSeconds(seconds)
                .coverage(share(seconds * airing.speed(), track))
                .speed(airing.speed())
                .pitch(airing.speed())
                .confidence(Math.round((1 - Math.pow(0.5, Math.pow(evidence, 3))) * 1000) / 1000.0)
                .strength(List.of((int) Math.round(100 * airing.agreement())))
                .streamTitle(airing.streamTitle())
                .rescanned(true)
                .setAside(airing.doubtful() ? "It may be an advert that the server sent to this listener alone" : null)
                .build();
    }

    private static double share(double seconds, Track track) {
        return Math.min(1, Math.round(seconds / track.durationSeconds() * 1000) / 1000.0);
    }

    /** When the whole track would have aired. */
    private static Stretch whole(PlayRecord play) {
        Instant origin = play.start().minusMillis(Math.round(play.offsetSeconds() / play.speed() * 1000));
        return new Stretch(origin, origin.plusMillis(Math.round(play.track().durationSeconds() / play.speed() * 1000)));
    }

    /** Whether the log has this airing: as the same track, even in part or rejected, or mostly as another. A look-alike
     * does not say what aired. */
    private static boolean standsFor(LoggedPlay logged, PlayRecord play) {
        if (logged.lookAlike()) {
            return false;
        }
        Stretch aired = new LoggedPlay(play, false, null, null).stretch();
        double shared = shared(logged.stretch(), aired);
        if (!logged.play().track().id().equals(play.track().id())) {
            return !logged.rejected() && shared > aired.seconds() / 2;
        }
        double length = play.track().durationSeconds();
        return shared > Math.min(CROSSFADE_SECONDS, length / 2)
                || shared(whole(logged.play()), whole(play)) > 0.9 * length;
    }

    static double shared(Stretch one, Stretch two) {
        return one.overlaps(two) ? one.within(two).seconds() : 0;
    }
}
