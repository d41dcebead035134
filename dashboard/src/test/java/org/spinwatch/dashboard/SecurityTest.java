package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityTest {
    private static final String ADMIN = "admin-token-of-the-test";
    private static final String READ = "read-token-of-the-test";

    private static ServedSite site;
    private static int open;
    private static int locked;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new ServedSite(data);
        open = site.dashboard(null, null).port();
        locked = site.dashboard(ADMIN, READ).port();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    /** By hand, since Java's client sets Host and Content-Length itself. */
    private static int status(String request, String host, String header) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), open)) {
            String head =
                    request + " HTTP/1.1\r\nHost: " + host + "\r\n" + (header == null ? "" : header + "\r\n") + "\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            socket.shutdownOutput();
            return Integer.parseInt(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .readLine()
                    .substring(9, 12));
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            200, GET /api/v1/plays,   localhost:8080,
            200, GET /api/v1/plays,   [::1]:8080,
            200, GET /api/v1/plays,   Monitor.example,
            200, GET /api/v1/plays,   localhost:8080,     Origin: http://localhost:8080
            200, GET /,               localhost,          Sec-Fetch-Site: cross-site
            200, GET /healthz,        other.example,
            403, GET /api/v1/plays,   other.example,
            403, GET /,               localhost.other.example,
            403, GET /metrics,        127.0.0.1.other.example,
            403, GET /api/v1/plays,   localhost,          Sec-Fetch-Site: cross-site
            403, POST /api/v1/rescan, localhost,          Origin: https://other.example
            403, POST /api/v1/rescan, localhost:8080,     Origin: http://localhost:3000
            403, POST /api/v1/rescan, localhost,          Origin: null
            400, GET /api/v1/plays?station=%zz, localhost,
            413, POST /api/v1/tracks?filename=a.wav, localhost, Content-Length: 1073741825
            """)
    void requestsAreJudgedByTheirHeaders(int expected, String request, String host, String header) throws IOException {
        assertThat(status(request, host, header)).isEqualTo(expected);
    }

    @Test
    void everyRouteThatIsNotDocumentedAsOpenNeedsItsToken() {
        Api nobody = new Api(locked);
        Api reader = new Api(locked, "Authorization", "Bearer " + READ);
        nobody.document
                .get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(operation -> {
                    String method = operation.getKey().toUpperCase(Locale.ROOT);
                    if (operation.getValue().isObject() && !operation.getValue().has("security")) {
                        assertThat(nobody.refused(401, method, path.getKey().replace("{id}", "a"), ""))
                                .contains("needs a token");
                        if (!method.equals("GET")) {
                            assertThat(reader.refused(403, method, path.getKey().replace("{id}", "a"), ""))
                                    .contains("admin token");
                        }
                    }
                }));
        nobody.send(200, "GET", "/healthz", new byte[0]);
        assertThat(reader.get("plays").get("plays")).isEmpty();
        new Api(locked, "Authorization", "bearer " + ADMIN).refused(404, "DELETE", "stations/a", "");
    }

    @Test
    void theCookieHoldsItsTokensRightsAndNotTheToken() {
        String header = new Api(locked)
                .send(200, "POST", "session", ("{\"token\":\"" + READ + "\"}").getBytes(UTF_8))
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(header).contains("HttpOnly", "SameSite=Strict").doesNotContain(READ);
        String cookie = header.substring(0, header.indexOf(';'));
        assertThat(new Api(locked, "Cookie", cookie)
                        .get("session")
                        .get("access")
                        .asText())
                .isEqualTo("read");
        new Api(locked, "Cookie", cookie.replace("=", "=9")).refused(401, "GET", "plays", "");
    }

    @Test
    void wrongTokensAreSlowedDown() {
        Api mistaken = new Api(site.dashboard(ADMIN, null).port());
        var request = HttpRequest.newBuilder(mistaken.base.resolve("plays")).header("Authorization", "Bearer " + READ);
        // Twice the limit and one, in case a minute ends among them.
        var statuses = IntStream.range(0, 41)
                .mapToObj(i -> Api.exchange(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .toList();
        assertThat(statuses.subList(0, 20)).containsOnly(401);
        assertThat(statuses).contains(429);
    }
}
