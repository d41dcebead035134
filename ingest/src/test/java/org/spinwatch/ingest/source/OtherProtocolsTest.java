package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.codec.Signals.tone;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.Ports;
import org.spinwatch.codec.Encoding;

/** The protocols that are left to FFmpeg. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OtherProtocolsTest {
    private static final int SRT_PAYLOAD = 1_316;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final StreamCapture heard = new StreamCapture();
    private volatile StreamOpener tuner;

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @ParameterizedTest
    @CsvSource({"rtmp, flv, /live/a", "srt, mpegts, ?tlpktdrop=0"})
    void hearsFfmpegsOwnServer(String scheme, String container, String path) throws Exception {
        byte[] bytes = stream(Encoding.AAC.in(container), 440, 8);
        String url = scheme + "://127.0.0.1:" + Ports.reserve() + path;
        AVIOContext out = new AVIOContext(null);
        Future<Integer> served = threads.submit(() -> {
            int result = open(out, url);
            for (int at = 0; result >= 0 && at < bytes.length; at += SRT_PAYLOAD) {
                byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + SRT_PAYLOAD));
                avformat.avio_write(out, part, part.length);
                avformat.avio_flush(out);
            }
            return result;
        });

        assertHearsTheTone(url);

        assertThat(served.get()).isNotNegative();
        avformat.avio_close(out);
    }

    @Test
    void hearsRtsp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<Boolean> played = threads.submit(() -> serveRtsp(server));

            assertHearsTheTone("rtsp://127.0.0.1:" + server.getLocalPort() + "/live");

            assertThat(played.get()).isTrue();
        }
    }

    private void assertHearsTheTone(String url) throws Exception {
        Callable<Boolean> listen = () -> {
            // The server may not be listening yet.
            while (heard.seconds() == 0) {
                tuner = new StreamOpener(url, RATE, 0);
                try {
                    tuner.play(heard);
                } catch (IOException e) {
                    Thread.sleep(50);
                }
            }
            return true;
        };
        Future<Boolean> listening = threads.submit(listen);
        await().atMost(Duration.ofMinutes(1)).until(() -> heard.seconds() > 3);
        tuner.cancel();
        listening.get();

        assertThat(level(heard.samples(), 440, 2)).isCloseTo(1, within(0.1));
    }

    private static int open(AVIOContext out, String url) {
        if (url.startsWith("srt")) {
            return avformat.avio_open(out, url + "&mode=listener", avformat.AVIO_FLAG_WRITE);
        }
        AVDictionary options = new AVDictionary(null);
        avutil.av_dict_set(options, "rtmp_listen", "1", 0);
        return avformat.avio_open2(out, url, avformat.AVIO_FLAG_WRITE, null, options);
    }

    /** Answers each request in turn, then sends 16-bit PCM in RTP packets over the same connection. */
    private static boolean serveRtsp(ServerSocket server) throws IOException {
        String sdp = "v=0\r\ns=Radio\r\nc=IN IP4 127.0.0.1\r\nm=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/8000/1\r\n";
        try (Socket client = server.accept()) {
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII));
            OutputStream out = client.getOutputStream();
            String request;
            do {
                request = in.readLine();
                String answer = "RTSP/1.0 200 OK\r\nSession: 1\r\n";
                for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
                    answer += line.startsWith("CSeq") || line.startsWith("Transport") ? line + "\r\n" : "";
                }
                String body = request.startsWith("DESCRIBE") ? sdp : "";
                out.write((answer + "Content-Length: " + body.length() + "\r\n\r\n" + body).getBytes(US_ASCII));
            } while (!request.startsWith("PLAY"));
            short[] samples = tone(440, 4, RATE);
            int size = 400;
            for (int at = 0; at < samples.length; at += size) {
                ByteBuffer packet = ByteBuffer.allocate(16 + 2 * size);
                packet.put((byte) '$').put((byte) 0).putShort((short) (12 + 2 * size));
                packet.putShort((short) 0x8060)
                        .putShort((short) (at / size))
                        .putInt(at)
                        .putInt(1);
                packet.asShortBuffer().put(samples, at, size);
                out.write(packet.array());
            }
            client.getInputStream().transferTo(OutputStream.nullOutputStream());
            return true;
        }
    }
}
