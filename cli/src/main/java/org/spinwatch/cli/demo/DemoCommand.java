package org.spinwatch.cli.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.recording.Recording;
import org.spinwatch.archive.recording.Recordings;
import org.spinwatch.broker.ClusterSettings;
import org.spinwatch.broker.Connection;
import org.spinwatch.cli.console.Logs;
import org.spinwatch.cli.console.StopSignal;
import org.spinwatch.cli.settings.SettingValues;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.ingest.loopback.LoopbackServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code spinwatch demo}: sets the stage, then calls {@code catalog add} and {@code run} as a user would. */
@Command(
        name = "demo",
        description = "Compose some tunes, broadcast them on three stations on this machine, and monitor those.",
        footer = "%nIt works in a temporary folder, which it deletes, whatever --data and --kafka say.")
public final class DemoCommand implements Callable<Integer> {
    private static final int USUAL_PORT = 8080;

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = SettingValues.Port.class,
            description = "The dashboard's port (default: 8080, or a free one if that is busy).")
    @Nullable
    Integer port;

    /** Runs another command as if it were typed, and returns its exit status. */
    public interface Program {
        int call(String... args);
    }

    private final Program program;

    public DemoCommand(Program program) {
        this.program = program;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        try (StopSignal interrupt = new StopSignal()) {
            Path folder = Files.createTempDirectory("spinwatch-demo-");
            try {
                return show(folder, interrupt);
            } finally {
                PathUtils.deleteDirectory(folder);
            }
        }
    }

    private int show(Path folder, StopSignal interrupt) throws IOException, InterruptedException, ExecutionException {
        ClusterSettings settings = ClusterSettings.in(folder.resolve("data"));
        Logs.writeTo(settings.logs(), false);
        System.err.println("Composing " + DemoTrack.ALL.size()
                + " tunes for three stations: one clean, one pitched up 3%, one with noise over the music.");
        List<float[]> music =
                DemoTrack.ALL.parallelStream().map(DemoTrack::compose).toList();
        FutureTask<LoopbackServer> radio = new FutureTask<>(() -> broadcast(music.subList(0, DemoTrack.IN_ROTATION)));
        Thread composer = new Thread(radio, "demo-composer");
        composer.setDaemon(true);
        composer.start();
        Path tracks = folder.resolve("tracks");
        String manifest = DemoTrack.writeCatalog(tracks, music).toString();
        String data = settings.data().toString();
        // Held open so that both commands share one start of the broker.
        try (Connection connection = Connection.open(settings)) {
            int status = program.call("catalog", "add", tracks.toString(), "--manifest", manifest, "--data", data);
            try (LoopbackServer server = radio.get()) {
                if (status != 0 || interrupt.await(0)) {
                    return status;
                }
                new Stations(connection.cluster())
                        .put(DemoChannel.ALL.stream()
                                .map(channel -> new Station(
                                        channel.id(),
                                        server.url("/" + channel.id()),
                                        channel.name(),
                                        ZoneId.systemDefault(),
                                        null,
                                        List.of(channel.tag())))
                                .toList());
                status = recall(
                        new DemoPast(music, ZonedDateTime.now(ZoneId.systemDefault())),
                        folder,
                        settings.data(),
                        connection.cluster());
                if (status != 0 || interrupt.await(0)) {
                    return status;
                }
                System.err.println("See:       Reports > Campaigns, and Airplay > Weekly chart, on the dashboard");
                System.err.println("Commands:  export SPINWATCH_DATA=" + data);
                System.err.println("Listen:    " + server.url("/clean") + ", /pitched and /noisy");
                return program.call("run", "--data", data, "--port", Integer.toString(port()));
            }
        }
    }

    /** Gives the stations three weeks of past, and a campaign. Its papers stay in the data folder, for the guides. */
    private int recall(DemoPast past, Path folder, Path data, Cluster cluster)
            throws IOException, InterruptedException {
        System.err.println("Adding recordings of the last three weeks, and an advertiser's campaign.");
        for (DemoChannel channel : DemoChannel.ALL) {
            List<Recording> files = past.writeRecordings(folder.resolve(channel.id()), channel);
            new Recordings(
                            cluster,
                            data,
                            channel.id(),
                            ZoneOffset.UTC,
                            ZoneOffset.UTC,
                            (file, cause) -> System.err.println(file.name() + ": " + cause))
                    .add(files, null);
        }
        past.writePlaylist(data.resolve("playlist.csv"));
        String order = past.writeOrder(data.resolve("order.csv")).toString();
        return program.call(
                "campaign",
                "add",
                "spring",
                order,
                "--name",
                "Example Furniture, spring",
                "--tolerance",
                DemoPast.TOLERANCE,
                "--data",
                data.toString());
    }

    private static LoopbackServer broadcast(List<float[]> music) throws IOException {
        List<DemoStation> stations = new ArrayList<>();
        for (DemoChannel channel : DemoChannel.ALL) {
            stations.add(new DemoStation(music, channel.firstTrack(), channel.treatment()));
        }
        List<String> paths =
                DemoChannel.ALL.stream().map(channel -> "/" + channel.id()).toList();
        return new LoopbackServer((request, out) -> {
            if (paths.contains(request.path())) {
                stations.get(paths.indexOf(request.path())).answer(request, out);
            }
        });
    }

    private int port() {
        if (port != null) {
            return port;
        }
        try (ServerSocket probe = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException busy) {
            return 0;
        }
    }
}
