package org.spinwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.spinwatch.cli.alert.AlertCommand;
import org.spinwatch.cli.archive.RecordingCommand;
import org.spinwatch.cli.archive.RescanCommand;
import org.spinwatch.cli.catalog.CatalogCommand;
import org.spinwatch.cli.console.Logs;
import org.spinwatch.cli.demo.DemoCommand;
import org.spinwatch.cli.discovery.DiscoverCommand;
import org.spinwatch.cli.discovery.ItemCommand;
import org.spinwatch.cli.evaluate.EvaluateCommand;
import org.spinwatch.cli.plays.PlaysCommand;
import org.spinwatch.cli.report.ChartCommand;
import org.spinwatch.cli.report.LayoutCommand;
import org.spinwatch.cli.report.ReportCommand;
import org.spinwatch.cli.run.FeedCommand;
import org.spinwatch.cli.run.RunCommand;
import org.spinwatch.cli.scan.ScanCommand;
import org.spinwatch.cli.settings.GlobalOptions;
import org.spinwatch.cli.settings.SettingSources;
import org.spinwatch.cli.station.StationCommand;
import org.spinwatch.cli.verify.CampaignCommand;
import org.spinwatch.cli.verify.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The {@code spinwatch} command. Exit status: 0 done, 1 failed or partly failed, 2 wrong usage. */
@Command(
        name = "spinwatch",
        description = "Listens to radio stations and logs every play of a catalogue's tracks.",
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "",
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            StationCommand.class,
            FeedCommand.class,
            CatalogCommand.class,
            AlertCommand.class,
            PlaysCommand.class,
            ReportCommand.class,
            LayoutCommand.class,
            ChartCommand.class,
            VerifyCommand.class,
            CampaignCommand.class,
            ScanCommand.class,
            RecordingCommand.class,
            RescanCommand.class,
            DiscoverCommand.class,
            ItemCommand.class,
            EvaluateCommand.class,
        })
public final class Main {
    @Mixin
    final GlobalOptions options = new GlobalOptions();

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        System.exit(execute(System.getenv(), args));
    }

    /** Runs one command with the given environment variables, and returns its exit status. */
    public static int execute(Map<String, String> environment, String... args) {
        Main main = new Main();
        CommandLine line = CommandModel.of(main, Main::create, args)
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((mistake, ignored) -> Failures.usage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure));
        line.setExecutionStrategy(parsed -> main.run(parsed, environment));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | LinkageError e) {
            return Failures.report(e);
        } finally {
            line.getOut().flush();
            line.getErr().flush();
        }
    }

    private static <T> T create(Class<T> type) throws Exception {
        return type == DemoCommand.class
                ? type.cast(new DemoCommand(args -> execute(Map.of(), args)))
                : CommandLine.defaultFactory().create(type);
    }

    private int run(ParseResult flags, Map<String, String> environment) {
        Integer help = CommandLine.executeHelpRequest(flags);
        if (help != null) {
            return help;
        }
        ParseResult all = SettingSources.complete(flags, options, environment);
        Logs.writeTo(options.settings().logs(), options.verbose());
        return new CommandLine.RunLast().execute(all);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"spinwatch " + (version == null ? "(not packaged)" : version)};
        }
    }
}
