package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.fingerprint.lanes.Measures.Score;

/** Leads of real music that lie close to the bars, on either side. Composed tunes do not come as close. */
class MeasuresTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
        # lead, true, apart, rows, overall and exposed and slow (mean, cautious), bass, spreads (air, track, cover)
        another mix,         false, false, 163, .435, .355, .469, .406, .375, .331, .388,  9.73,  9.64, 1.46
        its first seconds,   false, false,  59, .423, .363, .442, .359, .371, .301, .337,  4.76,  3.97, 1.40
        a shared ending,     false, false, 157, .356, .268, .429, .315, .400, .305, .437, 13.32, 11.81, 2.29
        a slower remix,      false, true,   88, .218, .211, .500, .453, .651, .559, .208,  9.66,  5.95, 5.72
        shared samples,      false, false,  93, .131, .096, .297, .263, .142, .086, -.02,  4.07,  6.56, 4.63
        through a room,      true,  false, 142, .497, .351, .610, .492, .636, .516, .044,  3.62,  4.42, 2.14
        with other sounds,   true,  false, 143, .342, .256, .459, .402, .410, .300, .068,  3.42,  2.98, 3.03
        12 dB under a voice, true,  false, 375, .074, .035, .337, .195, .040, .001, .452,  7.65,  3.54, 8.67
        """)
    void resemblancesStayUnderTheBar(
            String lead,
            boolean isTrue,
            boolean apart,
            int rows,
            double overall,
            double overallCautious,
            double exposed,
            double exposedCautious,
            double slow,
            double slowCautious,
            double bass,
            double airSpread,
            double trackSpread,
            double coverSpread) {
        Measures measures = new Measures(
                Math.sqrt(rows),
                new Score(overall, overallCautious),
                new Score(exposed, exposedCautious),
                new Score(slow, slowCautious),
                bass,
                airSpread,
                trackSpread,
                coverSpread);

        double margin = Math.max(Math.max(measures.inTheClear(), measures.inNoise()), measures.underCover(apart));

        assertThat(margin >= 1).as("%s, with a margin of %.2f", lead, margin).isEqualTo(isTrue);
    }
}
