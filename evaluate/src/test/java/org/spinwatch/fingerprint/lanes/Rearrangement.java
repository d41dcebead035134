package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.List;
import org.spinwatch.fingerprint.Fingerprint;

/**
 * Makes the fingerprints of further tracks out of one, far quicker than audio would. The bands are rotated by quarters,
 * the even or the odd coefficients are inverted, and the peaks move by a few bins. Neighbouring bits stay as alike as
 * they were, so the keys stay unevenly spread.
 */
public final class Rearrangement {
    /** How many there are. */
    public static final int COUNT = 16;

    private static final KeyTable[] TABLES = KeyTable.values();

    private final Fingerprint source;
    private final int quarters;
    private final int even;
    private final int odd;
    private final int move;
    private final List<long[]> words = new ArrayList<>();

    private Rearrangement(Fingerprint source, int number) {
        this.source = source;
        quarters = number >> 2;
        even = -(number & 1);
        odd = -(number >> 1 & 1);
        move = number - COUNT / 2;
    }

    public static Fingerprint of(Fingerprint source, int number) {
        return new Rearrangement(source, number).make();
    }

    private Fingerprint make() {
        List<Fingerprint.Block> blocks = new ArrayList<>();
        for (Fingerprint.Block block : source.blocks()) {
            words.add(rearranged(block.words().clone()));
            blocks.add(withPostings(block));
        }
        return new Fingerprint(source.samples(), blocks);
    }

    private long[] rearranged(long[] block) {
        int rows = block.length / (TrackRows.WORDS + 1);
        for (int row = 0; row < rows; row++) {
            int at = row * TrackRows.WORDS;
            for (int word = at; word < at + 3; word++) {
                block[word] = bands(block[word], even) | bands(block[word] >>> 32, odd) << 32;
            }
            block[at + 3] = bands(block[at + 3], even) | bass(block[at + 3] >>> 32) << 32;
            long peaks = 0;
            for (int place = 0; place < Peak.PER_ROW; place++) {
                peaks |= (long) moved(Peak.in(block[rows * TrackRows.WORDS + row], place)) << (16 * place);
            }
            block[rows * TrackRows.WORDS + row] = peaks;
        }
        return block;
    }

    private long bands(long coefficient, int inversion) {
        return Integer.toUnsignedLong(Integer.rotateLeft((int) coefficient, 8 * quarters) ^ inversion);
    }

    private long bass(long coefficients) {
        long out = 0;
        for (int k = 0; k < Lane.BASS.coefficients; k++) {
            long twice = (coefficients >>> (8 * k) & 0xff) * 0x101;
            out |= ((twice >>> (2 * quarters) ^ (k % 2 == 0 ? even : odd)) & 0xff) << (8 * k);
        }
        return out;
    }

    /** Moves the bin in the low bits of a value. */
    private int moved(int value) {
        int bin = Peak.bin(value);
        return value == Peak.NONE ? value : value - bin + Math.min(PeakSpectra.END_BIN - 1, bin + move);
    }

    /** Each moment that was picked for a table now serves the table into which its bands have turned. */
    private Fingerprint.Block withPostings(Fingerprint.Block block) {
        int[] keys = block.keys().clone();
        int[] frames = block.frames().clone();
        int[] checks = block.checks().clone();
        for (int i = 0; i < keys.length; i++) {
            int number = keys[i] >>> KeyTable.KEY_BITS;
            if (number >= TABLES.length) {
                int bins = keys[i] >>> 4;
                keys[i] = PeakPairs.key(
                        moved(Peak.bin(bins >>> Peak.BIN_BITS)), moved(Peak.bin(bins)), keys[i] & PeakPairs.MOST_ROWS);
                checks[i] = moved(checks[i] >>> 16) << 16 | moved(checks[i] & 0xffff);
                continue;
            }
            Lane lane = TABLES[number].lane;
            KeyTable table = TABLES[lane == Lane.BASS ? number : (number & ~3) | ((number + quarters) & 3)];
            frames[i] &= ~1;
            long quick = word(frames[i], frames[i] % Grid.ROW / 2);
            long slow = word(frames[i], 2);
            keys[i] = table.key(quick, slow, word(frames[i], 3));
            checks[i] = lane == Lane.BASS
                    ? (int) (word(Math.max(0, frames[i] - KeyTable.BASS_CHECK_FRAMES), 3) >>> 32)
                    : table.check(lane == Lane.QUICK ? quick : slow);
        }
        return new Fingerprint.Block(words.get(words.size() - 1), keys, frames, checks);
    }

    private long word(int frame, int word) {
        int row = frame / Grid.ROW;
        return words.get(row / TrackRows.PER_BLOCK)[row % TrackRows.PER_BLOCK * TrackRows.WORDS + word];
    }
}
