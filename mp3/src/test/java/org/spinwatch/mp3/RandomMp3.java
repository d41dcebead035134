package org.spinwatch.mp3;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes frames with random side information over random data, which every Huffman table can decode. That reaches what
 * no encoder at hand writes: mixed blocks, intensity stereo, CRCs, every table and every layout of scale factors.
 */
public final class RandomMp3 {
    private static final int[] RATES = {44_100, 48_000, 32_000};

    private final Random random;
    private final int version;
    private final int rateIndex;
    private final int channels;
    private final boolean mpeg1;
    private final int rate;
    private final StringBuilder bits = new StringBuilder();
    private boolean endsShort;
    private boolean mixed;

    public RandomMp3(long seed, int rate, int channels) {
        this.random = new Random(seed);
        this.rate = rate;
        this.channels = channels;
        int halvings = rate >= 32_000 ? 0 : rate >= 16_000 ? 1 : 2;
        version = new int[] {3, 2, 0}[halvings];
        rateIndex =
                IntStream.range(0, 3).filter(i -> RATES[i] >> halvings == rate).sum();
        mpeg1 = halvings == 0;
    }

    public byte[] frames(int count) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
            out.writeBytes(frame());
        }
        return out.toByteArray();
    }

    private byte[] frame() {
        bits.setLength(0);
        boolean crc = random.nextBoolean();
        int joint = random.nextInt(4);
        put(0x7FF, 11).put(version, 2).put(1, 2).put(crc ? 0 : 1, 1);
        put(14, 4).put(rateIndex, 2).put(0, 2).put(channels == 1 ? 3 : 1, 2);
        put(channels == 1 ? 0 : joint, 2).put(0, crc ? 20 : 4);
        int sideStart = bits.length();
        int granules = mpeg1 ? 2 : 1;
        int[] shapes = new int[granules];
        boolean[] mixes = new boolean[granules];
        for (int granule = 0; granule < granules; granule++) {
            shapes[granule] = nextShape();
            mixes[granule] = mixed;
        }
        put(0, mpeg1 ? 9 + 7 - 2 * channels : 8 + channels);
        if (mpeg1) {
            put(shapes[0] == 2 || shapes[1] == 2 ? 0 : random.nextInt(), 4 * channels);
        }
        int frameBits = 8 * (mpeg1 ? 144 * 320_000 / rate : 72 * 160_000 / rate);
        int room = Math.min(4095, (frameBits - 48 - 256) / (granules * channels));
        StringBuilder data = new StringBuilder();
        for (int granule = 0; granule < granules; granule++) {
            for (int channel = 0; channel < channels; channel++) {
                channel(data, room, shapes[granule], mixes[granule], channel == 1 && joint % 2 == 1);
            }
        }
        if (crc) {
            bits.replace(32, 48, crc(bits.substring(16, 32) + bits.substring(sideStart)));
        }
        bits.append(data).append("0".repeat(frameBits - bits.length()));
        byte[] frame = new byte[frameBits / 8];
        for (int i = 0; i < frame.length; i++) {
            frame[i] = (byte) Integer.parseInt(bits, 8 * i, 8 * i + 8, 2);
        }
        return frame;
    }

    /** Windows follow each other as the standard demands, which FFmpeg relies on. It has no mixed blocks at 8 kHz. */
    private int nextShape() {
        boolean beginsShort = endsShort;
        endsShort = random.nextBoolean();
        if (!beginsShort) {
            mixed = rate != 8000 && random.nextBoolean();
            return endsShort ? 1 : 0;
        }
        return endsShort ? 2 : 3;
    }

    private void channel(StringBuilder data, int room, int shape, boolean mix, boolean positions) {
        int length = 200 + random.nextInt(positions ? 200 : room - 200);
        // About as many pairs as can fit; the rest of the bits are read as quads.
        int pairs = random.nextInt(1 + Math.min(288, (length - 180) / 14));
        put(length, 12).put(pairs, 9).put(145 + random.nextInt(10), 8);
        put(positions && !mpeg1 ? positionWidths() : random.nextInt(), mpeg1 ? 4 : 9);
        if (shape == 0) {
            put(0, 1).put(table(), 5).put(table(), 5).put(table(), 5);
            put(random.nextInt(14), 4).put(random.nextInt(8), 3);
        } else {
            put(1, 1).put(shape, 2).put(shape == 2 && mix ? 1 : 0, 1);
            put(table(), 5).put(table(), 5).put(random.nextInt(), 9);
        }
        // FFmpeg keeps a quad that overruns the data if it is the granule's last. So data that is long enough to get
        // there ends in whole quads: ones, in the table where each stands for four zeros.
        boolean reachesTop = length >= 400;
        put(random.nextInt(), mpeg1 ? 2 : 1).put(reachesTop ? 0 : random.nextInt(), 1);
        for (int i = 0; i < length; i++) {
            // In MPEG-2 a position of all ones turns intensity stereo off for its band. FFmpeg ignores that rule.
            boolean zero = positions && !mpeg1 && i < 144 && i % 2 == 0;
            boolean one = reachesTop && i >= length - 10;
            data.append(one || (!zero && random.nextBoolean()) ? '1' : '0');
        }
    }

    /** Two to four bits for each position, in each of the three layouts. */
    private int positionWidths() {
        int[] layouts = {
            36 * random.nextInt(2, 5) + 6 * random.nextInt(2, 5) + random.nextInt(2, 5),
            180 + 16 * random.nextInt(2, 4) + 4 * random.nextInt(2, 4) + random.nextInt(2, 4),
            244 + 3 * random.nextInt(2, 4) + 2
        };
        return 2 * layouts[random.nextInt(3)] + random.nextInt(2);
    }

    private int table() {
        int table = random.nextInt(32);
        return table == 4 || table == 14 ? 0 : table;
    }

    private static String crc(String covered) {
        int crc = 0xFFFF;
        for (int i = 0; i < covered.length(); i++) {
            boolean differs = (crc >> 15) != covered.charAt(i) - '0';
            crc = ((crc << 1) & 0xFFFF) ^ (differs ? 0x8005 : 0);
        }
        return Integer.toBinaryString(0x10000 | crc).substring(1);
    }

    private RandomMp3 put(int value, int width) {
        for (int bit = width - 1; bit >= 0; bit--) {
            bits.append((value >> bit) & 1);
        }
        return this;
    }
}
