package org.spinwatch.core.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

/** Events in the CloudEvents 1.0 JSON format. docs/events.schema.json specifies the fields. */
final class CloudEvents {
    private static final int VERSION = 1;
    private static final String VERSION_FIELD = "dataversion";
    private static final String WHAT = "an event";

    private CloudEvents() {}

    static byte[] encode(Event event) {
        ObjectNode data = Json.MAPPER.valueToTree(dataOf(event));
        data.remove("type");
        ObjectNode envelope = Json.MAPPER
                .createObjectNode()
                .put("specversion", "1.0")
                .put("id", event.id())
                .put("source", "/spinwatch")
                .put("type", event.type().text())
                .put("subject", event.station())
                .put("time", event.time().toString())
                .put("datacontenttype", "application/json")
                .put(VERSION_FIELD, VERSION);
        return Json.bytes(envelope.set("data", data));
    }

    private static Object dataOf(Event event) {
        if (event instanceof Event.Played played) {
            return played.play();
        }
        return event instanceof Event.Extended extended ? extended.play() : event;
    }

    private static Event extended(PlayRecord play) {
        return play.end() == null ? new Event.Played(play) : new Event.Extended(play);
    }

    static Event decode(byte[] bytes) {
        JsonNode envelope = Json.parse(WHAT, bytes, VERSION_FIELD, VERSION);
        if (!envelope.path("type").isTextual() || !(envelope.path("data") instanceof ObjectNode data)) {
            throw FormatException.corrupt(WHAT, "it has no type or no data");
        }
        String text = envelope.path("type").textValue();
        EventType type = EventType.of(text).orElseThrow(() -> FormatException.unknownType(WHAT, text));
        Event event = switch (type) {
            case PLAY_STARTED, PLAY_ENDED -> new Event.Played(Json.bind(WHAT, data, PlayRecord.class));
            case PLAY_EXTENDED -> extended(Json.bind(WHAT, data, PlayRecord.class));
            case PLAY_REJECTED, PLAY_RESTORED -> Json.bind(WHAT, data, Event.Review.class);
            case ITEM_FOUND -> Json.bind(WHAT, data, Event.Found.class);
            case DISK_LOW -> Json.bind(WHAT, data, Event.DiskLow.class);
            case SPOT_MISSED -> Json.bind(WHAT, data, Event.Missed.class);
            case STATION_DOWN, STATION_UP, DEAD_AIR, AUDIO_BACK, GAP, RECORDED ->
                Json.bind(WHAT, data.put("type", type.name()), Event.Health.class);
        };
        if (event.type() != type) {
            throw FormatException.corrupt(WHAT, "its data does not fit its type, " + text);
        }
        return event;
    }
}
