package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps one airing from counting twice where a track was cut from longer music. That music goes on after the track has
 * ended, and may repeat parts of it. A spot that really airs again begins at its top, and lasts for more than a phrase.
 */
final class Echoes {
    /** How soon after an airing, or after its last echo, a lead may be an echo. */
    private static final int ON_THE_HEELS = Grid.frames(8);

    /** A phrase lasts less than this, and less than this share of its track. */
    private static final int LONGEST_PHRASE = Grid.frames(18);

    private static final double PHRASE_SHARE = 0.7;

    /** A place this near to an end of a track is that end. */
    private static final int NEAR = Grid.frames(4);

    /** By recording, the frame at which its end or an echo of it was last heard. */
    private final Map<Long, Double> lastHeard = new LinkedHashMap<>();

    /** Notes a believed lead, if it has reached its track's end. */
    void follow(Lead lead) {
        if (lead.rows.frames() - lead.line.trackAt(lead.end) < near(lead)) {
            lastHeard.merge(lead.recording(), lead.end, Math::max);
        }
    }

    /** Whether a lead that would begin a play is an echo, as far as it has been heard. */
    boolean isEcho(Lead lead) {
        Double heard = lastHeard.get(lead.recording());
        if (heard == null
                || lead.start - heard > ON_THE_HEELS
                || (lead.startInTrack < near(lead) && !isPhrase(lead.length(), lead))) {
            return false;
        }
        lastHeard.put(lead.recording(), Math.max(heard, lead.end));
        return true;
    }

    /** Whether so many frames are only a phrase of a lead's track. */
    static boolean isPhrase(double frames, Lead lead) {
        return frames < Math.min(LONGEST_PHRASE, PHRASE_SHARE * lead.rows.frames());
    }

    private static double near(Lead lead) {
        return Math.min(NEAR, lead.rows.frames() / 3);
    }

    /** Forgets what no lead can reach back to. */
    void forgetBefore(long frame) {
        lastHeard.values().removeIf(heard -> heard + ON_THE_HEELS < frame);
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(lastHeard.size());
        for (Map.Entry<Long, Double> entry : lastHeard.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeDouble(entry.getValue());
        }
    }

    void read(DataInput in) throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            lastHeard.put(in.readLong(), in.readDouble());
        }
    }
}
