package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.paths;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DashTest {
    private static final HttpUrl BASE = HttpUrl.get("http://127.0.0.1/live/radio.mpd");

    @Test
    void playsALiveManifestUntilItEnds() throws IOException {
        byte[] whole = stream(Encoding.AAC.in("mp4"), 440, 2.9);
        List<Integer> cuts = new ArrayList<>(List.of(0));
        for (int at = 0; at < whole.length; at += ByteBuffer.wrap(whole).getInt(at)) {
            if (new String(whole, at + 4, 4, UTF_8).equals("moof")) {
                cuts.add(at);
            }
        }
        cuts.add(whole.length);
        Map<String, byte[]> bodies = new ConcurrentHashMap<>();
        for (int i = 0; i + 1 < cuts.size(); i++) {
            bodies.put("/a-" + i, Arrays.copyOfRange(whole, cuts.get(i), cuts.get(i + 1)));
        }
        Instant aired = Instant.ofEpochSecond(Instant.now().getEpochSecond() - 10);
        String live = manifest(
                aired,
                period(
                        "",
                        "<SegmentTemplate initialization='a-0' media='$RepresentationID$-$Number$'>"
                                + "<SegmentTimeline><S t='0' d='1' r='2'/></SegmentTimeline></SegmentTemplate>"));
        bodies.put("/mpd", live.getBytes(UTF_8));
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            paths(bodies).answer(request, out);
            if (request.path().equals("/a-3")) {
                bodies.put("/mpd", live.replace("dynamic", "static").getBytes(UTF_8));
            }
        })) {
            StreamCapture heard = StreamCapture.from(server.url("/mpd"));

            assertThat(heard.seconds()).isCloseTo(2.9, within(0.1));
            assertThat(level(heard.samples(), 440, 2)).isCloseTo(1, within(0.1));
            assertThat(heard.stamps.firstEntry().getValue()).isEqualTo(aired);
            assertThatThrownBy(() -> StreamCapture.from(server.url("/mpd"))).hasMessageContaining("not live");
        }
    }

    @Test
    void numbersSegmentsByTheClockAcrossPeriods() throws IOException {
        String template = "<BaseURL>%s/</BaseURL><SegmentTemplate timescale='10' duration='48' startNumber='7'"
                + " media='$Bandwidth$-$Number%%03d$.m4s'/>";
        String text = manifest(
                Instant.ofEpochSecond(1_000),
                period("", template.formatted("one")) + period("start='PT9.6S'", template.formatted("two")));

        List<Segment> segments = new DashManifest(text, BASE).playlist(1_016, 0).segments();

        assertThat(segments)
                .extracting(segment -> segment.media().url().encodedPath())
                .containsExactly("/live/one/48000-007.m4s", "/live/one/48000-008.m4s", "/live/two/48000-007.m4s");
        assertThat(segments.get(2).time()).isEqualTo(Instant.ofEpochMilli(1_009_600));
        assertThat(segments.get(2).discontinuity()).isTrue();
    }

    @Test
    void namesSegmentsByTheirTimeAndListsOnlyTheLatest() throws IOException {
        String template = "<SegmentTemplate timescale='100' presentationTimeOffset='500' media='$Time$'>"
                + "<SegmentTimeline><S t='500' d='300'/><S d='200' r='999999999'/></SegmentTimeline></SegmentTemplate>";

        List<Segment> segments = new DashManifest(manifest(Instant.EPOCH, period("", template)), BASE)
                .playlist(0, 0)
                .segments();

        assertThat(segments).hasSize(64);
        assertThat(segments.get(63).media().url().encodedPath()).isEqualTo("/live/200000000600");
        assertThat(segments.get(63).time()).isEqualTo(Instant.ofEpochSecond(2_000_000_001));
    }

    @Test
    void readsAListOfSegments() throws IOException {
        String list = "<SegmentList timescale='10' duration='25'><Initialization sourceURL='head'/>"
                + "<SegmentURL media='a'/><SegmentURL media='b'/></SegmentList>";

        HlsPlaylist playlist = new DashManifest(manifest(Instant.EPOCH, period("", list)), BASE).playlist(0, 0);

        assertThat(playlist.targetSeconds()).isEqualTo(2.5);
        assertThat(playlist.segments())
                .extracting(segment -> segment.header().url().encodedPath()
                        + segment.media().url().encodedPath())
                .containsExactly("/live/head/live/a", "/live/head/live/b");
    }

    @Test
    void saysWhatItCannotPlay() {
        Map.of(
                        period("", "<ContentProtection/>"),
                        "encrypted",
                        period("", "<SegmentBase/>"),
                        "no SegmentTemplate",
                        period("start='soon'", ""),
                        "bad number or time",
                        "<Period/>",
                        "no audio",
                        "<Period>",
                        "well-formed")
                .forEach((period, cause) -> assertThatThrownBy(
                                () -> new DashManifest(manifest(Instant.EPOCH, period), BASE))
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> new DashManifest("<!DOCTYPE MPD [<!ENTITY a 'b'>]><MPD/>", BASE))
                .hasMessageContaining("not plain");
    }

    private static String manifest(Instant start, String periods) {
        return "<?xml version='1.0'?><MPD type='dynamic' availabilityStartTime='" + start + "'>" + periods + "</MPD>";
    }

    private static String period(String attributes, String content) {
        return "<Period " + attributes + "><AdaptationSet mimeType='video/mp4'><Representation id='v' bandwidth='1'/>"
                + "</AdaptationSet><AdaptationSet mimeType='audio/mp4'>" + content
                + "<Representation id='b' bandwidth='96000'/><Representation id='a' bandwidth='48000'/>"
                + "</AdaptationSet></Period>";
    }
}
