package org.spinwatch.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;

/** Made-up fingerprints, and ways to put them in an index and to see what it finds. */
final class Fingerprints {
    static final Scheme SCHEME = Schemes.standard();

    private Fingerprints() {}

    /** Keys of every width, so that the narrow ones, and the highest, are shared by many postings. */
    static int key(Random random) {
        int bits = 1 + random.nextInt(Index.KEY_BITS);
        return bits == 1 ? (1 << Index.KEY_BITS) - 1 : random.nextInt(1 << bits);
    }

    static Fingerprint random(Random random, int blocks, int maxPostings) {
        List<Fingerprint.Block> made = new ArrayList<>();
        for (int block = 0; block < blocks; block++) {
            int[] keys = new int[random.nextInt(maxPostings + 1)];
            Arrays.setAll(keys, i -> key(random));
            made.add(new Fingerprint.Block(
                    random.longs(640).toArray(),
                    keys,
                    random.ints(keys.length, 0, 1 << Index.FRAME_BITS).toArray(),
                    random.ints(keys.length).toArray()));
        }
        return new Fingerprint(blocks * 65_536L, made);
    }

    static IndexedTrack listing(String id, long recording, Fingerprint fingerprint, String parameters) {
        return IndexedTrack.of(new CatalogEntry(
                Track.bare(id, 1),
                recording,
                fingerprint.samples(),
                FingerprintParts.encode(fingerprint).size(),
                SCHEME.name(),
                parameters,
                new CatalogEntry.Source(id, 0, 0, "")));
    }

    static void add(IndexWriter writer, String id, long recording, Fingerprint fingerprint) {
        FingerprintParts.encode(fingerprint).forEach(part -> writer.addPart(recording, FingerprintParts.decode(part)));
        writer.list(listing(id, recording, fingerprint, SCHEME.parameters()));
    }

    static int[] keysOf(Fingerprint fingerprint) {
        return fingerprint.blocks().stream()
                .flatMapToInt(block -> Arrays.stream(block.keys()))
                .distinct()
                .toArray();
    }

    static List<String> hits(Index index, int[] keys) {
        List<String> hits = new ArrayList<>();
        index.lookup(
                keys,
                keys.length,
                (key, recording, frame, check) -> hits.add(key + " " + recording + " " + frame + " " + check));
        hits.sort(null);
        return hits;
    }
}
