package org.spinwatch.archive.store;

import static org.lwjgl.util.opus.Opus.OPUS_APPLICATION_RESTRICTED_LOWDELAY;
import static org.lwjgl.util.opus.Opus.OPUS_SET_BITRATE;
import static org.lwjgl.util.opus.Opus.OPUS_SET_COMPLEXITY;
import static org.lwjgl.util.opus.Opus.opus_decode;
import static org.lwjgl.util.opus.Opus.opus_decoder_create;
import static org.lwjgl.util.opus.Opus.opus_decoder_destroy;
import static org.lwjgl.util.opus.Opus.opus_encode;
import static org.lwjgl.util.opus.Opus.opus_encoder_create;
import static org.lwjgl.util.opus.Opus.opus_encoder_ctl;
import static org.lwjgl.util.opus.Opus.opus_encoder_destroy;
import static org.lwjgl.util.opus.Opus.opus_get_version_string;
import static org.lwjgl.util.opus.Opus.opus_strerror;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryStack;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.NativeFolder;

/**
 * Samples to Opus packets and back, at three bits a sample. The codec is told that all audio is at 24 kHz, whatever its
 * rate, so none is resampled. Opus always transforms at 48 kHz: told the truth about 8 kHz audio, it would take 1.5 times
 * as long and leave 4 dB more noise. Low-delay mode is its transform coder alone, which keeps more of music.
 */
final class Opus {
    /** Samples in a packet. */
    static final int PACKET = 960;

    /** Decoded audio comes this many samples late. */
    static final int DELAY = 60;

    private static final int RATE = 24_000;
    private static final int BIT_RATE = 3 * RATE;
    private static final int COMPLEXITY = 0;

    /** A packet holds two frames, and Opus allows a frame 1,275 bytes. */
    private static final int LONGEST_PACKET = 2600;

    static {
        try (NativeFolder folder = NativeFolder.in(System.getProperty("java.io.tmpdir"))) {
            Configuration.SHARED_LIBRARY_EXTRACT_PATH.set(folder.path().toString());
            opus_get_version_string();
        }
    }

    private Opus() {}

    /** Codes the samples, and enough silence after them to make up for the delay. */
    static List<byte[]> encode(short[] samples) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer error = stack.mallocInt(1);
            ShortBuffer input = stack.mallocShort(PACKET);
            ByteBuffer output = stack.malloc(LONGEST_PACKET);
            long encoder = opus_encoder_create(RATE, 1, OPUS_APPLICATION_RESTRICTED_LOWDELAY, error);
            check(error.get(0));
            try {
                check(opus_encoder_ctl(encoder, OPUS_SET_BITRATE(BIT_RATE)));
                check(opus_encoder_ctl(encoder, OPUS_SET_COMPLEXITY(COMPLEXITY)));
                List<byte[]> packets = new ArrayList<>();
                for (int at = 0; at < samples.length + DELAY; at += PACKET) {
                    int length = Math.max(0, Math.min(PACKET, samples.length - at));
                    if (length < PACKET) {
                        input.put(0, new short[PACKET]);
                    }
                    input.put(0, samples, Math.min(at, samples.length), length);
                    byte[] bytes = new byte[check(opus_encode(encoder, input, PACKET, output))];
                    output.get(0, bytes);
                    packets.add(bytes);
                }
                return packets;
            } finally {
                opus_encoder_destroy(encoder);
            }
        }
    }

    /** {@link #PACKET} samples for each packet, or a {@link FormatException}. */
    static short[] decode(List<byte[]> packets) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer error = stack.mallocInt(1);
            ByteBuffer input = stack.malloc(LONGEST_PACKET);
            ShortBuffer output = stack.mallocShort(PACKET);
            long decoder = opus_decoder_create(RATE, 1, error);
            check(error.get(0));
            try {
                short[] samples = new short[packets.size() * PACKET];
                int at = 0;
                for (byte[] bytes : packets) {
                    // The decoder would take an empty packet for a lost one, and make up its audio.
                    if (bytes.length == 0
                            || bytes.length > LONGEST_PACKET
                            || opus_decode(decoder, input.clear().put(bytes).flip(), output, PACKET, 0) != PACKET) {
                        throw FormatException.corrupt(Block.WHAT, "a packet of it cannot be decoded");
                    }
                    output.get(0, samples, at, PACKET);
                    at += PACKET;
                }
                return samples;
            } finally {
                opus_decoder_destroy(decoder);
            }
        }
    }

    private static int check(int result) {
        if (result < 0) {
            throw new IllegalStateException("the Opus codec failed: " + opus_strerror(result));
        }
        return result;
    }
}
