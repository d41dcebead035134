package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.codec.AudioException;
import org.spinwatch.ingest.codec.Container;
import org.spinwatch.ingest.codec.Decoder;
import org.spinwatch.ingest.codec.OggChain;
import org.spinwatch.ingest.codec.Tags;

/** One connection to a station, through whatever redirects and playlists lead to its audio. */
public final class Tuner {
    private static final int MAX_NESTING = 4;
    private static final int MAX_PLAYLIST_REQUESTS = 40;
    /** Some live servers claim a length so that simple players accept them; theirs is far above this. */
    private static final long MAX_FILE_BYTES = 900L << 20;

    private static final class Shared {
        static final OkHttpClient CLIENT = Web.client().build();
    }

    private final OkHttpClient client;
    private final String url;
    private final int rate;
    private final int failures;
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private volatile @Nullable Web web;
    private int requests;
    private boolean found;

    /** {@code failures} is how many connections in a row have failed: each tries a playlist's next mirror first. */
    public Tuner(String url, int rate, int failures) {
        this(Shared.CLIENT, url, rate, failures);
    }

    Tuner(OkHttpClient client, String url, int rate, int failures) {
        this.client = client;
        this.url = url;
        this.rate = rate;
        this.failures = failures;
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
        if (isCancelled()) {
            requester.cancel();
        }
        follow(requester, parsed, 0, listener);
    }

    /** Makes {@link #play} end at once. For any thread. */
    public void cancel() {
        cancelled.countDown();
        Web requester = web;
        if (requester != null) {
            requester.cancel();
        }
    }

    private boolean isCancelled() {
        return cancelled.getCount() == 0;
    }

    private void follow(Web requester, HttpUrl at, int nesting, Listener listener) throws IOException {
        if (nesting > MAX_NESTING || ++requests > MAX_PLAYLIST_REQUESTS) {
            throw new AudioException("its playlists lead only to more playlists");
        }
        String text;
        HttpUrl base;
        try (Response response = requester.get(at, "Icy-MetaData", "1")) {
            String type = header(response, "Content-Type").toLowerCase(Locale.ROOT);
            BufferedInputStream in = new BufferedInputStream(withoutTitles(response, listener));
            if (!Playlists.isNext(in, type)) {
                long length = response.body().contentLength();
                decode(in, type, length >= 0 && length <= MAX_FILE_BYTES, listener);
                return;
            }
            text = Playlists.read(in);
            base = response.request().url();
        }
        if (HlsPlaylist.isMedia(text)) {
            HlsPlaylist playlist = HlsPlaylist.parse(text, base);
            found = true;
            new HlsReader(requester, base, playlist, listener, cancelled).play(rate);
            return;
        }
        List<String> mirrors = HlsVariants.isMaster(text) ? HlsVariants.audioPlaylists(text) : Playlists.entries(text);
        IOException failure = new AudioException("its playlist is empty");
        for (int i = 0; i < mirrors.size() && !found && !isCancelled(); i++) {
            try {
                String mirror = mirrors.get(Math.floorMod(failures + i, mirrors.size()));
                follow(requester, Web.resolve(base, mirror), nesting + 1, listener);
                return;
            } catch (IOException e) {
                failure = e;
            }
        }
        throw failure;
    }

    private void decode(BufferedInputStream in, String type, boolean recorded, Listener listener) throws IOException {
        found = true;
        if (recorded) {
            listener.recorded();
        }
        if (OggChain.isNext(in)) {
            OggChain.decode(in, rate, tags -> listener.title(title(tags)), listener);
            return;
        }
        String extension = FrameSync.skipToFrame(in).orElse(type.startsWith("audio/mp") ? "mp3" : "");
        try (Container container = Container.ofStream(in, extension)) {
            Decoder.decode(container, rate, listener);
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
        try (Container container =
                Container.ofUrl(scheme + url.substring(scheme.length()), options, this::isCancelled)) {
            Decoder.decode(container, rate, listener);
        } finally {
            if (roots != null) {
                Files.deleteIfExists(roots);
            }
        }
    }

    private static InputStream withoutTitles(Response response, Listener listener) {
        InputStream body = response.body().byteStream();
        String interval = header(response, "icy-metaint");
        return interval.matches("[1-9]\\d{0,8}")
                ? new IcyStream(body, Integer.parseInt(interval), listener::title)
                : body;
    }

    private static String header(Response response, String name) {
        return Objects.requireNonNullElse(response.header(name), "");
    }

    private static String title(Tags tags) {
        return Stream.of(tags.artist(), tags.title()).filter(Objects::nonNull).collect(Collectors.joining(" - "));
    }
}
