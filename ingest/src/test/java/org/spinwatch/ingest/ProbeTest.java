package org.spinwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.join;
import static org.spinwatch.codec.Signals.stream;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

class ProbeTest {
    @Test
    void tellsTheWayTheFormatTheTitleAndTheLevelAndNoSecret() throws Exception {
        Broadcast broadcast = new Broadcast(
                stream(Encoding.MP3, 440, 12), 128_000, Instant.now().minusSeconds(5), at -> "A - B");
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            switch (request.path()) {
                case "/" -> out.write("HTTP/1.0 302 Found\r\nLocation: /list\r\n\r\n".getBytes(UTF_8));
                case "/list" -> out.write("HTTP/1.0 200 OK\r\n\r\n#EXTM3U\ngone\nlive?token=hunter2".getBytes(UTF_8));
                case "/gone" -> out.write("HTTP/1.0 404 No\r\n\r\n".getBytes(UTF_8));
                default -> broadcast.answer(request, out);
            }
        })) {
            StreamReport report = Probe.of(server.url("/").replace("://", "://dj:hunter2@"));

            assertThat(report.problem()).isNull();
            assertThat(String.join("\n", report.steps()))
                    .containsSubsequence("Redirected to", "/list", "entry 1 of 2", "HTTP 404", "entry 2 of 2");
            assertThat(report.audio().codec()).isEqualTo("mp3");
            assertThat(report.audio().bitRate()).isCloseTo(128_000, within(4_000));
            assertThat(report.audio().title()).isEqualTo("A - B");
            assertThat(report.audio().level()).isCloseTo(-13.3, within(1.0));
            assertThat(report.toString()).doesNotContain("hunter2");
        }
    }

    @Test
    void warnsOfAFileAndOfSilence() throws Exception {
        byte[] mp3 = Encoding.MP3.stream(new short[6 * RATE], RATE, Tags.NONE);
        byte[] head = ("HTTP/1.0 200 OK\r\nContent-Length: " + mp3.length + "\r\n\r\n").getBytes(UTF_8);
        try (LoopbackServer server = new LoopbackServer((request, out) -> out.write(join(head, mp3)))) {
            assertThat(String.join(" ", Probe.of(server.url("/")).warnings())).contains("a file", "dead air");
        }
    }

    @Test
    void saysWhyItCannotListen() throws Exception {
        try (LoopbackServer server =
                new LoopbackServer((request, out) -> out.write("HTTP/1.0 401 No\r\n\r\n".getBytes(UTF_8)))) {
            StreamReport report = Probe.of(server.url("/"));

            assertThat(report.audio()).isNull();
            assertThat(report.problem()).contains("401", "password");
        }
        assertThatThrownBy(() -> Probe.of("file:///song.mp3")).isInstanceOf(UserException.class);
    }
}
