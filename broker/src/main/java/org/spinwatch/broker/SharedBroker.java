package org.spinwatch.broker;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.UserException;

/**
 * One process's share in a data folder's embedded broker.
 *
 * <p>The process that holds the owner's lock runs the broker. The others connect to it and keep trying that lock, so
 * when the owner ends, or is killed, one of them starts the broker again on the same port and their clients carry on.
 * Thus no process waits for another to finish. A second lock says that the address in {@code broker.address} is live.
 */
final class SharedBroker {
    private static final long OWNER_BYTE = 0;
    private static final long SERVING_BYTE = 1;
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    /** Below the ports that systems hand to outgoing connections, so that it is still free at the next start. */
    private static final int FIRST_PORT = 19_000;

    private static final int LAST_PORT = 32_000;

    /** File locks belong to the whole process, so its connections to one folder must be one share. */
    private static final Map<Path, SharedBroker> OPEN = new HashMap<>();

    private final ClusterSettings settings;
    private final Path folder;
    private final FileChannel locks;
    private final Thread onExit = new Thread(this::stop, "broker-exit");
    private int users;
    private int port;
    private @Nullable Broker broker;
    private @Nullable Thread watch;

    private SharedBroker(ClusterSettings settings, Path folder) throws IOException {
        this.settings = settings;
        this.folder = folder;
        this.locks = FileChannel.open(folder.resolve("broker.lock"), CREATE, READ, WRITE);
    }

    /** Returns once a broker is serving. */
    static SharedBroker acquire(ClusterSettings settings) {
        synchronized (OPEN) {
            try {
                Path folder = settings.createData().toRealPath();
                SharedBroker share = OPEN.get(folder);
                if (share == null) {
                    share = new SharedBroker(settings, folder);
                    share.join();
                    OPEN.put(folder, share);
                }
                share.users++;
                return share;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @FunctionalInterface
    interface Reading<T> {
        T read() throws IOException;
    }

    /** Reads the broker's files while none can start. Empty if one is serving. */
    static <T> Optional<T> whileStopped(ClusterSettings settings, Reading<T> reading) throws IOException {
        synchronized (OPEN) {
            Path folder = settings.data().toRealPath();
            if (OPEN.containsKey(folder)) {
                return Optional.empty();
            }
            SharedBroker share = new SharedBroker(settings, folder);
            try (FileChannel locks = share.locks) {
                while (locks.tryLock(OWNER_BYTE, 1, false) == null) {
                    if (share.servedElsewhere()) {
                        return Optional.empty();
                    }
                    LockSupport.parkNanos(RETRY_NANOS);
                }
                return Optional.of(reading.read());
            }
        }
    }

    synchronized String address() {
        return Broker.HOST + ":" + port;
    }

    void release() {
        synchronized (OPEN) {
            if (--users == 0) {
                OPEN.remove(folder);
                stop();
                try {
                    Runtime.getRuntime().removeShutdownHook(onExit);
                } catch (IllegalStateException e) {
                    LoggerFactory.getLogger(SharedBroker.class).debug("The process is already ending", e);
                }
            }
        }
    }

    private synchronized void join() throws IOException {
        try {
            while (!tryToOwn() && !servedElsewhere()) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        } catch (IOException | RuntimeException e) {
            stop();
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(onExit);
        if (broker == null) {
            Thread standby = new Thread(this::standBy, "broker-standby");
            standby.setDaemon(true);
            standby.start();
        }
    }

    private void standBy() {
        try {
            do {
                LockSupport.parkNanos(RETRY_NANOS);
            } while (!tryToOwn());
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(SharedBroker.class).error("Cannot take over the embedded broker", e);
            System.err.println("spinwatch: cannot take over the embedded broker: " + e.getMessage());
            System.exit(1);
        }
    }

    /** Whether there is nothing left to try: this process now runs the broker, or has no more need of it. */
    private synchronized boolean tryToOwn() throws IOException {
        if (!locks.isOpen()) {
            return true;
        }
        if (locks.tryLock(OWNER_BYTE, 1, false) == null) {
            return false;
        }
        int required = port != 0 ? port : settings.brokerPort();
        awaitFree(required != 0 ? required : lastPort(), Duration.ofSeconds(port != 0 ? 30 : 3));
        if (required != 0 && !isFree(required)) {
            throw new UserException("the embedded broker's port " + required + " is in use");
        }
        port = required != 0 ? required : freePort(lastPort(), 0);
        FullDisk.makeRoom(folder, settings.brokerLog());
        watch = FullDisk.watch(folder);
        Files.writeString(addressFile(), address() + "\n");
        broker = Broker.start(settings.brokerLog(), port, freePort(0, port));
        locks.lock(SERVING_BYTE, 1, false);
        return true;
    }

    private boolean servedElsewhere() throws IOException {
        try (FileLock probe = locks.tryLock(SERVING_BYTE, 1, true)) {
            port = probe == null ? lastPort() : 0;
            return port != 0;
        }
    }

    private synchronized void stop() {
        try (locks) {
            if (watch != null) {
                watch.interrupt();
            }
            if (broker != null) {
                broker.close();
                broker = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path addressFile() {
        return folder.resolve("broker.address");
    }

    private int lastPort() throws IOException {
        String address =
                Files.exists(addressFile()) ? Files.readString(addressFile()).strip() : "";
        return address.matches(".*:[1-6]?\\d{1,4}")
                ? Integer.parseInt(address.substring(address.lastIndexOf(':') + 1))
                : 0;
    }

    private static int freePort(int preferred, int taken) {
        int candidate = preferred;
        for (int tries = 0; tries < 100; tries++) {
            if (candidate != 0 && candidate != taken && isFree(candidate)) {
                return candidate;
            }
            candidate = ThreadLocalRandom.current().nextInt(FIRST_PORT, LAST_PORT);
        }
        throw new UserException("the embedded broker cannot listen on any port of " + Broker.HOST);
    }

    /** An owner that was killed lets go of the lock a moment before its port. */
    private static void awaitFree(int port, Duration limit) {
        long began = System.nanoTime();
        while (port != 0 && !isFree(port) && System.nanoTime() - began < limit.toNanos()) {
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(InetAddress.getAllByName(Broker.HOST)[0], port));
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}
