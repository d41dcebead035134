package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps count of the pauses that were cut out of one airing, which belong to its coverage though they took no time. */
final class CutPauses {
    /** Track frames that aired beyond what the time on air accounts for. */
    double frames;

    /** The air is known to hold the track's pieces up to this frame. */
    double until;

    /** Looks for pieces before an airing's first lead. */
    @Nullable
    Splice before(Air air, Lead first, double speed) {
        Splice splice = Splice.beyond(air, first, -1);
        if (splice != null) {
            frames += splice.airedFrames() - (first.start - splice.airFrame()) * speed;
            until = first.start;
        }
        return splice;
    }

    /** Looks for pieces after each lead that ends between two frames. */
    void after(Air air, List<Lead> leads, double from, double to, double speed) {
        for (Lead lead : leads) {
            if (lead.end > Math.max(from, until) && lead.end <= to) {
                Splice splice = Splice.beyond(air, lead, 1);
                if (splice != null) {
                    frames += splice.airedFrames() - (splice.airFrame() - lead.end) * speed;
                    until = splice.airFrame();
                }
            }
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeDouble(frames);
        out.writeDouble(until);
    }

    void read(DataInput in) throws IOException {
        frames = in.readDouble();
        until = in.readDouble();
    }
}
