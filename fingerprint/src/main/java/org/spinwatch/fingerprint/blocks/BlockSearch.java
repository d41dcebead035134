package org.spinwatch.fingerprint.blocks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;

/** The papers' search: names the place in the catalogue that one block of frames comes from. */
public final class BlockSearch {
    /** The papers try every candidate. A bound keeps a station's cost steady, and later ones hardly ever pass. */
    private static final int MAX_CANDIDATES = 64;

    /** What a blank frame counts as: no evidence either way. */
    private static final double CHANCE = 0.5;

    private final BlockRule rule;
    private final Index index;
    private final int words;

    /** A place whose bit error rate is under the threshold. The block starts at {@code frame}, which may be negative. */
    public record Match(Reference track, long frame, double errorRate) {}

    public BlockSearch(BlockRule rule, Index index) {
        this.rule = rule;
        this.index = index;
        words = rule.framing().words();
    }

    /** The first candidate, in order of hits, whose bit error rate is under the threshold. */
    public Optional<Match> find(int[] block) {
        return matches(block).findFirst();
    }

    /** The bit error rate between a block and a track from {@code frame} on. */
    public double errorRate(int[] block, Reference track, long frame) {
        return errorRate(block, FingerprintBuilder.read(track, words, frame, block.length / words), 0);
    }

    /** The other tracks that are about as long, and that hold each of three blocks from across this one. */
    public List<String> duplicatesOf(Reference track) {
        Framing framing = rule.framing();
        long room = track.samples() / framing.hop() - framing.blockFrames();
        Set<String> same = new TreeSet<>();
        for (int quarter = 1; quarter <= 3; quarter++) {
            List<String> holders = matches(
                            FingerprintBuilder.read(track, words, room * quarter / 4, framing.blockFrames()))
                    .map(Match::track)
                    .filter(other -> other.recording() != track.recording()
                            && Math.abs(other.samples() - track.samples()) < track.samples() / 10)
                    .map(Reference::trackId)
                    .toList();
            if (quarter == 1) {
                same.addAll(holders);
            }
            same.retainAll(holders);
        }
        return List.copyOf(same);
    }

    /** The best place within {@code reach} frames of the given one, if it is under the threshold. */
    Optional<Match> near(int[] block, Reference track, long frame, int reach) {
        int[] stored = FingerprintBuilder.read(track, words, frame - reach, block.length / words + 2 * reach);
        Match best = new Match(track, frame, errorRate(block, stored, reach));
        for (int shift = -reach; shift <= reach; shift++) {
            double errorRate = errorRate(block, stored, reach + shift);
            if (errorRate < best.errorRate()) {
                best = new Match(track, frame + shift, errorRate);
            }
        }
        return best.errorRate() < rule.threshold() ? Optional.of(best) : Optional.empty();
    }

    /** The bit error rate of each frame against a track from {@code frame} on. */
    double[] errorRates(int[] frames, Reference track, long frame) {
        double[] rates = new double[frames.length / words];
        int[] stored = FingerprintBuilder.read(track, words, frame, rates.length);
        Arrays.setAll(rates, i -> frameErrorRate(frames, i * words, stored, i * words));
        return rates;
    }

    private Stream<Match> matches(int[] block) {
        return vote(block).best(MAX_CANDIDATES).stream()
                .flatMap(candidate -> Stream.ofNullable(index.reference(candidate.recording()))
                        .map(track -> new Match(track, candidate.frame(), errorRate(block, track, candidate.frame()))))
                .filter(match -> match.errorRate() < rule.threshold());
    }

    private Votes vote(int[] block) {
        int[] keys = new int[block.length / words * rule.tables()];
        int[] hashes = new int[keys.length];
        int[] places = new int[keys.length];
        int count = 0;
        for (int at = 0; at < block.length; at += words) {
            for (int table = 0; table < rule.tables() && block[at] != 0; table++) {
                int hash = rule.hash(block, at, table);
                if (hash != 0) {
                    keys[count] = FingerprintBuilder.key(hash, table);
                    hashes[count] = hash;
                    places[count++] = at / words;
                }
            }
        }
        Votes votes = new Votes();
        index.lookup(keys, count, (key, recording, frame, check) -> {
            if (check == hashes[key]) {
                votes.add(recording, frame - places[key]);
            }
        });
        return votes;
    }

    private double errorRate(int[] block, int[] stored, int firstFrame) {
        double sum = 0;
        for (int at = 0; at < block.length; at += words) {
            sum += frameErrorRate(block, at, stored, firstFrame * words + at);
        }
        return sum * words / block.length;
    }

    private double frameErrorRate(int[] air, int airAt, int[] track, int trackAt) {
        return air[airAt] == 0 || track[trackAt] == 0 ? CHANCE : rule.errorRate(air, airAt, track, trackAt);
    }
}
