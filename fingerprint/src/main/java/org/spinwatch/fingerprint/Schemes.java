package org.spinwatch.fingerprint;

import java.util.List;
import org.spinwatch.fingerprint.lanes.LaneScheme;

/** The schemes that there are. */
public final class Schemes {
    private static final List<Scheme> ALL = List.of(new LaneScheme());

    private Schemes() {}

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
