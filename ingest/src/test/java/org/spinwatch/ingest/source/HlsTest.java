package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.join;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.paths;
import static org.spinwatch.ingest.source.StreamCapture.respond;
import static org.spinwatch.ingest.source.StreamCapture.send;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HlsTest {
    private static final Encoding TS = Encoding.AAC.in("mpegts");
    private static final String END = "#EXT-X-ENDLIST\n";

    private final Instant aired = Instant.now().minusSeconds(30).truncatedTo(ChronoUnit.MILLIS);
    private final Map<String, byte[]> bodies = new ConcurrentHashMap<>();

    @Test
    void joinsTheSegmentsOfASlidingPlaylistWithoutASeam() throws IOException {
        byte[] whole = stream(TS, 440, 12);
        int size = (whole.length / 188 / 6 + 1) * 188;
        for (int i = 0; i < 6; i++) {
            bodies.put("/" + i, Arrays.copyOfRange(whole, i * size, Math.min(whole.length, (i + 1) * size)));
        }

        StreamCapture heard = hear(
                list(0, stamp(0) + segments(0, 1, 2)),
                list(0, stamp(0) + segments(0, 1, 2)),
                list(2, stamp(4) + segments(2, 3, 4, 5) + END));

        assertThat(heard.samples()).isEqualTo(plain(whole));
        assertThat(heard.titles).containsOnly("a title");
        assertThat(heard.stamps).hasSizeGreaterThan(3);
        heard.stamps.forEach((position, time) -> assertThat(seconds(time)).isCloseTo(position, within(0.8)));
    }

    @Test
    void aDiscontinuityMayChangeTheCodecAndTheTime() throws IOException {
        bodies.put("/0", stream(TS, 440, 2));
        bodies.put("/1", stream(Encoding.MP3.at(22_050, 1, 48_000), 880, 2));
        String first = stamp(0) + segments(0);

        StreamCapture heard =
                hear(list(0, first), list(0, first + "#EXT-X-DISCONTINUITY\n" + stamp(10) + segments(1) + END));

        assertThat(level(heard.samples(), 440, 0.5)).isCloseTo(1, within(0.1));
        assertThat(level(heard.samples(), 880, 3)).isCloseTo(1, within(0.1));
        assertThat(heard.stamps.values()).containsExactly(aired, aired.plusSeconds(10));
        assertThat(heard.stamps.lastKey()).isCloseTo(2, within(0.1));
    }

    @Test
    void aSegmentThatAirsAgainUnderItsOldNumberHasItsNewTime() throws IOException {
        bodies.put("/0", stream(TS, 440, 2));
        bodies.put("/1", stream(TS, 880, 2));
        bodies.put("/2", bodies.get("/0"));
        String again = "#EXT-X-DISCONTINUITY\n" + segments(2);

        StreamCapture heard = hear(list(7, stamp(0) + segments(0, 1)), list(6, stamp(2) + segments(1) + again + END));

        assertThat(seconds(heard.stamps.lastEntry().getValue())).isCloseTo(4, within(0.5));
    }

    @Test
    void aMissingSegmentLeavesAGapAndNoMore() throws IOException {
        bodies.put("/0", stream(TS, 440, 2));
        bodies.put("/2", stream(TS, 880, 2));
        String all = list(0, stamp(0) + segments(0, 1, 2));

        StreamCapture heard = hear(all, all + END);

        assertThat(heard.seconds()).isCloseTo(4, within(0.2));
        assertThat(heard.stamps.values()).containsExactly(aired, aired.plusSeconds(4));
    }

    @Test
    void readsFragmentedMp4ByByteRange() throws IOException {
        byte[] whole = stream(Encoding.AAC.in("mp4"), 440, 2.9);
        List<Integer> fragments = new ArrayList<>();
        ByteBuffer boxes = ByteBuffer.wrap(whole);
        for (int at = 0; at < whole.length; at += boxes.getInt(at)) {
            if (new String(whole, at + 4, 4, UTF_8).equals("moof")) {
                fragments.add(at);
            }
        }
        fragments.add(whole.length);
        StringBuilder text =
                new StringBuilder("#EXT-X-MAP:URI=\"all\",BYTERANGE=\"" + fragments.get(0) + "@0\"\n" + stamp(0));
        for (int i = 0; i + 1 < fragments.size(); i++) {
            String offset = i == 0 ? "@" + fragments.get(0) : "";
            text.append(
                    "#EXTINF:1,\n#EXT-X-BYTERANGE:" + (fragments.get(i + 1) - fragments.get(i)) + offset + "\nall\n");
        }
        bodies.put("/all", whole);

        StreamCapture heard = hear(list(0, text.toString()), list(0, text + END));

        assertThat(fragments).hasSize(4);
        assertThat(heard.samples()).isEqualTo(plain(whole));
    }

    @Test
    void decryptsAes128AndDropsTheTagsOfPackedAudio() throws Exception {
        byte[] whole = stream(Encoding.MP3, 440, 4);
        byte[] key = "sixteen byte key".getBytes(UTF_8);
        byte[] id3 = {'I', 'D', '3', 4, 0, 0, 0, 0, 0, 3, 0, 0, 0};
        for (int i = 0; i < 2; i++) {
            byte[] iv = new byte[16];
            iv[15] = (byte) (i == 0 ? 7 : 0xfe);
            Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
            cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(iv));
            byte[] half = Arrays.copyOfRange(whole, i * whole.length / 2, (i + 1) * whole.length / 2);
            bodies.put("/" + i, cipher.doFinal(join(id3, half)));
        }
        bodies.put("/key", key);
        String method = "#EXT-X-KEY:METHOD=AES-128,URI=\"key\"";
        String all = list(7, stamp(0) + method + "\n" + segments(0) + method + ",IV=0xFE\n" + segments(1));

        assertThat(hear(all, all + END).samples()).isEqualTo(plain(whole));
    }

    @Test
    void refusesAPlaylistThatIsNotLiveOrHasStartedAgain() throws IOException {
        bodies.put("/0", stream(TS, 440, 2));

        assertThatThrownBy(() -> hear(list(0, segments(0) + END))).hasMessageContaining("not live");
        assertThatThrownBy(() -> hear(list(50, segments(50)), list(0, segments(0))))
                .hasMessageContaining("started again");
        assertThatThrownBy(() -> hear(list(0, "#EXTINF:soon,\n0\n"))).hasMessageContaining("line 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "#EXT-X-TARGETDURATION:1", "#EXT-X-TARGETDURATION:10000"})
    void goesByTheSegmentsWhereTheTargetIsWrong(String target) throws IOException {
        String text = "#EXTM3U\n#EXT-X-MEDIA-SEQUENCE:1\n" + target + "\n#EXTINF:10,\na\n";

        assertThat(HlsPlaylist.parse(text, HttpUrl.get("http://127.0.0.1/")).targetSeconds())
                .isEqualTo(10);
    }

    @Test
    void keepsTheEndOfALongWindowWithItsNumbersTimesAndRanges() throws IOException {
        String text = list(7, stamp(0) + "#EXTINF:2,\n#EXT-X-BYTERANGE:10\nall\n".repeat(5_000));

        HlsPlaylist playlist = HlsPlaylist.parse(text, HttpUrl.get("http://127.0.0.1/"));
        HlsPlaylist.Segment first = playlist.segments().get(0);

        assertThat(playlist.endSequence()).isEqualTo(5_007);
        assertThat(first.sequence()).isEqualTo(4_807).isEqualTo(playlist.firstSequence());
        assertThat(first.time()).isEqualTo(aired.plusSeconds(9_600));
        assertThat(first.media().offset()).isEqualTo(48_000);
    }

    @Test
    void takesTheAudioOfATvStreamAtTheLeastCost() {
        String master = """
                #EXTM3U
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Described, slowly",URI="described"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Main",DEFAULT=YES,URI="main"
                #EXT-X-STREAM-INF:BANDWIDTH=900000,CODECS="avc1.4d401f,mp4a.40.2"
                muxed
                #EXT-X-STREAM-INF:BANDWIDTH=50000,CODECS="avc1.4d401f"
                pictures
                #EXT-X-STREAM-INF:AVERAGE-BANDWIDTH=9,BANDWIDTH=500000,AUDIO="a"
                video
                """;

        assertThat(HlsVariants.audioPlaylists(master)).containsExactly("main", "muxed", "pictures");
    }

    /** Listens, through a master playlist, to a playlist that changes at each request. */
    private StreamCapture hear(String... versions) throws IOException {
        AtomicInteger asked = new AtomicInteger();
        bodies.put("/master", "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=96000\nlive.m3u8\n".getBytes(UTF_8));
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            String range = request.headers().get("range");
            if (request.path().equals("/live.m3u8")) {
                send(out, versions[Math.min(asked.getAndIncrement(), versions.length - 1)].getBytes(UTF_8));
            } else if (range != null) {
                String[] ends = range.split("[=-]", -1);
                respond(out, "HTTP/1.0 206 Partial Content");
                out.write(Arrays.copyOfRange(
                        bodies.get(request.path()), Integer.parseInt(ends[1]), Integer.parseInt(ends[2]) + 1));
            } else {
                paths(bodies).answer(request, out);
            }
        })) {
            return StreamCapture.from(server.url("/master"));
        }
    }

    private static short[] plain(byte[] bytes) throws IOException {
        try (LoopbackServer server = new LoopbackServer((request, out) -> send(out, bytes))) {
            return StreamCapture.from(server.url("/")).samples();
        }
    }

    private static String list(int sequence, String rest) {
        return "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:" + sequence + "\n" + rest;
    }

    private static String segments(int... names) {
        StringBuilder text = new StringBuilder();
        Arrays.stream(names).forEach(name -> text.append("#EXTINF:2.0,a title\n" + name + "\n"));
        return text.toString();
    }

    private String stamp(int seconds) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxx");
        return "#EXT-X-PROGRAM-DATE-TIME:"
                + format.format(aired.plusSeconds(seconds).atOffset(ZoneOffset.ofHours(2))) + "\n";
    }

    private double seconds(Instant time) {
        return (time.toEpochMilli() - aired.toEpochMilli()) / 1e3;
    }
}
