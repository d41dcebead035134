package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** The API's specification: {@code openapi.yaml}, with the parts that it names merged into it. */
final class OpenApi {
    private static final List<String> SECTIONS = List.of("/paths", "/components/parameters", "/components/schemas");

    private OpenApi() {}

    static JsonNode document() throws IOException {
        ObjectNode whole = read("openapi.yaml");
        for (JsonNode name : whole.remove("x-parts")) {
            ObjectNode part = read("openapi/" + name.asText() + ".yaml");
            for (String section : SECTIONS) {
                for (Map.Entry<String, JsonNode> entry : part.at(section).properties()) {
                    if (whole.withObject(section).replace(entry.getKey(), entry.getValue()) != null) {
                        throw new IllegalStateException(entry.getKey() + " is specified twice, once in " + name);
                    }
                }
            }
        }
        return whole;
    }

    private static ObjectNode read(String name) throws IOException {
        try (InputStream yaml = requireNonNull(OpenApi.class.getResourceAsStream(name), name)) {
            return new YAMLMapper().readValue(yaml, ObjectNode.class);
        }
    }
}
