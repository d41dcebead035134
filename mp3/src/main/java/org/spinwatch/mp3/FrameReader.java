package org.spinwatch.mp3;

import java.util.List;

/**
 * Reads one stream's frames as far as the dequantised MDCT coefficients of left and right, in fixed memory. A frame that
 * is damaged, or that needs bytes of a lost one, counts as silence, so that later times stay right.
 */
public final class FrameReader {
    /** Receives each granule's channels. They are overwritten by the next granule. */
    @FunctionalInterface
    public interface Listener {
        void granule(int sampleRate, List<Spectrum> channels);
    }

    /** How far back into earlier frames a frame's data may begin. */
    private static final int RESERVOIR_BYTES = 511;

    /** A damaged channel's scale factors, or its last code, may run this far past the data. */
    private static final int OVERRUN_BYTES = 64;

    private final double topHertz;
    private final Listener listener;
    private final byte[] data = new byte[RESERVOIR_BYTES + Header.MAX_FRAME_BYTES + OVERRUN_BYTES];
    private final Bits dataBits = new Bits(data);
    private final ScaleFactors[] factors = {new ScaleFactors(), new ScaleFactors()};
    private final float[][] values = new float[2][Spectrum.LINES];
    private final List<Spectrum> stereo = List.of(new Spectrum(), new Spectrum());
    private final List<Spectrum> mono = List.of(stereo.get(0));
    private final SideInfo[][] sides = new SideInfo[2][2];
    private final int[] keptFactors = new int[2];
    private int dataBytes;

    /** @param topHertz coefficients above this may be left undecoded */
    public FrameReader(double topHertz, Listener listener) {
        this.topHertz = topHertz;
        this.listener = listener;
    }

    /** Says that frames may be missing before the next. */
    public void skip() {
        dataBytes = 0;
    }

    /**
     * Takes the next frame.
     *
     * @param frame from its header on, in an array of at least {@link Header#MAX_FRAME_BYTES}
     * @param intact false if it is known to be damaged
     */
    public void read(Header header, byte[] frame, boolean intact) {
        int reachBack = readSideInfo(header, frame);
        int firstByte = appendData(header, frame) - reachBack;
        boolean sound = firstByte >= 0 && intact && fits(header, dataBytes - firstByte);
        List<Spectrum> channels = header.channels() == 1 ? mono : stereo;
        dataBits.seek(Byte.SIZE * firstByte);
        for (int granule = 0; granule < header.granules(); granule++) {
            if (sound) {
                readGranule(header, granule);
            } else {
                channels.forEach(Spectrum::silence);
            }
            listener.granule(header.sampleRate(), channels);
        }
    }

    /** Returns how many bytes before the frame's own its data begins. */
    private int readSideInfo(Header header, byte[] frame) {
        Bits in = new Bits(frame);
        in.seek(Byte.SIZE * header.sideInfoStart());
        int reachBack = in.read(header.isMpeg1() ? 9 : 8);
        int privateBits = header.isMpeg1() ? 7 - 2 * header.channels() : header.channels();
        in.seek(in.position() + privateBits);
        for (int channel = 0; channel < header.channels(); channel++) {
            keptFactors[channel] = header.isMpeg1() ? in.read(4) : 0;
        }
        for (int granule = 0; granule < header.granules(); granule++) {
            for (int channel = 0; channel < header.channels(); channel++) {
                sides[granule][channel] = new SideInfo(header, in);
            }
        }
        return reachBack;
    }

    /** Puts the frame's data after the reservoir, and returns the reservoir's length. */
    private int appendData(Header header, byte[] frame) {
        int kept = Math.min(dataBytes, RESERVOIR_BYTES);
        int added = header.frameBytes() - header.mainDataStart();
        System.arraycopy(data, dataBytes - kept, data, 0, kept);
        System.arraycopy(frame, header.mainDataStart(), data, kept, added);
        dataBytes = kept + added;
        return kept;
    }

    private boolean fits(Header header, int bytes) {
        int bitsLeft = Byte.SIZE * bytes;
        for (int granule = 0; granule < header.granules(); granule++) {
            for (int channel = 0; channel < header.channels(); channel++) {
                bitsLeft -= sides[granule][channel].bitCount;
                if (bitsLeft < 0 || !sides[granule][channel].valid) {
                    return false;
                }
            }
        }
        return true;
    }

    private void readGranule(Header header, int granule) {
        SideInfo[] side = sides[granule];
        // Where intensity stereo begins shows only in the whole of the right channel.
        int lines = header.intensity() ? Spectrum.LINES : Spectrum.linesUpTo(topHertz, header.sampleRate());
        int count = 0;
        for (int channel = 0; channel < header.channels(); channel++) {
            int endBit = dataBits.position() + side[channel].bitCount;
            if (header.isMpeg1()) {
                factors[channel].readMpeg1(dataBits, side[channel], granule == 0 ? 0 : keptFactors[channel]);
            } else {
                factors[channel].readMpeg2(dataBits, side[channel], channel == 1 && header.intensity());
            }
            int wanted = side[channel].bands.valuesFor(lines);
            int read = Huffman.read(dataBits, endBit, side[channel], wanted, values[channel]);
            scale(values[channel], read, side[channel], factors[channel]);
            count = Math.max(count, read);
            dataBits.seek(endBit);
        }
        if (header.intensity()) {
            JointStereo.intensity(header, side[1], factors[1], values[0], values[1]);
        } else if (header.midSide()) {
            JointStereo.midSide(values[0], values[1], 0, count);
        }
        for (int channel = 0; channel < header.channels(); channel++) {
            stereo.get(channel).set(side[channel], values[channel]);
        }
    }

    private static void scale(float[] values, int count, SideInfo side, ScaleFactors factors) {
        for (int band = 0; side.bands.start(band) < count; band++) {
            float gain = factors.gain(side, band);
            int end = side.bands.start(band + 1);
            for (int i = side.bands.start(band); i < end; i++) {
                values[i] *= gain;
            }
        }
    }
}
