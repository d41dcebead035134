package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.paths;
import static org.spinwatch.ingest.source.StreamCapture.respond;
import static org.spinwatch.ingest.source.StreamCapture.send;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ServerSocketFactory;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** The ways from a URL to audio, and those that are closed. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AddressesTest {
    private static final HeldCertificate ROOT =
            new HeldCertificate.Builder().certificateAuthority(0).build();
    private static final HandshakeCertificates TRUST = new HandshakeCertificates.Builder()
            .addTrustedCertificate(ROOT.certificate())
            .build();
    private static final OkHttpClient TRUSTING = Web.client()
            .sslSocketFactory(TRUST.sslSocketFactory(), TRUST.trustManager())
            .build();
    private static byte[] mp3;

    private final Map<String, byte[]> bodies = new ConcurrentHashMap<>(Map.of("/live", mp3));

    @BeforeAll
    static void encode() throws IOException {
        mp3 = stream(Encoding.MP3, 440, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[playlist]\r\nNumberOfEntries=2\r\nFile1=BASE/gone\r\nTitle1=A\r\nfile2 = BASE/live\r\nVersion=2\r\n",
                "\uFEFF#EXTM3U\n#EXTINF:-1,Station\n\nlive\n",
                "BASE/gone\nBASE/nested"
            })
    void findsTheWorkingMirrorInAPlaylist(String playlist) throws IOException {
        try (LoopbackServer server = new LoopbackServer(paths(bodies))) {
            bodies.put("/list", playlist.replace("BASE", server.url("")).getBytes(UTF_8));
            bodies.put("/nested", "[playlist]\nFile1=/live".getBytes(UTF_8));

            assertThat(StreamCapture.from(server.url("/list")).seconds()).isCloseTo(2, within(0.1));
        }
    }

    @Test
    void startsAtTheNextMirrorAfterAFailure() throws IOException {
        bodies.put("/longer", stream(Encoding.MP3, 440, 4));
        bodies.put("/list", "#EXTM3U\nlive\nlonger".getBytes(UTF_8));
        try (LoopbackServer server = new LoopbackServer(paths(bodies))) {
            assertThat(StreamCapture.from(new StreamOpener(server.url("/list"), RATE, 1))
                            .seconds())
                    .isCloseTo(4, within(0.1));
        }
    }

    @Test
    void refusesPlaylistsThatLoopOrNeverEnd() throws IOException {
        bodies.put("/loop", ("#EXTM3U\n" + "loop\n".repeat(20)).getBytes(UTF_8));
        bodies.put("/huge", ("#EXTM3U\n" + "#".repeat(9 << 20)).getBytes(UTF_8));
        try (LoopbackServer server = new LoopbackServer(paths(bodies))) {
            assertThatThrownBy(() -> StreamCapture.from(server.url("/loop")))
                    .hasMessageContaining("only to more playlists");
            assertThatThrownBy(() -> StreamCapture.from(server.url("/huge"))).hasMessageContaining("longer than 8 MB");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[playlist]\nFile1=file://PATH",
                "#EXTM3U\nconcat:PATH",
                "#EXTM3U\nPATH",
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nfile://PATH\n",
                "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nfile://PATH\n",
                "ffconcat version 1.0\nfile 'PATH'\n"
            })
    void aRemotePlaylistCannotReadALocalFile(String playlist, @TempDir Path folder) throws IOException {
        Path local = Files.write(folder.resolve("local.mp3"), mp3);
        bodies.put("/list", playlist.replace("PATH", local.toString()).getBytes(UTF_8));
        StreamCapture heard = new StreamCapture();
        try (LoopbackServer server = new LoopbackServer(paths(bodies))) {
            assertThatIOException().isThrownBy(() -> new StreamOpener(server.url("/list"), RATE, 0).play(heard));
        }
        assertThat(heard.samples()).isEmpty();
    }

    @Test
    void neitherAUrlNorARedirectCanReadALocalFile(@TempDir Path folder) throws IOException {
        String local = Files.write(folder.resolve("local.mp3"), mp3).toUri().toString();
        try (LoopbackServer server =
                new LoopbackServer((request, out) -> respond(out, "HTTP/1.0 302 Found", "Location: " + local))) {
            assertThatThrownBy(() -> StreamCapture.from(server.url("/"))).hasMessageContaining("302");
            assertThatThrownBy(() -> StreamCapture.from(local)).hasMessageContaining("cannot connect");
        }
    }

    @Test
    void explainsAServerThatDoesNotSpeakHttpWithoutQuotingIt() throws IOException {
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            if (request.path().equals("/round")) {
                respond(out, "HTTP/1.0 302 Found", "Connection: close", "Location: /round");
            } else if (request.path().equals("/other")) {
                respond(out, "220 mail ready");
            }
        })) {
            assertThatThrownBy(() -> StreamCapture.from(server.url("/round"))).hasMessage("its redirects never end");
            assertThatThrownBy(() -> StreamCapture.from(server.url("/other")))
                    .hasMessage("the server's answer is not HTTP");
            assertThatThrownBy(() -> StreamCapture.from(server.url("/"))).hasMessageContaining("without an answer");
        }
    }

    @Test
    void sendsThePasswordToTheStationsServerAndNoOther() throws IOException {
        String expected = "Basic " + Base64.getEncoder().encodeToString("dj:p@ss/wörd".getBytes(UTF_8));
        List<String> leaked = new CopyOnWriteArrayList<>();
        try (LoopbackServer other = new LoopbackServer((request, out) -> {
                    leaked.add(request.headers().getOrDefault("authorization", "nothing"));
                    send(out, mp3);
                });
                LoopbackServer station = new LoopbackServer((request, out) -> {
                    if (!expected.equals(request.headers().get("authorization"))) {
                        respond(out, "HTTP/1.0 401 Unauthorized");
                    } else if (request.path().equals("/list")) {
                        send(out, ("http://" + request.headers().get("host") + "/moved").getBytes(UTF_8));
                    } else {
                        respond(out, "HTTP/1.0 302 Found", "Location: " + other.url("/live"));
                    }
                })) {
            String url = station.url("/list");

            assertThat(StreamCapture.from(url.replace("://", "://dj:p@ss%2Fwörd@"))
                            .seconds())
                    .isCloseTo(2, within(0.1));
            assertThat(leaked).containsExactly("nothing");
            assertThatThrownBy(() -> StreamCapture.from(url.replace("://", "://dj:wrong@")))
                    .hasMessageContaining("401")
                    .hasMessageNotContaining("wrong");
        }
    }

    @Test
    void checksTheCertificateAndItsNameEvenForAnAddress() throws IOException {
        try (LoopbackServer right = tls("127.0.0.1", ROOT, paths(bodies));
                LoopbackServer misnamed = tls("radio.example", ROOT, paths(bodies))) {
            assertThat(trusting(https(right, "/live")).seconds()).isCloseTo(2, within(0.1));
            assertThatThrownBy(() -> StreamCapture.from(https(right, "/live"))).hasMessageContaining("not trusted");
            assertThatThrownBy(() -> trusting(https(misnamed, "/live"))).hasMessageContaining("another host");
        }
    }

    @Test
    void checksTheCertificateOfHlsSegments() throws IOException {
        try (LoopbackServer right = tls("127.0.0.1", ROOT, paths(bodies));
                LoopbackServer unknown = tls("127.0.0.1", null, paths(bodies))) {
            String segment = "#EXTINF:2,\n" + https(unknown, "/live") + "\n";
            String stamp = "#EXT-X-PROGRAM-DATE-TIME:" + Instant.now().minusSeconds(10) + "\n";
            bodies.put("/list", ("#EXTM3U\n#EXT-X-TARGETDURATION:2\n" + stamp + segment.repeat(3)).getBytes(UTF_8));

            assertThatThrownBy(() -> trusting(https(right, "/list"))).hasMessageContaining("not trusted");
        }
    }

    @Test
    void speaksRtmpsOnlyToATrustedServer() throws Exception {
        assertThat(rtmpsStarts(TRUSTING)).isTrue();
        assertThat(rtmpsStarts(Web.client().build())).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"http", "rtmp", "rtsp"})
    void cancellingEndsAWaitOnASilentServerWhileOthersPlay(String scheme) throws Exception {
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                LoopbackServer other = new LoopbackServer(paths(bodies))) {
            StreamOpener tuner =
                    new StreamOpener(scheme + "://127.0.0.1:" + silent.getLocalPort() + "/live/a", RATE, 0);
            Future<StreamCapture> waiting = thread.submit(() -> StreamCapture.from(tuner));
            try (Socket connection = silent.accept()) {
                assertThat(connection.getInputStream().read()).isNotNegative();
                assertThat(StreamCapture.from(other.url("/live")).seconds()).isCloseTo(2, within(0.1));
                assertThat(waiting).isNotDone();

                tuner.cancel();

                assertThatThrownBy(waiting::get).hasCauseInstanceOf(IOException.class);
            }
        } finally {
            thread.shutdownNow();
        }
    }

    /** Whether the first byte of the RTMP handshake came through TLS. */
    private static boolean rtmpsStarts(OkHttpClient client) throws Exception {
        try (ServerSocket server =
                sockets("127.0.0.1", ROOT).createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<Boolean> started = CompletableFuture.supplyAsync(() -> {
                try (Socket connection = server.accept()) {
                    return connection.getInputStream().read() == 3;
                } catch (IOException refused) {
                    return false;
                }
            });
            String url = "rtmps://127.0.0.1:" + server.getLocalPort() + "/live/a";
            assertThatIOException().isThrownBy(() -> StreamCapture.from(new StreamOpener(client, url, RATE, 0)));
            return started.get();
        }
    }

    private static StreamCapture trusting(String url) throws IOException {
        return StreamCapture.from(new StreamOpener(TRUSTING, url, RATE, 0));
    }

    private static String https(LoopbackServer server, String path) {
        return server.url(path).replace("http:", "https:");
    }

    private static LoopbackServer tls(String name, HeldCertificate signer, LoopbackServer.Handler handler)
            throws IOException {
        return new LoopbackServer(sockets(name, signer), handler);
    }

    private static ServerSocketFactory sockets(String name, HeldCertificate signer) {
        HeldCertificate own = new HeldCertificate.Builder()
                .addSubjectAlternativeName(name)
                .signedBy(signer)
                .build();
        return new HandshakeCertificates.Builder()
                .heldCertificate(own)
                .build()
                .sslContext()
                .getServerSocketFactory();
    }
}
