package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class PeakLeadsTest {
    @ParameterizedTest
    @ValueSource(ints = {-2, 2})
    void aLeadAtAWrongPitchIsTriedWithPeaksAtTheTracksOwn(int pitch) throws UnusableAudioException {
        short[] audio = Audio.toPcm(Tune.compose(1, 12, Grid.RATE));
        Extractor extractor = Schemes.standard().newExtractor();
        extractor.accept(audio, 0, audio.length);
        Reference track = new MemoryIndex().add("tune", extractor.finish());
        Air air = new Air(Reach.NORMAL, Classifiers.FITTED);
        air.spectra.append(audio, 0, audio.length);
        air.step = 16;
        Lead off = Lead.resume(air, new TrackRows(track), new Line(0, 0, 1, pitch), 0, Grid.frames(4));
        Index withoutHits = new Index() {
            @Override
            public void lookup(int[] keys, int count, Hits hits) {}

            @Override
            public Reference reference(long recording) {
                return track;
            }
        };

        List<Lead> raised = new PeakLeads(air, withoutHits).raise(List.of(), List.of(off));

        assertThat(raised).singleElement().satisfies(lead -> {
            assertThat(lead.line.pitch()).isZero();
            assertThat(lead.line.tuning()).isEqualTo(1);
        });
    }
}
