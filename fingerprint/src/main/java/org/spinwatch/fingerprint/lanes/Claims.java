package org.spinwatch.fingerprint.lanes;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.spinwatch.fingerprint.Index;

/**
 * What a scout has to tell the judge: each lead as it stood when it was believed, and now and then the leads that it
 * still follows.
 *
 * <p>The bytes: the version of {@link SavedState}, the scout's position, and then for each claim whether it is a
 * reminder, its frame, and its lead and fringes as in a saved state.
 */
final class Claims {
    private static final byte[] NONE = {};

    /**
     * A claim, in the judge's frames.
     *
     * @param isReminder whether the lead was believed earlier; the judge may have refused it then, for a rival that has
     *     since ended
     * @param frame the end of the air that the scout had read
     * @param fringes what was heard of the same airing before the lead
     */
    record Claim(boolean isReminder, double frame, Lead lead, List<Lead> fringes) {}

    private final ByteArrayOutputStream made = new ByteArrayOutputStream();

    void believe(Air air, Lead lead, List<Lead> fringes) {
        List<Lead> leads = new ArrayList<>(List.of(lead));
        leads.addAll(fringes);
        add(false, air, leads);
    }

    void remind(Air air, Lead lead) {
        add(true, air, List.of(lead));
    }

    private void add(boolean isReminder, Air air, List<Lead> leads) {
        try (DataOutputStream out = new DataOutputStream(made)) {
            out.writeBoolean(isReminder);
            out.writeLong(air.now());
            Lead.writeAll(leads, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The claims since the last call; no bytes if there are none. */
    byte[] take(long position) {
        if (made.size() == 0) {
            return NONE;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(SavedState.VERSION);
            out.writeLong(position);
            made.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        made.reset();
        return bytes.toByteArray();
    }

    /** Reads what was taken at the sample that the judge calls {@code position}. The two may have begun apart. */
    static List<Claim> read(byte[] bytes, long position, Index index) {
        List<Claim> claims = new ArrayList<>();
        if (bytes.length == 0) {
            return claims;
        }
        if (bytes[0] < SavedState.OLDEST_VERSION || bytes[0] > SavedState.VERSION) {
            throw new IllegalArgumentException("a shard's claims have version " + bytes[0] + ", and this release reads "
                    + SavedState.OLDEST_VERSION + " to " + SavedState.VERSION);
        }
        try (SavedState in = new SavedState(bytes, bytes.length)) {
            double shift = (double) (position - in.readLong()) / Grid.HOP;
            while (in.available() > 0) {
                boolean isReminder = in.readBoolean();
                double frame = in.readLong() + shift;
                List<Lead> leads = new ArrayList<>();
                Lead.readAll(in, index, leads);
                if (leads.isEmpty()) {
                    throw new IOException("a claim has no lead");
                }
                leads.forEach(lead -> lead.shift(shift));
                claims.add(new Claim(isReminder, frame, leads.get(0), leads.subList(1, leads.size())));
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("a shard's claims are corrupt: they end early", e);
        }
        return claims;
    }
}
