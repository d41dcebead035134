package org.spinwatch.ingest.source;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import okhttp3.HttpUrl;
import okhttp3.Response;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/**
 * Live DASH. A manifest may give only a rule for when each segment is there, by a clock that can be wrong, so the
 * newest segment is looked for: audio that can be had has aired, whatever the manifest says.
 */
final class DashSource implements SegmentSource {
    private static final double MAX_SKEW_SECONDS = 120;
    private static final double PROBE_SECONDS = 0.4;
    private static final double ANSWER_SECONDS = 3;

    private final Web web;
    private final HttpUrl url;
    private DashManifest manifest;
    private double loadedAt = Web.uptime();
    /** How long before their time segments are there or, if negative, how long after. */
    private double lead;

    DashSource(Web web, HttpUrl url, String text) throws IOException {
        this.web = web;
        this.url = url;
        this.manifest = new DashManifest(text, url);
    }

    /** The first list of segments. */
    HlsPlaylist findEdge() throws IOException {
        if (manifest.isByClock()) {
            double seconds = playlist().targetSeconds();
            if (hasNewest(now() + seconds, seconds)) {
                findLead(seconds);
            } else {
                findLag(seconds);
            }
        }
        return playlist();
    }

    @Override
    public HlsPlaylist load() throws IOException {
        if (!manifest.isByClock() || Web.uptime() - loadedAt > manifest.updateSeconds()) {
            Web.Body body = Playlists.fetch(web, url);
            manifest = new DashManifest(Playlists.text(body.bytes()), body.url());
            loadedAt = Web.uptime();
        }
        return playlist();
    }

    @Override
    public double windowSeconds(HlsPlaylist playlist) {
        return Math.min(manifest.keptSeconds(), SegmentSource.super.windowSeconds(playlist));
    }

    private HlsPlaylist playlist() throws IOException {
        return manifest.playlist(now() + lead, Math.max(0, lead));
    }

    /** Asks for one segment after another until one has to be waited for. */
    private void findLead(double seconds) throws IOException {
        double ahead = 0;
        double until = now() + seconds;
        for (boolean waited = false; !waited; until += seconds) {
            double began = Web.uptime();
            while (!hasNewest(until, seconds)) {
                if (Web.uptime() - began > 2 * seconds) {
                    lead = Math.max(0, ahead);
                    return;
                }
                waited = true;
                web.pause(PROBE_SECONDS);
            }
            double end = endOfNewest(until) - now();
            waited |= end - ahead < seconds / 2 && Web.uptime() - began > seconds / 2;
            ahead = Math.max(ahead, end);
            if (ahead > MAX_SKEW_SECONDS) {
                // It serves whatever is asked for, which says nothing of its clock.
                return;
            }
        }
        lead = ahead;
    }

    private void findLag(double seconds) throws IOException {
        for (double lag = 0; lag < MAX_SKEW_SECONDS / 2; lag += seconds) {
            if (hasNewest(now() - lag, 0)) {
                lead = -lag;
                return;
            }
        }
    }

    /** Whether the last segment that is due by then can be had. A server may hold the request until it is. */
    private boolean hasNewest(double until, double waitSeconds) throws IOException {
        web.pause(0);
        List<Segment> segments = manifest.playlist(until, 0).segments();
        if (segments.isEmpty()) {
            return false;
        }
        try (Response response =
                web.get(segments.get(segments.size() - 1).media().url(), waitSeconds + ANSWER_SECONDS)) {
            // A segment that is still being made is sent as it grows.
            response.body().byteStream().transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private double endOfNewest(double until) throws IOException {
        List<Segment> segments = manifest.playlist(until, 0).segments();
        Segment newest = segments.get(segments.size() - 1);
        Instant start = Objects.requireNonNull(newest.time());
        return start.toEpochMilli() / 1e3 + newest.seconds();
    }

    private static double now() {
        return System.currentTimeMillis() / 1e3;
    }
}
