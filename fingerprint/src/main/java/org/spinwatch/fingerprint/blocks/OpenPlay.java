package org.spinwatch.fingerprint.blocks;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.spinwatch.fingerprint.PlayReport;

/** A track that has been heard lately. Times and lengths are in frames. */
final class OpenPlay {
    private static final int STRENGTH_STEPS = 240;

    final long recording;
    private final String trackId;
    private final long trackFrames;
    private final long start;
    private final long startInTrack;

    /** Its number among the plays, or -1 while it is not certain. */
    long number = -1;

    /** The track's frame less the air's. */
    long alignment;

    /** The frame after the last that was heard. */
    long end;

    /** Frames that were not received since it was last heard. */
    long skipped;

    private long heard;
    private long drift;
    private double errors;
    private int framesPerStep = 32;
    private final byte[] strength = new byte[STRENGTH_STEPS];

    OpenPlay(long recording, String trackId, long trackFrames, long start, long startInTrack) {
        this.recording = recording;
        this.trackId = trackId;
        this.trackFrames = trackFrames;
        this.start = start;
        this.startInTrack = startInTrack;
        alignment = startInTrack - start;
        end = start;
    }

    /** Moves with a track that airs a little fast or slow. */
    void slideTo(long newAlignment) {
        drift += newAlignment - alignment;
        alignment = newAlignment;
    }

    /** Counts a frame from {@link #end} on as heard. */
    void hear(long frame, double errorRate) {
        while ((frame - start) / framesPerStep >= STRENGTH_STEPS) {
            for (int i = 0; i < STRENGTH_STEPS; i++) {
                strength[i] = (byte) (2 * i < STRENGTH_STEPS ? (strength[2 * i] + strength[2 * i + 1]) / 2 : 0);
            }
            framesPerStep *= 2;
        }
        strength[(int) ((frame - start) / framesPerStep)] = (byte) Math.round(100 * Math.max(0, 1 - 2 * errorRate));
        errors += errorRate;
        heard++;
        end = frame + 1;
        skipped = 0;
    }

    /** One block is enough for the papers. A play takes half as much again, or most of a track too short for that. */
    boolean isCertain(Framing framing) {
        return heard >= Math.min(1.5 * framing.blockFrames(), 0.8 * trackFrames);
    }

    PlayReport report(BlockRule rule, boolean ended) {
        Framing framing = rule.framing();
        // A frame agrees once about half of its span does, but an edge that near the track's own is the track's own.
        long lead = startInTrack < framing.spanHops() ? Math.max(0, startInTrack) : framing.spanHops() / 2;
        lead = Math.min(lead, start);
        long left = trackFrames - (end + alignment);
        long last = left < framing.spanHops() / 2 ? end : Math.max(start + 1, end - framing.spanHops() / 2);
        double matched = Math.min(heard + lead, last - start + lead);
        double speed = 1 + (double) drift / (end - start);
        return new PlayReport(
                number,
                ended,
                trackId,
                (start - lead) * framing.hop(),
                last * framing.hop(),
                framing.seconds((double) Math.max(0, startInTrack - lead)),
                framing.seconds(matched),
                Math.min(1, matched * speed / trackFrames),
                speed,
                1,
                Math.max(0, 1 - errors / heard / rule.threshold()),
                false,
                List.of(),
                IntStream.range(0, ended ? (int) ((end - 1 - start) / framesPerStep) + 1 : 0)
                        .mapToObj(step -> (int) strength[step])
                        .toList(),
                List.of());
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(recording);
        out.writeUTF(trackId);
        for (long value :
                new long[] {trackFrames, start, startInTrack, number, alignment, end, skipped, heard, drift}) {
            out.writeLong(value);
        }
        out.writeDouble(errors);
        out.writeInt(framesPerStep);
        out.write(strength);
    }

    static OpenPlay read(DataInput in) throws IOException {
        OpenPlay play = new OpenPlay(in.readLong(), in.readUTF(), in.readLong(), in.readLong(), in.readLong());
        play.number = in.readLong();
        play.alignment = in.readLong();
        play.end = in.readLong();
        play.skipped = in.readLong();
        play.heard = in.readLong();
        play.drift = in.readLong();
        play.errors = in.readDouble();
        play.framesPerStep = in.readInt();
        in.readFully(play.strength);
        return play;
    }
}
