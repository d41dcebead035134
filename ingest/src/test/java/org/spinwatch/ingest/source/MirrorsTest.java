package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.respond;
import static org.spinwatch.ingest.source.StreamCapture.send;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** Playlists, cookies and mirrors that players get on with. The stream gives 2 s of audio, and the advert 1 s. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MirrorsTest {
    private static byte[] live;
    private static byte[] advert;

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private LoopbackServer server;
    private volatile byte[] list;

    @BeforeAll
    static void encode() throws IOException {
        live = stream(Encoding.MP3, 440, 2);
        advert = stream(Encoding.MP3, 880, 1);
    }

    @BeforeEach
    void serve() throws IOException {
        server = new LoopbackServer(this::answer);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private void answer(LoopbackServer.Request request, OutputStream out) throws IOException, InterruptedException {
        asked.add(request.path());
        String cookie = request.headers().getOrDefault("cookie", "none");
        switch (request.path()) {
            case "/list" -> send(out, list);
            case "/live", "/live?a=1&b=2" -> send(out, live);
            case "/advert" -> send(out, advert, "Content-Length: " + advert.length);
            case "/to-advert" -> respond(out, "HTTP/1.0 302 Found", "Location: /advert");
            case "/full" -> respond(out, "ICY 400 Server Full");
            case "/mute" -> Thread.sleep(180_000);
            case "/empty" -> send(out, new byte[0]);
            case "/gate" ->
                respond(
                        out,
                        "HTTP/1.0 302 Found",
                        "Set-Cookie: pass=1; Path=/",
                        "Set-Cookie: other=2; Path=/elsewhere",
                        "Location: /list");
            default -> {
                if (request.path().equals("/members") && cookie.equals("pass=1")) {
                    send(out, live);
                } else {
                    respond(out, "HTTP/1.0 403 Forbidden");
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<ASX Version=3><!-- <ref href='advert'> --><Entry><REF HREF = \"live?a=1&b=2\"></Entry></ASX>",
                "<asx><entry><ref href='mms://127.0.0.1/a'/><ref href='live?a=1&amp;b=2'/></entry></asx>",
                "<?xml version='1.0'?>\n<playlist xmlns='http://xspf.org/ns/0/'><location>list</location><trackList>"
                        + "<track><location> live?a=1&amp;b=2 </location></track></trackList></playlist>",
                "[Reference]\r\nRef1=live\r\n",
                "#EXTM3U\nfull\nempty\nlive",
                "#EXTM3U\nadvert\nto-advert\nlive"
            })
    void reachesTheStream(String playlist) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE")) {
            list = playlist.getBytes(Charset.forName(charset));

            assertThat(StreamCapture.from(server.url("/list")).seconds())
                    .as(charset)
                    .isCloseTo(2, within(0.1));
        }
    }

    @Test
    void passesOverAMuteMirrorAndGoesStraightBackToTheOneThatWorked() throws IOException {
        list = "#EXTM3U\nmute\nlive".getBytes(UTF_8);
        StreamOpener tuner = new StreamOpener(server.url("/list"), RATE, 0);

        assertThat(StreamCapture.from(tuner).seconds()).isCloseTo(2, within(0.1));
        assertThat(StreamCapture.from(tuner.next(0)).seconds()).isCloseTo(2, within(0.1));
        assertThat(asked).containsExactly("/list", "/mute", "/live", "/list", "/live");
    }

    @Test
    void sendsBackTheCookiesThatABrowserWould() throws IOException {
        list = "#EXTM3U\nmembers".getBytes(UTF_8);

        assertThat(StreamCapture.from(server.url("/gate")).seconds()).isCloseTo(2, within(0.1));
        assertThatThrownBy(() -> StreamCapture.from(server.url("/list"))).hasMessageContaining("403");
    }

    @Test
    void aFileIsNoStandInForTheStream() throws IOException {
        list = "#EXTM3U\nadvert".getBytes(UTF_8);

        assertThatThrownBy(() -> StreamCapture.from(server.url("/list")))
                .hasMessageContaining("a file, not a live stream");
        assertThat(StreamCapture.from(server.url("/to-advert")).diverted).isTrue();
        assertThat(StreamCapture.from(server.url("/advert")).diverted).isFalse();
    }
}
