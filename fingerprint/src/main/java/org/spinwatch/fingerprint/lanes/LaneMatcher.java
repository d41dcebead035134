package org.spinwatch.fingerprint.lanes;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.PlayReport;

/**
 * Cuts the audio into steps at fixed positions, and runs the leads and plays over each.
 *
 * <p>Saved state is a version byte, the position, step and end of the last skip, the plays, the leads, and a CRC-32 of
 * all that. {@link SavedState} says how the versions differ.
 */
final class LaneMatcher implements Matcher {
    private static final int STEP_SAMPLES = Grid.STEP * Grid.HOP;
    private static final short[] SILENCE = new short[STEP_SAMPLES];

    /** After this much missing audio no play is open and the history is silent, so the rest can be jumped over. */
    private static final long LONGEST_WAIT = (long) Play.MOST_MISSING * Grid.HOP + Spectra.KEPT_SAMPLES;

    private final Air air;
    private final Plays plays;
    private final Leads leads;

    LaneMatcher(Index index, Consumer<PlayReport> listener, Reach reach, Part part, Classifiers classifiers) {
        air = new Air(reach, classifiers);
        plays = new Plays(air, index, listener);
        leads = new Leads(air, index, plays, part);
    }

    @Override
    public void accept(short[] samples, int offset, int length) {
        for (int done = 0; done < length; ) {
            long due = BitView.samplesFor(air.step + 1);
            int count = (int) Math.min(length - done, due - position());
            air.spectra.append(samples, offset + done, count);
            done += count;
            if (position() == due) {
                air.advance();
                plays.advance(position() <= air.skippedUntil + 3L * STEP_SAMPLES && air.skippedUntil > 0);
                leads.advance();
                plays.close(false);
            }
        }
        leads.keepLateClaims();
    }

    @Override
    public byte[] takeClaims() {
        return leads.takeClaims();
    }

    @Override
    public void offer(byte[] claims, long position) {
        leads.offer(claims, position);
    }

    @Override
    public void skip(long samples) {
        air.skippedUntil = position() + samples;
        acceptSilence(Math.min(samples, LONGEST_WAIT));
        if (samples > LONGEST_WAIT) {
            plays.close(true);
            leads.clear();
            air.spectra.jumpTo(air.skippedUntil);
            air.step = (air.skippedUntil - BitView.samplesFor(0)) / STEP_SAMPLES;
        }
    }

    @Override
    public void finish() {
        acceptSilence(5L * STEP_SAMPLES);
        plays.close(true);
    }

    private void acceptSilence(long samples) {
        for (long left = samples; left > 0; left -= SILENCE.length) {
            accept(SILENCE, 0, (int) Math.min(left, SILENCE.length));
        }
    }

    @Override
    public long position() {
        return air.spectra.position();
    }

    @Override
    public int lookBackSamples() {
        return Spectra.KEPT_SAMPLES;
    }

    @Override
    public byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(SavedState.VERSION);
            out.writeLong(position());
            out.writeLong(air.step);
            out.writeLong(air.skippedUntil);
            plays.write(out);
            leads.write(out);
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public void restore(byte[] saved, short[] recent) {
        int length = saved.length - Integer.BYTES;
        if (length < 1 || ByteBuffer.wrap(saved).getInt(length) != checksum(saved, length)) {
            throw new IllegalArgumentException("the matcher's saved state is corrupt: its checksum is wrong");
        }
        if (saved[0] < SavedState.OLDEST_VERSION || saved[0] > SavedState.VERSION) {
            throw new IllegalArgumentException("the matcher's saved state is too "
                    + (saved[0] < SavedState.OLDEST_VERSION ? "old" : "new") + ": version " + saved[0]
                    + ", and this release reads " + SavedState.OLDEST_VERSION + " to " + SavedState.VERSION);
        }
        try (SavedState in = new SavedState(saved, length)) {
            air.spectra.jumpTo(in.readLong() - recent.length);
            air.spectra.append(recent, 0, recent.length);
            air.step = in.readLong();
            air.skippedUntil = in.readLong();
            plays.read(in);
            leads.read(in);
        } catch (IOException e) {
            throw new IllegalArgumentException("the matcher's saved state is corrupt: it ends early", e);
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
