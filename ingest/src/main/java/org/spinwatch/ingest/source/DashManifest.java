package org.spinwatch.ingest.source;

import java.io.IOException;
import java.io.StringReader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import okhttp3.HttpUrl;
import org.spinwatch.codec.AudioException;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A live MPEG-DASH manifest (ISO/IEC 23009-1), as the cheapest audio of each period. Times are seconds since 1970. */
final class DashManifest {
    private static final int MAX_DEPTH = 32;
    private static final double MAX_UPDATE_SECONDS = 60;

    private final List<DashPeriod> periods = new ArrayList<>();
    private final boolean live;
    private final double updateSeconds;
    private final double keptSeconds;

    DashManifest(String text, HttpUrl url) throws AudioException {
        Element root = parse(text);
        live = root.getAttribute("type").equals("dynamic");
        try {
            updateSeconds = Math.min(MAX_UPDATE_SECONDS, seconds(root, "minimumUpdatePeriod", MAX_UPDATE_SECONDS));
            keptSeconds = seconds(root, "timeShiftBufferDepth", Double.POSITIVE_INFINITY);
            double zero = live ? time(root.getAttribute("availabilityStartTime")) : 0;
            List<Element> all = live ? children(root, "Period") : List.of();
            double start = 0;
            for (int i = 0; i < all.size(); i++) {
                Element period = all.get(i);
                start = seconds(period, "start", start);
                double end = start + seconds(period, "duration", Double.POSITIVE_INFINITY);
                end = i + 1 < all.size() ? seconds(all.get(i + 1), "start", end) : end;
                Optional<Element> audio = cheapestAudio(period);
                if (audio.isPresent()) {
                    periods.add(new DashPeriod(audio.get(), url, zero + start, zero + end));
                }
                start = end;
            }
        } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
            throw new AudioException("its DASH manifest has a bad number or time", e);
        }
        if (live && periods.isEmpty()) {
            throw new AudioException("its DASH manifest names no audio");
        }
    }

    /** Whether its segments follow from the clock, and so need no reloading to be known. */
    boolean isByClock() {
        return live && periods.get(periods.size() - 1).isByClock();
    }

    double updateSeconds() {
        return updateSeconds;
    }

    /** For how long the server keeps a segment. */
    double keptSeconds() {
        return keptSeconds;
    }

    /** The latest segments, of those that it lists or that are due by {@code until}, dated {@code lead} seconds earlier. */
    HlsPlaylist playlist(double until, double lead) throws AudioException {
        List<Segment> segments = new ArrayList<>();
        try {
            for (DashPeriod period : periods) {
                period.addSegments(until, lead, segments);
            }
        } catch (DateTimeException | NumberFormatException e) {
            throw new AudioException("its DASH manifest has a bad number or time", e);
        }
        double target = segments.stream().mapToDouble(Segment::seconds).max().orElse(1);
        return new HlsPlaylist(Math.max(1, target), 0, segments, !live);
    }

    static List<Element> children(Element parent, String name) {
        List<Element> found = new ArrayList<>();
        for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element element
                    && element.getTagName().replaceFirst(".*:", "").equals(name)) {
                found.add(element);
            }
        }
        return found;
    }

    /** From the main audio, or else the first. */
    private static Optional<Element> cheapestAudio(Element period) throws AudioException {
        Optional<Element> set = children(period, "AdaptationSet").stream()
                .filter(DashManifest::isAudio)
                .min(Comparator.comparing(each -> children(each, "Role").stream()
                        .noneMatch(role -> role.getAttribute("value").equals("main"))));
        if (set.isPresent() && !children(set.get(), "ContentProtection").isEmpty()) {
            throw new AudioException("its DASH segments are encrypted");
        }
        return set.flatMap(audio -> children(audio, "Representation").stream()
                .min(Comparator.comparingLong(each -> Long.parseLong("0" + each.getAttribute("bandwidth")))));
    }

    private static boolean isAudio(Element element) {
        return element.getAttribute("contentType").equals("audio")
                || element.getAttribute("mimeType").startsWith("audio/")
                || children(element, "Representation").stream().anyMatch(DashManifest::isAudio);
    }

    private static double seconds(Element element, String attribute, double usual) {
        // Some packagers write years and months, always as 0.
        String text = element.getAttribute(attribute).replaceFirst("^P0Y(0M)?", "P");
        return text.isEmpty() ? usual : Duration.parse(text).toMillis() / 1e3;
    }

    /** In UTC if it names no zone. */
    private static double time(String text) {
        Instant time = OffsetDateTime.parse(text.matches(".*(Z|[+-]\\d\\d:\\d\\d)") ? text : text + "Z")
                .toInstant();
        return time.toEpochMilli() / 1e3;
    }

    private static Element parse(String text) throws AudioException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // Without a document type there are no entities, which could name a local file.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text.strip())))
                    .getDocumentElement();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AudioException("its DASH manifest is not plain, well-formed XML", e);
        }
    }
}
