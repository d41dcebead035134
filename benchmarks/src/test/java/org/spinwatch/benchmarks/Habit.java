package org.spinwatch.benchmarks;

/** How a station of the soak is served. Each habit has two stations in turn, one with {@link Faults} and one without. */
enum Habit {
    MP3,
    CHAINED_OPUS,
    HLS,
    HLS_DATED,
    /** Each new listener first gets an advert, in one burst. */
    PRE_ROLL,
    /** A playlist lists an advert file, a full mirror and then the stream. */
    ADVERT_ENTRY,
    /** XSPF names a redirect, which sets a cookie that the stream demands. */
    COOKIE,
    /** ASX names a stream that states a length. */
    FALSE_LENGTH,
    /** A proxy passes the audio on every 6 s. */
    LUMPS,
    /** PCM whose right channel is the left one inverted. */
    OPPOSITE_PHASE,
    /** Between some tracks, an advert is sent over and over, unthrottled. */
    FALLBACK_FILE,
    /** Some tracks come as AAC, on the same connection. */
    CODEC_CHANGE,
    /** Reloads and segments fail for a moment, and some playlists come from a stale cache. */
    HLS_BLIPS,
    /** The playlist grows by three segments at a time. */
    HLS_BATCHES,
    /** Date-times step back and forward again, and the cheapest variant is dead. */
    HLS_STEPS,
    DASH;

    static Habit of(int station) {
        return values()[station / 2 % values().length];
    }
}
