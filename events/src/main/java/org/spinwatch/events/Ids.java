package org.spinwatch.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Collectors;

/** Ids that follow from what they name, so that work done twice gives the same id. */
public final class Ids {
    private Ids() {}

    /** A name-based UUID of the parts' text. */
    public static String of(Object... parts) {
        String name = Arrays.stream(parts).map(String::valueOf).collect(Collectors.joining("\0"));
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
    }
}
