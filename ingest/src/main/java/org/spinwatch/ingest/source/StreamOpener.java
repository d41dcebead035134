package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.Container;
import org.spinwatch.codec.Decoder;
import org.spinwatch.core.model.Station;

/** One connection to a station, through whatever redirects and playlists lead to its audio. */
public final class StreamOpener {
    private static final int MAX_NESTING = 4;
    private static final int MAX_PLAYLIST_REQUESTS = 40;
    /** A response that claims to be longer is a live stream. */
    private static final long MAX_FILE_BYTES = 900L << 20;
    /** How long a mirror may take to answer while others wait. It grows with the failures, for a slow network. */
    private static final double MIRROR_SECONDS = 3;

    private static final class Shared {
        static final OkHttpClient CLIENT =
                MissingIssuers.trusting(Web.client(), null).build();
    }

    /**
     * A URL on the way.
     *
     * @param master the HLS master playlist that names it
     * @param seconds how long it may take to answer, or 0 for as long as it likes
     */
    private record Place(HttpUrl url, int nesting, @Nullable HttpUrl master, double seconds) {}

    private final OkHttpClient client;
    private final String url;
    private final int rate;
    private final int failures;
    private final Mirrors mirrors;
    private volatile @Nullable Web web;
    private volatile boolean cancelled;
    private int requests;
    private boolean wasLive;
    private PlayedSegments played = new PlayedSegments();

    /** {@code failures} is how many connections in a row have failed: each tries a playlist's next mirror first. */
    public StreamOpener(String url, int rate, int failures) {
        this(Shared.CLIENT, url, rate, failures);
    }

    StreamOpener(OkHttpClient client, String url, int rate, int failures) {
        this(client, url, rate, failures, new Mirrors());
    }

    private StreamOpener(OkHttpClient client, String url, int rate, int failures, Mirrors mirrors) {
        this.client = client;
        this.url = url;
        this.rate = rate;
        this.failures = failures;
        this.mirrors = mirrors;
    }

    /** The station's next connection, which goes first to the mirror that this one had, unless that has failed. */
    public StreamOpener next(int failuresInARow) {
        StreamOpener next = new StreamOpener(client, url, rate, failuresInARow, mirrors);
        next.wasLive = wasLive;
        next.played = played;
        return next;
    }

    /** Another connection to the same mirror, for another thread, while this one plays. Call it on this one's thread. */
    public StreamOpener beside() {
        StreamOpener other = new StreamOpener(client, url, rate, 0, mirrors.copy());
        other.wasLive = true;
        return other;
    }

    /** Gives the station's audio until it ends or fails. It has no time limit of its own. */
    public void play(Listener listener) throws IOException {
        String scheme = url.substring(0, Math.max(0, url.indexOf(':'))).toLowerCase(Locale.ROOT);
        if (!scheme.startsWith("http")) {
            playByFfmpeg(scheme, listener);
            return;
        }
        HttpUrl parsed = HttpUrl.parse(url);
        if (parsed == null) {
            throw new AudioException("the URL's host or port is not valid; in a password, write / ? # as %2F %3F %23");
        }
        Web requester = new Web(client, parsed);
        web = requester;
        if (cancelled) {
            requester.cancel();
        }
        follow(requester, new Place(parsed, 0, null, 0), new Counted(listener));
    }

    /** Makes {@link #play} end at once. For any thread. */
    public void cancel() {
        cancelled = true;
        Web requester = web;
        if (requester != null) {
            requester.cancel();
        }
    }

    private void follow(Web requester, Place place, Counted listener) throws IOException {
        if (place.nesting() > MAX_NESTING || ++requests > MAX_PLAYLIST_REQUESTS) {
            throw new AudioException("its playlists lead only to more playlists");
        }
        String text;
        HttpUrl base;
        try (Response response = requester.get(place.url(), place.seconds(), "Icy-MetaData", "1")) {
            tellRedirects(response, listener);
            String type = header(response, "Content-Type").toLowerCase(Locale.ROOT);
            BufferedInputStream in = new BufferedInputStream(withoutTitles(response, listener));
            if (!Playlists.isNext(in, type)) {
                requester.keepOpen();
                decode(response, in, place, listener);
                return;
            }
            text = Playlists.read(in);
            base = response.request().url();
        }
        if (Playlists.root(text).equals("mpd")) {
            listener.step("A DASH manifest");
            DashSource source = new DashSource(requester, base, text);
            new SegmentReader(requester, source, source.findEdge(), played, listener, rate).play();
        } else if (HlsPlaylist.isMedia(text)) {
            HlsPlaylist playlist = HlsPlaylist.parse(text, base);
            listener.step("An HLS playlist with segments of up to " + Math.round(playlist.targetSeconds()) + " s");
            HttpUrl master = place.master();
            HlsSource source = master == null
                    ? new HlsSource(requester, base, place.url(), variant -> {})
                    : new HlsSource(requester, base, master, variant -> mirrors.keep(place.nesting() - 1, variant));
            new SegmentReader(requester, source, playlist, played, listener, rate).play();
        } else {
            tryEntries(requester, place, text, base, listener);
        }
    }

    private void tryEntries(Web requester, Place place, String text, HttpUrl base, Counted listener)
            throws IOException {
        boolean master = HlsVariants.isMaster(text);
        List<String> entries = master ? HlsVariants.audioPlaylists(text) : Playlists.entries(text);
        IOException failure = new AudioException("its playlist is empty");
        int first = mirrors.first(place.nesting(), failures);
        for (int i = 0; i < entries.size() && listener.samples() == 0 && !cancelled; i++) {
            int entry = Math.floorMod(first + i, entries.size());
            mirrors.trying(place.nesting(), entry);
            double seconds = i + 1 < entries.size() ? MIRROR_SECONDS * (1 + failures % 3) : place.seconds();
            try {
                HttpUrl at = Web.resolve(base, entries.get(entry));
                listener.step((master ? "HLS variant " : "Playlist entry ") + (entry + 1) + " of " + entries.size()
                        + ": " + Station.redact(at.toString()));
                follow(requester, new Place(at, place.nesting() + 1, master ? place.url() : null, seconds), listener);
                if (listener.samples() > 0) {
                    mirrors.ended(place.nesting(), entries.size(), (double) listener.samples() / rate);
                    return;
                }
                failure = new AudioException("the server sent no audio");
            } catch (IOException e) {
                failure = e;
            }
            listener.step("Of no use: " + failure.getMessage());
        }
        throw failure;
    }

    private void decode(Response response, BufferedInputStream in, Place place, Counted listener) throws IOException {
        long length = response.body().contentLength();
        boolean radioServer = response.headers().names().stream()
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).startsWith("icy-"));
        boolean mayBeFile = length >= 0 && length <= MAX_FILE_BYTES;
        ReadAhead ahead = !mayBeFile || (response.header("ETag") != null && !radioServer)
                ? new ReadAhead(mayBeFile, in)
                : ReadAhead.of(in, radioServer);
        if (ahead.isFile()) {
            // It would be an advert, or a notice that the station is away.
            if (place.nesting() > 0 || wasLive) {
                throw new AudioException("the server gives a file, not a live stream");
            }
            listener.recorded();
            if (!lastSegment(response.request().url()).equals(lastSegment(place.url()))) {
                listener.diverted();
            }
        }
        String type = header(response, "Content-Type").toLowerCase(Locale.ROOT);
        try {
            BufferedInputStream body =
                    ahead.body() instanceof BufferedInputStream same ? same : new BufferedInputStream(ahead.body());
            Formats.decode(body, type.startsWith("audio/mp") ? "mp3" : "", rate, listener::title, listener);
        } finally {
            wasLive |= !ahead.isFile() && (radioServer || !mayBeFile) && listener.samples() > 0;
        }
    }

    private void playByFfmpeg(String scheme, Listener listener) throws IOException {
        Map<String, String> options = new HashMap<>(
                Map.of("rtsp_flags", "prefer_tcp", "allowed_media_types", "audio", "analyzeduration", "1000000"));
        Path roots =
                scheme.equals("rtmps") ? TrustedRoots.export(Objects.requireNonNull(client.x509TrustManager())) : null;
        if (roots != null) {
            options.putAll(Map.of("tls_verify", "1", "ca_file", roots.toString()));
        }
        try (Container container = Container.ofUrl(scheme + url.substring(scheme.length()), options, () -> cancelled)) {
            Decoder.decode(container, rate, listener);
        } finally {
            if (roots != null) {
                Files.deleteIfExists(roots);
            }
        }
    }

    private static void tellRedirects(Response response, Listener listener) {
        Deque<HttpUrl> hops = new ArrayDeque<>();
        for (Response hop = response; hop != null; hop = hop.priorResponse()) {
            hops.push(hop.request().url());
        }
        hops.stream().skip(1).forEach(to -> listener.step("Redirected to " + Station.redact(to.toString())));
    }

    private InputStream withoutTitles(Response response, Listener listener) {
        InputStream body = new TimedStream(response.body().byteStream(), listener::waited);
        String interval = header(response, "icy-metaint");
        return interval.matches("[1-9]\\d{0,8}")
                ? new IcyStream(body, Integer.parseInt(interval), listener::title)
                : body;
    }

    private static String header(Response response, String name) {
        return Objects.requireNonNullElse(response.header(name), "");
    }

    private static String lastSegment(HttpUrl url) {
        return url.pathSegments().get(url.pathSize() - 1);
    }
}
