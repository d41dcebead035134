package org.spinwatch.reports.verify.proof;

import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.Locale;
import java.util.StringJoiner;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;

/** A verification's terms and totals in words. */
public final class Wording {
    private Wording() {}

    /** The rules that were applied. */
    public static String terms(Verification result) {
        Terms terms = result.terms();
        String tolerance = Clocks.length(terms.toleranceSeconds() * 1000L);
        Double offset = result.offsetSeconds();
        if (offset != null) {
            String clock = Math.abs(offset) < 0.5
                    ? "The log’s times are taken as they stand."
                    : "The air is " + Clocks.length(Math.round(offset * 1000)) + (offset > 0 ? " behind" : " ahead of")
                            + " the log, which is allowed for.";
            return clock + " A line was heard if its track started within " + tolerance + " of its time.";
        }
        return "A spot has aired if it started in its window, or within " + tolerance + " of its time, and at least "
                + Math.round(terms.leastShare() * 100) + "% of it was heard."
                + (terms.separationSeconds() == 0
                        ? ""
                        : " Spots must be " + Clocks.length(terms.separationSeconds() * 1000L) + " apart.")
                + (terms.dayStartSeconds() == 0
                        ? ""
                        : " The broadcast day starts at " + LocalTime.ofSecondOfDay(terms.dayStartSeconds()) + ".");
    }

    /** As in {@code 12 spots: 10 aired, 2 missed; 1 make-good}. */
    public static String counts(Verification result) {
        Verification.Totals totals = result.totals();
        StringJoiner lines = new StringJoiner(", ");
        StringJoiner others = new StringJoiner(", ", "; ", "").setEmptyValue("");
        for (Status status : Status.values()) {
            if (totals.of(status) > 0) {
                (status.worth() == Status.Worth.NONE ? others : lines).add(totals.of(status) + " " + status.text());
            }
        }
        if (totals.tooClose() > 0) {
            others.add(totals.tooClose() + " too close");
        }
        return totals.lines()
                + (result.isPlaylist() ? " line" : " spot")
                + (totals.lines() == 1 ? ": " : "s: ")
                + lines
                + others;
    }

    /** As in {@code $1,200.00} or {@code 45.00 EUR}. */
    public static String amount(BigDecimal amount, String currency) {
        String number = String.format(Locale.ENGLISH, "%,.2f", amount);
        return currency.matches(".*\\p{L}.*") ? number + " " + currency : currency + number;
    }
}
