package org.spinwatch.fingerprint.blocks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.PlayReport;

/**
 * Feeds a {@link BlockTracker} from samples. The saved state is a version byte, the position, the tracker's plays and
 * a CRC-32C of all that; the recent frames are hashed again from their samples.
 */
final class BlockMatcher implements Matcher {
    private static final int VERSION = 1;

    private enum Source {
        AIR,
        SKIP,
        REPLAY
    }

    private final BlockScheme scheme;
    private final Framing framing;
    private final BlockTracker tracker;
    private Framer framer;
    private Source source = Source.AIR;

    BlockMatcher(BlockScheme scheme, Index index, Consumer<PlayReport> listener) {
        this.scheme = scheme;
        framing = scheme.framing();
        tracker = new BlockTracker(scheme, index, listener);
        framer = new Framer(scheme, 0, this::take);
    }

    @Override
    public void accept(short[] samples, int offset, int length) {
        source = Source.AIR;
        framer.accept(samples, offset, length);
    }

    @Override
    public void skip(long samples) {
        long end = position() + samples;
        // After this much silence no play is open and no frame is left, so the rest can be jumped.
        long patience = BlockTracker.PATIENCE_SECONDS + BlockTracker.SKIP_PATIENCE_SECONDS;
        long enough = patience * framing.sampleRate() + 2L * lookBackSamples();
        short[] silence = new short[framing.hop()];
        source = Source.SKIP;
        for (long left = Math.min(samples, enough); left > 0; left -= silence.length) {
            framer.accept(silence, 0, (int) Math.min(left, silence.length));
        }
        if (position() < end) {
            replay(new short[lookBackSamples()], end);
        }
    }

    @Override
    public void finish() {
        tracker.finish();
    }

    @Override
    public long position() {
        return framer.position();
    }

    @Override
    public int lookBackSamples() {
        return (BlockTracker.HISTORY_BLOCKS * framing.blockFrames() + framing.spanHops() + 1) * framing.hop();
    }

    @Override
    public byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            out.writeLong(position());
            tracker.write(out);
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public void restore(byte[] saved, short[] recent) {
        if (saved.length > 0 && saved[0] != VERSION) {
            throw new IllegalArgumentException("the matcher's state is too " + (saved[0] > VERSION ? "new" : "old")
                    + ": it has version " + saved[0] + ", and this release reads version " + VERSION);
        }
        int length = saved.length - Integer.BYTES;
        if (length < 1 || ByteBuffer.wrap(saved).getInt(length) != checksum(saved, length)) {
            throw new IllegalArgumentException("the matcher's state is corrupt: its checksum is wrong");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved, 1, length - 1))) {
            long position = in.readLong();
            tracker.read(in);
            replay(recent, position);
        } catch (IOException e) {
            throw new IllegalArgumentException("the matcher's state is corrupt: it is cut short", e);
        }
    }

    /** Starts afresh from the samples that end at {@code end}. */
    private void replay(short[] recent, long end) {
        long first = Math.max(0, end - Math.min(recent.length, lookBackSamples()));
        long firstHop = (first + framing.hop() - 1) / framing.hop();
        int count = (int) (end - firstHop * framing.hop());
        source = Source.REPLAY;
        framer = new Framer(scheme, firstHop, this::take);
        framer.accept(recent, recent.length - count, count);
    }

    private void take(int[] frame, long number) {
        switch (source) {
            case AIR -> tracker.push(frame);
            case SKIP -> tracker.pushSkipped(frame);
            case REPLAY -> tracker.remember(frame, number);
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
