package org.spinwatch.archive.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.runtime.UserException;

class StartTimesTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Instant NOW = Instant.parse("2026-12-01T12:00:00Z");

    private record Length(Duration length) implements StartTimes.Ruler {
        @Override
        public Duration about(Recording recording) {
            return length;
        }

        @Override
        public Duration exactly(Recording recording) {
            return length;
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            winter time            | 2026-03-02_1400.mp3       | 60 |                      |                    |            | 2026-03-02T13:00:00Z
            summer time            | 2026-07-02_1400.mp3       | 60 |                      |                    |            | 2026-07-02T12:00:00Z
            the clocks go back     | 2026-10-25_0200.mp3       | 60 |                      |                    |            | --start 2026-10-25T02:00+02:00 or 2026-10-25T02:00+01:00
            and the name says when | 2026-10-25_0200+0100.mp3  | 60 |                      |                    |            | 2026-10-25T01:00:00Z
            the clocks go forward  | 2026-03-29_0230.mp3       | 60 |                      |                    |            | there is no 2026-03-29T02:30 in Europe/Berlin
            no time                | show.mp3                  | 60 |                      |                    |            | says when it starts
            a wrong zone           | 2026-12-01_1230.mp3       | 60 |                      |                    |            | reaches into the future
            a whole hour           | 2026/03/02/14/archive.mp3 | 60 |                      |                    |            | 2026-03-02T13:00:00Z
            a part of an hour      | 2026-03-02-14.mp3         | 20 |                      |                    |            | may have begun at any time in that hour
            one that ended early   | 2026-03-02-14.mp3         | 20 | 2026-03-02T13:20:02Z |                    |            | 2026-03-02T13:00:00Z
            one that began late    | 2026-03-02-14.mp3         | 20 | 2026-03-02T14:00:00Z |                    |            | that is 2026-03-02T14:40+01:00
            a header               | take.wav                  | 20 |                      | 2026-03-0214:07:31 | 0          | 2026-03-02T13:07:31Z
            with a count           | take.wav                  | 20 |                      | 2026:03:0214.07.31 | 2440872000 | 2026-03-02T13:07:31.500Z
            with an editor's count | take.wav                  | 20 |                      | 2026-03-0214:07:31 | 172800000  | 2026-03-02T13:07:31Z
            with a count alone     | take.wav                  | 20 |                      | 2026-03-02         | 172800000  | 2026-03-02T00:00:00Z
            with no clock          | take.wav                  | 20 |                      | 1970-01-0100:00:00 | 0          | says when it starts
            beside an hour's name  | 2026-03-02-14.wav         | 20 |                      | 2026-03-0214:40:00 | 0          | 2026-03-02T13:40:00Z
            beside a whole name    | 2026-03-02_1500.wav       | 20 |                      | 2026-03-0214:40:00 | 0          | 2026-03-02T14:00:00Z
            """)
    void aStartIsKnownOrRefused(
            String what, String name, int minutes, Instant modified, String header, Long samples, String expected)
            throws IOException {
        Path file = Files.write(folder.resolve("file"), header == null ? new byte[3] : wave(header, samples));
        Recording recording = new Recording(file, name, 1, modified == null ? NOW : modified);
        String told;
        try {
            told = new StartTimes(BERLIN, new Length(Duration.ofMinutes(minutes)), NOW)
                    .start(recording, null)
                    .toString();
        } catch (UserException e) {
            told = e.getMessage();
        }
        assertThat(told).as(what).contains(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-02T14:00",
        "2026-03-02 14:00:00",
        "2026-03-02t13:00z",
        "2026-03-02 13:00:00 UTC",
        "2026-03-02T15:00+02:00",
        "2026-03-02T15:00:00 02:00",
        "2026-03-02 08:00:00 -0500"
    })
    void readsAStartAsItIsTyped(String typed) {
        assertThat(StartTimes.parse(typed, BERLIN)).isEqualTo("2026-03-02T13:00:00Z");
    }

    /** At 48 kHz, with an odd chunk in front. */
    private static byte[] wave(String origin, long samples) {
        ByteBuffer bytes = ByteBuffer.allocate(700).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("RIFF....WAVEJUNK".getBytes(US_ASCII)).putInt(3).put(new byte[4]);
        bytes.put("bext".getBytes(US_ASCII)).putInt(602);
        int at = bytes.position();
        bytes.put(at + 320, origin.getBytes(US_ASCII)).putLong(at + 338, samples);
        bytes.position(at + 602)
                .put("fmt ".getBytes(US_ASCII))
                .putInt(16)
                .putInt(0x10001)
                .putInt(48_000);
        return bytes.array();
    }
}
