package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps one airing from counting twice where a track was cut from longer music. That music goes on after the track has
 * ended, and may repeat parts of it. A spot that really airs again begins at its top, and lasts for more than a phrase.
 */
final class Echoes {
    /** How soon after an airing, or after its last echo, a lead may be an echo. */
    private static final int ON_THE_HEELS = Grid.frames(2.5);

    /** A phrase lasts less than this, and less than this share of its track. */
    private static final int LONGEST_PHRASE = Grid.frames(18);

    private static final double PHRASE_SHARE = 0.7;

    /** A place this near to an end of a track is that end. */
    private static final int NEAR = Grid.frames(4);

    /** The music of a look-alike may come back to what it shares with the track for this long. */
    private static final int AFTER_A_LOOK_ALIKE = Grid.frames(30);

    /** Where a look-alike first differs, its music may go back to a bar that it shares. */
    private static final int AFTER_A_PART = Grid.frames(2);

    /** By recording, the frame until which a lead that starts is an echo if it is a phrase, or starts in mid-track. */
    private final Map<Long, Double> phrasesUntil = new LinkedHashMap<>();

    private final Map<Long, Double> restsUntil = new LinkedHashMap<>();

    /** Notes how far a claim to a play has come. */
    void follow(Contender contender) {
        boolean lookAlike = contender.isLookAlike();
        phrasesUntil.merge(
                contender.recording, contender.end + (lookAlike ? AFTER_A_LOOK_ALIKE : AFTER_A_PART), Math::max);
        for (Lead lead : contender.leads) {
            if (!lookAlike && lead.rows.frames() - lead.line.trackAt(lead.end) < near(lead)) {
                extend(lead);
            }
        }
    }

    /** Whether a lead that would begin a play is an echo, as far as it has been heard. */
    boolean isEcho(Lead lead) {
        boolean phrase = isPhrase(lead.length(), lead);
        if ((phrase || lead.startInTrack >= near(lead))
                && lead.start < restsUntil.getOrDefault(lead.recording(), -1.0)) {
            extend(lead);
            return true;
        }
        return phrase && lead.start < phrasesUntil.getOrDefault(lead.recording(), -1.0);
    }

    private void extend(Lead lead) {
        phrasesUntil.merge(lead.recording(), lead.end + ON_THE_HEELS, Math::max);
        restsUntil.merge(lead.recording(), lead.end + ON_THE_HEELS, Math::max);
    }

    /** Whether a lead goes back to an earlier part of another's track, so far for no more than a phrase. */
    static boolean repeatsAPhraseOf(Lead other, Lead lead) {
        return other.recording() == lead.recording()
                && other.line.trackAt(lead.start) - lead.startInTrack > NEAR
                && isPhrase(lead.length(), lead);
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
        phrasesUntil.values().removeIf(until -> until < frame);
        restsUntil.values().removeIf(until -> until < frame);
    }

    void write(DataOutput out) throws IOException {
        for (Map<Long, Double> untils : List.of(phrasesUntil, restsUntil)) {
            out.writeShort(untils.size());
            for (Map.Entry<Long, Double> entry : untils.entrySet()) {
                out.writeLong(entry.getKey());
                out.writeDouble(entry.getValue());
            }
        }
    }

    void read(DataInput in) throws IOException {
        for (Map<Long, Double> untils : List.of(phrasesUntil, restsUntil)) {
            for (int count = in.readUnsignedShort(); count > 0; count--) {
                untils.put(in.readLong(), in.readDouble());
            }
        }
    }
}
