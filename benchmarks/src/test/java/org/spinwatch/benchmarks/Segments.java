package org.spinwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.spinwatch.benchmarks.RadioServer.BYTES_PER_SECOND;
import static org.spinwatch.benchmarks.RadioServer.PIECES;
import static org.spinwatch.benchmarks.RadioServer.PIECE_SECONDS;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** The programme as HLS and DASH, in segments of MP3. */
final class Segments {
    private static final int LISTED = 8;

    private final byte[] mp3;

    Segments(byte[] mp3) {
        this.mp3 = mp3;
    }

    void answer(Habit habit, Instant start, String name, OutputStream out) throws IOException {
        double now = Duration.between(start, Instant.now()).toMillis() / 1e3;
        long aired = (long) (now / PIECE_SECONDS);
        boolean isSegment = name.matches("\\d+");
        boolean blip = isSegment
                ? Long.parseLong(name) % 11 == 0 && now - (Long.parseLong(name) + 1) * PIECE_SECONDS < 2
                : now % 50 < 3;
        if (habit == Habit.HLS_BLIPS && blip) {
            RadioServer.send(out, isSegment ? "404 Not Found" : "503 Busy", new byte[0]);
        } else if (isSegment) {
            int from = (int) (Long.parseLong(name) % PIECES) * PIECE_SECONDS * BYTES_PER_SECOND;
            RadioServer.send(out, "200 OK", Arrays.copyOfRange(mp3, from, from + PIECE_SECONDS * BYTES_PER_SECOND));
        } else {
            RadioServer.send(out, "200 OK", list(habit, start, name, aired).getBytes(UTF_8));
        }
    }

    private static String list(Habit habit, Instant start, String name, long aired) {
        return switch (habit) {
            case DASH -> """
                    <?xml version="1.0"?>
                    <MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="dynamic" availabilityStartTime="%s"
                        timeShiftBufferDepth="PT60S" minimumUpdatePeriod="PT30S" minBufferTime="PT4S">
                      <Period id="0" start="PT0S"><AdaptationSet contentType="audio" mimeType="audio/mpeg">
                        <SegmentTemplate media="$Number$" startNumber="0" timescale="1" duration="%d"/>
                        <Representation id="a" bandwidth="128000"/>
                      </AdaptationSet></Period>
                    </MPD>
                    """.formatted(start, PIECE_SECONDS);
            case HLS_STEPS ->
                name.isEmpty()
                        ? "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=64000\ndead\n#EXT-X-STREAM-INF:BANDWIDTH=128000\nlive\n"
                        : playlist(habit, start, name.equals("dead") ? LISTED : aired);
            case HLS_BATCHES -> playlist(habit, start, aired / 3 * 3);
            case HLS_BLIPS ->
                playlist(habit, start, aired - (ThreadLocalRandom.current().nextInt(5) == 0 ? 2 : 0));
            default -> playlist(habit, start, aired);
        };
    }

    private static String playlist(Habit habit, Instant start, long aired) {
        StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:" + PIECE_SECONDS);
        text.append("\n#EXT-X-MEDIA-SEQUENCE:" + (aired - LISTED) + "\n");
        for (long i = aired - LISTED; i < aired; i++) {
            if (habit == Habit.HLS_DATED || habit == Habit.HLS_STEPS) {
                long step = habit == Habit.HLS_STEPS && i % 60 >= 5 && i % 60 < 11 ? 20 : 0;
                text.append("#EXT-X-PROGRAM-DATE-TIME:" + start.plusSeconds(i * PIECE_SECONDS - step) + "\n");
            }
            text.append("#EXTINF:" + PIECE_SECONDS + "," + Programme.track(i * PIECE_SECONDS / Programme.SLOT_SECONDS));
            text.append("\n" + i + "\n");
        }
        return text.toString();
    }
}
