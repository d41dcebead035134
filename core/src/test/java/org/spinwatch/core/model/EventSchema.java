package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.spinwatch.core.text.Json;

/** The published schema, made to refuse fields that it does not describe. */
public final class EventSchema {
    private EventSchema() {}

    public static List<String> violations(byte[] event) throws IOException {
        ObjectNode schema = (ObjectNode)
                Json.MAPPER.readTree(Path.of("../docs/events.schema.json").toFile());
        schema.put("additionalProperties", false);
        for (JsonNode part : schema.path("$defs")) {
            ((ObjectNode) part).put("additionalProperties", false);
        }
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema)
                .validate(
                        new String(event, UTF_8),
                        InputFormat.JSON,
                        context -> context.executionConfig(config -> config.formatAssertionsEnabled(true)))
                .stream()
                .map(Object::toString)
                .toList();
    }
}
