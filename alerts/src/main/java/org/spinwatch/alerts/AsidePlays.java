package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.spinwatch.events.Event;
import org.spinwatch.events.Play;

/** The events of plays that are set aside, kept for the subscribers who hear of them only once they are restored. */
final class AsidePlays {
    private static final String PREFIX = "aside/";
    private static final int DAYS_KEPT = 90;

    private final Memory memory;

    AsidePlays(Memory memory) {
        this.memory = memory;
    }

    void keep(Play play) {
        byte[] encoded = new Event.Played(play.withSetAside(null)).encode();
        memory.put(PREFIX + day(play.start()) + "/" + play.id(), new String(encoded, UTF_8));
    }

    /** A play's event, once. */
    Optional<byte[]> take(String playId) {
        Optional<String> key = memory.keysUnder(PREFIX).stream()
                .filter(kept -> kept.endsWith("/" + playId))
                .findFirst();
        Optional<byte[]> encoded = key.map(memory::get).map(text -> text.getBytes(UTF_8));
        key.ifPresent(memory::remove);
        return encoded;
    }

    void forgetOld(Instant now) {
        memory.keysBetween(PREFIX, PREFIX + day(now).minusDays(DAYS_KEPT)).forEach(memory::remove);
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
