package org.spinwatch.playlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.time.Period;

class PeriodTest extends LogFixture {
    @ParameterizedTest
    @CsvSource({
        "2026-03, Europe/London, 2026-03-01T00:00:00Z, 2026-03-31T23:00:00Z, 743",
        "2026-03-29, europe/london, 2026-03-29T00:00:00Z, 2026-03-29T23:00:00Z, 23",
        "2026-11-01, America/New_York, 2026-11-01T04:00:00Z, 2026-11-02T05:00:00Z, 25",
        "2026-09-06, America/Santiago, 2026-09-06T04:00:00Z, 2026-09-07T03:00:00Z, 23",
        "2026-06-01, Asia/Kathmandu, 2026-05-31T18:15:00Z, 2026-06-01T18:15:00Z, 24"
    })
    void daysAndMonthsFollowTheZonesClocks(String text, String zone, Instant from, Instant to, int hours) {
        Period period = Period.parse(text, text, Period.zone(zone));
        assertThat(period.from()).isEqualTo(from);
        assertThat(period.to()).isEqualTo(to);
        assertThat(log.airplay()
                        .summary(PlayFilter.of(period), AirplayTotals.Step.HOUR, 1)
                        .series())
                .hasSize(hours);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-07-01T13:30",
                "2026-07-01 13:30:00",
                "2026-07-01t12:30:00z",
                "2026-07-01T14:30:00 02:00",
                "2026-07-01T08:30:00-04:00"
            })
    void timesAreReadAsPeopleWriteThem(String text) {
        assertThat(Period.parse(text, null, Period.zone("Europe/London")).from())
                .isEqualTo("2026-07-01T12:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"01/02/2026", "2026-02-30", "yesterday", "2026", ""})
    void otherTextIsRefusedByName(String text) {
        assertThatThrownBy(() -> Period.parse(null, text, Recorder.UTC))
                .hasMessageStartingWith("to: '" + text + "' is not a time");
    }

    @Test
    void anEmptyPeriodAndTooManyStepsAreRefused() {
        assertThatThrownBy(() -> Period.parse("2026-03-02", "2026-03-01", Recorder.UTC))
                .hasMessageContaining("must be before");
        PlayFilter year = PlayFilter.of(Period.parse("2026-01", "2026-12", Recorder.UTC));
        assertThatThrownBy(() -> log.airplay().summary(year, AirplayTotals.Step.HOUR, 1))
                .hasMessageContaining("more than 1100 hours");
    }
}
