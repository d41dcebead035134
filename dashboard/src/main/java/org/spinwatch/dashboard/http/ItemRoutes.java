package org.spinwatch.dashboard.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.items.ItemActions;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.discovery.items.ItemListing;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;

/** What discovery has found, and what users make of that and of any other unidentified audio. */
final class ItemRoutes {
    /** A list has only so many airings of each item. */
    private static final int LISTED_AIRINGS = 20;

    /**
     * @param total how many fit, on all pages
     * @param firm the ids of those among them that the stream titles name firmly
     */
    record Page(
            List<ItemListing> items,
            int total,
            List<String> firm,
            @Nullable String next) {}

    record Ends(@Nullable Double start, @Nullable Double end) {}

    record Merger(@Nullable String into) {}

    record Chosen(@Nullable List<@Nullable String> items) {}

    private final LogKeeper keeper;
    private final KeptAudio archive;
    private final Items items;
    private final ItemActions desk;

    ItemRoutes(Cluster cluster, LogKeeper keeper, KeptAudio archive, Items items, Path data) {
        this.keeper = keeper;
        this.archive = archive;
        this.items = items;
        desk = new ItemActions(cluster, items, archive, keeper, data);
    }

    void addTo(Routes routes) {
        routes.api(
                "GET",
                "/items",
                List.of("state", "station", "kind", "from", "to", "tz", "cursor", "limit"),
                this::list);
        routes.api("GET", "/items/{id}", request -> request.json(find(request)));
        routes.api(
                "GET", "/items/{id}/audio", List.of("margin"), new Slots(8, "downloads of items").limit(this::audio));
        Slots waiting = new Slots(16, "decisions on items");
        Map.<String, Routes.Handler>of(
                        "/items/accept", this::acceptFirm,
                        "/items/{id}/accept", request -> request.json(desk.accept(id(request), fields(request))),
                        "/items/{id}/trim", this::trim,
                        "/items/{id}/merge", this::merge,
                        "/items/{id}/ignore", request -> request.json(desk.ignore(id(request))),
                        "/items/{id}/reopen", request -> request.json(desk.reopen(id(request))),
                        "/stations/{id}/tracks", this::makeTrack,
                        "/stations/{id}/plays", this::logByHand)
                .forEach((path, handler) -> routes.api("POST", path, waiting.limit(handler)));
    }

    private void list(Request request) {
        Period period = Period.parse(request.text("from"), request.text("to"), request.zone());
        List<ItemListing> all = items.list(new Items.Filter(
                request.choice("state", State.WAITING),
                request.text("station"),
                request.text("kind"),
                period.from(),
                period.to()));
        int first = Math.min(all.size(), request.number("cursor", 0, 0, 100_000_000));
        int end = Math.min(all.size(), first + request.limit(100));
        request.json(new Page(
                all.subList(first, end).stream()
                        .map(item -> item.withLatest(LISTED_AIRINGS))
                        .toList(),
                all.size(),
                all.stream()
                        .filter(ItemListing::namedFirmly)
                        .map(ItemListing::id)
                        .toList(),
                end < all.size() ? Integer.toString(end) : null));
    }

    private ItemListing find(Request request) {
        return items.find(request.id()).orElseThrow(() -> Problem.notFound("item", request.id()));
    }

    private String id(Request request) {
        return find(request).id();
    }

    private void audio(Request request) throws IOException {
        Cut cut = find(request).audio();
        int margin = request.number("margin", 0, 0, Item.MARGIN_SECONDS);
        try (Clip clip = archive.clip(
                        cut.station(),
                        cut.start().minusSeconds(margin),
                        cut.end().plusSeconds(margin))
                .orElseThrow(() -> new Problem(410, "the audio of this item is no longer kept"))) {
            request.attachment(request.id() + ".wav", "audio/wav");
            request.context()
                    .header("Spinwatch-Audio-Start", clip.start().toString())
                    .res()
                    .setContentLengthLong(clip.bytes());
            clip.writeWav(request.context().res().getOutputStream());
        }
    }

    private void acceptFirm(Request request) {
        List<@Nullable String> ids = request.body(Chosen.class).items();
        request.json(desk.acceptFirm(
                ids == null ? null : ids.stream().map(Objects::toString).toList()));
    }

    private void trim(Request request) {
        Ends ends = request.body(Ends.class);
        request.json(desk.trim(id(request), ends.start(), ends.end()));
    }

    private void merge(Request request) {
        String into = request.body(Merger.class).into();
        if (into == null) {
            throw new Problem(400, "into: give the id of the item that this one is");
        }
        request.json(desk.merge(id(request), into));
    }

    private void makeTrack(Request request) {
        Map<String, String> fields = fields(request, "start", "end");
        request.json(201, desk.makeTrack(cut(request, fields), fields));
    }

    private void logByHand(Request request) {
        Map<String, String> fields = fields(request, "start", "end", "track");
        PlayRecord play = desk.logByHand(cut(request, fields), fields);
        request.json(201, keeper.log().plays().find(play.id()).orElseThrow());
    }

    private Cut cut(Request request, Map<String, String> fields) {
        if (keeper.log().stations().find(request.id()).isEmpty()) {
            throw Problem.notFound("station", request.id());
        }
        return new Cut(request.id(), time("start", fields), time("end", fields));
    }

    private static Instant time(String name, Map<String, String> fields) {
        try {
            return OffsetDateTime.parse(fields.getOrDefault(name, ""))
                    .toInstant()
                    .truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeException e) {
            throw new Problem(400, name + ": give a time such as 2026-03-29T14:30:00Z");
        }
    }

    /** The body's texts: a track's fields, and some more. Those that are null or blank are left out. */
    private static Map<String, String> fields(Request request, String... more) {
        List<String> known =
                Stream.concat(Stream.of(more), TrackFields.NAMES.stream()).toList();
        Map<String, String> fields = new HashMap<>();
        for (Map.Entry<String, JsonNode> field : request.body(ObjectNode.class).properties()) {
            JsonNode value = field.getValue();
            if (!known.contains(field.getKey())) {
                throw new Problem(
                        400, "unknown field '" + field.getKey() + "'; the fields are " + String.join(", ", known));
            }
            if (!value.isTextual() && !value.isNull()) {
                throw new Problem(400, field.getKey() + ": must be text or null");
            }
            if (value.isTextual() && !value.textValue().isBlank()) {
                fields.put(field.getKey(), value.textValue().strip());
            }
        }
        return fields;
    }
}
