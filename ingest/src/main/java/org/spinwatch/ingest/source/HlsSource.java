package org.spinwatch.ingest.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import okhttp3.HttpUrl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An HLS media playlist, and the way back to the URL that led to it, which may give a fresh token or another variant. */
final class HlsSource implements SegmentSource {
    private static final Logger LOG = LoggerFactory.getLogger(HlsSource.class);
    private static final int MAX_VARIANTS = 8;

    private final Web web;
    private final HttpUrl entrance;
    private final IntConsumer variantChosen;
    private final Map<Integer, Long> ends = new HashMap<>();
    private HttpUrl url;

    /** {@code entrance} is the master playlist, or else the media playlist before any redirect. */
    HlsSource(Web web, HttpUrl url, HttpUrl entrance, IntConsumer variantChosen) {
        this.web = web;
        this.url = url;
        this.entrance = entrance;
        this.variantChosen = variantChosen;
    }

    @Override
    public HlsPlaylist load() throws IOException {
        Web.Body body = Playlists.fetch(web, url);
        return HlsPlaylist.parse(Playlists.text(body.bytes()), body.url());
    }

    @Override
    public List<Other> others() {
        List<Other> others = new ArrayList<>();
        Web.Body top;
        try {
            top = Playlists.fetch(web, entrance);
        } catch (IOException e) {
            return others;
        }
        String text = Playlists.text(top.bytes());
        List<String> variants = HlsVariants.isMaster(text) ? HlsVariants.audioPlaylists(text) : List.of();
        for (int i = 0; i < Math.max(1, Math.min(MAX_VARIANTS, variants.size())); i++) {
            try {
                HttpUrl at = variants.isEmpty() ? top.url() : Web.resolve(top.url(), variants.get(i));
                if (!at.equals(url)) {
                    others.add(other(i, variants.isEmpty() ? top : Playlists.fetch(web, at)));
                }
            } catch (IOException e) {
                LOG.debug("Variant {} is of no use: {}", i, e.getMessage());
            }
        }
        return others;
    }

    private Other other(int variant, Web.Body body) throws IOException {
        HlsPlaylist playlist = HlsPlaylist.parse(Playlists.text(body.bytes()), body.url());
        Long before = ends.put(variant, playlist.endSequence());
        return new Other(playlist, before != null && playlist.endSequence() > before, () -> {
            url = body.url();
            variantChosen.accept(variant);
        });
    }
}
