package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;

/**
 * What the rules remember: sorted text keys and values, kept in the alert-state topic. A record's value is a version
 * byte and the text in UTF-8.
 *
 * <pre>
 * offset/TOPIC                     the next event to read
 * epoch/TOPIC                      the leader epoch of the event before that
 * first/STATION/TRACK              the track has aired on the station
 * missed/ID                        the missed spot has been announced
 * rejected/PLAY                    the play does not count
 * started/PLAY                     the serials of the subscriptions that were sent the start of a play on air
 * withdrawn/DAY/PLAY               those of them that were then sent its rejection, unasked
 * aside/DAY/PLAY                   the event of a play that is set aside, should it be restored
 * daily/SERIAL/judged              the last day whose counts were checked for too few plays
 * daily/SERIAL/reported            the end of the last period whose report was ordered
 * daily/SERIAL/DAY/GROUP           too many plays have been reported; GROUP stands for a track and station
 * daily/SERIAL/DAY/GROUP/PLAY      the play was counted
 * </pre>
 */
final class RuleMemory {
    private static final int VERSION = 1;
    private static final String OFFSET = "offset/";
    private static final String EPOCH = "epoch/";

    private final NavigableMap<String, String> values = new TreeMap<>();
    private final Set<String> changed = new HashSet<>();

    /** Takes a record of the topic. */
    void load(String key, byte @Nullable [] value) {
        if (value == null || value.length == 0) {
            values.remove(key);
        } else {
            FormatException.checkVersion("the alerts' state", value[0], VERSION, VERSION);
            values.put(key, value.length == 1 ? "" : new String(value, 1, value.length - 1, UTF_8));
        }
    }

    @Nullable
    String get(String key) {
        return values.get(key);
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    void put(String key, String value) {
        if (!value.equals(values.put(key, value))) {
            changed.add(key);
        }
    }

    /** Stores words without spaces under one key, unless there are none. */
    void putAll(String key, Collection<String> words) {
        if (!words.isEmpty()) {
            put(key, String.join(" ", words));
        }
    }

    /** Removes what {@link #putAll} stored, and returns it. */
    Set<String> takeAll(String key) {
        String words = get(key);
        remove(key);
        return words == null ? Set.of() : Set.copyOf(List.of(words.split(" ", -1)));
    }

    /** Notes a key, and says whether it is new. */
    boolean mark(String key) {
        boolean isNew = !has(key);
        put(key, "");
        return isNew;
    }

    void remove(String key) {
        if (values.remove(key) != null) {
            changed.add(key);
        }
    }

    /** How far a topic's events have been dealt with, if any has. */
    Optional<Bookmark> bookmark(String topic) {
        String epoch = get(EPOCH + topic);
        return Optional.ofNullable(get(OFFSET + topic))
                .map(offset -> new Bookmark(
                        Long.parseLong(offset), epoch == null ? Bookmark.NO_EPOCH : Integer.parseInt(epoch)));
    }

    void bookmark(String topic, Bookmark bookmark) {
        put(OFFSET + topic, Long.toString(bookmark.offset()));
        put(EPOCH + topic, Integer.toString(bookmark.epoch()));
    }

    /** The keys from {@code from} up to, and without, {@code to}. */
    List<String> keysBetween(String from, String to) {
        return List.copyOf(values.subMap(from, to).keySet());
    }

    List<String> keysUnder(String prefix) {
        return keysBetween(prefix, prefix + Character.MAX_VALUE);
    }

    /** The records that store the changes since the last call. */
    List<ProducerRecord<String, byte[]>> takeChanges() {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (String key : changed) {
            String value = values.get(key);
            byte[] bytes = value == null ? null : ((char) VERSION + value).getBytes(UTF_8);
            records.add(new ProducerRecord<>(Topics.ALERT_STATE, key, bytes));
        }
        changed.clear();
        return records;
    }
}
