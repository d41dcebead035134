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
        the same drum kit,   false, false, 182, .134, .121, .410, .377, -.01, -.08, .042,  4.46,  8.82, 8.94
        one shared sound,    false, false,  35, .542, .495, .574, .514, -.03, -.06, .089,  1.87,  4.15, 4.50
        a faster version,    false, true,  142, .068, .045, .307, .258, .475, .375, .318,  2.31,  6.33, 6.63
        under a voice,       true,  false, 190, .196, .177, .356, .337, .142, .103, .533,  4.49,  3.67, 4.76
        in loud noise,       true,  false, 286, .205, .156, .170, .138, .372, .300, .478,  1.24,  2.26, 1.85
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

        double margin = Math.max(Math.max(measures.inTheClear(), measures.inNoise(apart)), measures.underCover(apart));

        assertThat(margin >= 1).as("%s, with a margin of %.2f", lead, margin).isEqualTo(isTrue);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
        # lead, true, slow lane, exposed peaks, flattening, filling
        a shared part,   false, .064, 2.16, 0.43, 1.08
        a re-recording,  true,  .116, 0.68, 2.98, 1.99
        """)
    void peaksNeedDamageToExplainWhatIsMissing(
            String lead, boolean isTrue, double slow, double exposed, double flattening, double filling) {
        Score faint = new Score(0.1, 0.05);
        Measures measures = new Measures(10, faint, faint, new Score(slow, 0), 0, 3, 4, 5);

        double margin = measures.byPeaks(new PeakEvidence(exposed, flattening), filling);

        assertThat(margin >= 1).as("%s, with a margin of %.2f", lead, margin).isEqualTo(isTrue);
    }
}
