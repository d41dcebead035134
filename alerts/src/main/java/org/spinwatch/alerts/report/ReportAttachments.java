package org.spinwatch.alerts.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Collectors;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.plays.Report;
import org.spinwatch.reports.plays.ReportSummary;

/** Writes the reports that subscriptions ask for, from a data folder's play log. */
public record ReportAttachments(Cluster cluster, Path data) {
    /** In base64 it is then under the 20 MB that most mail servers take. */
    private static final int MAX_BYTES = 14_000_000;

    private static final int PLAYS_WORTH_ZIPPING = 20_000;

    /**
     * A report as it is attached.
     *
     * @param text its totals, and what its reader should know
     */
    @SuppressWarnings("ArrayRecordComponent") // It is only handed on.
    public record File(String name, String mediaType, byte[] content, String text) {}

    /**
     * The rule's report of that time, or a {@link UserException} that says why it cannot be written. Only one is written
     * at a time, since many fall due in the same minute.
     */
    public synchronized File write(Rule rule, Instant from, Instant to) {
        try (LogKeeper keeper = LogKeeper.caughtUp(cluster, data);
                KeptAudio archive = new KeptAudio(cluster);
                Items items = new Items(cluster)) {
            Report report = Subscribed.report(cluster, keeper.log(), rule, from, to);
            ReportSummary summary = report.summarize(report.preview(), archive.newestAudio(Instant.now()), items);
            String name = report.deliveryName();
            if (summary.plays() > PLAYS_WORTH_ZIPPING && !name.matches(".*\\.(zip|xlsx)")) {
                name += ".zip";
            }
            boolean zipped = name.endsWith(".zip");
            Bounded content = new Bounded();
            report.write(content, zipped);
            return new File(
                    name,
                    zipped ? "application/zip" : "application/octet-stream",
                    content.toByteArray(),
                    describe(summary));
        } catch (IOException e) {
            throw new UserException(String.valueOf(e.getMessage()), e);
        }
    }

    private static String describe(ReportSummary summary) {
        return String.format(
                        Locale.ROOT,
                        "%d %s, %.2f h on air.",
                        summary.plays(),
                        summary.plays() == 1 ? "play" : "plays",
                        summary.seconds() / 3600)
                + summary.notices().stream().map(notice -> "\n\n" + notice).collect(Collectors.joining());
    }

    private static final class Bounded extends ByteArrayOutputStream {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() + length > MAX_BYTES) {
                throw new UserException("the report is over " + MAX_BYTES / 1_000_000
                        + " MB; narrow its filters, or fetch it with 'spinwatch report'");
            }
            super.write(bytes, offset, length);
        }
    }
}
