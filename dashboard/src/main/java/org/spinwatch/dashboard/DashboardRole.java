package org.spinwatch.dashboard;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.dashboard.http.WebServer;
import org.spinwatch.playlog.LogKeeper;

/** Keeps the play log, and serves the API and the page. */
public final class DashboardRole implements Role {
    private final Cluster cluster;
    private final DashboardSettings settings;
    private final Services services;
    private volatile @Nullable LogKeeper keeper;
    private volatile @Nullable WebServer server;

    public DashboardRole(Cluster cluster, DashboardSettings settings, Services services) {
        this.cluster = cluster;
        this.settings = settings;
        this.services = services;
    }

    @Override
    public synchronized void start() {
        LogKeeper started = LogKeeper.start(cluster, settings.data());
        keeper = started;
        server = WebServer.start(cluster, started, settings, services);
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
        return Optional.ofNullable(keeper).flatMap(running -> running.follower().failure());
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(server).ifPresent(WebServer::close);
        Optional.ofNullable(keeper).ifPresent(LogKeeper::close);
        server = null;
    }
}
