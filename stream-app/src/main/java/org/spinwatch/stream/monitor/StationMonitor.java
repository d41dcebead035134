package org.spinwatch.stream.monitor;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Matcher;

/**
 * Turns one station's chunks into events: plays, gaps, dead air and audio back. It reads no clock, so the same chunks
 * give the same events however fast they come. Not thread-safe.
 *
 * <p>Saved state, big-endian: a version byte, the {@link Continuity}, the {@link DeadAir}, and whether a matcher is
 * running; if so, the {@link Session}, a hash of the scheme's name and parameters, the matcher's position and its own
 * saved state. Version 2 adds the session's {@link Doubts} and the plays that it holds back, and version 3 what was
 * confirmed of them and the {@link Undecided} plays.
 */
public final class StationMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(StationMonitor.class);
    private static final int VERSION = 3;

    private final String station;
    private final MatchCatalog catalog;
    private final int schemeHash;
    private final @Nullable RecentAudio recent;
    private final Consumer<Event> events;
    private final Continuity continuity = new Continuity();
    private final DeadAir deadAir = new DeadAir();
    private @Nullable Session session;

    /** A monitor that will not be saved. Events reach {@code events} on the calling thread. */
    public StationMonitor(String station, MatchCatalog catalog, Consumer<Event> events) {
        this(station, catalog, null, events);
    }

    public StationMonitor(String station, MatchCatalog catalog, @Nullable RecentAudio recent, Consumer<Event> events) {
        this.station = station;
        this.catalog = catalog;
        this.schemeHash = hashWith(catalog.scheme().parameters());
        this.recent = recent;
        this.events = events;
    }

    /**
     * Takes the station's next chunk. Audio that a reconnection repeats is passed over.
     *
     * @throws FormatException if its sample rate is not the scheme's; the monitor is then unchanged
     */
    public void accept(Chunk chunk) {
        accept(chunk, List.of());
    }

    /** Takes a chunk with the claims that the shards' scouts made on it. */
    public void accept(Chunk chunk, List<byte[]> claims) {
        checkRate(chunk, catalog);
        long missing = continuity.missingBefore(chunk);
        if (-missing >= chunk.samples().length) {
            return;
        }
        Instant heardUntil = continuity.end();
        if (heardUntil != null && missing >= chunk.sampleRate()) {
            events.accept(Event.Health.gap(station, heardUntil, chunk.time()));
            deadAir.gap();
        }
        continuity.advance(chunk);
        deadAir.accept(station, chunk).ifPresent(events);

        long skipped = session == null ? 0 : Math.max(0, missing);
        if (session == null) {
            session = new Session(station, catalog, events, chunk.time().toEpochMilli());
        }
        int offset = (int) Math.max(0, -missing);
        int length = chunk.samples().length - offset;
        offer(session.matcher, claims, session.matcher.position() + skipped + length);
        if (skipped > 0) {
            session.skip(skipped);
        }
        long position = session.matcher.position();
        session.accept(chunk, offset);
        if (recent != null) {
            recent.add(position, length, session.matcher.position() - session.matcher.lookBackSamples());
        }
    }

    /** Going on without claims that cannot be read would lose their plays. */
    private static void offer(Matcher judge, List<byte[]> claims, long position) {
        try {
            claims.forEach(ofShard -> judge.offer(ofShard, position));
        } catch (IllegalArgumentException e) {
            throw new UserException(e.getMessage() + ". Run the same release for every shard", e);
        }
    }

    /** What a scout has heard since the last call. */
    public byte[] takeClaims() {
        return session == null ? new byte[0] : session.matcher.takeClaims();
    }

    /** The starts of the plays that have been found and whose ends have not been told, whether announced or not. */
    public Stream<Instant> unfinished() {
        return session == null ? Stream.empty() : session.unfinished();
    }

    /** Ends the open plays, as no more audio is expected. If more does come, a new matcher takes it. */
    public void finish() {
        if (session != null) {
            session.matcher.finish();
        }
        abandon();
    }

    /** Like {@link #finish()}, for a matcher that cannot be trusted: open plays end as they were announced. */
    public void abandon() {
        Instant heardUntil = continuity.end();
        if (session != null && heardUntil != null) {
            session.abandon(heardUntil);
        }
        session = null;
        if (recent != null) {
            recent.clear();
        }
    }

    public static void checkRate(Chunk chunk, MatchCatalog catalog) {
        if (chunk.sampleRate() != catalog.scheme().sampleRate()) {
            throw FormatException.corrupt(
                    "an audio chunk",
                    "its sample rate is " + chunk.sampleRate() + " Hz, and the catalogue's is "
                            + catalog.scheme().sampleRate());
        }
    }

    public boolean hasDeadAir() {
        return deadAir.isDead();
    }

    public byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(4096);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            continuity.write(out);
            deadAir.write(out);
            out.writeBoolean(session != null);
            if (session != null) {
                session.write(out);
                out.writeInt(schemeHash);
                out.writeLong(session.matcher.position());
                Saved.writeBytes(out, session.matcher.save());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Makes a new monitor continue where a saved one stood. If the matcher's part is of no use, as after a change of
     * scheme, the open plays end here.
     *
     * @throws FormatException if the state cannot be read
     */
    public void restore(byte[] saved, RecentAudio audio) {
        String what = "the saved state of station " + station;
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
            int version = in.readUnsignedByte();
            FormatException.checkVersion(what, version, 1, VERSION);
            continuity.read(in);
            deadAir.read(in);
            if (in.readBoolean()) {
                session = Session.read(in, version, station, catalog, events);
                if (!fitsScheme(in.readInt()) || !resume(session.matcher, in.readLong(), Saved.readBytes(in), audio)) {
                    abandon();
                }
            }
        } catch (IOException | DateTimeException e) {
            throw FormatException.corrupt(what, e.toString());
        }
    }

    private int hashWith(String parameters) {
        return (catalog.scheme().name() + " " + parameters).hashCode();
    }

    private boolean fitsScheme(int savedHash) {
        return savedHash == schemeHash
                || catalog.scheme().earlierParameters().stream().anyMatch(earlier -> hashWith(earlier) == savedHash);
    }

    private boolean resume(Matcher matcher, long position, byte[] saved, RecentAudio audio) {
        try {
            matcher.restore(saved, audio.read(Math.max(0, position - matcher.lookBackSamples()), position));
            return true;
        } catch (IllegalArgumentException e) {
            LOG.warn("Station {} starts with a new matcher: {}", station, e.getMessage());
            return false;
        }
    }
}
