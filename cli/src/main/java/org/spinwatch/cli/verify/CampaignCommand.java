package org.spinwatch.cli.verify;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.reports.verify.bookings.Bookings;
import org.spinwatch.reports.verify.campaign.Campaign;
import org.spinwatch.reports.verify.campaign.Campaigns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spinwatch campaign}. */
@Command(
        name = "campaign",
        description = "Store bookings, so that their verdicts stay up to date and missed spots raise alerts.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {CampaignCommand.Add.class, CampaignCommand.ListAll.class, CampaignCommand.Remove.class})
public final class CampaignCommand {
    @Command(name = "add", description = "Store bookings, in place of any with the same id.", sortOptions = false)
    static final class Add implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(index = "0", paramLabel = "ID", description = "Letters, digits, dots, hyphens and underscores.")
        String id = "";

        @Parameters(
                index = "1",
                paramLabel = "FILE",
                converter = SettingValues.UserPath.class,
                description = "The bookings, as CSV or .xlsx.")
        Path file = Path.of("");

        @Option(
                names = "--name",
                paramLabel = "TEXT",
                description = "What the proof of play calls it (default: the id).")
        @Nullable
        String name;

        @Mixin
        private final SheetOptions sheet = new SheetOptions();

        @Override
        public void run() {
            Campaign.checkId(id);
            Bookings bookings = sheet.bookings(file);
            bookings.notices().forEach(notice -> System.err.println("note: " + TextTable.printable(notice)));
            try (Connection connection = common.connect()) {
                Campaign.Summary stored = new Campaigns(connection.cluster())
                        .put(id, name, bookings)
                        .summary();
                System.out.println("Stored " + id + ": " + stored.spots()
                        + (stored.spots() == 1 ? " spot, " : " spots, ") + stored.from() + " to " + stored.to()
                        + ". For its verdicts: spinwatch verify --campaign " + id);
            }
        }
    }

    @Command(name = "list", description = "List the campaigns.")
    static final class ListAll implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Override
        public void run() {
            TextTable table = new TextTable("ID", "NAME", "FROM", "TO", "SPOTS", "STATIONS");
            try (Connection connection = common.connect()) {
                new Campaigns(connection.cluster())
                        .all()
                        .map(Campaign::summary)
                        .forEach(campaign -> table.add(
                                campaign.id(),
                                campaign.name(),
                                campaign.from().toString(),
                                campaign.to().toString(),
                                Integer.toString(campaign.spots()),
                                String.join(", ", campaign.stations())));
            }
            table.print(System.out);
        }
    }

    @Command(name = "remove", description = "Remove a campaign. Its plays stay.")
    static final class Remove implements Runnable {
        @Mixin
        private final CommonOptions common = new CommonOptions();

        @Parameters(paramLabel = "ID")
        String id = "";

        @Override
        public void run() {
            try (Connection connection = common.connect()) {
                if (!new Campaigns(connection.cluster()).remove(id)) {
                    throw new UserException("there is no campaign " + id);
                }
            }
            System.out.println("Removed " + id);
        }
    }
}
