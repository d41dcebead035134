package org.spinwatch.archive.rescan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;

/** What the log holds of one station, against which each play that is found afterwards is held. */
final class LoggedAirings {
    /** Repeats of a track may be crossfaded for this long. */
    private static final double CROSSFADE_SECONDS = 5;

    /** Two plays that put the track's beginning closer together than this are parts of one airing. */
    private static final double ALIGNED_SECONDS = 2;

    /** The same where a recording meets other audio: a stream lags behind a logger, and loggers' clocks differ. */
    private static final double LAG_SECONDS = 60;

    /** A play that is still open takes in what is found up to this long after it should have ended. */
    private static final double OPEN_SECONDS = 120;

    /** Two matchers agree on a play's edges more closely than this. */
    private static final double EDGE_SECONDS = 0.5;

    /**
     * In seconds since 1970. {@code origin} is when the track's beginning aired, or would have.
     *
     * @param earlier whether it was logged before the plays in question were found
     */
    private record Airing(
            PlayRecord play,
            Set<String> tracks,
            double start,
            double end,
            double origin,
            boolean rejected,
            boolean earlier) {
        static Airing of(PlayRecord play, boolean rejected, boolean earlier) {
            Set<String> tracks = new HashSet<>(play.alternatives());
            tracks.add(play.track().id());
            double start = seconds(play.start());
            double origin = start - play.offsetSeconds() / play.speed();
            Instant ended = play.end();
            double end = ended == null ? origin + play.track().durationSeconds() / play.speed() : seconds(ended);
            return new Airing(play, tracks, start, end, origin, rejected, earlier);
        }

        boolean open() {
            return play.end() == null;
        }

        double length() {
            return end - start;
        }

        double overlap(Airing other) {
            return Math.min(end, other.end) - Math.max(start, other.start);
        }

        boolean aligned(Airing other, double within) {
            return Math.abs(origin - other.origin)
                    < Math.min(within, play.track().durationSeconds() / 2);
        }

        /**
         * A look-alike shares its track only with a play of the very audio that it resembles. A play of any other
         * audio, even under the same id, may be of the recording that really aired.
         */
        boolean sharesTrack(Airing other) {
            if (play.isLookAlike() == other.play.isLookAlike()) {
                return !Collections.disjoint(other.tracks, tracks);
            }
            PlayRecord alike = play.isLookAlike() ? play : other.play;
            Track real = (play.isLookAlike() ? other.play : play).track();
            return real.id().equals(alike.track().id())
                    ? Math.abs(real.durationSeconds() - alike.track().durationSeconds()) < 0.001
                    : alike.alternatives().contains(real.id());
        }

        boolean isSame(Airing other) {
            double aligned = Math.min(ALIGNED_SECONDS, play.track().durationSeconds() / 2);
            return sharesTrack(other)
                    && (overlap(other) > Math.min(CROSSFADE_SECONDS, Math.min(length(), other.length()) / 2)
                            || aligned(other, ALIGNED_SECONDS)
                            || (other.open() && end > other.start + aligned && start < other.end + OPEN_SECONDS));
        }

        /** Whether one of the two breaks off at a seam, and the other takes the track up there. */
        boolean meetsAt(double seam, Airing other) {
            Airing before = start < other.start ? this : other;
            Airing after = start < other.start ? other : this;
            return sharesTrack(other)
                    && Math.abs(before.end - seam) < CROSSFADE_SECONDS
                    && Math.abs(after.start - seam) < CROSSFADE_SECONDS
                    && aligned(other, LAG_SECONDS);
        }

        /** How far apart the two put the track's beginning; endless if they are of two tracks. */
        double lag(Airing other) {
            return sharesTrack(other) ? Math.abs(origin - other.origin) : Double.POSITIVE_INFINITY;
        }

        /** Whether it has more time and more of the track. One that is only earlier or later has just the first. */
        boolean exceeds(Airing other) {
            return (start < other.start - EDGE_SECONDS || end > other.end + EDGE_SECONDS)
                    && (start - origin < other.start - other.origin - EDGE_SECONDS
                            || end - origin > other.end - other.origin + EDGE_SECONDS);
        }
    }

    private final List<Airing> logged = new ArrayList<>();

    void add(LoggedPlay play) {
        logged.add(Airing.of(play.play(), play.rejected(), true));
    }

    /** Adds a play that is about to be logged. It is no rival to those found with it: the matcher has weighed them. */
    void addFound(PlayRecord play) {
        logged.add(Airing.of(play, play.setAside() != null, false));
    }

    void replace(List<PlayRecord> parts, PlayRecord whole) {
        logged.removeIf(airing -> parts.contains(airing.play));
        addFound(whole);
    }

    /** Whether this airing of this recording is in the log, even in part, still open, or rejected. */
    boolean has(PlayRecord play) {
        return logged.stream().anyMatch(Airing.of(play, false, false)::isSame);
    }

    /** The same for a play in a recording, whose clock may differ from that of the audio beside it. */
    boolean has(PlayRecord play, Seams seams) {
        return !sameAs(play, seams).isEmpty();
    }

    /**
     * The logged parts of a play that reaches further than they do, now that some fresh audio has been heard; in order.
     * Empty if the log has all of it, or none, or has it open or rejected.
     */
    List<PlayRecord> partsOf(PlayRecord play, Seams seams) {
        List<Airing> same = sameAs(play, seams).stream()
                .filter(other -> !other.rejected)
                .sorted(Comparator.comparingDouble(Airing::start))
                .toList();
        boolean whole = same.size() == 1 && !Airing.of(play, false, false).exceeds(same.get(0));
        return whole || same.stream().anyMatch(Airing::open)
                ? List.of()
                : same.stream().map(Airing::play).toList();
    }

    private List<Airing> sameAs(PlayRecord play, Seams seams) {
        Airing found = Airing.of(play, false, false);
        double from = seconds(seams.fresh().start());
        double to = seconds(seams.fresh().end());
        List<Airing> same = logged.stream()
                .filter(other -> found.isSame(other) || found.meetsAt(from, other) || found.meetsAt(to, other))
                .toList();
        if (!same.isEmpty()) {
            return same;
        }
        // What a logger has just before a gap's end, a stream that lags had just after it. A true repeat is told by
        // the recording having both airings.
        return logged.stream()
                .filter(live -> live.earlier && !live.play.rescanned() && (live.start < from || live.end > to))
                .filter(live -> found.lag(live) < LAG_SECONDS
                        && seams.found().stream()
                                .noneMatch(
                                        other -> Airing.of(other, false, false).lag(live) < found.lag(live)))
                .limit(1)
                .toList();
    }

    /** The logged play of the same airing, if only one of the two is a look-alike and nobody has reviewed it. */
    Optional<PlayRecord> disputed(PlayRecord play) {
        List<Airing> same =
                logged.stream().filter(Airing.of(play, false, false)::isSame).toList();
        return same.stream().anyMatch(other -> other.play.isLookAlike() == play.isLookAlike())
                ? Optional.empty()
                : same.stream()
                        .filter(other -> other.earlier && !other.open())
                        .filter(other -> play.isLookAlike() ? !other.rejected : other.play.setAside() != null)
                        .map(Airing::play)
                        .findFirst();
    }

    /**
     * The play that the log has for most of the same time, if any. That is how an airing looks that was logged as the
     * album version before its radio edit was added. A jingle over a song, or a crossfade, shares less.
     *
     * @param beside what the matcher found along with it. It has weighed those, so an advert and its music are no rivals.
     */
    Optional<PlayRecord> rival(PlayRecord play, List<PlayRecord> beside) {
        Airing found = Airing.of(play, false, false);
        return logged.stream()
                .filter(other -> other.earlier
                        && !other.rejected
                        && found.overlap(other) > Math.max(found.length(), other.length()) / 2)
                .filter(other -> beside.stream()
                        .noneMatch(again -> !again.isLookAlike()
                                && Airing.of(again, false, false).isSame(other)))
                .map(Airing::play)
                .filter(other -> !isUnderLookAlike(other, play))
                .findFirst();
    }

    /** Such a play is the music alone, and does not say what aired over it. */
    private boolean isUnderLookAlike(PlayRecord bed, PlayRecord found) {
        return Stream.concat(Stream.of(found), logged.stream().map(Airing::play))
                .anyMatch(other -> other.isLookAlike() && bed.liesUnder(other));
    }

    private static double seconds(Instant time) {
        return time.toEpochMilli() / 1000.0;
    }
}
