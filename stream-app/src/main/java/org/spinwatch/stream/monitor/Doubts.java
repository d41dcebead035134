package org.spinwatch.stream.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Chunk.Doubt;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Names;

/**
 * The stretches of a matcher's audio that a server may have made up for this listener alone, and which plays they
 * explain. Such a play starts where an insert can, or straight after another such play, and is over before
 * any audio comes that is not in doubt. A later chunk may say that part of a stretch was live, and a play that was heard
 * there counts.
 */
final class Doubts {
    /** How far out the edge of a play can be. */
    private static final double EDGE_SECONDS = 1.5;
    /** The most that lies between two adverts of one insert. */
    private static final double BETWEEN_SECONDS = 3;
    /** By when after a stretch a matcher has ended most plays that ended within it. */
    private static final double VERDICT_SECONDS = 20;
    /** How long after its end a play waits for word that it was live. Bookings allow for it before a spot is missed. */
    private static final double WAIT_SECONDS = 70;

    private static final double LONGEST_ADVERT_SECONDS = 120;
    private static final double LONGEST_USUAL_ADVERT_SECONDS = 65;
    private static final long NEVER = Long.MAX_VALUE;
    private static final double KEPT_SECONDS = 300;
    private static final int KEPT_STRETCHES = 32;

    /** In the matcher's samples. An insert can start until {@code entryUntil}, and from {@code heardUntil} on audio is missing. */
    private static final class Stretch {
        final Doubt cause;
        final long from;
        long entryUntil;
        long heardUntil;
        long until;
        long liveFrom = NEVER;

        Stretch(Doubt cause, long from) {
            this.cause = cause;
            this.from = from;
            this.entryUntil = from;
        }
    }

    private final int rate;
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private long connection;
    private long connectedAt;

    Doubts(int rate) {
        this.rate = rate;
    }

    /** Notes what a chunk says of its audio. Its samples from {@code offset} on are the matcher's from {@code from} on. */
    void mark(long from, Chunk chunk, int offset) {
        if (chunk.connection() != connection) {
            connection = chunk.connection();
            connectedAt = from;
        }
        boolean confirms = chunk.liveFrom() != Chunk.UNCONFIRMED;
        doubt(from, from + chunk.samples().length - offset, chunk.doubt(), confirms);
        Stretch last = stretches.peekLast();
        if (confirms && last != null) {
            long liveFrom = from - (chunk.position() + offset - chunk.liveFrom());
            last.liveFrom = Math.min(last.liveFrom, Math.max(liveFrom, Math.max(last.from, connectedAt)));
        }
    }

    private void doubt(long from, long until, Doubt doubt, boolean confirmed) {
        while (!stretches.isEmpty()
                && (stretches.size() > KEPT_STRETCHES || stretches.getFirst().until < from - samples(KEPT_SECONDS))) {
            stretches.removeFirst();
        }
        if (doubt == Doubt.NONE) {
            return;
        }
        Stretch last = stretches.peekLast();
        boolean goesOn = last != null
                && (last.liveFrom == NEVER || confirmed)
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
        last.heardUntil = until;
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
    boolean holdsBack(PlayRecord play, long start, long position, boolean followsHeld) {
        Stretch stretch = around(start, followsHeld);
        return stretch != null
                && position < endOfDoubt(stretch) + samples(VERDICT_SECONDS)
                && (stretch.cause != Doubt.OPENING || mayBeAdvert(play));
    }

    /** Why a play that has ended is set aside, or null if it counts. */
    @Nullable
    String judge(PlayRecord play, long start, long end, boolean followsHeld) {
        Stretch stretch = around(start, followsHeld);
        if (stretch == null
                || end > endOfDoubt(stretch) + samples(EDGE_SECONDS)
                || (stretch.cause == Doubt.OPENING && isEndOfSong(play))
                || wasLive(play, start, end)) {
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

    /** Whether a play that would be set aside now may yet turn out to have been live. */
    boolean awaitsVerdict(long start, long end, long position) {
        Stretch stretch = around(start, true);
        return stretch != null
                && stretch.cause == Doubt.OPENING
                && position < end + samples(WAIT_SECONDS)
                && stretches.stream()
                        .noneMatch(later -> later.liveFrom != NEVER && later.until + samples(EDGE_SECONDS) >= end);
    }

    /** Whether a play lies in audio that was confirmed, or more of it was heard than the audio in doubt can explain. */
    boolean wasLive(PlayRecord play, long start, long end) {
        long live = 0;
        long doubted = 0;
        for (Stretch stretch : stretches) {
            live += overlap(start, end, stretch.liveFrom, stretch.until);
            doubted += overlap(start, end, stretch.from, Math.min(stretch.heardUntil, stretch.liveFrom));
        }
        long edge = samples(EDGE_SECONDS);
        return live > 0 && (doubted == 0 || (live > edge && samples(play.matchedSeconds()) > doubted + edge));
    }

    private static long overlap(long start, long end, long from, long until) {
        return from >= end ? 0 : Math.max(0, Math.min(end, until) - Math.max(start, from));
    }

    private @Nullable Stretch around(long start, boolean followsHeld) {
        Stretch found = null;
        for (Stretch stretch : stretches) {
            if (start >= stretch.from - samples(EDGE_SECONDS)
                    && start <= (followsHeld ? stretch.until : stretch.entryUntil)) {
                found = stretch;
            }
        }
        return found == null || start >= found.liveFrom ? null : found;
    }

    /** A connection that breaks during its advert is followed by one that has the advert too. */
    private long endOfDoubt(Stretch first) {
        long until = first.until;
        for (Stretch stretch : stretches) {
            until = stretch.from == until ? stretch.until : until;
        }
        return until;
    }

    private static boolean mayBeAdvert(PlayRecord play) {
        return play.track().durationSeconds() <= LONGEST_ADVERT_SECONDS
                && !Kinds.key(play.track().kind()).equals("song");
    }

    /** An advert may hold a clip of a song, but hardly its last third. */
    private static boolean isEndOfSong(PlayRecord play) {
        double reached = play.offsetSeconds() + play.matchedSeconds() * play.speed();
        return (!mayBeAdvert(play) || isTitledSong(play))
                && reached > play.track().durationSeconds() * 2 / 3;
    }

    /** A track of no kind that is longer than adverts usually are, was joined midway, and is what the stream says is on. */
    private static boolean isTitledSong(PlayRecord play) {
        Track track = play.track();
        String shown = Names.fold(play.streamTitle());
        return Kinds.key(track.kind()).isEmpty()
                && track.durationSeconds() > LONGEST_USUAL_ADVERT_SECONDS
                && play.offsetSeconds() > EDGE_SECONDS
                && Stream.of(track.title(), track.artist())
                        .map(Names::fold)
                        .allMatch(name -> !name.isEmpty() && shown.contains(name));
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
            out.writeLong(stretch.heardUntil);
            out.writeLong(stretch.liveFrom);
        }
        out.writeLong(connection);
        out.writeLong(connectedAt);
    }

    void read(DataInput in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            Stretch stretch;
            try {
                stretch = new Stretch(Doubt.valueOf(in.readUTF()), in.readLong());
            } catch (IllegalArgumentException e) {
                throw new IOException("a doubt is of no known kind", e);
            }
            stretch.entryUntil = in.readLong();
            stretch.until = in.readLong();
            stretch.heardUntil = version > 2 ? in.readLong() : stretch.until;
            stretch.liveFrom = version > 2 ? in.readLong() : NEVER;
            stretches.add(stretch);
        }
        if (version > 2) {
            connection = in.readLong();
            connectedAt = in.readLong();
        }
    }
}
