package org.spinwatch.stream.monitor;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;

/** Plays that have ended in doubt, and wait for a chunk to say that their audio was live. Each is logged once. */
final class Undecided {
    /** {@code started} is null if it has been announced. {@code ended} is set aside. */
    private record Waiting(@Nullable PlayRecord started, PlayRecord ended, long startSample, long endSample) {}

    private final Doubts doubts;
    private final Consumer<Event> events;
    private final List<Waiting> plays = new ArrayList<>();

    Undecided(Doubts doubts, Consumer<Event> events) {
        this.doubts = doubts;
        this.events = events;
    }

    void add(@Nullable PlayRecord started, PlayRecord ended, long startSample, long endSample) {
        plays.add(new Waiting(started, ended, startSample, endSample));
    }

    /** Logs those that need not wait any longer, now that the matcher is at this position. */
    void decide(long position) {
        for (Iterator<Waiting> all = plays.iterator(); all.hasNext(); ) {
            Waiting play = all.next();
            if (!doubts.awaitsVerdict(play.startSample, play.endSample, position)) {
                all.remove();
                log(play);
            }
        }
    }

    /** Logs them all, as no more chunks will come. */
    void decideAll() {
        decide(Long.MAX_VALUE);
    }

    Stream<Instant> starts() {
        return plays.stream().map(play -> play.ended.start());
    }

    private void log(Waiting play) {
        boolean live = doubts.wasLive(play.ended, play.startSample, play.endSample);
        if (live && play.started != null) {
            events.accept(new Event.Played(play.started));
        }
        PlayRecord ended = live ? play.ended.withSetAside(null) : play.ended;
        events.accept(new Event.Played(ended));
        ended.rejection().ifPresent(events);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(plays.size());
        for (Waiting play : plays) {
            out.writeBoolean(play.started != null);
            if (play.started != null) {
                Saved.writeBytes(out, new Event.Played(play.started).encode());
            }
            Saved.writeBytes(out, new Event.Played(play.ended).encode());
            out.writeLong(play.startSample);
            out.writeLong(play.endSample);
        }
    }

    void read(DataInputStream in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            PlayRecord started = in.readBoolean() ? Saved.play(Saved.readBytes(in)) : null;
            add(started, Saved.play(Saved.readBytes(in)), in.readLong(), in.readLong());
        }
    }
}
