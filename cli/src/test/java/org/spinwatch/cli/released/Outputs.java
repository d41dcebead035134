package org.spinwatch.cli.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;

/** The shapes of what the program writes, as {@link Promises}. */
final class Outputs {
    private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

    private Outputs() {}

    /** Each has its number, so that none can move. */
    static List<String> columns(String output, List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(at -> String.format(Locale.ROOT, "%s column %02d %s", output, at + 1, names.get(at)))
                .toList();
    }

    /** The path and type of every field. A null shows only that its field is there. */
    static List<String> fields(String path, JsonNode value) {
        List<String> facts = new ArrayList<>(List.of(path));
        if (!value.isNull()) {
            facts.add(path + " is " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        value.properties().forEach(field -> facts.addAll(fields(path + "." + field.getKey(), field.getValue())));
        if (value.isArray()) {
            value.forEach(item -> facts.addAll(fields(path + "[]", item)));
        }
        return facts;
    }

    /** The program's own metrics in Prometheus's text: their types, and each series with the names of its labels. */
    static List<String> metrics(String text) {
        List<String> facts = new ArrayList<>();
        for (String line : text.lines().toList()) {
            if (line.startsWith("# TYPE spinwatch_")) {
                facts.add(line.substring("# TYPE ".length()).replace(" ", " is a "));
            } else if (line.startsWith("spinwatch_")) {
                String name = line.replaceFirst("[{ ].*", "");
                facts.add(name);
                LABEL.matcher(line).results().forEach(label -> facts.add(name + " by " + label.group(1)));
            }
        }
        return facts;
    }

    /** An event of each type, as its topic holds it. */
    static List<String> events() throws IOException {
        Instant time = Instant.parse("2026-01-01T00:00:00Z");
        Instant end = time.plusSeconds(30);
        List<String> facts = new ArrayList<>();
        List<Event> events = List.of(
                new Event.Played(play(time, null)),
                new Event.Played(play(time, end)),
                new Event.Review("p", "fm", true, "a note", time),
                new Event.Review("p", "fm", false, "a note", time),
                Event.Health.down("fm", time, "a reason"),
                Event.Health.up("fm", time),
                Event.Health.deadAir("fm", time),
                Event.Health.audioBack("fm", time),
                Event.Health.gap("fm", time, end),
                Event.Health.recorded("fm", time, end),
                new Event.Played(play(time, end).withSetAside("a reason")),
                new Event.Played(play(time, end).toBuilder()
                        .differences(List.of(new PlayRecord.Difference(time, end)))
                        .build()),
                new Event.Extended(play(time, end)),
                new Event.Missed(
                        "m", "spring", 2, "fm", "t", play(time, end).track(), "00:00", BigDecimal.TEN, time, end),
                new Event.Found("item", "fm", time, 30, 2, "advert", "Title", "Artist"),
                new Event.DiskLow(time, 1, 2));
        assertThat(events).extracting(Event::type).contains(EventType.values());
        for (Event event : events) {
            JsonNode json = Json.MAPPER.readTree(event.encode());
            String type = json.path("type").asText();
            facts.add(type + " is in " + event.toRecord().topic());
            facts.addAll(fields(type + " $", json));
            for (String fixed : List.of("specversion", "source", "datacontenttype")) {
                facts.add(type + " $." + fixed + " = " + json.path(fixed));
            }
        }
        return facts;
    }

    private static PlayRecord play(Instant start, Instant end) {
        Track track = new Track(
                "t",
                "Title",
                "Artist",
                "Album",
                "Label",
                "ZZAAA2600001",
                "Owner",
                "song",
                30,
                "Composer",
                "Publisher",
                "T0000000010",
                "1",
                "2");
        return PlayRecord.builder("p", "fm", track, start)
                .end(end)
                .matchedSeconds(30)
                .coverage(1)
                .confidence(1)
                .alternatives(List.of("u"))
                .strength(List.of(90))
                .streamTitle("On")
                .build();
    }
}
