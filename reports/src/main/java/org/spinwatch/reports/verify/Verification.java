package org.spinwatch.reports.verify;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of holding a sheet against the air.
 *
 * @param name the campaign's or the file's
 * @param verdicts the lines in the sheet's order, then the airings that none explains, in order of time
 * @param stationNames by id, for the stations that have one
 * @param currency as the sheet writes it; empty if it does not
 * @param offsetSeconds how much later than a playlist says its lines air; null for bookings
 * @param notices what a reader should know before trusting it
 */
public record Verification(
        String name,
        Instant time,
        Terms terms,
        List<SpotResult> verdicts,
        Map<String, String> stationNames,
        String currency,
        @Nullable Double offsetSeconds,
        List<String> notices) {

    /**
     * The sums of the rates. The last three add up to the first.
     *
     * @param delivered of the spots that aired as promised or were made good
     * @param open of those that nobody can judge, or not yet
     */
    public record Money(String currency, BigDecimal booked, BigDecimal delivered, BigDecimal credit, BigDecimal open) {}

    /**
     * The counts.
     *
     * @param lines spots booked, or lines logged
     * @param statuses the rows of each status that occurs, by its text
     * @param money null if no line has a rate
     */
    public record Totals(
            int lines,
            Map<String, Integer> statuses,
            int madeGood,
            int tooClose,
            @Nullable Money money) {
        public int of(Status status) {
            return statuses.getOrDefault(status.text(), 0);
        }
    }

    public boolean isPlaylist() {
        return offsetSeconds != null;
    }

    public Totals totals() {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        Map<Status.Worth, BigDecimal> sums = new EnumMap<>(Status.Worth.class);
        int lines = 0;
        int madeGood = 0;
        int tooClose = 0;
        for (SpotResult verdict : verdicts) {
            counts.merge(verdict.status(), 1, Integer::sum);
            lines += verdict.promise() == null ? 0 : 1;
            madeGood += verdict.remarks().madeGood() ? 1 : 0;
            tooClose += verdict.remarks().tooClose() ? 1 : 0;
            BigDecimal rate = verdict.details().rate();
            if (rate != null) {
                sums.merge(
                        verdict.remarks().madeGood()
                                ? Status.Worth.DELIVERED
                                : verdict.status().worth(),
                        rate,
                        BigDecimal::add);
            }
        }
        Map<String, Integer> statuses = new LinkedHashMap<>();
        counts.forEach((status, count) -> statuses.put(status.text(), count));
        return new Totals(lines, statuses, madeGood, tooClose, sums.isEmpty() ? null : money(sums));
    }

    private Money money(Map<Status.Worth, BigDecimal> sums) {
        BigDecimal zero = new BigDecimal("0.00");
        return new Money(
                currency,
                sums.values().stream().reduce(zero, BigDecimal::add),
                sums.getOrDefault(Status.Worth.DELIVERED, zero),
                sums.getOrDefault(Status.Worth.CREDIT, zero),
                sums.getOrDefault(Status.Worth.OPEN, zero));
    }
}
