package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.PlayFilter;

/** A request's parameters and body, checked. What is wrong with them is thrown as a {@link Problem}. */
final class Request {
    private static final List<String> FILTER =
            List.of("from", "to", "tz", "station", "track", "artist", "owner", "kind", "q", "tag", "country");
    private static final int MAX_BODY_BYTES = 256 << 10;
    private static final int MAX_LIMIT = 1000;

    private final Context context;

    Request(Context context, List<String> parameters) {
        this.context = context;
        context.queryParamMap().forEach((name, values) -> {
            if (!name.isEmpty() && !parameters.contains(name)) {
                throw new Problem(
                        400,
                        "unknown parameter '" + name + "'; this takes "
                                + (parameters.isEmpty() ? "none" : String.join(", ", parameters)));
            }
            if (!name.isEmpty() && values.size() != 1) {
                throw new Problem(400, name + ": must be given once, and be properly percent-encoded");
            }
        });
    }

    /** The parameters that {@link #filter()} reads, and some more. */
    static List<String> filterAnd(String... more) {
        return Stream.concat(FILTER.stream(), Arrays.stream(more)).toList();
    }

    Context context() {
        return context;
    }

    /** The path's {@code {id}}. */
    String id() {
        return context.pathParam("id");
    }

    /** A query parameter; null if it is missing or blank. */
    @Nullable
    String text(String name) {
        String value = context.queryParam(name);
        return value == null || value.isBlank() ? null : value;
    }

    int number(String name, int usual, int least, int most) {
        String value = text(name);
        if (value == null) {
            return usual;
        }
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw new Problem(400, name + ": '" + value + "' must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(value);
    }

    int limit(int usual) {
        return number("limit", usual, 1, MAX_LIMIT);
    }

    <E extends Enum<E>> E choice(String name, E usual) {
        String value = text(name);
        List<E> choices = List.of(usual.getDeclaringClass().getEnumConstants());
        return value == null
                ? usual
                : choices.stream()
                        .filter(choice -> choice.name().replace('_', '-').equalsIgnoreCase(value))
                        .findAny()
                        .orElseThrow(() -> new Problem(
                                400,
                                name + ": '" + value + "' is not one of "
                                        + choices.toString().toLowerCase(Locale.ROOT)));
    }

    ZoneId zone() {
        return Period.zone(requireNonNullElse(text("tz"), "UTC"));
    }

    PlayFilter filter() {
        return new PlayFilter(
                Period.parse(text("from"), text("to"), zone()),
                text("station"),
                text("track"),
                text("artist"),
                text("owner"),
                text("kind"),
                text("q"),
                text("tag"),
                text("country"));
    }

    /** The JSON body; a missing one counts as an empty object. */
    <T> T body(Class<T> type) {
        try {
            byte[] bytes = context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (bytes.length > MAX_BODY_BYTES) {
                throw new Problem(413, "the body is larger than " + (MAX_BODY_BYTES >> 10) + " KiB");
            }
            T body = Json.MAPPER
                    .readerFor(type)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                    .readValue(bytes.length == 0 ? new byte[] {'{', '}'} : bytes);
            if (body == null) {
                throw new Problem(400, "the body must be a JSON object");
            }
            return body;
        } catch (JacksonException e) {
            throw new Problem(400, fault(e));
        } catch (IOException e) {
            throw new Problem(400, "the body could not be read");
        }
    }

    /** Jackson's own messages quote the input, which may hold a secret. */
    private static String fault(JacksonException e) {
        String field = e instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("."))
                : "";
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "unknown field '" + field + "'; the fields there are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", "));
        }
        return field.isEmpty()
                ? "the body must be a JSON object"
                : field + ": the value is malformed or of the wrong type";
    }

    void json(Object answer) {
        json(200, answer);
    }

    void json(int status, Object answer) {
        try {
            // As bytes, since Javalin would send a string in Latin-1.
            context.status(status).contentType("application/json").result(Json.MAPPER.writeValueAsBytes(answer));
        } catch (JacksonException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes the answer a file to save. The name is reduced to plain characters. */
    void attachment(String name, String mediaType) {
        context.contentType(mediaType)
                .header(
                        "Content-Disposition",
                        "attachment; filename=\"" + name.replaceAll("[^A-Za-z0-9._-]", "_") + "\"");
    }
}
