package org.spinwatch.fingerprint;

import java.util.List;
import java.util.function.Consumer;

/** A way to fingerprint tracks and to find them again. Implementations are immutable. */
public interface Scheme {
    /** The name that users choose it by. */
    String name();

    /** Everything that decides the fingerprints' bits, as text. Fingerprints with other parameters do not match, unless they are {@linkplain #earlierParameters earlier ones}. */
    String parameters();

    /**
     * The parameters of earlier releases whose fingerprints still match, and whose matchers' state can be restored. A
     * track that has them is found in more kinds of audio once it has been added again.
     */
    default List<String> earlierParameters() {
        return List.of();
    }

    /**
     * This scheme with matchers that follow changes of pitch and speed of up to 20%, in the same fingerprints.
     *
     * @throws UnsupportedOperationException if it has no such matchers
     */
    default Scheme withWideReach() {
        throw new UnsupportedOperationException("the scheme " + name() + " has no wide reach");
    }

    /**
     * This scheme with matchers that search one shard of a catalogue. They report no plays, but {@linkplain
     * Matcher#takeClaims make claims}.
     *
     * @throws UnsupportedOperationException if it has no such matchers
     */
    default Scheme asScout() {
        throw new UnsupportedOperationException("the scheme " + name() + " cannot be split into shards");
    }

    /**
     * This scheme with matchers that look up no keys, and report the plays among the claims of all shards' scouts. Such
     * a matcher and an ordinary one can each carry on from the other's saved state.
     *
     * @throws UnsupportedOperationException if it has no such matchers
     */
    default Scheme asJudge() {
        throw new UnsupportedOperationException("the scheme " + name() + " cannot be split into shards");
    }

    /** Samples per second of the mono audio that it takes. */
    int sampleRate();

    /** Starts fingerprinting one track. */
    Extractor newExtractor();

    /** Starts monitoring one station or file, at sample 0. Reports reach {@code listener} on the calling thread. */
    Matcher newMatcher(Index index, Consumer<PlayReport> listener);

    /** The ids of the other tracks in {@code index} that hold the same recording as {@code track}. */
    List<String> duplicatesOf(Reference track, Index index);
}
