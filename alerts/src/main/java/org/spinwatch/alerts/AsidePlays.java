package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;

/** The events of plays that are set aside, kept for the subscribers who hear of them only once they are restored. */
final class AsidePlays {
    private static final String PREFIX = "aside/";
    private static final String WITHDRAWN = "withdrawn/";
    private static final int DAYS_KEPT = 90;

    private final RuleMemory memory;

    AsidePlays(RuleMemory memory) {
        this.memory = memory;
    }

    void keep(PlayRecord play) {
        byte[] encoded = new Event.Played(play.withSetAside(null)).encode();
        memory.put(PREFIX + day(play.start()) + "/" + play.id(), new String(encoded, UTF_8));
    }

    /** Notes the serials of the subscriptions that were sent its rejection without having asked for those. */
    void keepWithdrawals(PlayRecord play, Collection<String> serials) {
        memory.putAll(WITHDRAWN + day(play.start()) + "/" + play.id(), serials);
    }

    /** Those serials, once. */
    Set<String> takeWithdrawals(String playId) {
        return find(WITHDRAWN, playId).map(memory::takeAll).orElse(Set.of());
    }

    /** A play's event, once. */
    Optional<byte[]> take(String playId) {
        Optional<String> key = find(PREFIX, playId);
        Optional<byte[]> encoded = key.map(memory::get).map(text -> text.getBytes(UTF_8));
        key.ifPresent(memory::remove);
        return encoded;
    }

    void forgetOld(Instant now) {
        for (String prefix : List.of(PREFIX, WITHDRAWN)) {
            memory.keysBetween(prefix, prefix + day(now).minusDays(DAYS_KEPT)).forEach(memory::remove);
        }
    }

    private Optional<String> find(String prefix, String playId) {
        return memory.keysUnder(prefix).stream()
                .filter(key -> key.endsWith("/" + playId))
                .findFirst();
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
