package org.spinwatch.reports.plays;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Kinds;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.BadInputException;

/** What a column of a {@link Layout} can hold. Saved layouts name these, so none may go. */
@SuppressWarnings("ImmutableEnumChecker") // Its functions hold no state.
enum Field {
    DATE("Date", Scope.PLAY, use -> use.start().toLocalDate()),
    TIME("Time", Scope.PLAY, use -> use.start().toLocalTime()),
    START("Start", Scope.PLAY, use -> use.start().toLocalDateTime()),
    END_DATE("End date", Scope.PLAY, use -> use.end().toLocalDate()),
    END_TIME("End time", Scope.PLAY, use -> use.end().toLocalTime()),
    END("End", Scope.PLAY, use -> use.end().toLocalDateTime()),
    TIMESTAMP(
            "Timestamp",
            Scope.PLAY,
            use -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(use.start().truncatedTo(ChronoUnit.SECONDS))),
    LENGTH("Length", Scope.ANY, use -> Duration.ofMillis(use.millis())),
    MINUTES("Minutes", Scope.ANY, use -> use.seconds() / 60),
    SECONDS("Seconds", Scope.ANY, use -> use.seconds() % 60),
    PLAYS("Plays", Scope.ANY, Use::plays),
    FIRST("First play", Scope.TRACK, use -> use.start().toLocalDateTime()),
    LAST("Last play", Scope.TRACK, use -> use.last().toLocalDateTime()),
    TITLE(
            "Title",
            Scope.ANY,
            use -> requireNonNullElse(use.track().title(), use.track().id())),
    ARTIST("Artist"),
    ALBUM("Album"),
    LABEL("Label"),
    ISRC("ISRC"),
    COMPOSER("Composer"),
    PUBLISHER("Publisher"),
    ISWC("ISWC"),
    OWNER("Rights owner"),
    CART("Cart"),
    CUT("Cut"),
    KIND(
            "Kind",
            Scope.ANY,
            use -> Kinds.of(use.track().kind()).orElse(use.track().kind())),
    TRACK("Track id", Scope.ANY, use -> use.track().id()),
    TRACK_LENGTH(
            "Track length",
            Scope.ANY,
            use -> Duration.ofMillis(Math.round(use.track().durationSeconds() * 1000))),
    STATION("Station id", Scope.STATION, use -> use.station().id()),
    STATION_NAME(
            "Station",
            Scope.STATION,
            use -> requireNonNullElse(use.station().name(), use.station().id())),
    COUNTRY("Country", Scope.STATION, use -> use.station().country()),
    USE("Use", Scope.PLAY, use -> use.play().masked() ? "background" : "featured"),
    BY_HAND("Logged by hand", Scope.PLAY, use -> use.play().byHand() ? "yes" : "no"),
    PLAY("Play id", Scope.PLAY, use -> use.play().id()),
    TEXT("", Scope.ANY, use -> null);

    /** What a field's value belongs to, and so which rows have it. */
    enum Scope {
        PLAY("play"),
        TRACK("track"),
        ANY("play", "track"),
        /** Splits a track's row into one for each value. */
        STATION("play", "track");

        final List<String> rows;

        Scope(String... rows) {
            this.rows = List.of(rows);
        }
    }

    final String heading;
    final Scope scope;
    private final Function<Use, @Nullable Object> value;

    Field(String heading, Scope scope, Function<Use, @Nullable Object> value) {
        this.heading = heading;
        this.scope = scope;
        this.value = value;
    }

    /** The track's own field of this name. */
    Field(String heading) {
        this.heading = heading;
        this.scope = Scope.ANY;
        this.value = use -> in(use.track());
    }

    static Field named(String name) {
        String key = name.strip().replaceAll("[ -]", "_");
        return Arrays.stream(values())
                .filter(field -> field.name().equalsIgnoreCase(key))
                .findAny()
                .orElseThrow(() -> new BadInputException("columns: '" + name + "' is not a field; the fields are "
                        + Arrays.stream(values()).map(Field::toString).collect(joining(", "))));
    }

    /** Text, a whole number, a local date or time, or a duration; null if it is not known. */
    @Nullable
    Object of(Use use) {
        return value.apply(use);
    }

    /** The track's text of this name, if it has any. */
    @Nullable
    String in(Track track) {
        return TrackFields.toMap(track).get(toString());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
