package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import org.spinwatch.broker.Launched;
import org.spinwatch.core.text.Json;

/** A client of the API that holds every answer against the OpenAPI document, which may not lack a field of it. */
final class Api {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    final URI base;
    final JsonNode document;
    private final String[] headers;

    /** Sends the headers, given as names and values, with every request. */
    Api(int port, String... headers) {
        base = URI.create("http://127.0.0.1:" + port + "/api/v1/");
        this.headers = headers;
        document = json(
                exchange(HttpRequest.newBuilder(base.resolve("openapi.json")), HttpResponse.BodyHandlers.ofByteArray())
                        .body());
        document.at("/components/schemas")
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", !schema.has("properties")));
    }

    JsonNode get(String path) {
        return call(200, "GET", path, "");
    }

    /** Single quotes in the body stand for double ones. */
    JsonNode call(int status, String method, String path, String body) {
        return json(send(status, method, path, body.replace('\'', '"').getBytes(UTF_8))
                .body());
    }

    /** The detail of the problem that the request must meet. */
    String refused(int status, String method, String path, String body) {
        return call(status, method, path, body).path("detail").asText();
    }

    HttpResponse<byte[]> send(int status, String method, String path, byte[] body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(base.resolve(path)).method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        HttpResponse<byte[]> response = exchange(
                headers.length == 0 ? request : request.headers(headers), HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode())
                .as(() -> method + " " + path + ": " + new String(response.body(), UTF_8))
                .isEqualTo(status);
        check(method, response);
        return response;
    }

    static <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        try {
            return HTTP.send(request.timeout(Launched.PATIENCE).build(), handler);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void check(String method, HttpResponse<byte[]> response) {
        JsonNode answer = document.at("/components/responses/Problem");
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            JsonNode listed =
                    path.getValue().at("/" + method.toLowerCase(Locale.ROOT) + "/responses/" + response.statusCode());
            if (response.uri().getRawPath().matches(path.getKey().replace("{id}", "[^/]+")) && listed.isObject()) {
                answer = listed;
            }
        }
        if (!answer.has("content")) {
            assertThat(response.body()).isEmpty();
            return;
        }
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
        assertThat(answer.get("content").fieldNames()).toIterable().contains(type);
        if (answer.get("content").get(type).get("schema") instanceof ObjectNode schema) {
            ObjectNode whole = schema.deepCopy().set("components", document.get("components"));
            assertThat(SCHEMAS.getSchema(whole).validate(json(response.body())))
                    .as("%s %s", method, response.uri())
                    .isEmpty();
        }
    }

    private static JsonNode json(byte[] bytes) {
        try {
            return Json.MAPPER.readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
