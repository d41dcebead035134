package org.spinwatch.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spinwatch.core.kafka.Topics;

/** What an event tells of. */
public enum EventType {
    PLAY_STARTED("play.started"),
    PLAY_ENDED("play.ended"),
    PLAY_REJECTED("play.rejected"),
    PLAY_RESTORED("play.restored"),
    STATION_DOWN("station.down"),
    STATION_UP("station.up"),
    DEAD_AIR("station.dead-air"),
    AUDIO_BACK("station.audio-back"),
    GAP("station.gap"),
    SPOT_MISSED("spot.missed"),
    PLAY_EXTENDED("play.extended"),
    RECORDED("station.recorded"),
    ITEM_FOUND("item.found"),
    DISK_LOW("disk.low");

    private final String text;

    EventType(String text) {
        this.text = text;
    }

    /** The CloudEvents {@code type}. */
    public String text() {
        return text;
    }

    /** The topic that carries it. */
    public String topic() {
        if (this == ITEM_FOUND) {
            return Topics.FINDS;
        }
        if (this == SPOT_MISSED) {
            return Topics.SPOTS;
        }
        return text.startsWith("play.") ? Topics.PLAYS : Topics.HEALTH;
    }

    /** Every topic that carries events. */
    public static List<String> topics() {
        return Arrays.stream(values()).map(EventType::topic).distinct().toList();
    }

    /** The type with this {@link #text()}. */
    public static Optional<EventType> of(String text) {
        return Arrays.stream(values()).filter(type -> type.text.equals(text)).findFirst();
    }
}
