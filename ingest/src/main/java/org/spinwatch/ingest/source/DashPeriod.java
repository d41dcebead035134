package org.spinwatch.ingest.source;

import static org.spinwatch.ingest.source.DashManifest.children;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.ingest.source.HlsPlaylist.Resource;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The segments of one representation in one period of a DASH manifest, from its template or list. */
final class DashPeriod {
    private static final int MAX_SEGMENTS = 64;
    private static final double MAX_SEGMENT_SECONDS = 120;
    private static final Pattern FIELD =
            Pattern.compile("\\$(RepresentationID|Bandwidth|Number|Time|)(?:%0(\\d\\d?)d)?\\$");

    /** A segment's number, and its start and duration in ticks. */
    private record Slot(long number, long time, long duration) {}

    private final Element representation;
    /** The innermost first. */
    private final List<Element> templates = new ArrayList<>();

    private final List<Element> listed;
    private final List<Element> timeline;
    private final HttpUrl base;
    private final double start;
    private final double end;
    private final double ticks;
    private final long firstTick;

    DashPeriod(Element representation, HttpUrl manifest, double start, double end) throws AudioException {
        this.representation = representation;
        this.start = start;
        this.end = end;
        Deque<String> bases = new ArrayDeque<>();
        for (Node level = representation; level instanceof Element element; level = level.getParentNode()) {
            templates.addAll(children(element, "SegmentTemplate"));
            templates.addAll(children(element, "SegmentList"));
            children(element, "BaseURL").stream()
                    .limit(1)
                    .forEach(url -> bases.push(url.getTextContent().strip()));
        }
        HttpUrl url = manifest;
        for (String step : bases) {
            url = Web.resolve(url, step);
        }
        base = url;
        listed = parts("SegmentURL").toList();
        timeline = parts("SegmentTimeline")
                .limit(1)
                .flatMap(found -> children(found, "S").stream())
                .toList();
        ticks = number("timescale", 1);
        firstTick = number("presentationTimeOffset", 0);
        if (templates.isEmpty()) {
            throw new AudioException("its DASH manifest has no SegmentTemplate or SegmentList");
        }
    }

    boolean isByClock() {
        return timeline.isEmpty() && !attribute("media").isEmpty() && number("duration", 0) > 0;
    }

    /** Adds its latest segments. */
    void addSegments(double until, double lead, List<Segment> into) throws AudioException {
        String initialization = parts("Initialization")
                .map(element -> element.getAttribute("sourceURL"))
                .findFirst()
                .orElse(attribute("initialization"));
        Resource header = initialization.isEmpty() ? null : resource(initialization, new Slot(0, 0, 0));
        if (attribute("media").isEmpty()) {
            addListed(header, into);
            return;
        }
        for (Slot slot : slots(until)) {
            Instant time = Instant.ofEpochMilli(Math.round(1e3 * (start + (slot.time() - firstTick) / ticks - lead)));
            boolean first = slot.time() <= firstTick;
            into.add(new Segment(
                    into.size(),
                    resource(attribute("media"), slot),
                    seconds(slot.duration()),
                    first,
                    header,
                    null,
                    time,
                    "",
                    false));
        }
    }

    /** A list's numbers need not count from the period's start, so its segments are dated as they appear. */
    private void addListed(@Nullable Resource header, List<Segment> into) throws AudioException {
        long duration = timeline.isEmpty()
                ? number("duration", 0)
                : Long.parseLong(timeline.get(0).getAttribute("d"));
        for (Element url : listed.subList(Math.max(0, listed.size() - MAX_SEGMENTS), listed.size())) {
            if (url.hasAttribute("mediaRange")) {
                throw new AudioException("its DASH segments are byte ranges, which are not read");
            }
            Resource media = new Resource(Web.resolve(base, url.getAttribute("media")), 0, -1);
            into.add(new Segment(into.size(), media, seconds(duration), false, header, null, null, "", false));
        }
    }

    private double seconds(long duration) throws AudioException {
        double seconds = duration / ticks;
        if (!(seconds > 0 && seconds <= MAX_SEGMENT_SECONDS)) {
            throw new AudioException("its DASH segments must last 0 to 120 s, not " + seconds);
        }
        return seconds;
    }

    private Stream<Element> parts(String name) {
        return templates.stream().flatMap(template -> children(template, name).stream());
    }

    private Deque<Slot> slots(double until) {
        Deque<Slot> slots = new ArrayDeque<>();
        long number = number("startNumber", 1);
        if (isByClock()) {
            long duration = number("duration", 0);
            add(slots, new Slot(number, firstTick, duration), countUntil(until, firstTick, duration));
        }
        long time = 0;
        for (int i = 0; i < timeline.size(); i++) {
            Element run = timeline.get(i);
            time = run.hasAttribute("t") ? Long.parseLong(run.getAttribute("t")) : time;
            long duration = Long.parseLong(run.getAttribute("d"));
            long count = run.hasAttribute("r") ? Long.parseLong(run.getAttribute("r")) + 1 : 1;
            if (count <= 0) {
                count = i + 1 < timeline.size()
                        ? (Long.parseLong(timeline.get(i + 1).getAttribute("t")) - time) / Math.max(1, duration)
                        : countUntil(until, time, duration);
            }
            add(slots, new Slot(number, time, duration), count);
            number += count;
            time += count * duration;
        }
        return slots;
    }

    /** How many segments from this tick on are whole by then. The period's last may be cut short. */
    private long countUntil(double until, long tick, long duration) {
        double count = ((Math.min(until, end) - start) * ticks - (tick - firstTick)) / duration;
        return (long) (until < end ? Math.floor(count) : Math.ceil(count - 1e-3));
    }

    private static void add(Deque<Slot> slots, Slot first, long count) {
        for (long i = Math.max(0, count - MAX_SEGMENTS); i < count; i++) {
            slots.add(new Slot(first.number() + i, first.time() + i * first.duration(), first.duration()));
            if (slots.size() > MAX_SEGMENTS) {
                slots.remove();
            }
        }
    }

    private Resource resource(String template, Slot slot) throws AudioException {
        String path = FIELD.matcher(template).replaceAll(field -> {
            String value = switch (field.group(1)) {
                case "RepresentationID" -> representation.getAttribute("id");
                case "Bandwidth" -> representation.getAttribute("bandwidth");
                case "Number" -> Long.toString(slot.number());
                case "Time" -> Long.toString(slot.time());
                default -> "$";
            };
            int width = field.group(2) == null ? 0 : Integer.parseInt(field.group(2));
            return Matcher.quoteReplacement("0".repeat(Math.max(0, width - value.length())) + value);
        });
        return new Resource(Web.resolve(base, path), 0, -1);
    }

    private String attribute(String name) {
        return templates.stream()
                .filter(template -> template.hasAttribute(name))
                .findFirst()
                .map(template -> template.getAttribute(name))
                .orElse("");
    }

    private long number(String name, long usual) {
        return attribute(name).isEmpty() ? usual : Long.parseLong(attribute(name));
    }
}
