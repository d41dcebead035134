package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.atSpeed;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scouts and a judge give the plays of one matcher. Tracks that are added one after another lie in different shards. */
class ScoutsTest {
    private static final Studio STUDIO = new Studio();
    private static float[][] programme;
    private static List<PlayReport> expected;

    @BeforeAll
    static void matchAlone() {
        float[] album = STUDIO.add("album", tune(1, 50));
        float[] edit = STUDIO.add("edit", join(cut(album, 0, 15), cut(album, 30, 50)));
        float[] twin = STUDIO.add("twin-b", tune(2, 15));
        STUDIO.add("twin-a", twin);
        float[] bed = atLevel(tune(3, 20), 0.03);
        float[] north = STUDIO.add("north", mix(bed, join(talk(1, 17), talk(10, 3))));
        float[] south = STUDIO.add("south", mix(bed, join(talk(1, 17), talk(11, 3))));
        float[] masked = STUDIO.add("masked", tune(4, 25));
        float[] fast = STUDIO.add("fast", tune(5, 15));
        float[] sting = STUDIO.add("sting", tune(6, 2));
        programme = new float[][] {
            talk(2, 3),
            edit,
            talk(3, 3),
            album,
            twin,
            twin,
            south,
            north,
            talk(4, 3),
            mix(atLevel(masked, 0.02), atLevel(talk(5, 25), 0.08)),
            atSpeed(fast, 1.03),
            talk(6, 3),
            sting,
            talk(7, 5)
        };
        expected = STUDIO.plays(programme);
        assertThat(expected)
                .extracting(PlayReport::trackId)
                .containsExactly("edit", "album", "twin-a", "twin-a", "south", "north", "masked", "fast", "sting");
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "2, 777", "3, 43210"})
    void theLogIsThatOfOneMatcher(int shards, int headStart) {
        List<PlayReport> plays =
                Studio.finished(Panel.reports(SCHEME, STUDIO.index, shards, headStart, Studio.air(programme)));

        assertThat(plays)
                .extracting(play -> play.trackId() + play.alternatives() + play.masked())
                .isEqualTo(expected.stream()
                        .map(play -> play.trackId() + play.alternatives() + play.masked())
                        .toList());
        for (int i = 0; i < plays.size(); i++) {
            assertThat(start(plays.get(i))).isCloseTo(start(expected.get(i)), within(0.3));
            assertThat(end(plays.get(i))).isCloseTo(end(expected.get(i)), within(0.3));
        }
    }

    @Test
    void damagedClaimsAreRefusedWithTheCause() {
        Matcher scout = SCHEME.asScout().newMatcher(STUDIO.index, report -> {});
        short[] air = Studio.air(cut(programme[1], 0, 5));
        scout.accept(air, 0, air.length);
        byte[] claims = scout.takeClaims();
        Matcher judge = SCHEME.asJudge().newMatcher(STUDIO.index, report -> {});

        assertThat(scout.takeClaims()).isEmpty();
        assertThatThrownBy(() -> judge.offer(Arrays.copyOf(claims, claims.length - 1), air.length))
                .hasMessageContaining("corrupt");
        claims[0] = 99;
        assertThatThrownBy(() -> judge.offer(claims, air.length)).hasMessageContaining("version 99");
    }
}
