package org.spinwatch.fingerprint.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.spinwatch.fingerprint.Index;

/**
 * Looks up the pairs of peaks in two seconds of air, and ranks the ways of placing a track by the votes that they get.
 * It finds tracks at their own pitch only.
 */
final class PeakSearch implements Index.Hits {
    /** Steps that one search covers. */
    static final int STEPS = 4;

    /** It ends this far before the newest step, so that every pair and check can be read. */
    static final int DELAY_STEPS = 2;

    /** Only about this many hits vote: those whose checks are heard best. */
    private static final int VOTERS = 1024;

    /** A hit's vote is the surprise at its check's peaks, in half deviations up to a limit, and this much more. */
    private static final int BASE_VOTE = 3;

    private static final int GREATEST_VOTE = 16;
    private static final int FEWEST_VOTES = 12;
    private static final int PLACES = 8;

    /** Recording numbers are random, so they must not decide which places are checked. */
    private static final Comparator<Place> BY_VOTES =
            Comparator.comparingInt(Place::votes).reversed().thenComparingInt(Place::rowShift);

    /**
     * A track laid on the air.
     *
     * @param rowShift the track's row less the air's, counted from {@link #firstRow}; it may be one less, too
     */
    private record Place(long recording, int rowShift, int votes) {}

    /** A line to try. */
    record Guess(long recording, Line line) {}

    private final Index index;
    private final PeakView view;
    private final int[] hitsByVote = new int[GREATEST_VOTE + 1];
    private final int[] peakRows = new int[(STEPS + DELAY_STEPS) * PeakView.PEAKS_PER_STEP];
    private final int[] peakBins = new int[peakRows.length];
    private int[] keys = new int[2048];
    private int[] keyRows = new int[keys.length];
    private long[] recordings = new long[VOTERS];
    private int[] shifts = new int[recordings.length];
    private int[] votes = new int[recordings.length];
    private long firstRow;
    private int hits;
    private int voters;
    private int leastVote;

    PeakSearch(Index index, PeakView view) {
        this.index = index;
        this.view = view;
    }

    /** The most promising lines through the steps from {@code firstStep} on, best first. */
    List<Guess> search(long firstStep) {
        firstRow = firstStep * Grid.ROWS_PER_STEP;
        for (long step = firstStep - DELAY_STEPS; step < firstStep + STEPS + DELAY_STEPS; step++) {
            view.prepare(step * Grid.ROWS_PER_STEP);
        }
        hits = 0;
        voters = 0;
        leastVote = BASE_VOTE - 1;
        Arrays.fill(hitsByVote, 0);
        int count = makeKeys(firstStep);
        index.lookup(keys, count, this);
        List<Guess> guesses = new ArrayList<>();
        int middle = STEPS * Grid.ROWS_PER_STEP / 2;
        for (Place place : bestPlaces()) {
            double trackFrame = (middle + place.rowShift - 0.5) * Grid.ROW;
            guesses.add(
                    new Guess(place.recording, new Line((double) (firstRow + middle) * Grid.ROW, trackFrame, 1, 0, 1)));
        }
        return guesses;
    }

    private int makeKeys(long firstStep) {
        int peaks = 0;
        for (int step = 0; step < STEPS + DELAY_STEPS; step++) {
            for (int peak : view.peaks(firstStep + step)) {
                peakRows[peaks] = step * Grid.ROWS_PER_STEP + (peak >>> 16);
                peakBins[peaks++] = Peak.bin(peak);
            }
        }
        int count = 0;
        for (int first = 0; first < peaks && peakRows[first] < STEPS * Grid.ROWS_PER_STEP; first++) {
            if (count + peaks > keys.length) {
                keys = Arrays.copyOf(keys, 2 * keys.length);
                keyRows = Arrays.copyOf(keyRows, keys.length);
            }
            for (int second = first + 1;
                    second < peaks && peakRows[second] - peakRows[first] <= PeakPairs.MOST_ROWS;
                    second++) {
                int rows = peakRows[second] - peakRows[first];
                keys[count] = PeakPairs.key(peakBins[first], peakBins[second], rows);
                keyRows[count] = peakRows[first];
                count += PeakPairs.isPair(peakBins[first], peakBins[second], rows) ? 1 : 0;
            }
        }
        return count;
    }

    @Override
    public void hit(int keyIndex, long recording, int frame, int check) {
        long row = firstRow + keyRows[keyIndex];
        int surprise = view.surprise(row, (short) check) + view.surprise(row, check >> 16);
        int vote = BASE_VOTE + 2 * surprise / PeakView.PER_DEVIATION;
        if (vote >= leastVote) {
            keep(keyIndex, recording, frame, Math.min(GREATEST_VOTE, vote));
        }
    }

    /** Apart from {@link #hit}, which turns most hits away and so must be small enough to be inlined. */
    private void keep(int keyIndex, long recording, int frame, int vote) {
        if (hits == votes.length) {
            recordings = Arrays.copyOf(recordings, 2 * hits);
            shifts = Arrays.copyOf(shifts, 2 * hits);
            votes = Arrays.copyOf(votes, 2 * hits);
        }
        recordings[hits] = recording;
        shifts[hits] = frame / Grid.ROW - keyRows[keyIndex];
        votes[hits++] = vote;
        hitsByVote[vote]++;
        voters++;
        // The bar ends up in the same place whatever the order of the hits.
        while (voters - hitsByVote[leastVote] >= VOTERS) {
            voters -= hitsByVote[leastVote++];
        }
    }

    /** Sums the votes. The rows of track and air seldom line up, so each hit counts for two neighbouring shifts. */
    private List<Place> bestPlaces() {
        int mask = Integer.highestOneBit(8 * voters + 1) - 1;
        int[] firstHits = new int[mask + 1];
        int[] slotShifts = new int[mask + 1];
        int[] sums = new int[mask + 1];
        for (int hit = 0; hit < hits; hit++) {
            for (int shift = shifts[hit]; votes[hit] >= leastVote && shift <= shifts[hit] + 1; shift++) {
                long hash = (recordings[hit] * 0x632BE5AB + shift) * 0x9E3779B97F4A7C15L;
                int slot = (int) (hash >>> 33) & mask;
                while (sums[slot] != 0
                        && (slotShifts[slot] != shift || recordings[firstHits[slot]] != recordings[hit])) {
                    slot = (slot + 1) & mask;
                }
                firstHits[slot] = hit;
                slotShifts[slot] = shift;
                sums[slot] += votes[hit];
            }
        }
        PriorityQueue<Place> places = new PriorityQueue<>(BY_VOTES);
        for (int slot = 0; slot <= mask; slot++) {
            if (sums[slot] >= FEWEST_VOTES) {
                places.add(new Place(recordings[firstHits[slot]], slotShifts[slot], sums[slot]));
            }
        }
        List<Place> best = new ArrayList<>();
        while (!places.isEmpty() && best.size() < PLACES) {
            Place place = places.remove();
            if (hasRoom(best, place)) {
                best.add(place);
            }
        }
        return best;
    }

    /** A held note or a loop fits one track in many places, which must not crowd out the other tracks. */
    private static boolean hasRoom(List<Place> best, Place place) {
        int ofTrack = 0;
        for (Place other : best) {
            if (other.recording == place.recording
                    && (++ofTrack == 3 || Math.abs(other.rowShift - place.rowShift) <= 2)) {
                return false;
            }
        }
        return true;
    }
}
