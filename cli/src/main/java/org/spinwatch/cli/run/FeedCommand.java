package org.spinwatch.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.StopSignal;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.cli.settings.CommonOptions;
import org.spinwatch.codec.AudioException;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.ingest.feed.FeedRole;
import org.spinwatch.ingest.source.LocalSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code spinwatch feed}. */
@Command(
        name = "feed",
        description = "Monitor a sound card or standard input as a station, until Ctrl-C. 'run' finds the plays.")
public final class FeedCommand implements Callable<Integer> {
    private static final long WATCH_MILLIS = 100;

    @Mixin
    private final CommonOptions common = new CommonOptions();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    CommandSpec spec;

    @Parameters(paramLabel = "ID", description = "A station without a URL. It is made if it is new.")
    String id = "";

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "A sound input, such as plughw:1,0, default or a PulseAudio source.")
    @Nullable
    String device;

    @Option(
            names = "--raw",
            paramLabel = "RATE",
            converter = Rate.class,
            description = "Standard input is mono 16-bit samples at this rate, such as 48000 or 48k, and no container.")
    @Nullable
    Integer rawRate;

    @Override
    public Integer call() throws InterruptedException {
        if (device != null && rawRate != null) {
            throw new ParameterException(spec.commandLine(), "--raw is for standard input, not for a --device");
        }
        if (device == null && inputIsATerminal()) {
            throw new ParameterException(spec.commandLine(), "name a --device, or pipe audio into it");
        }
        Station station = Station.withoutUrl(id, null);
        try (LocalSource source = open();
                Connection connection = common.connect();
                Roles roles = new Roles()) {
            CatalogScheme scheme = new CatalogScheme(connection.cluster());
            roles.start(scheme);
            int rate = scheme.settle().sampleRate();
            Stations stations = new Stations(connection.cluster());
            if (stations.list().stream().noneMatch(known -> known.id().equals(id))) {
                stations.put(List.of(station));
                say("Added station " + id);
            }
            try (StopSignal interrupt = new StopSignal();
                    FeedRole feed = new FeedRole(connection.cluster(), id, source, rate, FeedCommand::say)) {
                feed.start();
                say("Feeding " + id + " from " + (device == null ? "standard input" : device) + ". Ctrl-C stops it.");
                boolean over = false;
                while (!over) {
                    over = interrupt.await(WATCH_MILLIS) || feed.ended();
                    feed.failure().or(roles::failure).ifPresent(failure -> {
                        throw RunCommand.stopped(failure);
                    });
                }
            }
        }
        return 0;
    }

    private LocalSource open() {
        try {
            return device == null ? LocalSource.pipe(System.in, rawRate) : LocalSource.device(device);
        } catch (AudioException e) {
            throw new UserException(String.valueOf(e.getMessage()), e);
        }
    }

    private static boolean inputIsATerminal() {
        try {
            return Path.of("/dev/stdin").toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notAFile) {
            return false;
        }
    }

    private static void say(String line) {
        System.err.println(TextTable.printable(line));
    }

    /** Takes a rate as {@code rtl_fm} does. */
    static final class Rate implements ITypeConverter<Integer> {
        private static final int LEAST = 4_000;
        private static final int MOST = 768_000;

        @Override
        public Integer convert(String text) {
            double rate = text.matches("\\d{1,7}(\\.\\d{1,3})?[kK]?")
                    ? Double.parseDouble(text.replaceFirst("[kK]", "e3"))
                    : 0;
            if (rate < LEAST || rate > MOST) {
                throw new TypeConversionException(
                        "'" + text + "' is not a sample rate from " + LEAST + " to " + MOST + ", such as 48000 or 48k");
            }
            return (int) Math.round(rate);
        }
    }
}
