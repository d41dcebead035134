package org.spinwatch.evaluate;

import java.util.Arrays;
import java.util.Map;
import org.spinwatch.evaluate.TrialBroadcast.Airing;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.blocks.BlockRule;
import org.spinwatch.fingerprint.blocks.BlockScheme;
import org.spinwatch.fingerprint.blocks.BlockSearch;
import org.spinwatch.fingerprint.blocks.Framing;
import org.spinwatch.fingerprint.philips.MultipleHashScheme;

/** Measures as the papers do, on single blocks: how many are named rightly, and their bit error rates. */
record BlockTrials(BlockScheme scheme, Index index, Map<String, Reference> tracks, Tally tally) {
    /** Takes one airing, with the samples and the frames of its whole broadcast. */
    void run(Airing airing, short[] air, int[] frames) {
        Framing framing = scheme.framing();
        int words = framing.words();
        int end = Math.min(frames.length / words, hops(airing.end()));
        int first = hops(airing.start()) + framing.spanHops();
        for (int frame = first; frame + framing.blockFrames() <= end; frame += framing.blockFrames() / 2) {
            recognise(airing, Arrays.copyOfRange(frames, frame * words, (frame + framing.blockFrames()) * words));
        }
        Reference track = tracks.get(airing.trackId());
        if (track != null) {
            compare(airing, track, air);
        }
    }

    /** These blocks fall anywhere between the track's frames, as a query's do. */
    private void recognise(Airing airing, int[] block) {
        if (!airing.catalogued()) {
            tally.strangeBlocks++;
            tally.strangeBlocksNamed += nameOf(block, scheme).isEmpty() ? 0 : 1;
            return;
        }
        tally.blocks++;
        tally.blocksRight += nameOf(block, scheme).equals(airing.trackId()) ? 1 : 0;
        if (scheme instanceof MultipleHashScheme) {
            for (int tables = 1; tables < 1 << MultipleHashScheme.TABLES; tables++) {
                boolean right = nameOf(block, new MultipleHashScheme(tables)).equals(airing.trackId());
                tally.blocksRightByTables.merge(tables, right ? 1 : 0, Integer::sum);
            }
        }
    }

    /** This block is cut to the sample at a frame of the track, as when a paper distorts a file and compares it. */
    private void compare(Airing airing, Reference track, short[] air) {
        Framing framing = scheme.framing();
        int firstHop = hops(airing.offset()) + 1;
        double intoAiring =
                ((double) firstHop * framing.hop() / framing.sampleRate() - airing.offset()) / airing.speed();
        int from = (int) Math.round((airing.start() + intoAiring) * framing.sampleRate());
        int to = from + (framing.spanHops() + framing.blockFrames()) * framing.hop();
        if (to > Math.min(air.length, airing.end() * framing.sampleRate())) {
            return;
        }
        int[] frames = scheme.frames(Arrays.copyOfRange(air, from, to));
        int[] block = Arrays.copyOfRange(frames, framing.spanHops() * framing.words(), frames.length);
        BlockSearch search = new BlockSearch(scheme, index);
        tally.errorRates.accept(search.errorRate(block, track, firstHop + framing.spanHops()));
        for (Reference other : tracks.values()) {
            if (other.recording() != track.recording()) {
                long middle = (other.samples() / framing.hop() - framing.blockFrames()) / 2;
                tally.errorRatesBetweenTracks.accept(search.errorRate(block, other, middle));
            }
        }
    }

    private String nameOf(int[] block, BlockRule rule) {
        return new BlockSearch(rule, index)
                .find(block)
                .map(match -> match.track().trackId())
                .orElse("");
    }

    private int hops(double seconds) {
        return (int) (seconds * scheme.sampleRate() / scheme.framing().hop());
    }
}
