package org.spinwatch.archive.recording;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * Says when a recording began, or throws a {@link UserException} with why that cannot be told. It never guesses: plays
 * at a wrong time cannot be taken back by adding the file again.
 */
public final class StartTimes {
    private static final Duration HOUR = Duration.ofHours(1);

    /** How far a logger's cut, or its last write, may be from where its clock says. */
    private static final Duration CUT = Duration.ofSeconds(30);

    /** How far a logger's clock may be ahead of this one. */
    private static final Duration AHEAD = Duration.ofMinutes(5);

    private static final String GIVE = "say when it begins with --start";

    /** Tells a recording's length. */
    interface Ruler {
        /** What is known without decoding, which may be far out. */
        Duration about(Recording recording) throws IOException;

        Duration exactly(Recording recording) throws IOException;
    }

    private final ZoneId zone;
    private final Ruler ruler;
    private final Instant now;

    StartTimes(ZoneId zone, Ruler ruler, Instant now) {
        this.zone = zone;
        this.ruler = ruler;
        this.now = now;
    }

    /** Reads a start as users type it: a local time, or one with its offset. */
    public static Instant parse(String typed, ZoneId zone) {
        // A plus sign that was not escaped in a URL arrives as a space.
        String text = typed.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(.{10}) +", "$1T")
                .replaceFirst(" ?(?:UTC|Z)$", "Z")
                .replaceFirst(" \\+?(?=\\d)", "+")
                .replace(" ", "")
                .replaceFirst("(T.*[+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            return text.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(text).toInstant()
                    : resolve(LocalDateTime.parse(text), zone);
        } catch (DateTimeException e) {
            throw new UserException(
                    "'" + typed + "' is not a time; write it like 2026-03-29T14:30 or 2026-03-29T14:30:05+01:00", e);
        }
    }

    /** The start that is given, else that of the name or path, else that of the header. */
    Instant start(Recording recording, @Nullable Instant given) throws IOException {
        Instant start = given == null ? find(recording) : given;
        if (start.isBefore(Instant.EPOCH)) {
            throw new UserException("it starts before 1970");
        }
        Duration room = Duration.between(start, now.plus(AHEAD));
        if (start.isAfter(now)
                || (ruler.about(recording).compareTo(room) > 0
                        && ruler.exactly(recording).compareTo(room) > 0)) {
            throw new UserException("starting at " + text(start) + ", it reaches into the future. Is " + zone
                    + " the logger's time zone? If not, give that with --tz");
        }
        return start;
    }

    private Instant find(Recording recording) throws IOException {
        LoggerName name = LoggerName.of(recording.name()).orElse(null);
        if (name != null && !name.hourOnly()) {
            return resolve(name.time(), zoneOf(name));
        }
        Optional<LocalDateTime> header = BroadcastWave.start(recording.file());
        if (name == null) {
            return resolve(
                    header.orElseThrow(() -> new UserException("neither its name, its path nor a broadcast WAV header"
                            + " says when it starts. Name it like 2026-03-29_1430.mp3, with the year first, or "
                            + GIVE)),
                    zone);
        }
        if (header.isPresent() && header.get().truncatedTo(ChronoUnit.HOURS).equals(name.time())) {
            return resolve(header.get(), zoneOf(name));
        }
        Instant hour = resolve(name.time(), zoneOf(name));
        checkBeganOn(hour, recording);
        return hour;
    }

    /** A logger that is started in mid-hour gives its first file the name of the whole hour. */
    private void checkBeganOn(Instant hour, Recording recording) throws IOException {
        if (ruler.about(recording).minus(HOUR).abs().compareTo(CUT) < 0) {
            return;
        }
        Duration length = ruler.exactly(recording);
        Instant byLastWrite = recording.modified().minus(length);
        if (length.plus(CUT).compareTo(HOUR) > 0
                || Duration.between(hour, byLastWrite).abs().compareTo(CUT) < 0) {
            return;
        }
        boolean plausible = byLastWrite.isAfter(hour)
                && recording.modified().isBefore(hour.plus(HOUR).plus(CUT));
        throw new UserException("its name gives only the hour, and its " + length.toMinutes() + " min "
                + length.toSecondsPart() + " s may have begun at any time in that hour; " + GIVE
                + (plausible ? ". By when it was last written, that is " + text(byLastWrite) : ""));
    }

    private ZoneId zoneOf(LoggerName name) {
        ZoneOffset own = name.offset();
        return own == null ? zone : own;
    }

    private static Instant resolve(LocalDateTime time, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.isEmpty()) {
            throw new UserException("there is no " + time + " in " + zone
                    + ", as the clocks went forward. If the logger keeps another time, give that with --tz");
        }
        if (offsets.size() > 1) {
            throw new UserException(time + " is ambiguous: it came twice in " + zone
                    + ", as the clocks went back. Say which with --start " + time.atOffset(offsets.get(0)) + " or "
                    + time.atOffset(offsets.get(1)));
        }
        return time.toInstant(offsets.get(0));
    }

    private String text(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS)
                .atZone(zone)
                .toOffsetDateTime()
                .toString();
    }
}
