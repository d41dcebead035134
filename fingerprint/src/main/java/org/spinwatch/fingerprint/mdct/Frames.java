package org.spinwatch.fingerprint.mdct;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.mp3.Header;

/** Cuts a stream of bytes into frames of audio, passing over tags and junk. */
final class Frames {
    /** What may come before the first frame, besides ID3v2 tags. */
    static final int MAX_LEADING_JUNK = 1 << 20;

    /** Random bytes look like one header every 17 kB, and like three in a row every 300 TB. */
    private static final int FRAMES_TO_SYNC = 3;

    /** A stream that breaks more often is a container with MP3 inside: frames would be lost, and times wrong. */
    private static final int MIN_FRAMES_PER_BREAK = 10;

    private static final int TOLERATED_BREAKS = 50;
    private static final int ID3_HEADER_BYTES = 10;
    private static final int VBRI_START = 36;
    private static final int CRC_POLYNOMIAL = 0x8005;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final ByteBuffer view = ByteBuffer.wrap(buffer);
    private final byte[] frame = new byte[Header.MAX_FRAME_BYTES];
    private int start;
    private int end;
    private @Nullable Header previous;
    private boolean afterBreak;
    private long frames;
    private long breaks;
    private long junk;

    Frames(InputStream in) {
        this.in = in;
    }

    /**
     * Moves to the next whole frame, or returns null at the end.
     *
     * @throws UnusableAudioException if the stream is not MP3
     */
    @Nullable
    Header next() throws IOException, UnusableAudioException {
        afterBreak = false;
        while (has(Header.BYTES) && (frames > 0 || junk <= MAX_LEADING_JUNK)) {
            Header header = headerAt(0);
            boolean expected = previous != null && header.continues(previous);
            if (expected ? has(header.frameBytes()) : beginsRun(header)) {
                afterBreak |= !expected;
                take(header, expected);
                if (!isSummary(header)) {
                    return header;
                }
            } else {
                previous = null;
                if (!skipId3()) {
                    start++;
                    junk++;
                }
            }
        }
        if (frames == 0) {
            throw notMp3("it is not MP3");
        }
        return null;
    }

    /** The current frame, from its header on. Overwritten by the next. */
    byte[] bytes() {
        return frame;
    }

    /** Whether frames may be missing before the current one. */
    boolean afterBreak() {
        return afterBreak;
    }

    /** Whether the current frame's CRC, which covers half of the header and the side information, is wrong. */
    boolean failsCrc(Header header) {
        if (!header.hasCrc()) {
            return false;
        }
        int crc = crc(crc(0xFFFF, 2, Header.BYTES), header.sideInfoStart(), header.mainDataStart());
        return (short) crc != ByteBuffer.wrap(frame).getShort(Header.BYTES);
    }

    private int crc(int initial, int from, int to) {
        int crc = initial;
        for (int i = from; i < to; i++) {
            crc ^= (frame[i] & 0xFF) << 8;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : CRC_POLYNOMIAL);
            }
        }
        return crc;
    }

    private void take(Header header, boolean expected) throws UnusableAudioException {
        System.arraycopy(buffer, start, frame, 0, header.frameBytes());
        start += header.frameBytes();
        previous = header;
        frames++;
        if (!expected && ++breaks > TOLERATED_BREAKS + frames / MIN_FRAMES_PER_BREAK) {
            throw notMp3("its MP3 frames are mixed with other data");
        }
    }

    private static UnusableAudioException notMp3(String cause) {
        return new UnusableAudioException(cause + ", and the scheme mdct reads only plain MP3 files");
    }

    private boolean beginsRun(Header first) throws IOException {
        if (!first.isValid()) {
            return false;
        }
        int offset = first.frameBytes();
        for (int i = 1; i < FRAMES_TO_SYNC; i++) {
            if (!has(offset + Header.BYTES) || !headerAt(offset).continues(first)) {
                return false;
            }
            offset += headerAt(offset).frameBytes();
        }
        return true;
    }

    /** Encoders put the length and a seek table in a frame that holds no audio, and takes no time. */
    private boolean isSummary(Header header) {
        int text = Header.BYTES + header.sideInfoBytes();
        for (int i = Header.BYTES + 2; i < text; i++) {
            if (frame[i] != 0) {
                return false;
            }
        }
        return says(header, text, "Xing") || says(header, text, "Info") || says(header, VBRI_START, "VBRI");
    }

    private boolean says(Header header, int offset, String word) {
        byte[] letters = word.getBytes(StandardCharsets.US_ASCII);
        int to = offset + letters.length;
        return to <= header.frameBytes() && Arrays.equals(frame, offset, to, letters, 0, letters.length);
    }

    /** An ID3v2 tag is skipped by its length, because what it embeds may look like frames. */
    private boolean skipId3() throws IOException {
        if (buffer[start] != 'I' || buffer[start + 1] != 'D' || buffer[start + 2] != '3' || !has(ID3_HEADER_BYTES)) {
            return false;
        }
        int version = buffer[start + 3];
        if (version < 2 || version > 4 || (view.getInt(start + 6) & 0x80808080) != 0) {
            return false;
        }
        int size = 0;
        for (int i = 6; i < ID3_HEADER_BYTES; i++) {
            size = (size << 7) | buffer[start + i];
        }
        int left = ID3_HEADER_BYTES + size;
        while (left > 0 && has(1)) {
            int step = Math.min(left, end - start);
            start += step;
            left -= step;
        }
        return true;
    }

    private Header headerAt(int offset) {
        return new Header(view.getInt(start + offset));
    }

    /** Reads on until this many bytes are waiting, if the stream has them. */
    private boolean has(int count) throws IOException {
        while (end - start < count) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            int read = in.read(buffer, end, buffer.length - end);
            if (read < 0) {
                return false;
            }
            end += read;
        }
        return true;
    }
}
