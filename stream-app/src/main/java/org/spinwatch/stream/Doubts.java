package org.spinwatch.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Chunk.Doubt;
import org.spinwatch.events.Kinds;
import org.spinwatch.events.Play;

/**
 * The stretches of a matcher's audio that a server may have made up for this listener alone, and which plays they
 * explain. Such a play starts where an insert can, or straight after another such play, and is over before
 * any audio comes that is not in doubt.
 */
final class Doubts {
    /** How far out the edge of a play can be. */
    private static final double EDGE_SECONDS = 1.5;
    /** The most that lies between two adverts of one insert. */
    private static final double BETWEEN_SECONDS = 3;
    /** By when after a stretch a matcher has ended most plays that ended within it. */
    private static final double VERDICT_SECONDS = 20;

    private static final double LONGEST_ADVERT_SECONDS = 120;
    private static final double KEPT_SECONDS = 300;
    private static final int KEPT_STRETCHES = 32;

    /** In the matcher's samples. An insert can start until {@code entryUntil}. */
    private static final class Stretch {
        final Doubt cause;
        final long from;
        long entryUntil;
        long until;

        Stretch(Doubt cause, long from) {
            this.cause = cause;
            this.from = from;
            this.entryUntil = from;
        }
    }

    private final int rate;
    private final Deque<Stretch> stretches = new ArrayDeque<>();

    Doubts(int rate) {
        this.rate = rate;
    }

    /** Notes the doubt about the samples from {@code from} to {@code until}. */
    void mark(long from, long until, Doubt doubt) {
        while (!stretches.isEmpty()
                && (stretches.size() > KEPT_STRETCHES || stretches.getFirst().until < from - samples(KEPT_SECONDS))) {
            stretches.removeFirst();
        }
        if (doubt == Doubt.NONE) {
            return;
        }
        Stretch last = stretches.peekLast();
        boolean goesOn = last != null
                && switch (doubt) {
                    case OPENING -> last.cause == doubt && last.entryUntil == from;
                    case AFTER_OPENING -> true;
                    case FILE -> last.cause == doubt && last.until == from;
                    default -> last.until == from;
                };
        if (last == null || !goesOn) {
            last = new Stretch(doubt == Doubt.AFTER_OPENING ? Doubt.OPENING : doubt, from);
            stretches.add(last);
        }
        last.until = until;
        if (doubt != Doubt.AFTER_OPENING) {
            last.entryUntil = Math.max(last.entryUntil, until);
        }
    }

    /** Notes that these samples are missing, which clears no doubt. */
    void skip(long from, long until) {
        Stretch last = stretches.peekLast();
        if (last != null && last.until == from) {
            last.until = until;
        }
    }

    /**
     * Whether a play that is on air should not be announced yet, because it may well be set aside.
     *
     * @param followsHeld whether it started after another play that is held back, and so may be the same insert's next
     */
    boolean holdsBack(Play play, long start, long position, boolean followsHeld) {
        Stretch stretch = around(start, followsHeld);
        return stretch != null
                && position < endOfDoubt(stretch) + samples(VERDICT_SECONDS)
                && (stretch.cause != Doubt.OPENING || mayBeAdvert(play));
    }

    /** Why a play that has ended is set aside, or null if it counts. */
    @Nullable
    String judge(Play play, long start, long end, boolean followsHeld) {
        Stretch stretch = around(start, followsHeld);
        if (stretch == null
                || end > endOfDoubt(stretch) + samples(EDGE_SECONDS)
                || (stretch.cause == Doubt.OPENING && isEndOfSong(play))) {
            return null;
        }
        stretch.entryUntil = Math.max(stretch.entryUntil, Math.min(stretch.until, end + samples(BETWEEN_SECONDS)));
        return switch (stretch.cause) {
            case RUSHED -> "It came faster than it plays, as a server's fallback file does, and may never have aired.";
            case FILE -> "It came from a file that the server gave in place of the stream, and may never have aired.";
            default ->
                "It came first on a new connection, as an advert for new listeners does, and may never have aired.";
        };
    }

    private @Nullable Stretch around(long start, boolean followsHeld) {
        Stretch found = null;
        for (Stretch stretch : stretches) {
            if (start >= stretch.from - samples(EDGE_SECONDS)
                    && start <= (followsHeld ? stretch.until : stretch.entryUntil)) {
                found = stretch;
            }
        }
        return found;
    }

    /** A connection that breaks during its advert is followed by one that has the advert too. */
    private long endOfDoubt(Stretch first) {
        long until = first.until;
        for (Stretch stretch : stretches) {
            until = stretch.from == until ? stretch.until : until;
        }
        return until;
    }

    private static boolean mayBeAdvert(Play play) {
        return play.track().durationSeconds() <= LONGEST_ADVERT_SECONDS
                && !Kinds.key(play.track().kind()).equals("song");
    }

    /** An advert may hold a clip of a song, but hardly its last third. */
    private static boolean isEndOfSong(Play play) {
        double reached = play.offsetSeconds() + play.matchedSeconds() * play.speed();
        return !mayBeAdvert(play) && reached > play.track().durationSeconds() * 2 / 3;
    }

    private long samples(double seconds) {
        return Math.round(seconds * rate);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(stretches.size());
        for (Stretch stretch : stretches) {
            out.writeUTF(stretch.cause.name());
            out.writeLong(stretch.from);
            out.writeLong(stretch.entryUntil);
            out.writeLong(stretch.until);
        }
    }

    void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Stretch stretch;
            try {
                stretch = new Stretch(Doubt.valueOf(in.readUTF()), in.readLong());
            } catch (IllegalArgumentException e) {
                throw new IOException("a doubt is of no known kind", e);
            }
            stretch.entryUntil = in.readLong();
            stretch.until = in.readLong();
            stretches.add(stretch);
        }
    }
}
