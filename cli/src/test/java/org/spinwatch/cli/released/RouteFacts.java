package org.spinwatch.cli.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The routes of an OpenAPI document, as {@link Promises}. Other tests hold the server to its document. */
final class RouteFacts {
    /** Ends schemas that hold themselves. */
    private static final int MAX_DEPTH = 12;

    private final JsonNode document;
    private final List<String> facts = new ArrayList<>();

    private RouteFacts(JsonNode document) {
        this.document = document;
    }

    static List<String> of(JsonNode document) {
        RouteFacts routes = new RouteFacts(document);
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                if (method.getValue().has("responses")) {
                    String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
                    routes.request(route, method.getValue(), path.getValue());
                    routes.answers(route, method.getValue());
                }
            }
        }
        routes.schema("any problem $", document.at("/components/schemas/Problem"), true, 0);
        return routes.facts;
    }

    private void request(String route, JsonNode operation, JsonNode path) {
        facts.add(route);
        if (!operation.has("security") || !operation.get("security").isEmpty()) {
            facts.add(route + Promises.REQUIRES + "a token");
        }
        Stream.of(path, operation)
                .flatMap(holder -> holder.path("parameters").valueStream())
                .map(this::resolved)
                .forEach(parameter -> {
                    String name = parameter.path("in").asText() + " "
                            + parameter.path("name").asText();
                    if (parameter.path("required").asBoolean()) {
                        facts.add(route + Promises.REQUIRES + name);
                    }
                    schema(route + " " + name, parameter.path("schema"), false, 0);
                });
        JsonNode body = resolved(operation.path("requestBody"));
        if (body.path("required").asBoolean()) {
            facts.add(route + Promises.REQUIRES + "a body");
        }
        contents(route + " body", body, false);
    }

    private void answers(String route, JsonNode operation) {
        for (Map.Entry<String, JsonNode> status : operation.path("responses").properties()) {
            if (!status.getKey().equals("default")) {
                String subject = route + " answers " + status.getKey();
                JsonNode answer = resolved(status.getValue());
                facts.add(subject);
                answer.path("headers").fieldNames().forEachRemaining(name -> facts.add(subject + " header " + name));
                contents(subject, answer, true);
            }
        }
    }

    private void contents(String subject, JsonNode message, boolean answer) {
        for (Map.Entry<String, JsonNode> content : message.path("content").properties()) {
            facts.add(subject + " as " + content.getKey());
            if (content.getKey().equals("application/json")) {
                schema(subject + " $", content.getValue().path("schema"), answer, 0);
            }
        }
    }

    /** A request may come to take more types, and an answer may not come to give more. */
    private void schema(String subject, JsonNode reference, boolean answer, int depth) {
        JsonNode schema = resolved(reference);
        if (depth > MAX_DEPTH) {
            return;
        }
        JsonNode type = schema.path("type");
        List<String> types = (type.isTextual() ? Stream.of(type) : type.valueStream())
                .map(JsonNode::asText)
                .sorted()
                .toList();
        if (!answer) {
            facts.add(subject);
            types.forEach(each -> facts.add(subject + " takes " + each));
        } else if (!types.isEmpty()) {
            facts.add(subject + " is " + String.join(" or ", types));
        }
        schema.path("enum").forEach(value -> facts.add(subject + " may be " + value));
        if (schema.has("default")) {
            facts.add(subject + " is by default " + schema.get("default"));
        }
        for (JsonNode field : schema.path("required")) {
            facts.add(
                    answer
                            ? subject + "." + field.asText() + " is always there"
                            : subject + Promises.REQUIRES + field.asText());
        }
        for (Map.Entry<String, JsonNode> field : schema.path("properties").properties()) {
            schema(subject + "." + field.getKey(), field.getValue(), answer, depth + 1);
        }
        if (schema.has("items")) {
            schema(subject + "[]", schema.get("items"), answer, depth + 1);
        }
        Stream.of("allOf", "anyOf", "oneOf")
                .flatMap(parts -> schema.path(parts).valueStream())
                .forEach(part -> schema(subject, part, answer, depth + 1));
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(document.at(node.get("$ref").asText().substring(1))) : node;
    }
}
