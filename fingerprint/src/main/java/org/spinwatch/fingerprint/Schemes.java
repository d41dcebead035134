package org.spinwatch.fingerprint;

import java.util.List;
import org.spinwatch.fingerprint.lanes.LaneScheme;
import org.spinwatch.fingerprint.mdct.MdctScheme;
import org.spinwatch.fingerprint.philips.ConjoinedScheme;
import org.spinwatch.fingerprint.philips.MaskedScheme;
import org.spinwatch.fingerprint.philips.MaskedScheme.Mask;
import org.spinwatch.fingerprint.philips.MultipleHashScheme;
import org.spinwatch.fingerprint.philips.PhilipsScheme;
import org.spinwatch.fingerprint.philips.SubmaskScheme;
import org.spinwatch.fingerprint.wavelet.WaveletScheme;

/** The schemes that there are. */
public final class Schemes {
    private static final List<Scheme> ALL = List.of(
            new LaneScheme(),
            new PhilipsScheme(),
            new MultipleHashScheme(),
            new MaskedScheme(Mask.POWER),
            new MaskedScheme(Mask.RM1),
            new MaskedScheme(Mask.RM2),
            new ConjoinedScheme(),
            new SubmaskScheme(),
            new WaveletScheme(),
            new MdctScheme());

    private Schemes() {}

    /** Every scheme, with the standard one first. */
    public static List<Scheme> all() {
        return ALL;
    }

    /** The scheme of a catalogue whose owner chose none. */
    public static Scheme standard() {
        return ALL.get(0);
    }

    /**
     * The scheme of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Scheme named(String name) {
        return ALL.stream()
                .filter(scheme -> scheme.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown scheme '" + name + "'; choose one of "
                        + String.join(", ", ALL.stream().map(Scheme::name).toList())));
    }
}
