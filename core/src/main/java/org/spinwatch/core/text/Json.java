package org.spinwatch.core.text;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.spinwatch.core.runtime.FormatException;

/**
 * Java records as JSON objects with a {@code version} field. Times are RFC 3339 in UTC. Readers pass over fields that
 * they do not know, so adding a field needs no new version.
 */
public final class Json {
    /** The shared mapper, which must not be reconfigured. */
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    /** The record's fields after its format version. */
    public static byte[] encode(int version, Object record) {
        ObjectNode object = MAPPER.createObjectNode().put("version", version);
        object.setAll(MAPPER.<ObjectNode>valueToTree(record));
        return bytes(object);
    }

    /**
     * Reads what {@link #encode} wrote in any version from 1 to {@code newest}.
     *
     * @param what names the record in errors, such as "a station"
     * @throws FormatException if it cannot be read
     */
    public static <T> T decode(String what, byte[] bytes, int newest, Class<T> type) {
        return bind(what, parse(what, bytes, "version", newest), type);
    }

    public static byte[] bytes(JsonNode node) {
        try {
            return MAPPER.writeValueAsBytes(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode parse(String what, byte[] bytes, String versionField, int newest) {
        JsonNode node;
        try {
            node = MAPPER.readTree(bytes);
        } catch (IOException e) {
            // The parser's message quotes the input, which may hold a password.
            throw FormatException.corrupt(what, "it is not JSON");
        }
        if (!node.path(versionField).isInt()) {
            throw FormatException.corrupt(what, "it has no " + versionField);
        }
        FormatException.checkVersion(what, node.path(versionField).intValue(), 1, newest);
        return node;
    }

    public static <T> T bind(String what, JsonNode node, Class<T> type) {
        if (!node.isObject()) {
            throw FormatException.corrupt(what, "it holds no object");
        }
        try {
            return MAPPER.treeToValue(node, type);
        } catch (JacksonException e) {
            throw FormatException.corrupt(what, e.getOriginalMessage());
        }
    }
}
