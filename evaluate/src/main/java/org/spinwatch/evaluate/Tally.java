package org.spinwatch.evaluate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinwatch.evaluate.TrialBroadcast.Airing;
import org.spinwatch.fingerprint.PlayReport;

/** What one scheme made of some broadcasts. A figure that nothing was measured for is NaN. */
final class Tally {
    double seconds;
    double cpuSeconds;
    int aired;
    int found;

    /** Reports of a track that was not on air then. */
    int falsePlays;

    /** Further reports of a play that was found already. */
    int splits;

    /** Blocks of catalogued tracks, and those of them that were named rightly. */
    int blocks;

    int blocksRight;

    /** Blocks of tracks that were kept out, and those of them that were named all the same. */
    int strangeBlocks;

    int strangeBlocksNamed;

    /** For multiple hashing, the blocks named rightly with only some tables, by their bits. */
    final Map<Integer, Integer> blocksRightByTables = new TreeMap<>();

    final DoubleSummaryStatistics errorRates = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics errorRatesBetweenTracks = new DoubleSummaryStatistics();
    private final List<Double> edgeErrors = new ArrayList<>();

    /** Holds final reports, timed at {@code rate}, against the truth. Returns the true ones. */
    List<PlayReport> judge(List<Airing> airings, List<PlayReport> plays, double rate) {
        List<PlayReport> unclaimed = new ArrayList<>(plays);
        List<PlayReport> right = new ArrayList<>();
        for (Airing airing : airings) {
            List<PlayReport> own = unclaimed.stream()
                    .filter(play -> play.trackId().equals(airing.trackId())
                            && play.startSample() / rate < airing.end()
                            && play.endSample() / rate > airing.start())
                    .toList();
            unclaimed.removeAll(own);
            right.addAll(own);
            aired += airing.catalogued() ? 1 : 0;
            if (!own.isEmpty()) {
                found++;
                splits += own.size() - 1;
                edgeErrors.add(Math.abs(own.get(0).startSample() / rate - airing.start()));
                edgeErrors.add(Math.abs(own.get(own.size() - 1).endSample() / rate - airing.end()));
            }
        }
        falsePlays += unclaimed.size();
        return right;
    }

    void add(Tally other) {
        seconds += other.seconds;
        cpuSeconds += other.cpuSeconds;
        aired += other.aired;
        found += other.found;
        falsePlays += other.falsePlays;
        splits += other.splits;
        blocks += other.blocks;
        blocksRight += other.blocksRight;
        strangeBlocks += other.strangeBlocks;
        strangeBlocksNamed += other.strangeBlocksNamed;
        other.blocksRightByTables.forEach((tables, right) -> blocksRightByTables.merge(tables, right, Integer::sum));
        errorRates.combine(other.errorRates);
        errorRatesBetweenTracks.combine(other.errorRatesBetweenTracks);
        edgeErrors.addAll(other.edgeErrors);
    }

    double foundPercent() {
        return 100.0 * found / aired;
    }

    double falsePerHour() {
        return falsePlays * 3600 / seconds;
    }

    double timesRealTime() {
        return seconds / cpuSeconds;
    }

    double percentOfBlocks(int right) {
        return 100.0 * right / blocks;
    }

    /** The median distance of a start or an end from the truth, in seconds. */
    double edgeError() {
        return edgeErrors.stream()
                .sorted()
                .skip(edgeErrors.size() / 2)
                .findFirst()
                .orElse(Double.NaN);
    }

    double errorRate() {
        return errorRates.getSum() / errorRates.getCount();
    }
}
