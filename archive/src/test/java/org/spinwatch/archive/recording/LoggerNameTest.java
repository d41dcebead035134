package org.spinwatch.archive.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoggerNameTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /log/2026/03/02/14/archive.mp3                 | 2026-03-02T14:00 hour
            2026-03-02-14.mp3                              | 2026-03-02T14:00 hour
            2026-03-02-14-128k.mp3                         | 2026-03-02T14:00 hour
            2026-03-02-14-32k.mp3                          | 2026-03-02T14:00 hour
            2026030214.mp3                                 | 2026-03-02T14:00 hour
            2026-03-02/2026-03-02-14-00-00-37.mp3          | 2026-03-02T14:00:00.370
            2026-03-02/2026-03-02-14_00_00.mp3             | 2026-03-02T14:00
            stream_20260302-140731.mp3                     | 2026-03-02T14:07:31
            20260302-140000.mp3                            | 2026-03-02T14:00
            20260302202603.mp3                             | 2026-03-02T20:26:03
            alpha-2026-03-02_0600.mp3                      | 2026-03-02T06:00
            96.3 FM 2026-03-02 14h07.m4a                   | 2026-03-02T14:07
            2026-03-02_14h07m31s.wav                       | 2026-03-02T14:07:31
            2026-03-02 at 2.07.31 PM.m4a                   | 2026-03-02T14:07:31
            2026-03-02 12-30 am.mp3                        | 2026-03-02T00:30
            2026-03-02_1400-1500.mp3                       | 2026-03-02T14:00
            20260302-140000_20260302-150000.mp3            | 2026-03-02T14:00
            D:\\Logs\\2026-03-02\\1407.wav                 | 2026-03-02T14:07
            /copy-2026-05-01-0900/2026/03/02/14/a.mp3      | 2026-03-02T14:00 hour
            2026-03-02T14:07:31.5Z.flac                    | 2026-03-02T14:07:31.500Z
            2026-03-02_1400_UTC.mp3                        | 2026-03-02T14:00Z
            2026-03-02_1400 UTC+2.mp3                      | 2026-03-02T14:00+02:00
            20261025T0100+0100.mp3                         | 2026-10-25T01:00+01:00
            2026-11-01T01:00:00-05:00.mp3                  | 2026-11-01T01:00-05:00
            20261101-010000-0400.mp3                       | 2026-11-01T01:00-04:00
            """)
    void readsTheStart(String path, String start) {
        LoggerName name = LoggerName.of(path).orElseThrow();
        assertThat(name.time() + Objects.toString(name.offset(), "") + (name.hourOnly() ? " hour" : ""))
                .isEqualTo(start);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "show.mp3",
                "2026-03-02.mp3",
                "2026-03-02/2026-03-02.mp3",
                "20260302/20260302.mp3",
                "2026-03-02/kzzz-1035.mp3",
                "02-03-2026 14-00-00.mp3",
                "2026-02-30-1400.mp3",
                "2026-03-02-2500.mp3",
                "2026-03-02-128k.mp3",
                "1772460000.mp3"
            })
    void guessesNothing(String path) {
        assertThat(LoggerName.of(path)).isEmpty();
    }

    @Test
    void oneLoggersFilesAreOneSeries() {
        assertThat(series("/a/2026-03-02/kzzz-2026-03-02-23_00_00.mp3"))
                .isEqualTo(series("/a/2026-03-03/kzzz-2026-03-03-00_00_00.mp3"))
                .isNotEqualTo(series("/a/2026-03-03/wyyy-2026-03-03-00_00_00.mp3"))
                .isNotEqualTo(series("/b/2026-03-03/kzzz-2026-03-03-00_00_00.mp3"));
    }

    private static String series(String path) {
        return LoggerName.of(path).orElseThrow().series();
    }
}
