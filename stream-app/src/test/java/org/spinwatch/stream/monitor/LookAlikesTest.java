package org.spinwatch.stream.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.PlayReport.Difference;

class LookAlikesTest {
    private static final int RATE = 10;

    @Test
    void aLookAlikeReachesOverTheDifferencesOnEitherSideOfWhatMatched() {
        List<Difference> ends = List.of(new Difference(50, 90), new Difference(200, 300));
        PlayReport matched =
                new PlayReport(0, true, "spot", 100, 200, 6, 10, 0.4, 1, 1, 1, false, List.of(), List.of(80, 90), ends);

        PlayReport whole = LookAlikes.reachingItsDifferences(matched, RATE);

        assertThat(whole)
                .extracting(
                        PlayReport::startSample, PlayReport::endSample, PlayReport::offsetSeconds, PlayReport::strength)
                .containsExactly(50L, 300L, 1.0, List.of(0, 80, 90, 0, 0));
        assertThat(LookAlikes.differencesOf(whole, Instant.EPOCH, RATE))
                .containsExactly(
                        new PlayRecord.Difference(Instant.EPOCH, Instant.ofEpochSecond(4)),
                        new PlayRecord.Difference(Instant.ofEpochSecond(15), Instant.ofEpochSecond(25)));
    }
}
