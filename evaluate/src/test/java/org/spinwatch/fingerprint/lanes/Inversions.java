package org.spinwatch.fingerprint.lanes;

import org.spinwatch.fingerprint.Fingerprint;

/**
 * Makes the fingerprints of further tracks out of one, far quicker than audio would. A lane's bit is as often 0 as 1,
 * so inverting the even coefficients, the odd ones or both gives keys that are as unevenly spread, of audio that nobody
 * airs. The peaks move by a few bins.
 */
public final class Inversions {
    /** How many there are. Number 0 is the fingerprint itself. */
    public static final int COUNT = 4;

    private static final int[] PEAK_MOVES = {0, 3, -3, 6};
    private static final KeyTable[] TABLES = KeyTable.values();

    private final long pairMask;
    private final long restMask;
    private final int move;

    private Inversions(int number) {
        boolean even = (number & 1) != 0;
        boolean odd = (number & 2) != 0;
        pairMask = (even ? 0xffff_ffffL : 0) | (odd ? 0xffff_ffffL << 32 : 0);
        restMask = (even ? 0x00ff_00ff_ffff_ffffL : 0) | (odd ? 0xff00_ff00L << 32 : 0);
        move = PEAK_MOVES[number];
    }

    public static Fingerprint of(Fingerprint fingerprint, int number) {
        Inversions inversion = new Inversions(number);
        return new Fingerprint(
                fingerprint.samples(),
                fingerprint.blocks().stream().map(inversion::of).toList());
    }

    private Fingerprint.Block of(Fingerprint.Block block) {
        int[] keys = block.keys().clone();
        int[] checks = block.checks().clone();
        for (int i = 0; i < keys.length; i++) {
            int number = keys[i] >>> KeyTable.KEY_BITS;
            if (number < TABLES.length) {
                keys[i] ^= TABLES[number].key(pairMask, pairMask, restMask) ^ (number << KeyTable.KEY_BITS);
                checks[i] ^= (int) (TABLES[number].lane == Lane.BASS ? restMask >>> 32 : pairMask >>> 16);
            } else {
                int pair = keys[i] >>> 4;
                keys[i] = PeakPairs.key(
                        moved(Peak.bin(pair >>> Peak.BIN_BITS)), moved(Peak.bin(pair)), keys[i] & PeakPairs.MOST_ROWS);
                checks[i] = moved(checks[i] >>> 16) << 16 | moved(checks[i] & 0xffff);
            }
        }
        return new Fingerprint.Block(words(block.words().clone()), keys, block.frames(), checks);
    }

    private long[] words(long[] words) {
        int rows = words.length / (TrackRows.WORDS + 1);
        for (int row = 0; row < rows; row++) {
            int at = row * TrackRows.WORDS;
            words[at] ^= pairMask;
            words[at + 1] ^= pairMask;
            words[at + 2] ^= pairMask;
            words[at + 3] ^= restMask;
            long peaks = 0;
            for (int place = 0; place < Peak.PER_ROW; place++) {
                peaks |= (long) moved(Peak.in(words[rows * TrackRows.WORDS + row], place)) << (16 * place);
            }
            words[rows * TrackRows.WORDS + row] = peaks;
        }
        return words;
    }

    /** Moves the bin in the low bits of a value. */
    private int moved(int value) {
        int bin = Peak.bin(value);
        return value == Peak.NONE ? value : value - bin + Math.min(PeakSpectra.END_BIN - 1, bin + move);
    }
}
