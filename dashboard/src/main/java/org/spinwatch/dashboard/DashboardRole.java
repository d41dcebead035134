package org.spinwatch.dashboard;

import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.rescan.RescanRole;
import org.spinwatch.archive.store.BlockIndexWarmer;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.dashboard.http.DashboardSettings;
import org.spinwatch.dashboard.http.Probes;
import org.spinwatch.dashboard.http.WebServer;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.verify.campaign.MissWatcher;

/** Serves the API and the page, and runs the roles that share its play log and its view of the kept audio. */
public final class DashboardRole implements Role {
    private final Cluster cluster;
    private final DashboardSettings settings;
    private final Probes probes;
    private final Deque<Role> background = new ConcurrentLinkedDeque<>();
    private volatile @Nullable LogKeeper keeper;
    private volatile @Nullable WebServer server;
    private @Nullable KeptAudio audio;

    public DashboardRole(Cluster cluster, DashboardSettings settings, Probes probes) {
        this.cluster = cluster;
        this.settings = settings;
        this.probes = probes;
    }

    @Override
    public synchronized void start() {
        LogKeeper log = LogKeeper.start(cluster, settings.data());
        keeper = log;
        KeptAudio kept = new KeptAudio(cluster);
        audio = kept;
        RescanRole rescans = new RescanRole(cluster, settings.data(), kept.offsets(), log);
        background.add(rescans);
        background.add(new MissWatcher(cluster, new AirSource(cluster, log, kept)::air));
        background.add(new BlockIndexWarmer(kept));
        background.forEach(Role::start);
        server = WebServer.start(cluster, log, kept, rescans, settings, probes);
    }

    /** The port that it listens on, once it has started. */
    public int port() {
        WebServer running = server;
        return running == null ? settings.port() : running.port();
    }

    @Override
    public boolean ready() {
        LogKeeper running = keeper;
        return server != null && running != null && running.follower().caughtUp();
    }

    @Override
    public Optional<Throwable> failure() {
        return Stream.concat(
                        Stream.ofNullable(keeper)
                                .map(running -> running.follower().failure()),
                        background.stream().map(Role::failure))
                .flatMap(Optional::stream)
                .findFirst();
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(server).ifPresent(WebServer::close);
        background.forEach(Role::close);
        Optional.ofNullable(audio).ifPresent(KeptAudio::close);
        Optional.ofNullable(keeper).ifPresent(LogKeeper::close);
        background.clear();
        server = null;
        audio = null;
    }
}
