package org.spinwatch.playlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.playlog.Recorder.play;
import static org.spinwatch.playlog.Recorder.song;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;

class StationHealthTest extends LogFixture {
    private static final Period DAY = Period.parse("2026-03-02", "2026-03-02", Recorder.UTC);

    private static Instant hour(double hours) {
        return DAY.from().plusSeconds(Math.round(hours * 3600));
    }

    private static Span hours(double from, double to) {
        return new Span(hour(from), hour(to));
    }

    // -1    0    1    2    3    4    5    6    7    8    9    10
    //  [play ]             [dead air.....]     [down      on air
    //             [gap ]        [gap]           ....]
    @Test
    void aDayIsDividedIntoPlaysUnidentifiedAudioDeadAirAndGaps() {
        PlayRecord rejected = play("fm", song("c", null, null), hour(1), 600);
        topics.add(Health.up("fm", hour(-5)))
                .add(play("fm", song("a", null, null), hour(-1), 1.5 * 3600))
                .add(rejected)
                .review(rejected, true)
                .add(Health.gap("fm", hour(2), hour(2.5)))
                .add(Health.deadAir("fm", hour(3)))
                .add(Health.gap("fm", hour(4), hour(5)))
                .add(Health.audioBack("fm", hour(6)))
                .add(Health.down("fm", hour(7.1), "refused"))
                .add(Health.down("fm", hour(7.5), "timed out"))
                .add(Health.up("fm", hour(8)))
                .add(Health.gap("fm", hour(7), hour(8)))
                .add(play("fm", song("b", null, null), hour(9), -1))
                .add(Health.gap("other", hour(0), hour(9)))
                .apply();
        StationHealth.Timeline timeline = log.stations().timeline("fm", DAY, hour(10), hour(10));
        assertThat(timeline.plays())
                .extracting(logged -> logged.play().track().id())
                .containsExactly("a", "b");
        assertThat(timeline.gaps()).containsExactly(hours(2, 2.5), hours(4, 5), hours(7, 8));
        assertThat(timeline.deadAir()).containsExactly(hours(3, 4), hours(5, 6));
        assertThat(timeline.unidentified()).containsExactly(hours(0.5, 2), hours(2.5, 3), hours(6, 7), hours(8, 9));
    }

    @Test
    void aLookAlikeIsUnidentifiedEvenOverKnownMusicUntilItIsRestored() {
        PlayRecord alike = Recorder.lookAlike(play("fm", song("advert", null, null), hour(1), 3600), 0, 9);
        topics.add(Health.up("fm", hour(0)))
                .add(alike)
                .add(play("fm", song("its-music", null, null), hour(1), 3600))
                .add(play("fm", song("talked-over", null, null), hour(2), 3600))
                .apply();

        assertThat(log.stations().timeline("fm", DAY, hour(3), hour(3)).unidentified())
                .containsExactly(hours(0, 2));
        assertThat(new Explained(log)
                        .rest(PlayFilter.of(DAY), station -> hour(3), hour(3))
                        .longest())
                .containsExactly(new Explained.Stretch("fm", hour(0), hour(2)));

        topics.review(alike, false).apply();
        assertThat(log.stations().timeline("fm", DAY, hour(3), hour(3)).unidentified())
                .containsExactly(hours(0, 1));
        assertThat(new Explained(log)
                        .rest(PlayFilter.of(DAY), station -> hour(3), hour(3))
                        .seconds())
                .isEqualTo(3600);
    }

    @Test
    void timeBeforeTheFirstAudioAndAfterTheMonitorStoppedWasNotListenedTo() {
        topics.add(Health.down("fm", hour(1), "refused"))
                .add(Health.up("fm", hour(2)))
                .apply();
        assertThat(log.stations().gaps("fm", hours(0, 24), hour(20))).containsExactly(hours(0, 2), hours(20, 24));
        Instant now = hour(20).plusNanos(1234);
        assertThat(log.stations().timeline("fm", DAY, now, now).gaps()).containsExactly(hours(0, 2));
        assertThat(log.stations().gaps("unknown", hours(0, 24), hour(20))).containsExactly(hours(0, 24));
    }

    @Test
    void anOutageFromEarlierDaysCoversTheWholePeriod() {
        topics.add(Health.up("fm", hour(-99)))
                .add(Health.gap("fm", hour(-50), hour(50)))
                .apply();
        topics.add(Health.up("am", hour(-99)))
                .add(Health.down("am", hour(-50), "refused"))
                .apply();
        assertThat(log.stations().gaps("fm", hours(0, 24), hour(60))).containsExactly(hours(0, 24));
        assertThat(log.stations().gaps("am", hours(0, 24), hour(60))).containsExactly(hours(0, 24));
    }

    @Test
    void aStationsStateFollowsItsEventsAndHidesItsPassword() {
        topics.add(Fixtures.station("fm", "http://me:secret@radio.example/live", "FM"));
        assertThat(status().state()).isEqualTo("connecting");
        assertThat(status().url()).isEqualTo("http://***@radio.example/live");
        topics.add(Health.up("fm", hour(0))).add(Health.deadAir("fm", hour(1)));
        assertThat(status()).extracting("state", "since").containsExactly("dead-air", hour(1));
        topics.add(Health.down("fm", hour(2), "refused"));
        assertThat(status()).extracting("state", "since", "reason").containsExactly("down", hour(2), "refused");
        topics.add(Health.up("fm", hour(3))).add(Health.audioBack("fm", hour(3)));
        assertThat(status()).extracting("state", "since", "reason").containsExactly("up", hour(3), null);
        topics.add(Topics.STATIONS, "fm", null);
        assertThat(status().state()).isEqualTo("removed");
    }

    private StationHealth.Status status() {
        topics.apply();
        return log.stations().find("fm").orElseThrow();
    }
}
