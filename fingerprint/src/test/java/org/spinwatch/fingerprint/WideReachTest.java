package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.air;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.fingerprint;
import static org.spinwatch.fingerprint.Studio.finished;
import static org.spinwatch.fingerprint.Studio.stretch;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.Studio.withoutPeaks;
import static org.spinwatch.fingerprint.synth.Audio.atSpeed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wide reach follows changes of a fifth, in fingerprints of any version. */
class WideReachTest {
    private static final Studio STUDIO = new Studio();
    private static final float[] SONG = tune(1, 30);

    @BeforeAll
    static void catalogue() throws UnusableAudioException {
        STUDIO.index.add("song", withoutPeaks(fingerprint(SONG)));
    }

    @ParameterizedTest
    @CsvSource({"1.2, 1.2", "0.8, 0.8", "1, 1.2", "1, 0.8", "1.2, 1", "0.8, 1"})
    void tenSecondsAreFoundAndMeasured(double speed, double pitch) {
        float[] aired = atSpeed(stretch(cut(SONG, 5, 5 + 10 * speed), speed / pitch), pitch);
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.withWideReach().newMatcher(STUDIO.index, reports::add);
        short[] air = air(tune(2, 3), aired, tune(3, 3));

        matcher.accept(air, 0, air.length);
        matcher.finish();

        assertThat(finished(reports)).singleElement().satisfies(play -> {
            assertThat(play.speed()).isCloseTo(speed, within(0.01));
            assertThat(play.pitch()).isCloseTo(pitch, within(0.011));
            assertThat(play.matchedSeconds()).isCloseTo(10, within(0.7));
        });
    }

    @Test
    void theNormalReachDoesNotGoThatFarAndCarriesOnWhatTheWideOneFound() {
        short[] air = air(atSpeed(SONG, 1.2));
        List<PlayReport> reports = new ArrayList<>();
        Matcher wide = SCHEME.withWideReach().newMatcher(STUDIO.index, reports::add);
        wide.accept(air, 0, air.length / 2);
        Matcher normal = SCHEME.newMatcher(STUDIO.index, reports::add);

        normal.restore(wide.save(), Arrays.copyOf(air, air.length / 2));
        normal.accept(air, air.length / 2, air.length - air.length / 2);
        normal.finish();

        assertThat(finished(reports))
                .singleElement()
                .satisfies(play -> assertThat(play.coverage()).isGreaterThan(0.95));
        assertThat(STUDIO.plays(atSpeed(SONG, 1.2))).isEmpty();
    }

    @Test
    void otherSchemesSayThatTheyHaveNone() {
        assertThatThrownBy(() -> Schemes.named("prh").withWideReach()).hasMessageContaining("prh has no wide reach");
    }
}
