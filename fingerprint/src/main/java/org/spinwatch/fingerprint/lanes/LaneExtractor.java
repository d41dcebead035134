package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.UnusableAudioException;

/** Makes a track's rows and postings. */
final class LaneExtractor implements Extractor {
    private static final double SHORTEST_SECONDS = 0.9;
    private static final int LONGEST_HOURS = 18;
    private static final long MOST_SAMPLES =
            Math.min(LONGEST_HOURS * 3600L * Grid.RATE, (long) Grid.HOP << Index.FRAME_BITS);

    /** A track whose peak is under -60 dB of full scale is refused. */
    private static final int QUIETEST_PEAK = 33;

    private static final int STEPS_PER_BLOCK = TrackRows.PER_BLOCK * Grid.ROW / Grid.STEP;

    private final Spectra spectra = new Spectra();
    private final BitView view = new BitView(spectra, 0);
    private final KeyPicker picker = new KeyPicker();
    private final PeakPicker peakPicker = new PeakPicker(spectra);
    private final List<Fingerprint.Block> blocks = new ArrayList<>();
    private final long[] words = new long[TrackRows.PER_BLOCK * TrackRows.WORDS];
    private final int[] keys = new int[STEPS_PER_BLOCK * (KeyPicker.MOST + PeakPairs.PAIRS_PER_STEP)];
    private final int[] frames = new int[keys.length];
    private final int[] checks = new int[keys.length];
    private long[] peaks = new long[TrackRows.PER_BLOCK];
    private int postings;
    private int step;
    private long samples;
    private int peak;

    @Override
    public void accept(short[] source, int offset, int length) {
        samples += length;
        if (samples <= MOST_SAMPLES) {
            for (int i = offset; i < offset + length && peak < QUIETEST_PEAK; i++) {
                peak = Math.max(peak, Math.abs(source[i]));
            }
            feed(source, offset, length);
        }
    }

    @Override
    public Fingerprint finish() throws UnusableAudioException {
        if (samples > MOST_SAMPLES) {
            throw new UnusableAudioException("too long: a track may last " + LONGEST_HOURS + " hours");
        }
        if (samples < SHORTEST_SECONDS * Grid.RATE) {
            throw new UnusableAudioException(String.format(
                    Locale.ROOT,
                    "too short to be found: %.2f s, and a track needs %s s",
                    (double) samples / Grid.RATE,
                    SHORTEST_SECONDS));
        }
        if (peak < QUIETEST_PEAK) {
            throw new UnusableAudioException("too quiet to be found: it never reaches -60 dBFS");
        }
        int rows = TrackRows.countFor(samples);
        short[] silence = new short[Grid.HOP];
        while (step * Grid.ROWS_PER_STEP < rows) {
            feed(silence, 0, silence.length);
        }
        if (step % STEPS_PER_BLOCK != 0) {
            endBlock();
        }
        long[] levels = new long[rows];
        Arrays.setAll(levels, row -> blocks.get(row / TrackRows.PER_BLOCK).words()[levelsAt(row)]);
        BitSet featureless = Featureless.find(levels, rows);
        if (rows - featureless.cardinality() < Evidence.FEWEST_ROWS) {
            throw new UnusableAudioException("too plain to be found: it holds only silence, steady noise or tones");
        }
        peaks = Arrays.copyOf(peaks, rows);
        featureless.stream().forEach(row -> peaks[row] = Peak.NONE);
        for (int number = 0; number < blocks.size(); number++) {
            blocks.set(number, without(featureless, rows, number));
        }
        return new Fingerprint(samples, List.copyOf(blocks));
    }

    private void feed(short[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = (int) Math.min(length - done, BitView.samplesFor(step) - spectra.position());
            spectra.append(source, offset + done, count);
            done += count;
            if (spectra.position() == BitView.samplesFor(step)) {
                analyseStep();
            }
        }
    }

    private void analyseStep() {
        picker.pick(view, step, false);
        for (int i = 0; i < picker.count; i++) {
            keys[postings] = picker.keys[i];
            frames[postings] = (int) picker.frames[i];
            checks[postings++] = picker.checks[i];
        }
        for (int row = step * Grid.ROWS_PER_STEP; row < (step + 1) * Grid.ROWS_PER_STEP; row++) {
            TrackRows.write(view, (long) row * Grid.ROW, words, row % TrackRows.PER_BLOCK * TrackRows.WORDS);
        }
        if (step * Grid.ROWS_PER_STEP == peaks.length) {
            peaks = Arrays.copyOf(peaks, 2 * peaks.length);
        }
        peakPicker.pick(step, peaks, step * Grid.ROWS_PER_STEP);
        if (++step % STEPS_PER_BLOCK == 0) {
            endBlock();
        }
    }

    private void endBlock() {
        blocks.add(block(words.clone()));
    }

    /** A block with its featureless rows blanked, cut off at the end of the track, and with its peaks added. */
    private Fingerprint.Block without(BitSet featureless, int rows, int number) {
        Fingerprint.Block whole = blocks.get(number);
        int first = number * TrackRows.PER_BLOCK;
        int end = Math.min(rows, first + TrackRows.PER_BLOCK);
        long[] kept = Arrays.copyOf(whole.words(), (end - first) * (TrackRows.WORDS + 1));
        System.arraycopy(peaks, first, kept, (end - first) * TrackRows.WORDS, end - first);
        for (int row = first; row < end; row++) {
            if (featureless.get(row)) {
                kept[levelsAt(row)] = Levels.BLANK;
            }
        }
        for (int i = 0; i < whole.keys().length; i++) {
            int row = whole.frames()[i] / Grid.ROW;
            if (row < rows && !featureless.get(row)) {
                keys[postings] = whole.keys()[i];
                frames[postings] = whole.frames()[i];
                checks[postings++] = whole.checks()[i];
            }
        }
        for (PeakPairs.Posting pair : PeakPairs.postings(peaks, number * STEPS_PER_BLOCK, STEPS_PER_BLOCK)) {
            keys[postings] = pair.key();
            frames[postings] = pair.row() * Grid.ROW;
            checks[postings++] = pair.check();
        }
        return block(kept);
    }

    private Fingerprint.Block block(long[] rows) {
        int count = postings;
        postings = 0;
        return new Fingerprint.Block(
                rows, Arrays.copyOf(keys, count), Arrays.copyOf(frames, count), Arrays.copyOf(checks, count));
    }

    private static int levelsAt(int row) {
        return row % TrackRows.PER_BLOCK * TrackRows.WORDS + TrackRows.WORDS - 1;
    }
}
