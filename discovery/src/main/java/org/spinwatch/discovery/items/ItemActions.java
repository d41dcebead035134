package org.spinwatch.discovery.items;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.discovery.items.Item.Airing;
import org.spinwatch.discovery.items.ItemDecision.Cut;
import org.spinwatch.discovery.items.ItemDecision.State;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlay;

/**
 * Carries out what users decide about items and unidentified stretches, one decision at a time. What it cannot do, it
 * refuses with a {@link UserException}. A decision that a crash has cut short can be made again.
 */
public final class ItemActions {
    /** The longest stretch that can be made a track. */
    private static final int MOST_TRACK_SECONDS = 1800;

    private static final int MOST_PLAY_SECONDS = 6 * 3600;

    /** A new track, and how many of its past airings have become plays. */
    public record Accepted(Track track, int plays) {}

    /** What became of several items: their tracks, or by their ids why they were refused. */
    public record Bulk(List<Accepted> accepted, Map<String, String> refused) {}

    private final Cluster cluster;
    private final Items items;
    private final KeptAudio audio;
    private final LogKeeper keeper;
    private final Path data;

    public ItemActions(Cluster cluster, Items items, KeptAudio audio, LogKeeper keeper, Path data) {
        this.cluster = cluster;
        this.items = items;
        this.audio = audio;
        this.keeper = keeper;
        this.data = data;
    }

    /**
     * Makes an item a track, and its airings plays. For an item that is a track already, it only logs what is missing.
     *
     * @param fields by {@link TrackFields#NAMES}; without a title, the stream titles' name is taken
     */
    public synchronized Accepted accept(String id, Map<String, String> fields) {
        keeper.syncPlays();
        ItemListing item = find(id, "accepted", State.WAITING, State.IGNORED, State.ACCEPTED);
        Track track = keeper.log()
                .tracks()
                .find(id)
                .filter(known -> item.state() == State.ACCEPTED)
                .orElseGet(() -> {
                    Track made = catalogue(item, fields);
                    items.put(id, items.verdict(id).withCut(item.audio()).then(State.ACCEPTED, null, 0));
                    return made;
                });
        return new Accepted(track, log(id, track));
    }

    /** Accepts those of these items, or of all if that is null, that wait with a firm name. */
    public Bulk acceptFirm(@Nullable List<String> ids) {
        List<String> chosen = ids != null
                ? ids
                : items.list().stream()
                        .filter(ItemListing::namedFirmly)
                        .map(ItemListing::id)
                        .toList();
        List<Accepted> accepted = new ArrayList<>();
        Map<String, String> refused = new LinkedHashMap<>();
        for (String id : new LinkedHashSet<>(chosen)) {
            try {
                if (!find(id, "accepted in bulk", State.WAITING).namedFirmly()) {
                    throw new UserException("the stream titles do not name it firmly");
                }
                accepted.add(accept(id, Map.of()));
            } catch (UserException e) {
                refused.put(id, String.valueOf(e.getMessage()));
            }
        }
        return new Bulk(accepted, refused);
    }

    private Track catalogue(ItemListing item, Map<String, String> fields) {
        TitleVote.Name name = fields.getOrDefault("title", "").isBlank() ? item.name() : null;
        Track metadata = TrackFields.checked(TrackFields.fromMap(item.id(), 0, field -> {
            String given = fields.getOrDefault(field, "").strip();
            if (!given.isEmpty()) {
                return given;
            }
            return switch (field) {
                case "kind" -> item.kind();
                case "title" -> name == null ? item.id() : name.title();
                case "artist" -> name == null ? null : name.artist();
                default -> null;
            };
        }));
        ItemAudio sound = ItemAudio.read(audio, item.audio())
                .filter(ItemAudio::isWhole)
                .orElseThrow(() -> new UserException("the audio of " + item.id() + " is no longer kept"));
        try {
            Path file = Files.createTempFile("spinwatch-", ".wav");
            try {
                Encoding.WAV.at(sound.rate(), 1, 0).write(file, sound.samples(), sound.rate(), Tags.NONE);
                return Uploads.add(cluster, data, file, item.id() + ".wav", metadata)
                        .track();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UserException("cannot write the audio of " + item.id() + ": " + e.getMessage(), e);
        }
    }

    private int log(String id, Track track) {
        keeper.syncPlays();
        List<PlayRecord> plays = new ItemPlays(keeper.log().plays()).missing(find(id).airings(), track);
        cluster.send(ItemPlays.records(plays));
        keeper.syncPlays();
        return plays.size();
    }

    /** Moves an item's ends, to so many seconds from the start of its audio. One that is null stays. */
    public synchronized ItemListing trim(String id, @Nullable Double newStart, @Nullable Double newEnd) {
        Cut was = find(id, "trimmed", State.WAITING, State.IGNORED).audio();
        double start = newStart == null ? 0 : newStart;
        double end = newEnd == null ? was.stretch().seconds() : newEnd;
        double most = was.stretch().seconds() + Item.MARGIN_SECONDS;
        if (!(start >= -Item.MARGIN_SECONDS && end <= most && end >= start + 1)) {
            throw new UserException("start and end must lie between -" + Item.MARGIN_SECONDS + " and " + (int) most
                    + " seconds, at least a second apart");
        }
        if (Math.min(end, was.stretch().seconds()) - Math.max(start, 0) < 1) {
            throw new UserException("start and end must keep at least a second of the item");
        }
        Cut cut = new Cut(
                was.station(),
                was.start().plusMillis(Math.round(start * 1000)),
                was.start().plusMillis(Math.round(end * 1000)));
        items.put(id, items.verdict(id).withCut(cut));
        return find(id);
    }

    /** Counts one item's airings as another's from now on, and as its plays if that has been accepted. */
    public synchronized ItemListing merge(String id, String into) {
        find(id, "merged", State.WAITING, State.IGNORED);
        ItemListing home = find(into, "merged into", State.WAITING, State.IGNORED, State.ACCEPTED);
        if (id.equals(into)) {
            throw new UserException("an item cannot be merged into itself");
        }
        items.put(id, items.verdict(id).then(State.MERGED, into, 0));
        if (home.state() == State.ACCEPTED) {
            keeper.log().tracks().find(into).ifPresent(track -> log(into, track));
        }
        return find(into);
    }

    /** Takes an item off the list. Its airings are still noted, so that it does not come back as a new one. */
    public synchronized ItemListing ignore(String id) {
        find(id, "ignored", State.WAITING, State.IGNORED);
        items.put(id, items.verdict(id).then(State.IGNORED, null, 0));
        return find(id);
    }

    /** Puts an item back on the list. */
    public synchronized ItemListing reopen(String id) {
        find(id, "reopened", State.WAITING, State.IGNORED, State.MERGED, State.KNOWN);
        String home = items.homeOf(id);
        if (List.of(State.ACCEPTED, State.REPLACED).contains(items.verdict(home).state())) {
            throw new UserException(id + " has been merged into " + home + ", whose plays its airings now are");
        }
        items.put(id, items.verdict(id).then(State.WAITING, null, 0));
        return find(id);
    }

    /** Makes a track of any stretch of kept audio, and logs that airing of it. */
    public synchronized Accepted makeTrack(Cut cut, Map<String, String> fields) {
        String id = "clip-" + Ids.of(cut).substring(0, 8);
        if (fields.getOrDefault("title", "").isBlank()) {
            throw new UserException("title: a track needs one");
        }
        if (items.verdict(id).state() != State.ACCEPTED) {
            TrackFields.checked(TrackFields.fromMap(id, 0, fields::get));
            checkFree(cut, MOST_TRACK_SECONDS);
            if (ItemAudio.read(audio, cut).filter(ItemAudio::isWhole).isEmpty()) {
                throw new UserException("the audio of that time is not kept, or not all of it");
            }
            Airing airing = new Airing(cut.station(), cut.start(), cut.end(), 0, 1, 1, null, false);
            // Until it has been accepted it is ignored, so that a refused one does not wait on the list.
            items.put(new Item(id, List.of(airing), airing, false), ItemDecision.NONE.then(State.IGNORED, null, 0));
        }
        return accept(id, fields);
    }

    /**
     * Logs a play on someone's word.
     *
     * @param fields the id of a catalogue's track as {@code track}, or else a title and other {@link TrackFields#NAMES}
     */
    public synchronized PlayRecord logByHand(Cut cut, Map<String, String> fields) {
        checkFree(cut, MOST_PLAY_SECONDS);
        String trackId = fields.getOrDefault("track", "");
        if (trackId.isBlank() && fields.getOrDefault("title", "").isBlank()) {
            throw new UserException("title: a play needs one, or else the id of a track");
        }
        Track track = trackId.isBlank()
                ? TrackFields.checked(TrackFields.fromMap(
                        PlayRecord.BY_HAND
                                + Ids.of(fields.getOrDefault("title", ""), fields.getOrDefault("artist", ""))
                                        .substring(0, 8),
                        cut.stretch().seconds(),
                        fields::get))
                : keeper.log()
                        .tracks()
                        .find(trackId)
                        .orElseThrow(() -> new UserException("track: there is no track '" + trackId + "'"));
        // A play that was logged wrongly and rejected must not take its correction's id.
        int earlier = keeper.log().plays().during(cut.station(), cut.stretch()).size();
        PlayRecord play =
                ItemPlays.byHand(PlayRecord.BY_HAND + Ids.of(cut, earlier), cut.station(), cut.stretch(), track);
        cluster.send(ItemPlays.records(List.of(play)));
        keeper.syncPlays();
        return play;
    }

    private void checkFree(Cut cut, int mostSeconds) {
        double seconds = cut.end().isAfter(cut.start()) ? cut.stretch().seconds() : 0;
        if (seconds < 1 || seconds > mostSeconds) {
            throw new UserException(
                    "end: it must be from 1 second to " + mostSeconds / 60 + " minutes after the start");
        }
        if (cut.end().isAfter(Instant.now())) {
            throw new UserException("end: it lies in the future");
        }
        keeper.syncPlays();
        Stretch stretch = cut.stretch();
        List<LoggedPlay> known = keeper.log().plays().during(cut.station(), stretch);
        for (LoggedPlay logged : known) {
            if (!logged.rejected()
                    && !logged.isBedAmong(known)
                    && ItemPlays.shared(logged.stretch(), stretch)
                            > Math.min(seconds, logged.stretch().seconds()) / 2) {
                throw new UserException("the log has " + logged.play().track().displayName()
                        + " at that time. If that is wrong, reject it first");
            }
        }
    }

    private ItemListing find(String id) {
        return items.find(id).orElseThrow(() -> new UserException("there is no item '" + id + "'"));
    }

    private ItemListing find(String id, String verb, State... allowed) {
        ItemListing item = find(id);
        if (!List.of(allowed).contains(item.state())) {
            throw new UserException(id + " is " + item.state() + ", and cannot be " + verb);
        }
        return item;
    }
}
